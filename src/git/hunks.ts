/** The lines of a text that differ from other versions of it. */
import { firstIndexWhere, type LineSpan } from "../text/span.js";
import { matchingLines } from "./matching.js";

export type Lines = readonly string[];

/** Lines of the old text, and those that took their place. */
interface Hunk {
  readonly old: LineSpan;
  readonly current: LineSpan;
}

/** The lines that differ from every one of the old versions, of which there must be one. */
export function linesChangedFrom(versions: readonly Lines[], lines: Lines): LineSpan[] {
  return versions.map((old) => hunksBetween(old, lines).map((hunk) => hunk.current)).reduce(intersect);
}

/**
 * Where spans of one text lie in another that differs from it here and there. What the other has in addition is
 * left out. `unsure` has its lines that stand for some of the spans' lines, but not one for one.
 */
export function carryOver(
  spans: readonly LineSpan[],
  from: Lines,
  to: Lines,
): { sure: LineSpan[]; unsure: LineSpan[] } {
  const sure: LineSpan[] = [];
  const unsure: LineSpan[] = [];
  const uneven = hunksBetween(from, to).filter(({ old, current }) => lengthOf(old) !== lengthOf(current));
  for (const span of spans) {
    let index = firstIndexWhere(uneven, ({ old }) => old.end > span.start);
    const keep = (start: number, end: number): void => {
      const above = uneven[index - 1];
      const shift = above ? above.current.end - above.old.end : 0;
      if (start < end || lengthOf(span) === 0) sure.push({ start: start + shift, end: end + shift });
    };
    let { start } = span;
    for (let hunk = uneven[index]; hunk && hunk.old.start < span.end; hunk = uneven[++index]) {
      if (start < hunk.old.start) keep(start, hunk.old.start);
      if (lengthOf(hunk.old) > 0 && lengthOf(hunk.current) > 0) unsure.push(hunk.current);
      start = hunk.old.end;
    }
    if (start <= span.end) keep(start, span.end);
  }
  return { sure, unsure };
}

function hunksBetween(oldText: Lines, newText: Lines): Hunk[] {
  const { head, tail } = sharedEnds(oldText, newText);
  const [oldLines = [], newLines = []] = [oldText, newText].map((text) => text.slice(head, text.length - tail));
  const span = (start: number, end: number): LineSpan => ({ start: head + start, end: head + end });

  const hunks: Hunk[] = [];
  let [oldNext, newNext] = [0, 0];
  for (const [oldLine, newLine] of [
    ...matchingLines(oldLines, newLines),
    [oldLines.length, newLines.length] as const,
  ]) {
    if (oldLine > oldNext || newLine > newNext) {
      hunks.push({ old: span(oldNext, oldLine), current: span(newNext, newLine) });
    }
    [oldNext, newNext] = [oldLine + 1, newLine + 1];
  }
  return hunks;
}

/** The first lines of a shared tail stay in the comparison, or a function's `}` would match that of a new one below. */
const TAIL_MARGIN = 100;

/** How many lines at each end need no comparing. In a long notebook, that is nearly all. */
function sharedEnds(old: Lines, current: Lines): { head: number; tail: number } {
  const most = Math.min(old.length, current.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === current[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === current.at(-1 - tail)) tail++;
  return { head, tail: Math.max(tail - TAIL_MARGIN, 0) };
}

/** A seam stays if the other side has it too, or has changed lines on both sides of it. */
function intersect(first: readonly LineSpan[], second: readonly LineSpan[]): LineSpan[] {
  const shared: LineSpan[] = [];
  for (const span of first) {
    let index = firstIndexWhere(second, ({ end }) => end >= span.start);
    for (let other = second[index]; other && other.start <= span.end; other = second[++index]) {
      const isSameSeam = lengthOf(span) === 0 && lengthOf(other) === 0;
      if (isSameSeam || (span.start < other.end && other.start < span.end)) {
        shared.push({ start: Math.max(span.start, other.start), end: Math.min(span.end, other.end) });
      }
    }
  }
  return shared;
}

function lengthOf({ start, end }: LineSpan): number {
  return end - start;
}
