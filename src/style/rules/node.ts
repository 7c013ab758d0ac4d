import { type Doc, hardline } from "../../layout/doc.js";
import { type AttachedComments, type Comment, type Item, Kind } from "../../syntax/tree.js";
import { printLeading, printOnLastLine, printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { isSkipped } from "../directives.js";
import type { Entry } from "../kept/entries.js";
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
  return node.kind === Kind.Call && isSkipped(node, context) ? context.keepAsTyped(node) : printBare(node, context);
}

export function printEntry({ item, run, comments, takesComma }: Entry, context: Context): Doc {
  if (!comments) return printNode(item, context);
  if (!run) return printWithComments(item, comments, context);
  // The run may end in a comment, so a comma that it lacks goes below it.
  const below = [printTrailing(comments.trailing, context), takesComma ? hardline : ""];
  return [printLeading(comments.leading, context), context.keepAsTyped(run), below];
}

/** A node with some of its comments, where the caller takes care of the others. */
export function printWithComments(node: Item, comments: AttachedComments, context: Context): Doc {
  const skipped = isSkipped(node, context);
  // Skipped code brings along the comments inside it, also those that would move out, as in `for (i in # why`.
  const toPrint = (comment: Comment): boolean => !skipped || comment.start < node.start || comment.start >= node.end;
  return [
    printLeading(comments.leading.filter(toPrint), context),
    skipped ? context.keepAsTyped(node) : printBare(node, context),
    printOnLastLine(comments.lastLine, context),
    printTrailing(comments.trailing.filter(toPrint), context),
  ];
}

/** A node without the comments before and after it. */
export function printBare(node: Item, context: Context): Doc {
  const optional = context.optional.ruleFor?.(node, context);
  if (optional) return optional();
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
