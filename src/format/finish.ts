/** Runs the style's passes over code that has been laid out, and checks each. */
import { verify } from "../compare/self-check.js";
import { keptSpans } from "../style/lay-out.js";
import { passesFor } from "../style/optional/passes.js";
import type { FormatOptions } from "../style/options.js";
import { parse, type Parsed } from "../syntax/parser.js";
import { applyEdits, type Edit, refine, spansAfter } from "../text/edits.js";
import { failure, type Result, success } from "../text/result.js";

/** Takes the edits that formatted the input, and gives them with those of the passes folded in. */
export function finish(input: Parsed, laidOut: readonly Edit[], options: FormatOptions): Result<Edit[]> {
  let edits = [...laidOut];
  let output = parse(applyEdits(input.source, edits));
  for (const pass of passesFor(options)) {
    const kept = keptSpans(output, options);
    edits = refine(edits, pass({ input, output, options, kept, editable: spansAfter(edits) }));
    const before = output;
    output = parse(applyEdits(input.source, edits));
    const { problem } = verify(before, output, options);
    if (problem) return failure(problem);
  }
  return success(edits);
}

export function needsFinishing(options: FormatOptions): boolean {
  return passesFor(options).length > 0;
}
