/**
 * Works around a quirk of R's parser. An `if` without `else` is *open*, since an `else` might still follow, and a comma
 * closes only one such `if`. So R rejects `function(p = if (a) x <- if (b) y, q)` if the line is broken after the
 * comma. Braces around the outer branch usually prevent that. Where they cannot, the parameters stay as typed.
 */
import { Token } from "../../syntax/tokens.js";
import { type FunctionDefinition, type If, Kind, lastOperandOf, type Node } from "../../syntax/tree.js";
import { overlapsAny } from "../../text/span.js";
import type { Context } from "../context.js";

function endsInOpenIf(node: Node | null): boolean {
  let edge = node;
  while (edge && !(edge.kind === Kind.If && !edge.alternative)) edge = lastOperandOf(edge);
  return edge !== null;
}

/** Whether this `if` without `else` ends a parameter, and needs braces to close a second open `if` in its branch. */
export function holdsSecondOpenIf(node: If): boolean {
  if (!endsInOpenIf(node.consequence)) return false;
  let item: Node = node;
  while (item.kind !== Kind.Parameter && item.parent && (item.parent.end === item.end || isHelp(item.parent))) {
    item = item.parent;
  }
  return item.kind === Kind.Parameter && (item.parent as FunctionDefinition).items.at(-1) !== item;
}

/** Whether a parameter other than the last ends with two open `if`s, even after any braces have been added. */
export function leavesTwoIfsOpen({ items }: FunctionDefinition, { options, layout, verbatim }: Context): boolean {
  return items.slice(0, -1).some(({ value }) => {
    if (!value || countOpenIfs(value, false) < 2) return false;
    const getsBraces = options.addBraces && layout.breaksByWidth && !overlapsAny(verbatim.spans, value);
    return countOpenIfs(value, getsBraces) > 1;
  });
}

/** Braces close the inner one of two nested `if`s. They do not help in `if (a) x ? if (b) y`, which has no nesting. */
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
