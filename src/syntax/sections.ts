/**
 * Parses a text a few top-level statements at a time. Each section can then be formatted and checked by itself, and
 * its tree dropped, before the garbage collector has had to move it.
 */
import { lineEndOf } from "../text/line-index.js";
import { firstIndexWhere } from "../text/span.js";
import { Cursor } from "./cursor.js";
import * as make from "./nodes.js";
import { type Parsed, type ParseError, Parser } from "./parser.js";
import { Token } from "./tokens.js";

/**
 * Each section's program covers whole lines, and together they cover the text. It has the comments above its
 * statements, and is at least `length` long if the text goes on. One with an error is the last.
 */
export function* parseInSections(source: string, length: number, from = 0): Generator<Parsed> {
  const cursor = new Cursor(source, from);
  const parser = new Parser(cursor, false);
  cursor.advance();
  for (let start = from, isLast = false; !isLast;) {
    const { statements, error } = parser.statementsUpTo(start + length);
    isLast = error !== null || cursor.at(Token.End);
    const codeEnd = statements.at(-1)?.end ?? start;
    const below = firstIndexWhere(cursor.comments, (comment) => comment.start >= codeEnd);
    const leading = cursor.comments.findIndex((comment, index) => index >= below && comment.linesBefore > 0);
    const comments = cursor.comments.splice(0, isLast || leading < 0 ? Infinity : leading);
    const end = isLast ? source.length : lineEndOf(Math.max(codeEnd, comments.at(-1)?.end ?? 0), source) + 1;
    yield { source, program: make.program(statements, start, end), comments, error };
    start = end;
  }
}

/** From a top-level statement on, without holding the tree. */
export function firstSyntaxError(source: string, from = 0): ParseError | null {
  for (const { error } of parseInSections(source, 1000, from)) if (error) return error;
  return null;
}
