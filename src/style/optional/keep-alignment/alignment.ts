/**
 * With `keep-alignment`, what the author aligned stays aligned:
 *
 *     n    <- 5    # birds
 *     rate <- 0.25 # a year
 *
 * Padding never moves a line break, so it is added to the finished text. Runs of neighbouring lines are found in
 * that text, so that formatting again finds the same. The input only says whether a run was aligned.
 */
import type { Edit } from "../../../text/edits.js";
import { lineStartOf } from "../../../text/line-index.js";
import { contains, firstIndexWhere, overlapsAny, type Span } from "../../../text/span.js";
import { displayWidth } from "../../../text/width.js";
import type { FormatOptions } from "../../options.js";
import type { Finished } from "../passes.js";
import { commentLines, type Gap, type Line, operatorLines } from "./lines.js";

export function alignmentEdits({ input, output, options, kept, editable }: Finished): Edit[] {
  const { source } = output;
  const isEditable = (gap: Span): boolean => {
    const span = editable[firstIndexWhere(editable, ({ end }) => end >= gap.end)];
    return span !== undefined && contains(span, gap);
  };
  /** By the start of a line, the columns that its operator has been moved. */
  const shifts = new Map<number, number>();
  const columnOf = (offset: number): number => {
    const start = lineStartOf(offset, source);
    return displayWidth(source.slice(start, offset), options.indentWidth) + (shifts.get(start) ?? 0);
  };

  const edits: Edit[] = [];
  // Operators come first, since their padding moves the comments.
  for (const lines of [operatorLines(input, output), commentLines(input, output)]) {
    const loose = lines.filter(({ gap }) => !overlapsAny(kept, gap));
    for (const run of runsOf(loose, source).filter((it) => wasAligned(it, input.source, options))) {
      const free = run.filter(({ gap }) => isEditable(gap));
      const needed = free.reduce((most, { gap }) => Math.max(most, columnOf(gap.start) + 1), 0);
      const fixed = run.filter(({ gap }) => !isEditable(gap)).map(({ gap }) => typedColumns(gap, source, options));
      const typed = free.flatMap(({ typedGap }) => (typedGap ? typedColumns(typedGap, input.source, options).end : []));
      const column = columnAmong(fixed, new Set(typed), needed);
      for (const { gap, codeEnd } of free) {
        const padding = column - columnOf(gap.start) - 1;
        const isTooLong = codeEnd > gap.end && columnOf(codeEnd) + padding > options.lineWidth;
        if (padding === 0 || isTooLong) continue;
        edits.push({ ...gap, text: " ".repeat(padding + 1) });
        shifts.set(lineStartOf(gap.start, source), padding);
      }
    }
  }
  return edits.sort((first, second) => first.start - second.start);
}

/**
 * The lines outside a range cannot move, so those inside join them: in the column that they shared when typed, or else
 * in the nearest that has room and that a line was aligned to.
 */
function columnAmong(fixed: readonly Span[], typed: ReadonlySet<number>, needed: number): number {
  const roomy = fixed.filter(({ end }) => end >= needed).sort((first, second) => first.end - second.end);
  const shared = roomy.findLast(({ end }) => typed.has(end));
  return (shared ?? roomy.find(({ start, end }) => end - start > 1) ?? roomy.at(-1))?.end ?? needed;
}

/** Only comments on lines of their own may stand between two lines of a run. */
const BETWEEN_LINES = /[^\n]*\n(?:[ \t]*#[^\n]*\n)*/y;

function runsOf(lines: readonly Line[], source: string): Line[][] {
  const runs: Line[][] = [];
  for (const line of lines) {
    const above = runs.at(-1)?.at(-1);
    BETWEEN_LINES.lastIndex = above?.gap.end ?? 0;
    const isNext = BETWEEN_LINES.test(source) && BETWEEN_LINES.lastIndex === lineStartOf(line.gap.start, source);
    if (above?.list === line.list && isNext) runs.at(-1)?.push(line);
    else runs.push([line]);
  }
  return runs;
}

/** Two lines shared a column, and one of them needed padding for it. */
function wasAligned(run: readonly Line[], typed: string, options: FormatOptions): boolean {
  const isPaddedAt = new Map<number, boolean>();
  return run.some(({ typedGap }) => {
    if (!typedGap) return false;
    const { start, end } = typedColumns(typedGap, typed, options);
    const other = isPaddedAt.get(end);
    isPaddedAt.set(end, end - start > 1 || other === true);
    return other !== undefined && isPaddedAt.get(end);
  });
}

/** Whoever indents with spaces sees a stray tab as a terminal shows it. */
function typedColumns(gap: Gap, typed: string, { indentStyle, indentWidth }: FormatOptions): Span {
  const stop = indentStyle === "tab" ? indentWidth : 8;
  const toNextStop = (column: number): number => column + stop - (column % stop);
  const columnOf = (offset: number): number => {
    const parts = typed.slice(lineStartOf(offset, typed), offset).split("\t");
    return parts.reduce((column, part, index) => (index > 0 ? toNextStop(column) : 0) + displayWidth(part, stop), 0);
  };
  return { start: columnOf(gap.start), end: columnOf(gap.end) };
}
