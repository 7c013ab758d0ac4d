/** What lists and chains share: where they can hang, and where their lines break. */
import { blankLine, type Doc, filling, fromItsLine, hardline } from "../../../layout/doc.js";
import { breaksByWidth } from "../../../syntax/operators.js";
import {
  type Bracketed,
  type Expression,
  type If,
  isHole,
  type Item,
  Kind,
  lastOperandOf,
  type Loop,
  type Node,
  type Parentheses,
} from "../../../syntax/tree.js";
import { hasInnerComments, hasLeadingComments, hasOuterComments } from "../../comments/attach.js";
import type { Context } from "../../context.js";
import { countLeadingHoles } from "../../rules/call.js";

/** Whether its first item is on the line of the bracket, with no comment in the way. */
export function canHang(owner: Bracketed): boolean {
  if (hasInnerComments(owner)) return false;
  if (owner.kind !== Kind.Call && owner.kind !== Kind.Function) {
    const content = contentOf(owner);
    return content.linesBefore === 0 && !hasOuterComments(content);
  }
  const items: readonly Item[] = owner.items;
  const start = countLeadingHoles(items);
  const [first, last] = [items[start], items.at(-1)];
  if (!first || !last || hasLeadingComments(first) || isHole(first) || (isHole(last) && last.comments)) return false;
  return items.slice(0, start + 1).every(({ linesBefore }) => linesBefore === 0);
}

export function contentOf(owner: If | Loop | Parentheses): Expression {
  if (owner.kind === Kind.Parentheses) return owner.body;
  return owner.kind === Kind.If ? owner.condition : (owner.subject as Expression);
}

/** An item behind its comma or operator: on a new line if it was typed so, or if this one is full. */
export function after(previous: Node, item: Node, doc: Doc, context: Context): Doc {
  if (item.linesBefore > 1 && !isHole(item)) return [blankLine, doc];
  return startsLine(previous, item, context) ? [hardline, doc] : filling(doc);
}

export function startsLine(previous: Node | undefined, item: Node, context: Context): boolean {
  if (!previous) return false;
  if (item.linesBefore > 1 || previous.comments?.trailing.length || hasLeadingComments(item)) return true;
  return context.options.persistentLineBreaks && context.source.slice(previous.end, item.start).includes("\n");
}

/** Braces and open lists are indented from their line. Operands and a bare `else` stay in the hang. */
export function anchored(item: Item, doc: Doc): Doc {
  let value = item.kind === Kind.Argument || item.kind === Kind.Parameter ? item.value : item;
  while (
    value?.kind === Kind.Unary ||
    (value?.kind === Kind.Binary && !breaksByWidth(value) && !value.right.linesBefore)
  ) {
    value = lastOperandOf(value);
  }
  const staysInHang = value?.kind === Kind.Binary || (value?.kind === Kind.If && value.consequence.kind !== Kind.Block);
  return staysInHang || typeof doc === "string" ? doc : fromItsLine(doc);
}
