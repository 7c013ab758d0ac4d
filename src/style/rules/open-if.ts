/**
 * A comma ends only one `if` that could still get an `else`. So R fails on a new line after a parameter that leaves
 * two open, as in `function(p = if (a) x <- if (b) y, q)`, and such a list must not simply be broken.
 */
import { Token } from "../../syntax/tokens.js";
import { type FunctionDefinition, type If, Kind, lastOperandOf, type Node } from "../../syntax/tree.js";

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

/** In `p = if (a) x ? if (b) y` they stand side by side, where braces close neither. */
export function hasOpenIfsSideBySide({ items }: FunctionDefinition): boolean {
  return items.some(({ value }, index) => {
    if (!value || !isHelp(value) || index === items.length - 1) return false;
    let rest: Node = value;
    let count = 0;
    for (; rest.kind === Kind.Binary && isHelp(rest); rest = rest.left) count += Number(endsInOpenIf(rest.right));
    return count + Number(endsInOpenIf(rest)) > 1;
  });
}

function isHelp(node: Node): boolean {
  return node.kind === Kind.Binary && node.operator === Token.Question;
}
