/** The formatter's entrance for text as it was read: a script or a document, with any line endings. */
import type { DocumentKind } from "../sources/chunks.js";
import type { FormatOptions } from "../style/options.js";
import { MAX_NESTING } from "../syntax/cursor.js";
import { parse } from "../syntax/parser.js";
import { Source } from "../syntax/source.js";
import { applyEdits } from "../text/edits.js";
import { BYTE_ORDER_MARK } from "../text/encoding.js";
import { applyLineEnding, chooseLineEnding } from "../text/line-endings.js";
import type { Problem } from "../text/result.js";
import { isFormatted } from "./code.js";
import { findChunkProblems, formatChunks, type Formatted } from "./document.js";
import { formatSelections } from "./range.js";
import { formatScript, mapScope, partialSelections, type Scope } from "./script.js";

export type TextKind = "script" | DocumentKind;

export interface Checked {
  readonly wouldChange: boolean;
  readonly problems: readonly Problem[];
}

export function formatText(text: string, kind: TextKind, options: FormatOptions, scope: Scope = {}): Formatted {
  // An editor or a program may hand over a file's byte-order mark with its text.
  if (text.startsWith(BYTE_ORDER_MARK)) {
    const rest = formatText(
      text.slice(1),
      kind,
      options,
      mapScope(scope, (offset) => Math.max(offset - 1, 0)),
    );
    return {
      text: BYTE_ORDER_MARK + rest.text,
      problems: rest.problems.map((it) => ({ ...it, offset: it.offset + 1 })),
    };
  }
  return withinStack(
    () => (kind === "script" ? formatScriptText(text, options, scope) : formatChunks(text, kind, options, scope)),
    (problem) => ({ text, problems: [problem] }),
  );
}

/** What `formatText` would do, for less work where only the answer is needed. */
export function checkText(text: string, kind: TextKind, options: FormatOptions, scope: Scope = {}): Checked {
  if (kind !== "script" || scope.selections || options.roxygenExamples || text.startsWith(BYTE_ORDER_MARK)) {
    const formatted = formatText(text, kind, options, scope);
    return { wouldChange: formatted.text !== text, problems: formatted.problems };
  }
  const source = new Source(text);
  const refusal = (problem: Problem): Checked => ({ wouldChange: false, problems: [inOriginal(problem, source)] });
  return withinStack(() => {
    const result = isFormatted(source.text, options);
    if (!result.ok) return refusal(result.error);
    const hasItsEndings = applyLineEnding(source.text, chooseLineEnding(options.lineEnding, text)) === text;
    return { wouldChange: !result.value || !hasItsEndings, problems: [] };
  }, refusal);
}

/** A script's first syntax error, or that of each chunk. */
export function findProblems(text: string, kind: TextKind): readonly Problem[] {
  if (kind !== "script") return findChunkProblems(text, kind);
  const source = new Source(text);
  const { error } = parse(source.text);
  return error ? [inOriginal(error, source)] : [];
}

function formatScriptText(text: string, options: FormatOptions, scope: Scope): Formatted {
  const source = new Source(text);
  const inSource = partialSelections(
    mapScope(scope, (offset) => source.fromOriginal(offset)),
    source.text,
  );
  if (!inSource) {
    const result = formatScript(source.text, options);
    if (!result.ok) return { text, problems: [inOriginal(result.error, source)] };
    return { text: applyLineEnding(result.value, chooseLineEnding(options.lineEnding, text)), problems: [] };
  }

  const result = formatSelections(source.text, inSource, options, scope.findStatements);
  if (!result.ok) return { text, problems: [inOriginal(result.error, source)] };
  // The rest of the file keeps its line endings, so a range takes the file's and not the configured one.
  const ending = chooseLineEnding("auto", text);
  const edits = result.value.map((edit) => ({
    start: source.toOriginal(edit.start),
    end: source.toOriginal(edit.end),
    text: applyLineEnding(edit.text, ending),
  }));
  return { text: applyEdits(text, edits), problems: [] };
}

function inOriginal({ offset, message }: Problem, source: Source): Problem {
  return { offset: source.toOriginal(offset), message };
}

/** Code within the nesting limit can still fill the stack, if every level holds a ladder of operators. */
function withinStack<Value>(work: () => Value, refuse: (problem: Problem) => Value): Value {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof RangeError) || !/call stack/i.test(thrown.message)) throw thrown;
    return refuse({
      offset: 0,
      message: `brackets and operators together are nested deeper than the limit of ${MAX_NESTING} levels`,
    });
  }
}
