import { type Doc, hardline, indent } from "../../layout/doc.js";
import { infixPrecedence, Precedence, spelling, Token } from "../../syntax/tokens.js";
import { type Binary, type Expression, Kind } from "../../syntax/tree.js";
import { hasLeadingComments } from "../comments/attach.js";
import type { Context } from "../context.js";
import { assignmentOperator } from "./assignment-style.js";
import { printNode } from "./node.js";

/** Assignments and the `~` of a formula: spaced, and never broken by width. */
export function isAssignmentLike(operator: Token): boolean {
  const precedence = infixPrecedence(operator);
  return precedence >= Precedence.Equal && precedence <= Precedence.Formula;
}

export function isLeftAssignment(operator: Token): boolean {
  return operator === Token.LeftArrow || operator === Token.Equal || operator === Token.DoubleLeftArrow;
}

/** The operator and its right side. */
export function printAssignedSide(node: Binary, context: Context): Doc {
  const operator = spelling(assignmentOperator(node, context));
  const right = printNode(node.right, context);
  if (startsOnItsOwnLine(node.right, context)) return [" ", operator, indent([hardline, right])];
  return [" ", operator, " ", right];
}

/**
 * Whether this is a right side after a persistent break or below a comment, where a chain needs no indent of its own:
 *
 *     total <-
 *       first +
 *       second
 */
export function startsOnItsOwnLine(node: Expression, context: Context): boolean {
  if (node.linesBefore === 0 && !node.comments) return false;
  const { parent } = node;
  if (parent?.kind !== Kind.Binary || parent.right !== node || !isAssignmentLike(parent.operator)) return false;
  if (hasLeadingComments(node)) return true;
  return context.hasPersistentBreak(node) && (isLeftAssignment(parent.operator) || parent.operator === Token.Tilde);
}
