import { isBlank } from "../../text/blank.js";
import { isFirstOnLine, lineEndOf, lineStartOf } from "../../text/line-index.js";
import type { Span } from "../../text/span.js";

export interface Selection extends Span {
  /** An empty selection where lines were deleted. It touches only a statement that goes on across it. */
  readonly isSeam?: boolean;
}

/** The selection without the white space at its ends. A cursor selects the nearest character on its line. */
export function visiblePart({ start, end, isSeam }: Selection, source: string): Span | null {
  if (isSeam) return { start, end };
  const isSpace = (offset: number): boolean => offset < source.length && isBlank(source.charAt(offset));
  if (start === end) {
    const code = source.slice(lineStartOf(start, source), lineEndOf(start, source));
    if (isBlank(code)) return null;
    const isBehindCode = /^\s*(?:[;#]|$)/.test(source.slice(start, lineEndOf(start, source)));
    if (isBehindCode && !isFirstOnLine(start, source)) {
      while (isSpace(start - 1)) start--;
      return { start: start - 1, end: start };
    }
    while (isSpace(start)) start++;
    return { start, end: start + 1 };
  }
  while (start < end && isSpace(start)) start++;
  while (start < end && isSpace(end - 1)) end--;
  return start < end ? { start, end } : null;
}
