/** Bodies that get no braces: all with `add-braces = false`, and always that of an S4 generic. */
import { type Doc, group, hardline, indent, line } from "../../layout/doc.js";
import type { Surroundings } from "../../syntax/search.js";
import { type AttachedComments, type Comment, type Expression, type If, Kind } from "../../syntax/tree.js";
import { type Placement, trailing } from "../comments/placement.js";
import { printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { callsOneOf } from "../directives.js";
import type { FormatOptions } from "../options.js";
import { printNode, printWithComments } from "./node.js";
import { printCondition } from "./parentheses.js";

const DISPATCH = ["standardGeneric"];

export function staysBare(body: Expression, context: Context): boolean {
  if (!context.options.addBraces) return body.kind !== Kind.Block;
  // S4 takes a function whose body is anything but this very call for a nonstandard generic.
  return body.kind === Kind.Call && body.parent?.kind === Kind.Function && callsOneOf(body, DISPATCH, context);
}

/** On its head's line if it was typed there and fits, else indented on the next. */
export function printBareBody(body: Expression, context: Context): Doc {
  const { comments } = body;
  const isBelow = body.linesBefore > 0 || (comments !== null && hasCommentsBefore(comments));
  const onItsLine = (doc: Doc): Doc => group(indent([isBelow ? hardline : line, doc]));
  if (!comments) return onItsLine(printNode(body, context));
  return [
    printTrailing(comments.braceLine, context),
    onItsLine(printWithComments(body, { ...comments, trailing: [] }, context)),
    printTrailing(comments.trailing, context),
  ];
}

/** The comment in `if (a) b # why ⏎ else` stays where it is, since there will be no braces for it to move into. */
export function behindBareBranch(comment: Comment, around: Surroundings, options: FormatOptions): Placement | null {
  const { enclosing, preceding } = around;
  if (options.addBraces || enclosing.kind !== Kind.If || preceding !== enclosing.consequence) return null;
  const endsBranch = comment.linesBefore === 0 && comment.start < enclosing.elseStart;
  return endsBranch && preceding.kind !== Kind.Block ? trailing(preceding) : null;
}

function hasCommentsBefore({ leading, braceLine }: AttachedComments): boolean {
  return leading.length + braceLine.length > 0;
}

/**
 * Unless it all fits on one line, an `else` after a branch without braces starts a line:
 *
 *     if (n > 0) mean(x)
 *     else NA
 *
 * No token comes or goes, so each `else` stays with its own `if`.
 */
export function printIfWithoutNewBraces(node: If, context: Context): Doc {
  const printBranch = (branch: Expression): Doc =>
    branch.kind === Kind.Block ? [" ", printNode(branch, context)] : printBareBody(branch, context);
  const parts: Doc[] = [];
  let rest: Expression | null = node;
  while (rest?.kind === Kind.If) {
    parts.push(rest === node ? "if " : " if ", printCondition(rest, rest.condition, context));
    parts.push(printBranch(rest.consequence), rest.alternative ? [gapBeforeElse(rest, context), "else"] : "");
    rest = rest.alternative;
  }
  if (rest) parts.push(printBranch(rest));
  return group(parts);
}

function gapBeforeElse(node: If, context: Context): Doc {
  const { consequence, linesBeforeElse } = node;
  // Outside all brackets, R has ended the statement before it sees an `else` on the next line.
  if (!context.isInsideBrackets(node)) return " ";
  if (consequence.comments?.trailing.length) return hardline;
  if (consequence.kind === Kind.Block) return " ";
  return linesBeforeElse > 0 ? hardline : line;
}
