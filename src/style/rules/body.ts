/** The bodies of functions, branches and loops, and the braces that they get. */
import { type Doc, hardline, ifBreak, indent, softline } from "../../layout/doc.js";
import { type Expression, Kind } from "../../syntax/tree.js";
import { printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { printNode } from "./node.js";

const OPEN_IF_BROKEN = ifBreak("{");
const CLOSE_IF_BROKEN = ifBreak("}");

/** A body that gets braces: always if `forced`, else when the group around it breaks. */
export function printBody(body: Expression, forced: boolean, context: Context): Doc {
  const printed = printNode(body, context);
  if (body.kind === Kind.Block) return printed;
  const pinned = body.comments ? printTrailing(body.comments.braceLine, context) : "";
  if (forced) return ["{", pinned, indent([hardline, printed]), hardline, "}"];
  return [OPEN_IF_BROKEN, pinned, indent([softline, printed]), softline, CLOSE_IF_BROKEN];
}
