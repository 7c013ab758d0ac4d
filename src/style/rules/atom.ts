import { type Doc, text } from "../../layout/doc.js";
import { Token } from "../../syntax/tokens.js";
import type { Atom } from "../../syntax/tree.js";
import type { Context } from "../context.js";

/** Names, numbers and strings keep their spelling. */
export function printAtom(atom: Atom, context: Context): Doc {
  const typed = context.textOf(atom);
  return atom.token === Token.String || atom.token === Token.ExoticName ? text(typed) : typed;
}
