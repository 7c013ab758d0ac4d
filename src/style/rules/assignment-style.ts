import { infixPrecedence, Precedence, Token } from "../../syntax/tokens.js";
import { type Binary, isBody, Kind, type Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";

/** The operator to print: the one that `assignment-style` asks for, where it would mean the same. */
export function assignmentOperator(node: Binary, context: Context): Token {
  const { operator } = node;
  const { assignmentStyle } = context.options;
  const wanted = assignmentStyle === "arrow" ? Token.LeftArrow : Token.Equal;
  if (assignmentStyle === "preserve" || operator === wanted || !isSwappable(node)) return operator;
  if (wanted === Token.Equal && !takesEqualSign(node)) return operator;
  // A formula is data: `(Height = cm) ~ x` names a column.
  return wouldRegroup(node) || context.isInsideFormula(node) ? operator : wanted;
}

export function isSwappable(node: Node | null): node is Binary {
  return node?.kind === Kind.Binary && (node.operator === Token.LeftArrow || node.operator === Token.Equal);
}

/** `=` binds more loosely than `<-`, so `a <- b = 5` is `(a <- b) = 5`, and one operator for both would regroup it. */
function wouldRegroup(node: Binary): boolean {
  let link: Node | null = node;
  while (isSwappable(link.parent)) link = link.parent;
  for (; isSwappable(link); link = link.right) {
    const { left } = link;
    if (left.kind === Kind.Binary && infixPrecedence(left.operator) === Precedence.LeftAssign) return true;
  }
  return false;
}

/** Whether R's grammar reads `=` in the node's place as an assignment. */
function takesEqualSign(node: Node): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case Kind.Program:
    case Kind.Block:
    case Kind.Parentheses:
      return true;
    case Kind.Unary:
      return parent.operator === Token.Question;
    case Kind.Binary:
      return (parent.operator === Token.Question || isSwappable(parent)) && takesEqualSign(parent);
    default:
      return isBody(node);
  }
}
