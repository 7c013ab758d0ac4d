import { type Doc, text } from "../../layout/doc.js";
import { Token } from "../../syntax/tokens.js";
import type { Atom } from "../../syntax/tree.js";
import type { Context } from "../context.js";

/** Names, numbers and strings keep their spelling. */
export function printAtom(atom: Atom, context: Context): Doc {
  const typed = context.textOf(atom);
  if (atom.token === Token.String) return text(context.options.quoteStyle === "double" ? doubleQuoted(typed) : typed);
  return atom.token === Token.ExoticName ? text(typed) : typed;
}

/** `'it\'s'` becomes `"it's"`, but `'say "hi"'` stays, since it would need new escapes. */
function doubleQuoted(typed: string): string {
  if (!typed.startsWith("'")) return typed;
  const content = typed.slice(1, -1);
  if (content.replace(/\\[^]/g, "").includes('"')) return typed;
  return `"${content.replace(/\\[^]/g, (escape) => (escape === "\\'" ? "'" : escape))}"`;
}
