/** Bodies that must not get braces. */
import { type Doc, group, hardline, indent, line } from "../../layout/doc.js";
import { type AttachedComments, type Expression, Kind } from "../../syntax/tree.js";
import { printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { callsOneOf } from "../directives.js";
import { printNode } from "./node.js";

const DISPATCH = ["standardGeneric"];

/** S4 takes a function whose body is anything but this very call for a nonstandard generic. */
export function isStandardGeneric(body: Expression, context: Context): boolean {
  return body.kind === Kind.Call && callsOneOf(body, DISPATCH, context);
}

/** On its head's line if it was typed there and fits, else indented on the next. */
export function printBareBody(body: Expression, context: Context): Doc {
  const pinned = body.comments ? printTrailing(body.comments.braceLine, context) : "";
  const isBelow = body.linesBefore > 0 || (body.comments !== null && hasCommentsBefore(body.comments));
  return [pinned, group(indent([isBelow ? hardline : line, printNode(body, context)]))];
}

function hasCommentsBefore({ leading, braceLine }: AttachedComments): boolean {
  return leading.length + braceLine.length > 0;
}
