/**
 * Runs such as `model$fit(x)$coef[1]` or `a ~ b ~ c`, in which each step extends all that stands before it and
 * adds no break of its own. A run is walked in a loop, since it may have thousands of steps.
 */
import { concat, type Doc, hardline, indent } from "../../layout/doc.js";
import { breaksByWidth, isAssignmentLike } from "../../syntax/operators.js";
import { spelling } from "../../syntax/tokens.js";
import { type Binary, type Call, type Expression, Kind } from "../../syntax/tree.js";
import { hasLeadingComments } from "../comments/attach.js";
import { printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { isSkipped } from "../directives.js";
import { printAssignedSide } from "./assignment.js";
import { printArguments } from "./call.js";
import { printNode } from "./node.js";

export type Step = Call | Binary;

export function printSteps(run: Step, context: Context): Doc {
  let first = run;
  let head = leftOf(first);
  while (isStep(head, context) && !context.optional.ruleFor?.(head, context)) {
    first = head as Step;
    head = leftOf(first);
  }
  if (first === run) return concat(printNode(head, context), printStep(run, context));

  const parts = [printNode(head, context)];
  for (let step = first; ; step = step.parent as Step) {
    parts.push(printStep(step, context));
    if (step === run) return parts;
    if (step.comments) parts.push(printTrailing(step.comments.trailing, context));
  }
}

export function leftOf(step: Step): Expression {
  return step.kind === Kind.Call ? step.callee : step.left;
}

export function isStep(node: Expression, context: Context): boolean {
  if (node.kind === Kind.Call) return !isSkipped(node, context);
  return node.kind === Kind.Binary && !breaksByWidth(node);
}

export function printStep(step: Step, context: Context): Doc {
  if (step.kind === Kind.Call) return printArguments(step, context);
  if (isAssignmentLike(step.operator)) return printAssignedSide(step, context);
  const right = printNode(step.right, context);
  return concat(spelling(step.operator), hasLeadingComments(step.right) ? indent([hardline, right]) : right);
}
