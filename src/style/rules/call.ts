/** The arguments of `( )`, `[ ]` and `[[ ]]`. */
import { type Doc, softline } from "../../layout/doc.js";
import { spelling, Token } from "../../syntax/tokens.js";
import { type Argument, type Call, isHole, Kind, type Node } from "../../syntax/tree.js";
import { hasCommentAbove, hasInnerComments } from "../comments/attach.js";
import { printEmptyBrackets, printOpening } from "../comments/print.js";
import type { Context } from "../context.js";
import { SPACE_AFTER_COMMA, SPACE_BETWEEN_LEADING_COMMAS } from "../spacing.js";
import { opensInPlace, printWithLastOpened } from "./last-argument.js";
import { AFTER_COMMA, flatOrOnePerLine, onePerLine, printItems } from "./list.js";
import { printNode, printVerbatim } from "./node.js";
import { isTable, printTable } from "./table.js";

/** Tries the special layouts in turn. The usual one is last: all on one line, or else one argument per line. */
export function printArguments(call: Call, context: Context): Doc {
  const { items } = call;
  const bracket = spelling(call.bracket);
  const close = closerOf(call.bracket);
  if (items.length === 0) return printEmptyBrackets(bracket, close, call, context);
  const typed = context.verbatim.bracketsOf(call);
  if (typed) return [bracket, printVerbatim({ start: typed.start + bracket.length, end: typed.end }, context)];
  if (isTable(call, context)) return printTable(call, context);

  // The leading commas of `dt[, j]` are printed with the bracket, and the layouts below ignore those empty arguments.
  const start = countLeadingHoles(items);
  const first = items[start];
  const last = items[items.length - 1] as Argument;
  if (!first) return printEmptyBrackets(bracket + leadingCommas(start - 1), close, call, context);
  const open = printOpening(start === 0 ? bracket : bracket + leadingCommas(start), call, context);
  const gap = start === 0 ? softline : AFTER_COMMA;

  if (context.verbatim.hasItemsOf(call)) return onePerLine(open, call, start, close, context);
  if (isTestCall(call)) {
    return [open, printNode(first, context), ",", SPACE_AFTER_COMMA, printNode(last, context), close];
  }
  const optional = context.optional.printBrackets?.(call, context);
  if (optional) return optional;
  if (staysOpen(call, start, context)) return onePerLine(open, call, start, close, context);
  if (opensInPlace(last, context)) return printWithLastOpened({ open, gap, items, start, close }, context);
  if (first === last && isHugged(last, context)) {
    return [open, start === 0 ? "" : SPACE_AFTER_COMMA, printNode(last, context), close];
  }
  return flatOrOnePerLine(open, printItems(items, start, items.length, context), close, false, gap);
}

export function closerOf(bracket: Token): string {
  if (bracket === Token.OpenParen) return ")";
  return bracket === Token.OpenBracket ? "]" : "]]";
}

export function leadingCommas(count: number): string {
  return Array<string>(count).fill(",").join(SPACE_BETWEEN_LEADING_COMMAS);
}

export function countLeadingHoles(items: readonly Node[]): number {
  let count = 0;
  for (let item = items[0]; item && isHole(item) && !item.comments; item = items[count]) count++;
  return count;
}

/** Whether this is a call like `test_that("a description", {`, whose first line is not broken at any width. */
function isTestCall({ bracket, items }: Call): boolean {
  if (bracket !== Token.OpenParen || items.length !== 2) return false;
  const description = items[0]?.value;
  return description?.kind === Kind.Atom && description.token === Token.String && items[1]?.value?.kind === Kind.Block;
}

/**
 * Whether the call must have one argument per line even if it would fit on one. That is so if the input has a line
 * break before the first argument or a blank line before another, or if a comment is pinned to the bracket.
 */
function staysOpen(call: Call, start: number, context: Context): boolean {
  if (hasInnerComments(call)) return true;
  for (let index = 0; index < call.items.length; index++) {
    const item = call.items[index] as Argument;
    if (index <= start && context.hasPersistentBreak(item)) return true;
    if (index > start && item.linesBefore > 1 && !isHole(item)) return true;
  }
  return false;
}

/**
 * A call that is the only argument is *hugged*: no line break comes between the outer brackets and the inner call, as
 * in `stop(paste(⏎ … ⏎))`.
 */
export function isHugged(only: Argument, context: Context): boolean {
  if (only.name || only.value?.kind !== Kind.Call || context.optional.isIndivisible?.(only.value, context)) {
    return false;
  }
  return !hasCommentAbove(only) && !only.comments?.trailing.length;
}
