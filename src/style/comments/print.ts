import {
  blankLine,
  breakParent,
  type Doc,
  hardline,
  indent,
  leftEdge,
  lineSuffix,
  lineSuffixBoundary,
  offLeftEdge,
  overhang,
} from "../../layout/doc.js";
import type { Comment, Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";

/** A new line, with one blank line before it if the input had any. */
export function newlineFor(linesInInput: number): Doc {
  return linesInInput > 1 ? blankLine : hardline;
}

export function printComment(comment: Comment, context: Context): Doc {
  // Its width opens no hanging list. And spacing changes it after the layout, so the layout must not depend on it.
  const { hangingIndent, spaceComments } = context.options;
  const typed =
    hangingIndent === "never" && !spaceComments ? context.textOf(comment) : overhang(context.textOf(comment));
  return comment.leftEdge ? [comment.leftEdge === "on" ? leftEdge : offLeftEdge, typed] : typed;
}

export function printLeading(comments: readonly Comment[], context: Context): Doc {
  return comments.map((comment) => [
    lineSuffixBoundary,
    printComment(comment, context),
    newlineFor(comment.linesAfter),
  ]);
}

/** Trailing comments wait for the end of the line, so that they come after a comma or an operator. */
export function printTrailing(comments: readonly Comment[], context: Context): Doc {
  return comments.map((comment) => [suffix(comment, context), breakParent]);
}

/** Like trailing comments, but they leave the groups around them flat. */
export function printOnLastLine(comments: readonly Comment[], context: Context): Doc {
  return comments.map((comment) => suffix(comment, context));
}

function suffix(comment: Comment, context: Context): Doc {
  return lineSuffix([
    comment.linesBefore === 0 ? " " : newlineFor(comment.linesBefore),
    printComment(comment, context),
  ]);
}

/** The node's opening bracket, with the comments that are pinned to it. */
export function printOpening(bracket: Doc, node: Node, context: Context): Doc {
  return node.comments ? [bracket, printTrailing(node.comments.opening, context)] : bracket;
}

/** Brackets that hold no code: they open only around comments. */
export function printEmptyBrackets(open: string, close: string, node: Node, context: Context): Doc {
  const { dangling = [], opening = [] } = node.comments ?? {};
  if (dangling.length + opening.length === 0) return open + close;
  const lines = dangling.map((comment) => [hardline, printComment(comment, context)]);
  return [printOpening(open, node, context), indent(lines), hardline, close];
}
