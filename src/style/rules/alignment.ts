/**
 * With `keep-alignment`, what the author aligned stays aligned:
 *
 *     n    <- 5    # birds
 *     rate <- 0.25 # a year
 *
 * Padding never moves a line break, so it is added to the finished text. The runs are those of that text, which a
 * second run would see too. The input only says whether a run was aligned.
 */
import type { Parsed } from "../../syntax/parser.js";
import type { Edit } from "../../text/edits.js";
import { lineStartOf } from "../../text/line-index.js";
import { contains, firstIndexWhere, overlapsAny, type Span } from "../../text/span.js";
import { displayWidth } from "../../text/width.js";
import { keptSpans } from "../lay-out.js";
import type { FormatOptions } from "../options.js";
import { type Gap, type Line, commentLines, operatorLines } from "./alignment-lines.js";

/** Edits of `output`, in order. With `editable`, the gaps outside those spans stay as they are. */
export function alignmentEdits(
  input: Parsed,
  output: Parsed,
  options: FormatOptions,
  editable: readonly Span[] = [output.program],
): Edit[] {
  const { source } = output;
  const kept = keptSpans(output, options);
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
      const widest = run.reduce((most, { gap }) => Math.max(most, columnOf(gap.start)), 0);
      for (const { gap, codeEnd } of run) {
        const padding = widest - columnOf(gap.start);
        const isTooLong = codeEnd > gap.end && columnOf(codeEnd) + padding > options.lineWidth;
        if (padding === 0 || isTooLong || !isEditable(gap)) continue;
        edits.push({ ...gap, text: " ".repeat(padding + 1) });
        shifts.set(lineStartOf(gap.start, source), padding);
      }
    }
  }
  return edits.sort((first, second) => first.start - second.start);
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
    const [start = 0, end = 0] = typedColumns(typedGap, typed, options);
    const other = isPaddedAt.get(end);
    isPaddedAt.set(end, end - start > 1 || other === true);
    return other !== undefined && isPaddedAt.get(end);
  });
}

/** Whoever indents with spaces sees a stray tab as a terminal shows it. */
function typedColumns(gap: Gap, typed: string, { indentStyle, indentWidth }: FormatOptions): number[] {
  const stop = indentStyle === "tab" ? indentWidth : 8;
  return [gap.start, gap.end].map((offset) => {
    const parts = typed.slice(lineStartOf(offset, typed), offset).split("\t");
    const toNextStop = (column: number): number => column + stop - (column % stop);
    return parts.reduce((column, part, index) => (index > 0 ? toNextStop(column) : 0) + displayWidth(part, stop), 0);
  });
}
