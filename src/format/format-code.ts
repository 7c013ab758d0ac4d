/**
 * Formats the whole of some R code that has LF line endings. It takes one section, a few top-level statements, at a
 * time, which keeps the trees small.
 */
import type { Context } from "../style/context.js";
import { skipsFile } from "../style/directives.js";
import { prepare, styleFor } from "../style/lay-out.js";
import { layoutOf } from "../style/layouts.js";
import { passesFor } from "../style/optional/passes.js";
import type { FormatOptions } from "../style/options.js";
import { firstSyntaxError, parseSection } from "../syntax/sections.js";
import { endOfVisible } from "../text/blank.js";
import { applyEdits, type Edit } from "../text/edits.js";
import { lineStartOf } from "../text/line-index.js";
import { failure, type Result, success } from "../text/result.js";
import type { Span } from "../text/span.js";
import { type Goal, runPipeline } from "./pipeline.js";

/**
 * The least length of a section, in characters. A section that did not change needs no self-check, so short sections
 * save work. With much shorter ones, the overhead for each would outweigh that.
 */
const SECTION_LENGTH = 400;

/** Given a formatted section, returns further edits of it. Their offsets count from the section's start. */
export type Finish = (section: Context) => Edit[];

export function formatCode(source: string, options: FormatOptions, finish?: Finish): Result<string> {
  const result = formatSections(source, options, finish);
  if (!result.ok || result.value === source || !result.value.includes("\t")) return result;
  // How wide a tab was meant to be is guessed from the whole text. If tabs remain, as in code that must stay as it is,
  // the next run may guess another width. What that run would change is changed now.
  const { tabWidthOf } = layoutOf(options);
  const isReadAlike = tabWidthOf?.(source, options) === tabWidthOf?.(result.value, options);
  return isReadAlike ? result : formatSections(result.value, options, finish);
}

function formatSections(source: string, options: FormatOptions, finish?: Finish): Result<string> {
  const edits = changedSections(source, options, "format", finish);
  return edits.ok ? success(applyEdits(source, edits.value)) : edits;
}

/** Whether `formatCode` would change nothing. After the first section that differs, it only checks the syntax. */
export function isFormatted(source: string, options: FormatOptions): Result<boolean> {
  const edits = changedSections(source, options, "check");
  return edits.ok ? success(edits.value.length === 0) : edits;
}

function changedSections(source: string, options: FormatOptions, goal: Goal, finish?: Finish): Result<Edit[]> {
  const style = styleFor(source, options);
  // Statements that may be aligned with each other must be in the same section. A blank line ends any alignment.
  const endsAtBlankLine = style.layout.keepsColumns ?? passesFor(style).some(({ aligns }) => aligns);
  const changed: Edit[] = [];
  let start = 0;
  for (let length = SECTION_LENGTH; start < source.length;) {
    const parsed = parseSection(source, start, length, endsAtBlankLine);
    if (parsed.error) return failure(parsed.error);
    if (start === 0 && skipsFile(parsed)) break;
    const { end } = parsed.program;
    const section = prepare(parsed, style);
    const draft = runPipeline(section, layOutSection, goal);
    if (!draft.ok) return draft;
    let { text } = draft.value.edits[0] as Edit;
    if (end < source.length && reachesIntoNext(section, text)) {
      length = 8 * Math.max(length, end - start);
      continue;
    }
    if (finish) text = applyEdits(text, finish(draft.value.after));
    if (text !== source.slice(start, end)) changed.push({ start, end, text });
    start = end;
    length = SECTION_LENGTH;
    if (goal === "check" && changed.length > 0) break;
  }
  const error = firstSyntaxError(source, start);
  return error ? failure(error) : success(changed);
}

function layOutSection(section: Context, formatted?: readonly Span[]): Edit[] {
  const { start, end } = section.parsed.program;
  // When a section is laid out again, it is a text of its own, and the layout drops the blank lines at the start of a
  // text. So the edit starts after them.
  const blankLines = formatted ? section.source.search(/[^\n]|$/) : 0;
  return [{ start: start + blankLines, end, text: section.layout.print(section) }];
}

/** Whether the section must be formatted together with the code below it. */
function reachesIntoNext({ source, parsed, verbatim }: Context, text: string): boolean {
  // Code that must stay as it is reaches the end of the section, so a `# fmt: off` region may continue below.
  if ((verbatim.spans.at(-1)?.end ?? -1) >= endOfVisible(source, parsed.program.end)) return true;
  // A comment that has moved below its statement now belongs to the next one.
  return /^[ \t]*#/.test(text.slice(lineStartOf(text.length - 1, text)));
}
