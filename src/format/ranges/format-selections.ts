/**
 * Formats only some parts of a text, for an editor's selection or for the lines that have changed in git. Each
 * selection is widened to whole statements, which are laid out at the indentation of their surroundings. All other
 * bytes stay.
 */
import type { Context } from "../../style/context.js";
import { skipsFile } from "../../style/directives.js";
import { prepare, styleFor } from "../../style/lay-out.js";
import { passesFor } from "../../style/optional/passes.js";
import type { FormatOptions } from "../../style/options.js";
import type { Parsed } from "../../syntax/parser.js";
import type { Edit } from "../../text/edits.js";
import { failure, type Result, success } from "../../text/result.js";
import { overlapping, overlapsAny, type Span } from "../../text/span.js";
import { type LayOut, runPipeline } from "../pipeline.js";
import { RangeEditor } from "./range-editor.js";
import { type Selection, visiblePart } from "./selection.js";
import { soundPartOf, type StatementFinder } from "./sound-part.js";

/** Formats the selections in R code that has LF line endings. Returns the verified edits, in order. */
export function formatSelections(
  source: string,
  selections: readonly Selection[],
  options: FormatOptions,
  findStatements?: StatementFinder,
): Result<Edit[]> {
  const { parsed, broken, error } = soundPartOf(source, findStatements);
  const input = prepare(parsed, styleFor(parsed.source, options));
  const editor = new RangeEditor(input);
  const ranges = editor.itemsTouchedBy(selections);
  if (error && ranges.some((range) => overlapsAny(broken, range))) return failure(error);
  if (skipsFile(parsed)) return success([]);

  const edits = editor.editsOf(ranges);
  const formatsComments = passesFor(input.style).some(({ changesComments }) => changesComments);
  const firstRound = formatsComments ? withLoneComments(edits, selections, parsed) : edits;
  const layOut: LayOut = (code, formatted) => (formatted ? layOutAgain(code, formatted) : firstRound);
  const draft = runPipeline(input, layOut, "format");
  if (draft.ok) return success(draft.value.edits);
  // A statement of which only a part is formatted may never settle, if its layout goes by the columns of the rest.
  return options.narrowRanges
    ? formatSelections(source, selections, { ...options, narrowRanges: false }, findStatements)
    : draft;
}

function layOutAgain(code: Context, formatted: readonly Span[]): Edit[] {
  const editor = new RangeEditor(code);
  return editor.editsOf(editor.itemsTouchedBy(formatted));
}

/**
 * A pass may only change text that lies in an edit, and a comment that is selected without any statement lies in none.
 * So each such comment gets an edit that changes nothing.
 */
function withLoneComments(edits: readonly Edit[], selections: readonly Selection[], parsed: Parsed): Edit[] {
  const { source, comments } = parsed;
  const selected = selections.flatMap((it) => overlapping(comments, visiblePart(it, source) ?? { start: 0, end: 0 }));
  const lone = [...new Set(selected)].filter((comment) => !overlapsAny(edits, comment));
  const unchanged = lone.map(({ start, end }) => ({ start, end, text: source.slice(start, end) }));
  return [...edits, ...unchanged].sort((first, second) => first.start - second.start);
}
