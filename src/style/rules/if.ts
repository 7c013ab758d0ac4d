import { type Doc, group, hardline } from "../../layout/doc.js";
import { type Expression, type If, Kind } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { isPipedDot } from "../guards/magrittr.js";
import { holdsSecondOpenIf } from "../guards/open-if.js";
import { printBody } from "./body.js";
import { printNode } from "./node.js";
import { printCondition } from "./parentheses.js";

/** `x <- if (a) 1 else 2` may stay on one line. Anything more gets braces on every branch. */
export function printIf(node: If, context: Context): Doc {
  const forced = needsBraces(node);
  const printBranch = (branch: Expression): Doc =>
    isPipedDot(branch, context.source) ? printNode(branch, context) : printBody(branch, forced, context);

  const parts: Doc[] = [];
  let rest: Expression | null = node;
  while (rest?.kind === Kind.If) {
    const { condition, consequence, alternative }: If = rest;
    parts.push("if ", printCondition(rest, condition, context), " ", printBranch(consequence));
    // A comment that is pinned behind `}` keeps that line to itself.
    const isMarked = consequence.kind === Kind.Block && consequence.comments?.trailing.length;
    if (alternative) parts.push(isMarked ? [hardline, "else "] : " else ");
    rest = alternative;
  }
  if (rest) parts.push(printBranch(rest));
  return group(parts);
}

function needsBraces(node: If): boolean {
  const { consequence, alternative } = node;
  if (!isValue(node) || forcesBraces(consequence)) return true;
  return alternative ? node.linesBeforeElse > 0 || forcesBraces(alternative) : holdsSecondOpenIf(node);
}

/** An `if` is there for its effect at top level, and as any statement of a block but the last. */
function isValue(node: If): boolean {
  const { parent } = node;
  return parent?.kind === Kind.Block ? parent.items.at(-1) === node : parent?.kind !== Kind.Program;
}

function forcesBraces(branch: Expression): boolean {
  return branch.kind === Kind.Block || branch.kind === Kind.If || branch.linesBefore > 0;
}
