/** Formats the logical lines that selections touch, each run of them at the indentation where it stands. */
import { verify } from "../../compare/self-check.js";
import { Context } from "../../style/context.js";
import { keptSpans } from "../../style/lay-out.js";
import type { FormatOptions } from "../../style/options.js";
import { parse, type Parsed } from "../../syntax/parser.js";
import { applyEdits, type Edit, spansAfter } from "../../text/edits.js";
import { failure, type Result, success } from "../../text/result.js";
import { overlaps, type Span } from "../../text/span.js";
import { MAX_PASSES, UNSTABLE } from "../code.js";
import { rewriteRun } from "./rewrite-run.js";
import { mergeRuns, widen, withoutKeptEnds } from "./runs.js";
import type { Selection } from "./selection.js";
import { soundPartOf, type StatementFinder } from "./sound-part.js";

/** The checked edits, in order, of R code with LF line endings. */
export function formatSelections(
  source: string,
  selections: readonly Selection[],
  options: FormatOptions,
  findStatements?: StatementFinder,
): Result<Edit[]> {
  const { parsed, broken, error } = soundPartOf(source, findStatements);
  const kept = keptSpans(parsed, options);
  const context = new Context(parsed.source, options);
  const runs = mergeRuns(selections.flatMap((selection) => widen(selection, parsed, context) ?? []));
  if (error && runs.some((run) => broken.some((span) => overlaps(span, run)))) return failure(error);
  const edits = runs
    .flatMap((run) => withoutKeptEnds(run, kept, parsed.source) ?? [])
    .map((run) => rewriteRun(run, context));
  return settle(parsed, edits, options);
}

/** Checks the edits. While comments drift, their new text is laid out again. */
function settle(input: Parsed, firstEdits: Edit[], options: FormatOptions): Result<Edit[]> {
  let edits = firstEdits;
  let previous = input;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const text = applyEdits(input.source, edits);
    if (text === previous.source) return success(edits);
    const output = parse(text);
    const kept = keptSpans(output, options);
    const { problem, commentsDrifted } = verify(previous, output);
    if (problem) return failure(problem);
    if (!commentsDrifted) return success(edits);

    const context = new Context(text, options);
    const spans = spansAfter(edits);
    edits = edits.map((edit, index) => ({ ...edit, text: layOutAgain(spans[index] as Span, output, kept, context) }));
    previous = output;
  }
  return failure(UNSTABLE);
}

function layOutAgain(span: Span, parsed: Parsed, kept: readonly Span[], context: Context): string {
  const run = widen(span, parsed, context);
  const loose = run && withoutKeptEnds(run, kept, parsed.source);
  const edit = loose && rewriteRun(loose, context);
  if (!edit || edit.start < span.start || edit.end > span.end) return context.textOf(span);
  return context.source.slice(span.start, edit.start) + edit.text + context.source.slice(edit.end, span.end);
}
