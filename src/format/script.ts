import type { FormatOptions } from "../style/options.js";
import { type Result, success } from "../text/result.js";
import { formatCode } from "./code.js";
import type { Selection } from "./range.js";
import { formatExamples } from "./roxygen.js";
import type { StatementFinder } from "./sound-part.js";

/** With selections, only the logical lines that they touch are formatted. */
export interface Scope {
  readonly selections?: readonly Selection[];
  readonly findStatements?: StatementFinder;
}

/** The scope in the offsets of another text. */
export function mapScope(scope: Scope, mapOffset: (offset: number) => number): Scope {
  return {
    ...scope,
    selections: scope.selections?.map((it) => ({ ...it, start: mapOffset(it.start), end: mapOffset(it.end) })),
  };
}

/** Null if they amount to everything, which equals formatting the file, blank edges and final newline included. */
export function partialSelections({ selections }: Scope, source: string): readonly Selection[] | null {
  const lastLineEnd = source.length - (source.endsWith("\n") ? 1 : 0);
  const coversAll = ({ start, end }: Selection): boolean => start === 0 && end > 0 && end >= lastLineEnd;
  return selections && !selections.some(coversAll) ? selections : null;
}

/** Formats R code with LF line endings, and the examples in its comments if the options ask for that. */
export function formatScript(source: string, options: FormatOptions): Result<string> {
  const result = formatCode(source, options);
  return result.ok && options.roxygenExamples ? success(formatExamples(result.value, options)) : result;
}
