/** A chunk as a piece. Its `#|` and `<<reference>>` lines stay as typed. */
import { skipsFile } from "../../style/directives.js";
import type { FormatOptions } from "../../style/options.js";
import { parse } from "../../syntax/parser.js";
import { isBlank } from "../../text/blank.js";
import type { Edit } from "../../text/edits.js";
import { chooseLineEnding } from "../../text/line-endings.js";
import { isEnvironmentFile } from "../common/environment-file.js";
import { linesOf, withPrefix } from "../common/fragment.js";
import type { Piece } from "../piece.js";
import type { Chunk } from "./find.js";
import { type ChunkOptions, isOff, isOn, OPTION_LINES, wordOf } from "./options.js";
import { hideReferences, withoutReferences } from "./references.js";
import { findUntouchable } from "./untouchable.js";

/** Quarto's code annotations, and xaringan's highlight. */
const LINE_MARK = /<\d+>|(?<=#)<<(?=[ \t]*$)/gm;
const EXERCISE_SUPPORT = /-(?:hint(?:-\d+)?|solution)$/;
/** With one of these, knitr does not run the chunk's own lines. */
const OTHER_CODE = ["ref.label", "child", "file", "code"];

/** Takes the chunks of all engines. `parameters` are those of the front matter. */
export function piecesOfChunks(
  chunks: readonly Chunk[],
  text: string,
  options: FormatOptions,
  parameters: ChunkOptions = new Map(),
): Piece[] {
  const untouchable = findUntouchable(chunks, text, parameters);
  const exercises = new Set(chunks.filter(isExercise).map(({ label }) => label));
  const helpsExercise = ({ label }: Chunk): boolean =>
    EXERCISE_SUPPORT.test(label) && exercises.has(label.replace(EXERCISE_SUPPORT, ""));
  return chunks
    .filter((chunk) => !untouchable.has(chunk) && !isLeftAlone(chunk))
    .map((chunk) => pieceOf(chunk, text, options, knitsIfBroken(chunk) || helpsExercise(chunk)));
}

/** learnr's, in which the reader fills in the blanks. */
function isExercise({ options }: Chunk): boolean {
  return options.has("exercise") && !isOff(options, "exercise");
}

function knitsIfBroken(chunk: Chunk): boolean {
  const { options } = chunk;
  const goesOnAfterErrors = isOn(options, "error") || /^[01]L?$/.test(wordOf(options, "error"));
  const isRun = chunk.isReached && !isOff(options, "eval") && !OTHER_CODE.some((it) => options.has(it));
  return !isRun || goesOnAfterErrors || isExercise(chunk);
}

function isLeftAlone({ options, fragment }: Chunk): boolean {
  const code = fragment.code.replace(OPTION_LINES, "");
  if (isOff(options, "tidy") || isBlank(code) || (isOff(options, "eval") && isEnvironmentFile(code))) return true;
  return /^\s*#/.test(code) && skipsFile(parse(code));
}

function pieceOf(chunk: Chunk, text: string, options: FormatOptions, mayBeBroken: boolean): Piece {
  const { fragment } = chunk;
  const head = OPTION_LINES.exec(fragment.code)?.[0] ?? "";
  const typed = fragment.code.slice(head.length);
  const references = hideReferences(typed);
  // What a reference brings may mend the code around it.
  const mayBeMended = references.code !== typed && !parse(withoutReferences(typed)).error;
  return {
    code: references.code,
    extent: { start: head === "" ? chunk.body.start : fragment.toHost(head.length - 1) + 1, end: chunk.body.end },
    options: { ...options, pinnedComments: [...options.pinnedComments, ...new Set(typed.match(LINE_MARK))] },
    mayBeBroken: mayBeBroken || mayBeMended,
    toHost: (offset) => fragment.toHost(head.length + offset),
    fromHost: (offset) => Math.max(fragment.fromHost(offset) - head.length, 0),
    putBack({ code, edits }) {
      // A blank line stays below the options, and above a `#|` comment that would otherwise become one.
      const keepsGap = !edits && (code.startsWith("#|") || (head !== "" && /^[ \t]*\n/.test(typed)));
      const lines = references.restore(code, ({ line }) => [line]) ?? [];
      return [replaceBody(chunk, [...linesOf(head), ...(keepsGap ? [""] : []), ...lines], text)];
    },
  };
}

/** Lines that did not change keep their bytes. New ones get the chunk's prefix and its header's line ending. */
function replaceBody({ body, prefix, fragment }: Chunk, lines: readonly string[], text: string): Edit {
  const old = linesOf(fragment.code);
  const typed = text.slice(body.start, body.end).match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const ending =
    /\r?\n$|\r$/.exec(text.slice(Math.max(body.start - 2, 0), body.start))?.[0] ?? chooseLineEnding("auto", text);
  let head = 0;
  while (head < old.length && old[head] === lines[head]) head++;
  let tail = 0;
  while (head + tail < Math.min(old.length, lines.length) && old.at(-1 - tail) === lines.at(-1 - tail)) tail++;
  const changed = lines.slice(head, lines.length - tail).map((line) => withPrefix(prefix, line) + ending);
  const joined = [...typed.slice(0, head), ...changed, ...typed.slice(old.length - tail)].join("");
  // A document that ends inside a chunk, without a newline, goes on doing so.
  return { ...body, text: /[\r\n]/.test(text.charAt(body.end - 1)) ? joined : joined.replace(/\r?\n$|\r$/, "") };
}
