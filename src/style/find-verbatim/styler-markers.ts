/**
 * styler's markers protect lines, regardless of brackets. On a line of its own, `# styler: off` protects the lines up
 * to `# styler: on`. After code, it protects that one line. We leave unchanged all statements or arguments that overlap
 * the protected lines.
 */
import { standsAt } from "../../syntax/roles.js";
import { surroundingsOf } from "../../syntax/search.js";
import { type Comment, isHole, isList, type Item, type List, type Node } from "../../syntax/tree.js";
import { endOfVisible } from "../../text/blank.js";
import { lineStartOf } from "../../text/line-index.js";
import { contains, endOfMatch, firstIndexWhere, type Span } from "../../text/span.js";
import type { Context } from "../context.js";
import type { VerbatimItems, VerbatimSpan } from "../verbatim-code.js";
import { insideOf, keepComments } from "./fmt-off.js";

export const STYLER_OFF = "styler: off";
const STYLER_ON = "styler: on";

/**
 * Finds the protected items. Each group of neighbouring items is stored under its first item. Protected lines that hold
 * only comments are marked as verbatim code right away, and are not returned.
 */
export function findItemsProtectedForStyler(context: Context): Map<Node, VerbatimItems> {
  const found = new Map<Node, VerbatimItems>();
  let previous: { list: List; span: VerbatimSpan } | null = null;
  for (const lines of protectedLines(context)) {
    const list = listAround(lines, previous?.list ?? context.parsed.program, context.source);
    const reached = list.items[firstIndexWhere<Item>(list.items, ({ end }) => end > lines.start)];
    // If two markers reach the same item, one span serves both.
    const isJoined: boolean = previous?.list === list && (reached?.start ?? Infinity) < previous.span.end;
    const span: VerbatimSpan = isJoined && previous ? { ...previous.span, end: lines.end } : lines;
    const items = itemsReachedBy(span, list, context.source);
    if (items) found.set(...items);
    else keepComments(span, context);
    previous = { list, span };
  }
  return found;
}

/** Each span goes from the first visible character of its lines to the last. */
function protectedLines(context: Context): VerbatimSpan[] {
  const { source, parsed } = context;
  const spans: VerbatimSpan[] = [];
  const protect = (start: number, end: number, cause: Comment): unknown =>
    spans.push({ start, end, reason: "directive", cause });
  let off: Comment | null = null;
  for (const comment of parsed.comments) {
    if (!context.textOf(comment).includes(off ? STYLER_ON : STYLER_OFF)) continue;
    const isBehindCode = standsAt("behind code", comment, parsed);
    // If no item is on the marker's line, as behind a lone comma, formatting may move it to a line that has one.
    context.followsTypedLines ||= isBehindCode;
    if (off) {
      protect(off.start, isBehindCode ? comment.end : endOfVisible(source, comment.start), off);
      off = null;
    } else if (isBehindCode) {
      const lineStart = lineStartOf(comment.start, source);
      protect(lineStart + source.slice(lineStart, comment.end).search(/[^ \t]/), comment.end, comment);
    } else off = comment;
  }
  if (off) protect(off.start, endOfVisible(source, parsed.program.end), off);
  return spans;
}

/** The innermost list whose brackets hold all of the lines. */
function listAround(lines: Span, near: Node, source: string): List {
  let node = surroundingsOf(lines.start, near).enclosing;
  while (node.parent && !(isList(node) && contains(insideOf(node, source), lines))) node = node.parent;
  return node as List;
}

const SEPARATOR_AND_COMMENT = /(?:[ \t]*[,;])*(?:[ \t]*#[^\n]*)?/y;

/** Widens a span to the whole items that it reaches, with the comma and the comment behind the last. */
export function itemsReachedBy(
  span: VerbatimSpan,
  list: List,
  source: string,
): [first: Item, verbatim: VerbatimItems] | null {
  const items: readonly Item[] = list.items;
  const first = firstIndexWhere(items, (item) => item.end + Number(isHole(item)) > span.start);
  let last = firstIndexWhere(items, (item) => item.start >= span.end) - 1;
  const [firstItem, lastItem] = [items[first], items[last]];
  if (!firstItem || !lastItem || first > last) return null;
  const end = Math.max(span.end, endOfVisible(source, endOfMatch(SEPARATOR_AND_COMMENT, lastItem.end, source) ?? 0));
  // In `a,,` the span takes in both commas, so it must also include the empty argument between them.
  while ((items[last + 1]?.start ?? end) < end) last++;
  return [firstItem, { ...span, start: Math.min(span.start, firstItem.start), end, last }];
}
