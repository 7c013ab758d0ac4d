/** Formats all of a piece of R code with LF line endings, and checks the output before handing it out. */
import { ownBug, verify, verifyOutput } from "../compare/self-check.js";
import { skipsFile } from "../style/directives.js";
import { layOut } from "../style/lay-out.js";
import type { FormatOptions } from "../style/options.js";
import { alignmentEdits } from "../style/rules/alignment.js";
import { parse, type Parsed } from "../syntax/parser.js";
import { applyEdits } from "../text/edits.js";
import { failure, type Problem, type Result, success } from "../text/result.js";

/**
 * A comment in an odd place can land where the next run would read it differently, as `x[i] # why ⏎ $name`
 * does. Such code is laid out again until it stops changing, up to this many times.
 */
export const MAX_PASSES = 20;
export const UNSTABLE: Problem = ownBug(0, "would change again on every run");

export function formatCode(source: string, options: FormatOptions): Result<string> {
  const input = parse(source);
  if (input.error) return failure(input.error);
  if (skipsFile(input)) return success(source);
  const output = settle(input, options);
  return output.ok && options.keepAlignment ? realigned(input, output.value, options) : output;
}

function realigned(input: Parsed, text: string, options: FormatOptions): Result<string> {
  const output = parse(text);
  const padded = applyEdits(text, alignmentEdits(input, output, options));
  const problem = padded === text ? null : verify(output, parse(padded), options).problem;
  return problem ? failure(problem) : success(padded);
}

function settle(input: Parsed, options: FormatOptions): Result<string> {
  let output = layOutWhole(input, options);
  if (output === input.source) return success(output);
  const { problem, commentsDrifted } = verifyOutput(input, output, options);
  if (problem) return failure(problem);
  if (!commentsDrifted) return success(output);

  for (let pass = 1, previous = input; pass < MAX_PASSES; pass++) {
    const current = parse(output);
    const laterProblem = verify(previous, current, options).problem;
    if (laterProblem) return failure(laterProblem);
    output = layOutWhole(current, options);
    if (output === current.source) return success(output);
    previous = current;
  }
  return failure(UNSTABLE);
}

/** Whether `formatCode` would change nothing. It stops at the first statement that differs, and checks no output. */
export function isFormatted(source: string, options: FormatOptions): Result<boolean> {
  if (options.keepAlignment) {
    const output = formatCode(source, options);
    return output.ok ? success(output.value === source) : output;
  }
  const input = parse(source);
  if (input.error) return failure(input.error);
  if (skipsFile(input)) return success(true);

  let matched = 0;
  layOut(input, options, (statement) => {
    const end = matched + statement.length;
    matched = source.slice(matched, end) === statement ? end : -1;
    return matched >= 0;
  });
  return success(matched === source.length);
}

function layOutWhole(parsed: Parsed, options: FormatOptions): string {
  const statements: string[] = [];
  layOut(parsed, options, (statement) => statements.push(statement) > 0);
  return statements.join("");
}
