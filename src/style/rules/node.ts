import type { Doc } from "../../layout/doc.js";
import {
  type Argument,
  type AttachedComments,
  type Comment,
  type Expression,
  Kind,
  type Parameter,
} from "../../syntax/tree.js";
import { printLeading, printPinned, printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { isSkipped } from "../directives.js";
import { printArgument } from "./argument.js";
import { printAtom } from "./atom.js";
import { printIfWithoutNewBraces } from "./bare-body.js";
import { printBinary } from "./binary.js";
import { printBlock } from "./block.js";
import { printFunction } from "./function.js";
import { printIf } from "./if.js";
import { printLoop } from "./loop.js";
import { printParentheses } from "./parentheses.js";
import { printSteps } from "./steps.js";
import { printUnary } from "./unary.js";

export type Printable = Expression | Argument | Parameter;

/** A node with its comments. */
export function printNode(node: Printable, context: Context): Doc {
  if (node.comments) return printWithComments(node, node.comments, context);
  return node.kind === Kind.Call && isSkipped(node, context) ? context.keepAsTyped(node) : printBare(node, context);
}

/** A node with some of its comments, where the caller takes care of the others. */
export function printWithComments(node: Printable, comments: AttachedComments, context: Context): Doc {
  const skipped = isSkipped(node, context);
  // Skipped code brings along the comments inside it, also those that would move out, as in `for (i in # why`.
  const toPrint = (comment: Comment): boolean => !skipped || comment.start < node.start || comment.start >= node.end;
  return [
    printLeading(comments.leading.filter(toPrint), context),
    skipped ? context.keepAsTyped(node) : printBare(node, context),
    printPinned(comments.lastLine, context),
    printTrailing(comments.trailing.filter(toPrint), context),
  ];
}

/** A node without the comments before and after it. */
export function printBare(node: Printable, context: Context): Doc {
  switch (node.kind) {
    case Kind.Atom:
      return printAtom(node, context);
    case Kind.Argument:
    case Kind.Parameter:
      return printArgument(node, context);
    case Kind.Call:
      return printSteps(node, context);
    case Kind.Binary:
      return printBinary(node, context);
    case Kind.Unary:
      return printUnary(node, context);
    case Kind.Block:
      return printBlock(node, context);
    case Kind.If:
      return context.options.addBraces ? printIf(node, context) : printIfWithoutNewBraces(node, context);
    case Kind.Function:
      return printFunction(node, context);
    case Kind.Loop:
      return printLoop(node, context);
    case Kind.Parentheses:
      return printParentheses(node, context);
  }
}
