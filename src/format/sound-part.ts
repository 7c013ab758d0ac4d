import { parse, type Parsed, type ParseError } from "../syntax/parser.js";
import type { Span } from "../text/span.js";

/** Finds the statements that hold syntax errors. A tolerant parser can; the strict one stops at the first. */
export type BrokenCodeFinder = (source: string) => readonly Span[];

export interface SoundPart {
  /** The code with each broken part replaced by a name of the same length. */
  readonly parsed: Parsed;
  readonly broken: readonly Span[];
  /** The first error. */
  readonly error: ParseError | null;
}

/** What can be trusted of code that may have syntax errors: at the least, the statements above the first. */
export function soundPartOf(source: string, findBroken: BrokenCodeFinder = () => []): SoundPart {
  let parsed = parse(source);
  const { error } = parsed;
  if (!error) return { parsed, broken: [], error };

  const broken = findBroken(source)
    .filter((span) => span.end > error.statementStart)
    .map((span) => ({ start: Math.max(span.start, error.statementStart), end: span.end }));
  parsed = parse(blankOut(source, broken));
  // The statements of a block that is not closed yet are sound all the same.
  while (parsed.error?.incomplete && parsed.source[parsed.error.offset] === "{") {
    parsed = parse(`${parsed.source}\n}`);
  }
  if (parsed.error) {
    const rest = { start: parsed.error.statementStart, end: parsed.source.length };
    broken.push(rest);
    parsed = parse(blankOut(parsed.source, [rest]));
  }
  return { parsed, broken: [...broken, { start: source.length, end: Infinity }], error };
}

/** Replaces each span with a name of its length. */
export function blankOut(source: string, spans: readonly Span[]): string {
  return spans.reduce(
    (text, { start, end }) => text.slice(0, start) + "x".repeat(end - start) + text.slice(end),
    source,
  );
}
