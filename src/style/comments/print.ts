import { blankLine, breakParent, type Doc, hardline, indent, lineSuffix } from "../../layout/doc.js";
import type { Comment, Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";

/** A new line, with one blank line before it if the input had any. */
export function newlineFor(linesInInput: number): Doc {
  return linesInInput > 1 ? blankLine : hardline;
}

export function printLeading(comments: readonly Comment[], context: Context): Doc {
  return comments.map((comment) => [context.textOf(comment), newlineFor(comment.linesAfter)]);
}

/** Trailing comments wait for the end of the line, so that they come after a comma or an operator. */
export function printTrailing(comments: readonly Comment[], context: Context): Doc {
  return comments.map((comment) => [suffix(comment, context), breakParent]);
}

/** Like trailing comments, but they leave the groups around them flat. */
export function printPinned(comments: readonly Comment[], context: Context): Doc {
  return comments.map((comment) => suffix(comment, context));
}

function suffix(comment: Comment, context: Context): Doc {
  return lineSuffix([comment.linesBefore === 0 ? " " : newlineFor(comment.linesBefore), context.textOf(comment)]);
}

/** The node's opening bracket, with the comments that are pinned to it. */
export function printOpening(bracket: Doc, node: Node, context: Context): Doc {
  return node.comments ? [bracket, printTrailing(node.comments.opening, context)] : bracket;
}

/** Brackets that hold no code: they open only around comments. */
export function printEmptyBrackets(open: string, close: string, node: Node, context: Context): Doc {
  const { dangling = [], opening = [] } = node.comments ?? {};
  if (dangling.length + opening.length === 0) return open + close;
  const lines = dangling.map((comment) => [hardline, context.textOf(comment)]);
  return [printOpening(open, node, context), indent(lines), hardline, close];
}
