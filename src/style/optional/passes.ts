/** What never moves a line break of the code is done to the finished text. */
import type { Parsed } from "../../syntax/parser.js";
import type { Edit } from "../../text/edits.js";
import type { Span } from "../../text/span.js";
import type { FormatOptions } from "../options.js";
import { alignmentEdits } from "./keep-alignment/alignment.js";

/** Gives edits of the output, in order. */
export type Pass = (finished: Finished) => Edit[];

/** Code that has been laid out. Offsets are those of the output. */
export interface Finished {
  readonly input: Parsed;
  readonly output: Parsed;
  readonly options: FormatOptions;
  /** What stays as typed, in order. */
  readonly kept: readonly Span[];
  /** What has been formatted, in order: all of the output, or some ranges. */
  readonly editable: readonly Span[];
}

/** In the order in which they run. */
export function passesFor(options: FormatOptions): Pass[] {
  return options.keepAlignment ? [alignmentEdits] : [];
}
