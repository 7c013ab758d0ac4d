/**
 * Between brackets that hang, operands are items too:
 *
 *     if (is.null(weights) || anyNA(weights) ||
 *         any(weights < 0))
 */
import { type Doc, indent } from "../../../layout/doc.js";
import { breaksByWidth, isComparison, linksOf, operatorText } from "../../../syntax/operators.js";
import { nearestWhere } from "../../../syntax/search.js";
import { type Binary, type Bracketed, type Call, type Expression, Kind, type Node } from "../../../syntax/tree.js";
import { printTrailing } from "../../comments/print.js";
import type { Context } from "../../context.js";
import { startsOnItsOwnLine } from "../../rules/assignment.js";
import { printOperator } from "../../rules/binary.js";
import { printNode } from "../../rules/node.js";
import { after, anchored, canHang, contentOf } from "./lines.js";

export function fillsItsLines(node: Node, context: Context): node is Binary {
  if (node.kind !== Kind.Binary || !breaksByWidth(node)) return false;
  const links = operatorsOf(node);
  // A pipeline keeps a step a line.
  if (links.some((link) => /^\|>|>%$/.test(operatorText(link, context.source)))) return false;
  const owner = bracketsAround(node);
  if (owner && canHang(owner)) return true;
  // Elsewhere, the break that is kept in `a + f(b, ⏎ c)` must not break every operator.
  const first = links[0] as Binary;
  if (!context.options.persistentLineBreaks || first.right.linesBefore > 0) return false;
  return [first.left, ...links.map(({ right }) => right)].some((operand) => context.textOf(operand).includes("\n"));
}

export function printFilledChain(chain: Binary, context: Context): Doc {
  const links = operatorsOf(chain);
  const printOperand = (operand: Expression): Doc => anchored(operand, printNode(operand, context));
  const head = printOperand((links[0] as Binary).left);
  const rest = links.map((link) => [
    [" ", printOperator(link, context), after(link.left, link.right, printOperand(link.right), context)],
    link === chain ? "" : printTrailing(link.comments?.trailing ?? [], context),
  ]);
  return [head, isIndented(chain, context) ? indent(rest) : rest];
}

function operatorsOf(chain: Binary): Binary[] {
  return isComparison(chain.operator) ? [chain] : linksOf(chain);
}

/** Alone between its brackets, a chain cannot be taken for further items, and needs no indent. */
function isIndented(chain: Binary, context: Context): boolean {
  const { parent } = chain;
  if (parent?.kind === Kind.Binary) return !breaksByWidth(parent) && !startsOnItsOwnLine(chain, context);
  if (parent?.kind === Kind.Argument) return parent.name !== null || (parent.parent as Call).items.length > 1;
  return !bracketsAround(chain) || parent?.kind === Kind.Parameter;
}

const wholeOperationOf = nearestWhere(({ parent }) => parent?.kind !== Kind.Binary && parent?.kind !== Kind.Unary);

/** The owner of the brackets that an operand stands right inside. */
function bracketsAround(operand: Node): Bracketed | null {
  const whole = wholeOperationOf(operand) as Node;
  const { parent } = whole;
  switch (parent?.kind) {
    case Kind.Argument:
    case Kind.Parameter:
      return parent.parent as Bracketed;
    case Kind.If:
    case Kind.Parentheses:
      return contentOf(parent) === whole ? parent : null;
    case Kind.Loop:
      return parent.subject === whole && !parent.variable ? parent : null;
    default:
      return null;
  }
}
