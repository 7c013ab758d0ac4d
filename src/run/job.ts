/** All that happens to one file: bytes → text → formatted text → bytes. */
import { ownBug } from "../compare/self-check.js";
import type { Target } from "../discovery/discover.js";
import { causeOf, diagnose, type Diagnostic } from "../files/diagnostic.js";
import { readBytes } from "../files/read.js";
import { replaceContent } from "../files/write.js";
import { checkSource, formatSource } from "../format/format-source.js";
import type { Selection } from "../format/ranges/selection.js";
import type { StatementFinder } from "../format/ranges/sound-part.js";
import { possibleCodePages } from "../syntax/double-byte.js";
import { singleEdit } from "../text/edits.js";
import { decode, encode } from "../text/encoding.js";
import { LineIndex } from "../text/line-index.js";
import type { LineSpan } from "../text/span.js";
import type { Cache } from "./cache.js";

export interface Job extends Target {
  /** Only the logical lines among these. */
  readonly lines?: readonly LineSpan[];
}

/** `check` only answers whether a file would change, `locate` also where, and `preview` also how. */
export type Mode = "write" | "check" | "locate" | "preview";

export interface Outcome {
  readonly isChanged: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The size of the content, if it had to be parsed. */
  readonly parsedBytes: number;
  /** From 1. */
  readonly firstChangedLine?: number;
  readonly before?: Uint8Array;
  readonly after?: Uint8Array;
}

export interface Tools {
  readonly cache?: Cache | null;
  readonly findStatements?: StatementFinder;
}

const CACHED: Outcome = { isChanged: false, diagnostics: [], parsedBytes: 0 };

export function refusal(path: string, message: string): Outcome {
  return { isChanged: false, diagnostics: [{ path, message }], parsedBytes: 0 };
}

export function runJob(job: Job, mode: Mode, tools: Tools): Outcome {
  const bytes = readBytes(job.path);
  if (!bytes.ok) return refusal(job.path, `cannot read the file: ${bytes.error}`);
  const { cache } = tools;
  const digest = cache?.digestOf(bytes.value, job.kind, job.settings);
  if (digest && cache?.has(digest)) return CACHED;

  const { after, ...outcome } = formatBytes(bytes.value, job, mode, tools);
  // Only what was seen to need no change is remembered, and never the formatter's own output on trust.
  if (digest && !outcome.isChanged && outcome.diagnostics.length === 0 && !job.lines) cache?.add(digest);
  if (!after) return outcome;
  if (mode === "preview") return { ...outcome, before: bytes.value, after };

  const cause = replaceContent(job.path, bytes.value, after);
  return cause === null ? outcome : refusal(job.path, `cannot write the file: ${cause}`);
}

/** `after` is there if the content changes and the mode needs it. */
export function formatBytes(bytes: Uint8Array, job: Job, mode: Mode, { findStatements }: Tools): Outcome {
  const { path, kind, settings } = job;
  const decoded = decode(bytes);
  if (!decoded.ok) return refusal(path, `cannot read the file: ${decoded.error}`);
  const { text, encoding } = decoded.value;
  const parsedBytes = bytes.length;
  const selections = job.lines && selectionsOf(job.lines, text);
  const codePages = encoding === "windows-1252" ? possibleCodePages(text) : undefined;
  const request = { kind, options: settings, selections, findStatements, codePages };
  try {
    if (mode === "check") {
      const { wouldChange, problems } = checkSource(text, request);
      return { isChanged: wouldChange, diagnostics: diagnose(path, text, problems), parsedBytes };
    }
    const formatted = formatSource(text, request);
    const outcome = {
      isChanged: formatted.text !== text,
      diagnostics: diagnose(path, text, formatted.problems),
      parsedBytes,
    };
    if (!outcome.isChanged) return outcome;
    const firstChangedLine = firstDifferentLine(text, formatted.text);
    return {
      ...outcome,
      firstChangedLine,
      after: mode === "locate" ? undefined : encode(formatted.text, encoding),
    };
  } catch (thrown) {
    return refusal(path, ownBug(0, `could not be made (${causeOf(thrown)})`).message);
  }
}

function selectionsOf(lines: readonly LineSpan[], text: string): Selection[] {
  const index = new LineIndex(text);
  return lines
    .map(({ start, end }) => ({ start: index.startOf(start), end: index.startOf(end), isSeam: start === end }))
    .filter(({ start }) => start < text.length);
}

function firstDifferentLine(before: string, after: string): number {
  return new LineIndex(before.slice(0, singleEdit(before, after).start)).lineCount;
}
