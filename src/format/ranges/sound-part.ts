/** What can be trusted of code with syntax errors, so that a range among the sound statements can be formatted. */
import { endOfBrokenStatement, matchBrackets } from "../../syntax/broken-statements.js";
import { parse, type Parsed, type ParseError } from "../../syntax/parser.js";
import { findDamage } from "../../syntax/recovery.js";
import { applyEdits, type Edit } from "../../text/edits.js";
import type { Span } from "../../text/span.js";

/** The offsets at which a parser that recovers from errors sees a statement start. */
export type StatementFinder = (source: string) => ReadonlySet<number>;

export interface SoundPart {
  /** The code with each broken statement replaced by a name of the same length. */
  readonly parsed: Parsed;
  readonly broken: readonly Span[];
  /** The first error. */
  readonly error: ParseError | null;
}

/** The strict parser knows where a broken statement starts. Without a finder, only indentation tells its end. */
export function soundPartOf(source: string, findStatements?: StatementFinder): SoundPart {
  const first = parse(source);
  const { error } = first;
  if (!error) return { parsed: first, broken: [], error };

  const knownStarts = findStatements?.(source) ?? new Set<number>();
  const brackets = matchBrackets(source);
  const damage = findDamage(source, (start) => endOfBrokenStatement(source, start, knownStarts, brackets));
  const blank = ({ start, end }: Span): Edit => ({ start, end, text: "x".repeat(end - start) });
  const text = applyEdits(source, damage.broken.map(blank)) + "\n}".repeat(damage.openBlocks);
  const parsed = parse(text);
  // A statement that holds a block which is never closed goes on past the end.
  if (!parsed.error) return { parsed, broken: [...damage.broken, { start: source.length, end: Infinity }], error };

  const start = parsed.error.statementStart;
  const broken = [...damage.broken.filter(({ end }) => end <= start), { start, end: Infinity }];
  return { parsed: parse(applyEdits(text, [blank({ start, end: text.length })])), broken, error };
}
