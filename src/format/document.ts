/** Formats the R chunks of a document. Each is a small script of its own, so that one cannot spoil another. */
import { OPTION_LINES } from "../sources/chunk-options.js";
import { type Chunk, type DocumentKind, findChunks } from "../sources/chunks.js";
import { linesOf, withPrefix } from "../sources/fragment.js";
import { Placeholders } from "../sources/placeholders.js";
import { skipsFile } from "../style/directives.js";
import type { FormatOptions } from "../style/options.js";
import { parse } from "../syntax/parser.js";
import { applyEdits, type Edit } from "../text/edits.js";
import { failure, type Problem, type Result, success } from "../text/result.js";
import { overlaps, type Span } from "../text/span.js";
import { formatSelections } from "./range.js";
import { formatScript, mapScope, partialSelections, type Scope } from "./script.js";

export interface Formatted {
  /** With problems, the parts that have them are as they were. */
  readonly text: string;
  readonly problems: readonly Problem[];
}

const REFERENCE_LINE = /^([ \t]*)<<.+>>[ \t]*$/gm;
const CODE_ANNOTATION = /<\d+>/g;

export function formatChunks(text: string, kind: DocumentKind, options: FormatOptions, scope: Scope = {}): Formatted {
  const edits: Edit[] = [];
  const problems: Problem[] = [];
  for (const chunk of findChunks(text, kind)) {
    const selections = scope.selections?.filter((selection) => touches(selection, chunk.body));
    if (selections?.length === 0) continue;
    if (!chunk.isClosed) problems.push(unclosed(chunk));
    if (!chunk.isClosed || isLeftAlone(chunk)) continue;

    const result = formatChunk(chunk, options, { ...scope, selections });
    if (result.ok) edits.push(replaceBody(chunk, result.value, text));
    else if (isReported(chunk)) problems.push(chunk.fragment.problemToHost(result.error));
  }
  return { text: applyEdits(text, edits), problems };
}

/** The problems that `formatChunks` would report, without the work of formatting. */
export function findChunkProblems(text: string, kind: DocumentKind): Problem[] {
  return findChunks(text, kind).flatMap((chunk) => {
    if (!chunk.isClosed) return [unclosed(chunk)];
    const { error } = parse(parsableCode(chunk));
    return error && !isLeftAlone(chunk) && isReported(chunk) ? [chunk.fragment.problemToHost(error)] : [];
  });
}

/** A chunk's code with a name in place of each `<<reference>>`. */
export function parsableCode({ fragment }: Chunk): string {
  return hideReferences(fragment.code).code;
}

function hideReferences(code: string): Placeholders<Span & { line: string }> {
  const references = [...code.matchAll(REFERENCE_LINE)].map(({ 0: line, 1: indentation = "", index }) => ({
    start: index + indentation.length,
    end: index + line.length,
    line,
  }));
  return new Placeholders(code, references);
}

function unclosed({ whole }: Chunk): Problem {
  return { offset: whole.start, message: "this chunk is never closed" };
}

function isLeftAlone(chunk: Chunk): boolean {
  const code = chunk.fragment.code.replace(OPTION_LINES, "");
  if (!chunk.isTidied || code.trim() === "" || !hideReferences(code).standAlone()) return true;
  if (chunk.picksExpressions && code.includes(";")) return true;
  return code.trimStart().startsWith("#") && skipsFile(parse(code));
}

/** Broken code may be intended, or be mended by a reference. A failure on sound code is our own bug. */
function isReported(chunk: Chunk): boolean {
  if (!parse(parsableCode(chunk)).error) return true;
  return !chunk.mayBeBroken && parse(chunk.fragment.code.replace(REFERENCE_LINE, "")).error !== null;
}

function touches(selection: Span, body: Span): boolean {
  return overlaps(selection, body) || (selection.start === selection.end && selection.start === body.start);
}

/** The chunk's new lines. Its `#|` and `<<reference>>` lines stay as typed. */
function formatChunk({ fragment }: Chunk, chunkOptions: FormatOptions, scope: Scope): Result<string[]> {
  const head = OPTION_LINES.exec(fragment.code)?.[0] ?? "";
  const references = hideReferences(fragment.code.slice(head.length));
  const body = references.code;
  const pinnedComments = [...chunkOptions.pinnedComments, ...new Set(body.match(CODE_ANNOTATION))];
  const options = { ...chunkOptions, pinnedComments };

  const belowHead = scope.selections?.filter(({ end }) => fragment.fromHost(end) >= head.length);
  const inBody = mapScope({ selections: belowHead }, (offset) => Math.max(fragment.fromHost(offset) - head.length, 0));
  const selections = partialSelections(inBody, body);
  const result = selections
    ? formatSelections(body, selections, options, scope.findStatements)
    : formatScript(body, options);
  if (!result.ok) return failure({ ...result.error, offset: result.error.offset + head.length });

  const code = typeof result.value === "string" ? result.value : applyEdits(body, result.value);
  // A blank line stays below the options, and above a `#|` comment that would otherwise become one.
  const keepsGap = !selections && (code.startsWith("#|") || (head !== "" && /^[ \t]*\n/.test(body)));
  return success([
    ...linesOf(head),
    ...(keepsGap ? [""] : []),
    ...(references.restore(code, ({ line }) => [line]) ?? []),
  ]);
}

/** Lines that did not change keep their bytes. New ones get the chunk's prefix and its header's line ending. */
function replaceBody({ body, prefix, fragment }: Chunk, lines: readonly string[], text: string): Edit {
  const old = linesOf(fragment.code);
  const typed = text.slice(body.start, body.end).match(/[^\r\n]*(?:\r\n?|\n)/g) ?? [];
  const ending = /\r?\n$|\r$/.exec(text.slice(Math.max(body.start - 2, 0), body.start))?.[0] ?? "\n";
  let head = 0;
  while (head < old.length && old[head] === lines[head]) head++;
  let tail = 0;
  while (head + tail < Math.min(old.length, lines.length) && old.at(-1 - tail) === lines.at(-1 - tail)) tail++;
  const changed = lines.slice(head, lines.length - tail).map((line) => withPrefix(prefix, line) + ending);
  return { ...body, text: [...typed.slice(0, head), ...changed, ...typed.slice(old.length - tail)].join("") };
}
