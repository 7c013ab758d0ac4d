/** Half a statement cannot be formatted, so a selection is widened to the statements that it touches. */
import type { Context } from "../../style/context.js";
import { doubledBlock, isOneUnit } from "../../style/guards/template.js";
import { isWholeChain } from "../../syntax/operators.js";
import type { Parsed } from "../../syntax/parser.js";
import { nearestWhere } from "../../syntax/search.js";
import {
  type Comment,
  type Expression,
  isStatementList,
  Kind,
  type Node,
  type StatementList,
} from "../../syntax/tree.js";
import { isBlank } from "../../text/blank.js";
import { lineEndOf } from "../../text/line-index.js";
import { anyContains, contains, firstIndexWhere, overlapping, overlapsAny, type Span } from "../../text/span.js";
import { narrowRangeIn } from "./narrow.js";
import type { ItemRange } from "./item-range.js";

export interface SelectedItems extends ItemRange {
  /** The selections that were widened to these items, without the white space at their ends. */
  readonly targets: Span[];
}

/** The nearest node whose items can be formatted one by one. */
const listAt = nearestWhere((node) => isStatementList(node) || node.kind === Kind.Call || isWholeChain(node));

/** Widens a selection, `target`, to whole items. `enclosing` is the smallest node around the target's start. */
export function widen(target: Span, enclosing: Node, context: Context): SelectedItems | null {
  const { parsed } = context;
  // Selecting only comment lines formats none of the arguments or steps around them.
  if (context.options.narrowRanges && isCommentLines(target, parsed)) return null;
  for (let node = listAt(enclosing); node; node = listAt(node.parent)) {
    if (node.kind === Kind.Program || (node.kind === Kind.Block && hasStatementsAround(node, target, context))) {
      const statements = statementsTouchedBy(target, node, parsed);
      return statements && { ...statements, targets: [target] };
    }
    const narrow = context.options.narrowRanges ? narrowRangeIn(node, target, context) : null;
    if (narrow) return { ...narrow, targets: [target] };
  }
  return null;
}

function isCommentLines(target: Span, { source, comments }: Parsed): boolean {
  const first = comments[firstIndexWhere(comments, ({ end }) => end > target.start)];
  if (!first || first.start > target.start || first.linesBefore === 0) return false;
  return isBlank(source.slice(first.start, target.end).replace(/#.*/g, ""));
}

/**
 * The statements of a list that overlap the target. The range also covers the selected comments, and a comment at the
 * end of the last statement's line.
 */
export function statementsTouchedBy(target: Span, list: StatementList, { source, comments }: Parsed): ItemRange | null {
  const first = firstIndexWhere(list.items, (item) => item.end > target.start);
  const last = firstIndexWhere(list.items, (item) => item.start >= target.end) - 1;
  const firstItem = list.items[first];
  const lastItem = list.items[last];
  if (!firstItem || !lastItem || first > last) return null;

  let { start } = firstItem;
  let { end } = lastItem;
  const from = firstIndexWhere(comments, (comment) => comment.end > Math.min(start, target.start));
  for (let index = from; index < comments.length; index++) {
    const comment = comments[index] as Comment;
    const endsLastLine = comment.start >= end && /^[ \t;]*$/.test(source.slice(end, comment.start));
    if (comment.start >= Math.max(end, target.end) && !endsLastLine) break;
    if (comment.linesBefore > 0 || comment.start === 0) start = Math.min(start, comment.start);
    end = Math.max(end, comment.end);
  }
  return { list, first, last, start, end };
}

function hasStatementsAround(block: Expression, target: Span, context: Context): boolean {
  for (let outer: Node | null = block; outer?.kind === Kind.Block; outer = outer.parent) {
    if (isOneUnit(outer, context.source) || doubledBlock(outer)) return false;
  }
  return block.start < target.start && target.end < block.end;
}

/** Drops the ranges that lie inside others, and joins those of one list that share items or comments. */
export function mergeRanges(ranges: SelectedItems[]): SelectedItems[] {
  const merged: SelectedItems[] = [];
  for (const range of ranges.sort((first, second) => first.start - second.start || second.end - first.end)) {
    const previous = merged.at(-1);
    if (!previous || range.start >= previous.end) {
      merged.push(range);
      continue;
    }
    previous.targets.push(...range.targets);
    if (range.end > previous.end) merged[merged.length - 1] = { ...previous, last: range.last, end: range.end };
  }
  return merged;
}

/**
 * Shrinks a range so that its first and last statements are not verbatim code, which is code that must stay as it is,
 * such as a `# fmt: off` region. A layout can pass over verbatim code, but cannot begin or end inside it. Returns null
 * if nothing is left to format.
 */
export function withoutVerbatimEnds(range: SelectedItems, context: Context): SelectedItems | null {
  const { source } = context;
  const verbatim = context.verbatim.spans;
  const { list } = range;
  const liesInVerbatim = (node: Span): boolean => anyContains(verbatim, node);
  // A single argument or step under `# fmt: skip` needs no care here, since the rules print it unchanged.
  if (list.kind === Kind.Call) return liesInVerbatim({ start: list.open, end: list.end }) ? null : range;
  if (list.kind === Kind.Binary) return liesInVerbatim(list) ? null : range;

  const itemAt = (index: number): Expression => list.items[index] as Expression;
  // A statement that is verbatim by itself, as under `# fmt: skip`, is still indented.
  const isVerbatim = (index: number): boolean => {
    const item = itemAt(index);
    const isByItself =
      context.verbatim.keepsWhole(item) && overlapping(verbatim, item).every((it) => contains(item, it));
    return liesInVerbatim(item) && !isByItself;
  };
  let { first, last } = range;
  while (first <= last && isVerbatim(first)) first++;
  while (first <= last && isVerbatim(last)) last--;
  if (first > last) return null;

  const reachesVerbatim = (start: number, end: number): boolean => overlapsAny(verbatim, { start, end });
  const start = reachesVerbatim(range.start, itemAt(first).start) ? itemAt(first).start : range.start;
  const end = reachesVerbatim(itemAt(last).end, range.end) ? endWithComment(itemAt(last), source) : range.end;
  return { ...range, first, last, start, end };
}

function endWithComment({ end }: Span, source: string): number {
  return end + (/^[ \t;]*#.*?(?=[ \t]*$)/s.exec(source.slice(end, lineEndOf(end, source)))?.[0].length ?? 0);
}
