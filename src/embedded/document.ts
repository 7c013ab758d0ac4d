/** Formats the R chunks of a document. Each is a small script of its own, so that one cannot spoil another. */
import { skipsFile } from "../format/directives.js";
import type { FormatOptions } from "../format/options.js";
import { coversAll, formatSelections, type Selection } from "../format/range.js";
import type { BrokenCodeFinder } from "../format/sound-part.js";
import { parse } from "../syntax/parser.js";
import { applyEdits, type Edit } from "../text/edits.js";
import { failure, type Problem, type Result, success } from "../text/result.js";
import { overlaps, type Span } from "../text/span.js";
import { OPTION_LINES } from "./chunk-options.js";
import { type Chunk, type DocumentKind, findChunks } from "./chunks.js";
import { linesOf, withPrefix } from "./fragment.js";
import { Placeholders } from "./placeholders.js";
import { formatScript } from "./script.js";

export interface Formatted {
  /** With problems, the parts that have them are as they were. */
  readonly text: string;
  readonly problems: readonly Problem[];
}

/** With selections, only the logical lines that they touch are formatted. */
export interface Scope {
  readonly selections?: readonly Selection[];
  readonly findBroken?: BrokenCodeFinder;
}

const REFERENCE_LINE = /^[ \t]*<<.+>>[ \t]*$/gm;
const CODE_ANNOTATION = /(?<=#\s*)<\d+>/g;

export function formatChunks(text: string, kind: DocumentKind, options: FormatOptions, scope: Scope = {}): Formatted {
  const edits: Edit[] = [];
  const problems: Problem[] = [];
  for (const chunk of findChunks(text, kind)) {
    const selections = scope.selections?.filter((selection) => touches(selection, chunk.body));
    if (selections?.length === 0) continue;
    if (!chunk.isClosed) problems.push(unclosed(chunk));
    if (!chunk.isClosed || isLeftAlone(chunk)) continue;

    const result = formatChunk(chunk, options, { ...scope, selections: selections?.map((it) => inChunk(it, chunk)) });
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

/** A chunk's code with each `<<reference>>` turned into a name of the same length. */
export function parsableCode({ fragment }: Chunk): string {
  return fragment.code.replace(REFERENCE_LINE, (line) =>
    line.replace(/\S.*\S/, (reference) => "x".repeat(reference.length)),
  );
}

function unclosed({ whole }: Chunk): Problem {
  return { offset: whole.start, message: "this chunk is never closed" };
}

function isLeftAlone(chunk: Chunk): boolean {
  const code = chunk.fragment.code.replace(OPTION_LINES, "");
  return !chunk.isTidied || code.trim() === "" || (code.trimStart().startsWith("#") && skipsFile(parse(code)));
}

/** Broken code may be intended. A failure on sound code is our own bug, and is always told. */
function isReported(chunk: Chunk): boolean {
  return !chunk.mayBeBroken || !parse(parsableCode(chunk)).error;
}

function touches(selection: Span, body: Span): boolean {
  return overlaps(selection, body) || (selection.start === selection.end && selection.start === body.start);
}

function inChunk(selection: Selection, { fragment }: Chunk): Selection {
  return { ...selection, start: fragment.fromHost(selection.start), end: fragment.fromHost(selection.end) };
}

/** The chunk's new lines. Its `#|` and `<<reference>>` lines stay as typed. */
function formatChunk(chunk: Chunk, chunkOptions: FormatOptions, { selections, findBroken }: Scope): Result<string[]> {
  const { code } = chunk.fragment;
  const head = OPTION_LINES.exec(code)?.[0] ?? "";
  const options = {
    ...chunkOptions,
    pinnedComments: [...chunkOptions.pinnedComments, ...(code.match(CODE_ANNOTATION) ?? [])],
  };
  const references = new Placeholders<string>(code);
  // Padded, so that offsets into the body hold.
  const body = code.slice(head.length).replace(REFERENCE_LINE, (line) => {
    const name = references.add(line);
    return (line.slice(0, line.indexOf("<")) + name).padEnd(line.length);
  });

  const shift = (offset: number): number => Math.max(offset - head.length, 0);
  const inBody = selections
    ?.filter(({ end }) => end >= head.length)
    .map((it) => ({ ...it, start: shift(it.start), end: shift(it.end) }));
  const isWhole = !inBody || inBody.some((selection) => coversAll(selection, body));
  let result: Result<string>;
  if (isWhole) {
    result = formatScript(body, options);
  } else {
    const edits = formatSelections(body, inBody, options, findBroken);
    result = edits.ok ? success(applyEdits(body, edits.value)) : edits;
  }
  if (!result.ok) return failure({ ...result.error, offset: result.error.offset + head.length });

  const gap = isWhole && head !== "" && /^[ \t]*\n/.test(body) ? [""] : [];
  const padless = result.value.replace(/^(\s*\._+\d+) +$/gm, "$1");
  const lines = references.restore(padless, (line, _, comment) => (comment === "" ? [line] : null));
  return success(lines ? [...linesOf(head), ...gap, ...lines] : linesOf(code));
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
