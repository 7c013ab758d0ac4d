/**
 * The *rules* turn a tree into a Doc in Air's style, with a file for each R construct. This file chooses the rule for a
 * node, and adds its comments. The rules call back here for their children.
 */
import { type Doc, hardline, lineSuffixBoundary, text } from "../../layout/doc.js";
import { type AttachedComments, type Comment, type Item, Kind } from "../../syntax/tree.js";
import { printLeading, printOnLastLine, printTrailing } from "../comments/print.js";
import { overlapsAny, type Span } from "../../text/span.js";
import type { Context } from "../context.js";
import type { ListPart } from "./list-parts.js";
import { printArgument } from "./argument.js";
import { printAtom } from "./atom.js";
import { printBinary } from "./binary.js";
import { printBlock } from "./block.js";
import { printFunction } from "./function.js";
import { printIf } from "./if.js";
import { printLoop } from "./loop.js";
import { printParentheses } from "./parentheses.js";
import { printSteps } from "./steps.js";
import { printUnary } from "./unary.js";

/** A node with its comments. */
export function printNode(node: Item, context: Context): Doc {
  if (node.comments) return printWithComments(node, node.comments, context);
  return context.verbatim.keepsWhole(node) ? printVerbatim(node, context) : printWithoutComments(node, context);
}

/** A comment that is waiting for the end of the line must not be overtaken by those in verbatim code. */
export function printVerbatim(span: Span, context: Context): Doc {
  const typed = text(context.textOf(span));
  if (!overlapsAny(context.parsed.comments, span)) return typed;
  // The next round takes a line break that is made here for a typed one, and may indent the line below it.
  context.followsTypedLines = true;
  return [lineSuffixBoundary, typed];
}

export function printListPart({ item, verbatim, comments, takesComma }: ListPart, context: Context): Doc {
  if (!verbatim) return comments ? printWithComments(item, comments, context) : printNode(item, context);
  // Verbatim code, which is copied from the input, may end in a comment. So a comma after it must go on the next line.
  const below = [printTrailing(comments?.trailing ?? [], context), takesComma ? hardline : ""];
  return [printLeading(comments?.leading ?? [], context), text(context.textOf(verbatim)), below];
}

/** A node with some of its comments, where the caller takes care of the others. */
export function printWithComments(node: Item, comments: AttachedComments, context: Context): Doc {
  const isVerbatim = context.verbatim.keepsWhole(node);
  // Verbatim code is copied with the comments inside it, even those that would usually move out, as in
  // `for (i in # why`.
  const toPrint = (comment: Comment): boolean => !isVerbatim || comment.start < node.start || comment.start >= node.end;
  return [
    printLeading(comments.leading.filter(toPrint), context),
    isVerbatim ? printVerbatim(node, context) : printWithoutComments(node, context),
    printOnLastLine(comments.lastLine, context),
    printTrailing(comments.trailing.filter(toPrint), context),
  ];
}

/** A node without the comments before and after it. */
export function printWithoutComments(node: Item, context: Context): Doc {
  const optional = context.optional.printNode?.(node, context);
  if (optional) return optional;
  switch (node.kind) {
    case Kind.Atom:
      return printAtom(node, context);
    case Kind.Argument:
    case Kind.Parameter:
      return printArgument(node, context);
    case Kind.Call:
      // A call is the last step of a chain such as `a$b(1)[2]`. Its brackets are laid out in `call.ts`.
      return printSteps(node, context);
    case Kind.Binary:
      return printBinary(node, context);
    case Kind.Unary:
      return printUnary(node, context);
    case Kind.Block:
      return printBlock(node, context);
    case Kind.If:
      return printIf(node, context);
    case Kind.Function:
      return printFunction(node, context);
    case Kind.Loop:
      return printLoop(node, context);
    case Kind.Parentheses:
      return printParentheses(node, context);
  }
}
