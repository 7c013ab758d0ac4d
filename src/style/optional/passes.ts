/** What never moves a line break of the code is done to the finished text. */
import type { Parsed } from "../../syntax/parser.js";
import type { Edit } from "../../text/edits.js";
import type { Span } from "../../text/span.js";
import type { FormatOptions } from "../options.js";
import { alignmentEdits } from "./keep-alignment/alignment.js";
import { spaceComments } from "./space-comments.js";
import { wrapComments } from "./wrap-comments/wrap.js";

/** Gives edits of the output, in order. They change only the white space between tokens. */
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

/** Changes the white space inside comments, after all other passes. */
export interface CommentPass {
  /** A quick look at some code, which spares most of it from being parsed again. */
  mayChange(code: string, options: FormatOptions): boolean;
  /** Gives the same comments in the same order, some with new text. That may have several lines. */
  rewrite(comments: readonly FinishedComment[], options: FormatOptions): readonly FinishedComment[];
}

export interface FinishedComment {
  readonly text: string;
  /** Its indentation, or null if it stands behind code. */
  readonly margin: string | null;
  /** It has its line to itself, right below another that has. */
  readonly isAdjacent: boolean;
  /** Counts the top-level statement that it stands in or above. */
  readonly statement: number;
  /** It has a role other than roxygen's, or lies in code that stays as typed. */
  readonly isFixed: boolean;
}

/** In the order in which they run. */
export function passesFor(options: FormatOptions): Pass[] {
  return options.keepAlignment ? [alignmentEdits] : [];
}

/** A space can make a line too long, so wrapping comes last. */
export function commentPassesFor(options: FormatOptions): CommentPass[] {
  return [...(options.spaceComments ? [spaceComments] : []), ...(options.wrapComments ? [wrapComments] : [])];
}
