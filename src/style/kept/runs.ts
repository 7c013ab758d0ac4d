/** Runs of statements or arguments that stay as typed, above all those from `# fmt: off` up to `# fmt: on`. */
import {
  type Comment,
  commentsOf,
  isHole,
  isStatementList,
  type Item,
  type KeptRun,
  Kind,
  type List,
} from "../../syntax/tree.js";
import { endOfVisible } from "../../text/blank.js";
import { firstIndexWhere, type Span } from "../../text/span.js";
import type { Context } from "../context.js";
import { directiveOf } from "../directives.js";

export function hasKeptRun(list: List, context: Context): boolean {
  if (!context.hasDirectives && !isStatementList(list)) return false;
  return list.items.some(({ comments }, index) => comments && keptRunAt(list, index, -1, context));
}

/** The run that starts with this item, or with a `# fmt: off` above it that stands after the offset. */
export function keptRunAt(list: List, index: number, after: number, context: Context): KeptRun | null {
  const { items } = list;
  const first = items[index];
  if (!first?.comments) return null;
  if (!context.hasDirectives) return first.comments.keptRun;
  const { start: listStart, end: listEnd } = insideOf(list, context);
  const says = (comment: Comment, directive: string): boolean => directiveOf(comment, context.source) === directive;

  let off: Comment | undefined;
  for (const comment of first.comments.leading) {
    if (comment.start < Math.max(listStart, after) || comment.start > first.start) continue;
    if (says(comment, "on")) off = undefined;
    else if (says(comment, "off")) off ??= comment;
  }
  const { keptRun } = first.comments;
  if (!off) return keptRun && keptRun.start < after ? { ...keptRun, start: first.start } : keptRun;

  for (let last = index; ; last++) {
    const item = items[last] as Item;
    const next = items[last + 1];
    const between = [...(item.comments?.trailing ?? []), ...(next?.comments?.leading ?? [])];
    const limit = next?.start ?? listEnd;
    const on = between.find((it) => it.linesBefore > 0 && it.start >= item.end && it.start < limit && says(it, "on"));
    if (!on && next) continue;
    return { start: off.start, end: endOfVisible(context.source, on?.start ?? listEnd), last };
  }
}

const SEPARATOR_AND_COMMENT = /(?:[ \t]*[,;])*(?:[ \t]*#[^\n]*)?/y;

/** Keeps the items that a span reaches, with the comma and the comment behind the last. */
export function keepAsRun(list: List, span: Span, source: string): void {
  const items: readonly Item[] = list.items;
  const first = firstIndexWhere(items, (item) => item.end + Number(isHole(item)) > span.start);
  let last = firstIndexWhere(items, (item) => item.start >= span.end) - 1;
  const [firstItem, lastItem] = [items[first], items[last]];
  if (!firstItem || !lastItem || first > last) return;
  SEPARATOR_AND_COMMENT.lastIndex = lastItem.end;
  SEPARATOR_AND_COMMENT.test(source);
  const end = Math.max(span.end, endOfVisible(source, SEPARATOR_AND_COMMENT.lastIndex));
  // Of `a,,`, the run takes the empty argument with its comma.
  while ((items[last + 1]?.start ?? end) < end) last++;
  commentsOf(firstItem).keptRun = { start: Math.min(span.start, firstItem.start), end, last };
}

export function insideOf(list: List, { source }: Context): Span {
  switch (list.kind) {
    case Kind.Program:
      return list;
    case Kind.Block:
      return { start: list.start + 1, end: list.end - 1 };
    case Kind.Function:
      return { start: list.open + 1, end: list.close };
    case Kind.Call: {
      const lastEnd = list.items.at(-1)?.end ?? list.open;
      return { start: list.open + 1, end: lastEnd + withoutComments(source.slice(lastEnd, list.end)).search(/[)\]]/) };
    }
  }
}

/** Whether the text between two items, or an item and a comment, holds their comma. */
export function hasComma(start: number, end: number, { source }: Context): boolean {
  return withoutComments(source.slice(start, end)).includes(",");
}

/** Blanks the comments in the text between two tokens. */
function withoutComments(between: string): string {
  return between.replace(/#.*/g, (comment) => " ".repeat(comment.length));
}
