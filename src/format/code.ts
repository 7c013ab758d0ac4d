import { ownBug, verify, verifyOutput } from "../compare/self-check.js";
import { Printer } from "../layout/printer.js";
import { attachComments } from "../style/comments/attach.js";
import { Context, type Place, WHOLE_FILE } from "../style/context.js";
import { skipsFile } from "../style/directives.js";
import type { FormatOptions } from "../style/options.js";
import { printProgram } from "../style/rules/program.js";
import { parse, type Parsed } from "../syntax/parser.js";
import { failure, type Result, success } from "../text/result.js";
import type { Span } from "../text/span.js";

const MAX_PASSES = 20;

/**
 * Formats R code with LF line endings, and checks the output before handing it out.
 *
 * A comment in an odd place can land where the next run would read it differently, as `x[i] # why ⏎ $name`
 * does. Such code is laid out again until it rests, so that a second run never changes it.
 */
export function formatCode(source: string, options: FormatOptions, place: Place = WHOLE_FILE): Result<string> {
  const input = parse(source, place.inBlock);
  if (input.error) return failure(input.error);
  if (place.isFile && skipsFile(input)) return success(source);

  let output = layOutWhole(input, options, place);
  if (output === source) return success(output);
  const { problem, commentsDrifted } = verifyOutput(input, output, options, place.inBlock);
  if (problem) return failure(problem);
  if (!commentsDrifted) return success(output);

  for (let pass = 1; pass < MAX_PASSES; pass++) {
    const current = parse(output, place.inBlock);
    const laterProblem = verify(input, current).problem;
    if (laterProblem) return failure(laterProblem);
    output = layOutWhole(current, options, place);
    if (output === current.source) return success(output);
  }
  return failure(ownBug(0, "would change again on every run"));
}

/** Whether `formatCode` would change nothing. It stops at the first statement that differs, and checks no output. */
export function isFormatted(source: string, options: FormatOptions): Result<boolean> {
  const input = parse(source);
  if (input.error) return failure(input.error);
  if (skipsFile(input)) return success(true);

  let matched = 0;
  layOut(input, options, WHOLE_FILE, (piece) => {
    const end = matched + piece.length;
    matched = source.slice(matched, end) === piece ? end : -1;
    return matched >= 0;
  });
  return success(matched === source.length);
}

/** The code that directives and options keep as typed, in order. This attaches the tree's comments. */
export function keptSpans(parsed: Parsed, options: FormatOptions): Span[] {
  if (skipsFile(parsed)) return [parsed.program];
  attachComments(parsed, options);
  const context = new Context(parsed.source, options);
  printProgram(parsed.program, context, () => true);
  // A table that stays as typed has tried its cells first, and those may have kept code too.
  const outermost: Span[] = [];
  for (const span of context.kept.sort((first, second) => first.start - second.start)) {
    if (span.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(span);
  }
  return outermost;
}

function layOutWhole(parsed: Parsed, options: FormatOptions, place: Place): string {
  const pieces: string[] = [];
  layOut(parsed, options, place, (piece) => pieces.push(piece) > 0);
  return pieces.join("");
}

/** Prints one top-level statement at a time, while `accept` says true, so that each Doc dies young. */
function layOut(parsed: Parsed, options: FormatOptions, place: Place, accept: (piece: string) => boolean): void {
  attachComments(parsed, options);
  const printer = new Printer(options, place.margin);
  printProgram(parsed.program, new Context(parsed.source, options, place), (doc) => accept(printer.print(doc)));
}
