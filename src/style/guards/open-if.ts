/**
 * A comma ends only one `if` that could still get an `else`. So R fails on a new line after a parameter that leaves
 * two open, as in `function(p = if (a) x <- if (b) y, q)`, and such a list must not simply be broken.
 */
import { Token } from "../../syntax/tokens.js";
import { type FunctionDefinition, type If, Kind, lastOperandOf, type Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";

function endsInOpenIf(node: Node | null): boolean {
  let edge = node;
  while (edge && !(edge.kind === Kind.If && !edge.alternative)) edge = lastOperandOf(edge);
  return edge !== null;
}

/** Braces around the branch of this `if` without `else` close the second one. */
export function holdsSecondOpenIf(node: If): boolean {
  if (!endsInOpenIf(node.consequence)) return false;
  let item: Node = node;
  while (item.kind !== Kind.Parameter && item.parent && (item.parent.end === item.end || isHelp(item.parent))) {
    item = item.parent;
  }
  return item.kind === Kind.Parameter && (item.parent as FunctionDefinition).items.at(-1) !== item;
}

/** Whether a parameter does so in spite of the braces that it may get. */
export function leavesTwoIfsOpen({ items }: FunctionDefinition, { options }: Context): boolean {
  return items.some(
    ({ value }, index) => value && index < items.length - 1 && countOpenIfs(value, options.addBraces) > 1,
  );
}

/** Braces close all but one of those that are nested. In `if (a) x ? if (b) y` they stand side by side. */
function countOpenIfs(value: Node, getsBraces: boolean): number {
  const nestedIn = (side: Node): number => {
    let count = 0;
    for (let edge: Node | null = side; edge; edge = lastOperandOf(edge)) {
      if (edge.kind === Kind.If && !edge.alternative) count++;
    }
    return getsBraces ? Math.min(count, 1) : count;
  };
  let rest = value;
  let count = 0;
  for (; rest.kind === Kind.Binary && isHelp(rest); rest = rest.left) count += nestedIn(rest.right);
  return count + nestedIn(rest);
}

function isHelp(node: Node): boolean {
  return node.kind === Kind.Binary && node.operator === Token.Question;
}
