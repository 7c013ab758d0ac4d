/** `--diff`: unified diffs of bytes, so that `git apply` takes them in any encoding. */
import { structuredPatch, type StructuredPatchHunk } from "diff";
import { printable } from "../text/terminal.js";

/** The comparison's time grows with the square of the changed lines. Past this many, one hunk has to do. */
const MAX_CHANGED_LINES = 4000;

export function unifiedDiff(path: string, before: Uint8Array, after: Uint8Array, forTerminal: boolean): Uint8Array {
  const [oldText = "", newText = ""] = [before, after].map((bytes) => Buffer.from(bytes).toString("latin1"));
  const patch = structuredPatch("", "", oldText, newText, "", "", { context: 3, maxEditLength: MAX_CHANGED_LINES });
  const hunks = (patch?.hunks ?? [wholeFileHunk(oldText, newText)]).flatMap((hunk) => [
    `@@ -${rangeOf(hunk.oldStart, hunk.oldLines)} +${rangeOf(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  const diff = Buffer.from(
    [`--- ${quoted(`a/${path}`)}`, `+++ ${quoted(`b/${path}`)}`, ...hunks, ""].join("\n"),
    "latin1",
  );
  return forTerminal
    ? Buffer.from(
        diff
          .toString()
          .replace(/\r\n/g, "\n")
          .replace(/[^\n\t]+/g, printable),
      )
    : diff;
}

function rangeOf(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

function wholeFileHunk(oldText: string, newText: string): StructuredPatchHunk {
  const side = (sign: string, text: string): { count: number; lines: string[] } => {
    const lines = (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => sign + line.replace(/\n$/, ""));
    return { count: lines.length, lines: /[^\n]$/.test(text) ? [...lines, "\\ No newline at end of file"] : lines };
  };
  const [removed, added] = [side("-", oldText), side("+", newText)];
  return {
    oldStart: 1,
    oldLines: removed.count,
    newStart: 1,
    newLines: added.count,
    lines: [...removed.lines, ...added.lines],
  };
}

/** A path as git writes it: in quotes, with octal escapes, if it holds anything unusual. */
function quoted(path: string): string {
  const bytes = Buffer.from(path).toString("latin1");
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`);
  if (escaped !== bytes) return `"${escaped}"`;
  return path.includes(" ") ? `${path}\t` : path;
}
