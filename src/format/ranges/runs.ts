/** Widens selections to the logical lines that they touch: statements of the program or of a `{` block. */
import type { Context } from "../../style/context.js";
import { isOneUnit } from "../../style/rules/block.js";
import type { Run } from "../../style/rules/run.js";
import type { Parsed } from "../../syntax/parser.js";
import { surroundingsOf } from "../../syntax/search.js";
import { type Comment, type Expression, Kind, type Node } from "../../syntax/tree.js";
import { lineEndOf } from "../../text/line-index.js";
import { contains, firstIndexWhere, overlapsAny, type Span } from "../../text/span.js";
import { type Selection, visiblePart } from "./selection.js";

export function widen(selection: Selection, { source, program, comments }: Parsed, context: Context): Run | null {
  const target = visiblePart(selection, source);
  if (!target) return null;

  let list: Node = surroundingsOf(target.start, program).enclosing;
  while (list.kind !== Kind.Program && !(list.kind === Kind.Block && holdsLogicalLines(list, target, context))) {
    list = list.parent ?? program;
  }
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

function holdsLogicalLines(block: Expression, target: Span, context: Context): boolean {
  for (let outer: Node | null = block; outer?.kind === Kind.Block; outer = outer.parent) {
    if (isOneUnit(outer, context)) return false;
  }
  return block.start < target.start && target.end < block.end;
}

/** Drops the runs that lie inside others, and joins those of one list that share statements or comments. */
export function mergeRuns(runs: Run[]): Run[] {
  const merged: Run[] = [];
  for (const run of runs.sort((first, second) => first.start - second.start || second.end - first.end)) {
    const previous = merged.at(-1);
    if (!previous || run.start >= previous.end) merged.push(run);
    else if (run.end > previous.end) merged[merged.length - 1] = { ...previous, last: run.last, end: run.end };
  }
  return merged;
}

/** A run must not begin or end in code that stays as typed. */
export function withoutKeptEnds(run: Run, kept: readonly Span[], source: string): Run | null {
  const itemAt = (index: number): Expression => run.list.items[index] as Expression;
  const isKept = (index: number): boolean => {
    const span = kept[firstIndexWhere(kept, ({ end }) => end > itemAt(index).start)];
    return span !== undefined && contains(span, itemAt(index));
  };
  let { first, last } = run;
  while (first <= last && isKept(first)) first++;
  while (first <= last && isKept(last)) last--;
  if (first > last) return null;

  const reachesKept = (start: number, end: number): boolean => overlapsAny(kept, { start, end });
  const start = reachesKept(run.start, itemAt(first).start) ? itemAt(first).start : run.start;
  const end = reachesKept(itemAt(last).end, run.end) ? endWithComment(itemAt(last), source) : run.end;
  return { ...run, first, last, start, end };
}

function endWithComment({ end }: Span, source: string): number {
  return end + (/^[ \t;]*#.*?(?=[ \t]*$)/s.exec(source.slice(end, lineEndOf(end, source)))?.[0].length ?? 0);
}
