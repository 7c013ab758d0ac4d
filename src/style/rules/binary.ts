import { blankLine, type Doc, group, indent, line, text } from "../../layout/doc.js";
import { infixPrecedence, Precedence, spelling, Token } from "../../syntax/tokens.js";
import { type Binary, Kind, type Node } from "../../syntax/tree.js";
import { printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { startsOnItsOwnLine } from "./assignment.js";
import { printNode } from "./node.js";
import { printSteps } from "./steps.js";

export function printBinary(node: Binary, context: Context): Doc {
  if (chains(node)) return printChain(node, context);
  return isComparison(node) ? printComparison(node, context) : printSteps(node, context);
}

/** Whether the operator may be followed by a line break when the line is full. */
export function breaksByWidth(node: Binary): boolean {
  return chains(node) || isComparison(node);
}

/** Pipes, `%op%`, arithmetic and logic chain with each other, whatever their precedence. */
export function isChainLink(node: Node): node is Binary {
  return node.kind === Kind.Binary && chains(node);
}

function chains(node: Binary): boolean {
  switch (infixPrecedence(node.operator)) {
    case Precedence.Special:
    case Precedence.Sum:
    case Precedence.Product:
    case Precedence.And:
    case Precedence.Or:
      return true;
    default:
      return false;
  }
}

function isComparison(node: Binary): boolean {
  return infixPrecedence(node.operator) === Precedence.Comparison;
}

/**
 * One group that breaks after every operator:
 *
 *     data |>
 *       ggplot() +
 *       geom_line()
 */
function printChain(chain: Binary, context: Context): Doc {
  let first = chain;
  while (isChainLink(first.left)) first = first.left;

  const rest: Doc[] = [];
  for (let link = first; ; link = link.parent as Binary) {
    const { right } = link;
    rest.push(" ", printOperator(link, context), right.linesBefore > 1 ? blankLine : line, printNode(right, context));
    if (link === chain) break;
    if (link.comments) rest.push(printTrailing(link.comments.trailing, context));
  }
  const head = printNode(first.left, context);
  return group(
    [head, startsOnItsOwnLine(chain, context) ? rest : indent(rest)],
    context.hasPersistentBreak(first.right),
  );
}

function printComparison({ left, operator, right }: Binary, context: Context): Doc {
  return group([printNode(left, context), " ", spelling(operator), indent([line, printNode(right, context)])]);
}

/** A chain's operators, from the first. */
export function linksOf(chain: Binary): Binary[] {
  const links = [chain];
  for (let left = chain.left; isChainLink(left); left = left.left) links.push(left);
  return links.reverse();
}

export function printOperator(link: Binary, { source }: Context): Doc {
  return link.operator === Token.Special ? text(operatorText(link, source)) : spelling(link.operator);
}

export function operatorText({ operator, operatorStart }: Binary, source: string): string {
  if (operator !== Token.Special) return spelling(operator);
  return source.slice(operatorStart, source.indexOf("%", operatorStart + 1) + 1);
}
