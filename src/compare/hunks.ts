/** The hunks of a unified diff between a text and its formatted form. As for git, only LF ends a line. */
import { matchingLines, type Pair } from "./matching-lines.js";
import { minimalEdits } from "./minimal-edits.js";

const CONTEXT = 3;
/** The search for the fewest changed lines is quadratic, so it is given about this many at a time. */
const STRETCH = 60;

/** Lines that differ, each side from its start up to its end. */
interface Change {
  readonly start: Pair;
  readonly end: Pair;
}

export function hunksBetween(before: string, after: string): string {
  const [oldLines, newLines] = [linesWithEndings(before), linesWithEndings(after)];
  const changes = changesOf(oldLines, newLines, cutsBetween(before, after));
  const parts: string[] = [];
  const add = (sign: string, lines: readonly string[], start: number, end: number): void => {
    for (const line of lines.slice(start, end)) {
      parts.push(line.endsWith("\n") ? sign + line : `${sign}${line}\n\\ No newline at end of file\n`);
    }
  };
  for (const hunk of groupIntoHunks(changes)) {
    const [{ start }, { end }] = [hunk[0] as Change, hunk.at(-1) as Change];
    const above = Math.min(CONTEXT, start[0]);
    const below = Math.min(CONTEXT, oldLines.length - end[0]);
    parts.push(`@@ -${rangeOf(start[0] - above, end[0] + below)} +${rangeOf(start[1] - above, end[1] + below)} @@\n`);
    let shown = start[0] - above;
    for (const change of hunk) {
      add(" ", oldLines, shown, change.start[0]);
      add("-", oldLines, change.start[0], change.end[0]);
      add("+", newLines, change.start[1], change.end[1]);
      shown = change.end[0];
    }
    add(" ", oldLines, shown, shown + below);
  }
  return parts.join("");
}

function linesWithEndings(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function rangeOf(start: number, end: number): string {
  return `${start === end ? start : start + 1},${end - start}`;
}

/** Pairs of lines, a stretch apart, that start at the same place in the code: after a newline that no edit touches. */
function cutsBetween(before: string, after: string): Pair[] {
  const cuts: Pair[] = [];
  let [oldLine, newLine, lastCut] = [0, 0, 0];
  let newline = before.indexOf("\n");
  for (const { start, end, text } of minimalEdits(before, after)) {
    for (; newline >= 0 && newline < end; newline = before.indexOf("\n", newline + 1)) {
      oldLine++;
      if (newline >= start) continue;
      newLine++;
      if (oldLine >= lastCut + STRETCH) cuts.push([(lastCut = oldLine), newLine]);
    }
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) newLine++;
  }
  return cuts;
}

function changesOf(oldLines: readonly string[], newLines: readonly string[], cuts: readonly Pair[]): Change[] {
  const last: Pair = [oldLines.length, newLines.length];
  const changes: Change[] = [];
  let start: Pair = [0, 0];
  const reach = (end: Pair): void => {
    if (end[0] > start[0] || end[1] > start[1]) changes.push({ start, end });
    start = [end[0] + 1, end[1] + 1];
  };
  let from: Pair = [0, 0];
  for (const to of [...cuts, last]) {
    const pairs = matchingLines(oldLines.slice(from[0], to[0]), newLines.slice(from[1], to[1]));
    for (const [old, current] of pairs) reach([from[0] + old, from[1] + current]);
    from = to;
  }
  reach(last);
  return changes;
}

/** Changes whose context would touch share a hunk. */
function groupIntoHunks(changes: readonly Change[]): Change[][] {
  const hunks: Change[][] = [];
  for (const change of changes) {
    const open = hunks.at(-1);
    if (open && change.start[0] - (open.at(-1) as Change).end[0] <= 2 * CONTEXT) open.push(change);
    else hunks.push([change]);
  }
  return hunks;
}
