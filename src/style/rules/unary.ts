import { concat, type Doc, hardline, indent } from "../../layout/doc.js";
import { Token } from "../../syntax/tokens.js";
import { Kind, type Unary } from "../../syntax/tree.js";
import { hasLeadingComments } from "../comments/attach.js";
import type { Context } from "../context.js";
import { printNode } from "./node.js";

/** `-x`, `!x` and `~x`, but `~ x + y`. */
export function printUnary(node: Unary, context: Context): Doc {
  const { operand } = node;
  const takesSpace = node.operator === Token.Tilde && operand.kind !== Kind.Atom;
  const operator = context.source.charAt(node.start);
  const hasComments = hasLeadingComments(operand) || (operand.kind === Kind.Block && operand.comments?.dangling.length);
  if (hasComments) return [operator, indent([hardline, printNode(operand, context)])];
  return concat(takesSpace ? "~ " : operator, printNode(operand, context));
}
