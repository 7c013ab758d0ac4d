/** What can be trusted of code with syntax errors, so that a range among the sound statements can be formatted. */
import { Lexer } from "../../syntax/lexer.js";
import { parse, type Parsed, type ParseError } from "../../syntax/parser.js";
import { findDamage } from "../../syntax/recovery.js";
import { isCloser, isOpener, Token } from "../../syntax/tokens.js";
import { applyEdits, type Edit } from "../../text/edits.js";
import { lineStartOf } from "../../text/line-index.js";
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

const CLOSERS_AWAITED: Readonly<Partial<Record<Token, Token[]>>> = {
  [Token.OpenParen]: [Token.CloseParen],
  [Token.OpenBrace]: [Token.CloseBrace],
  [Token.OpenBracket]: [Token.CloseBracket],
  [Token.OpenDoubleBracket]: [Token.CloseBracket, Token.CloseBracket],
};

interface Brackets {
  /** By the offset of an opening bracket, the end of its closing one, if it has one. */
  readonly ends: ReadonlyMap<number, number>;
  readonly hasOpenQuote: boolean;
}

/** A closing bracket takes the nearest open one of its kind, and leaves those between unclosed. */
function matchBrackets(source: string): Brackets {
  const ends = new Map<number, number>();
  const open = new Map<Token, number[]>(Object.values(CLOSERS_AWAITED).map(([closer]) => [closer as Token, []]));
  const lexer = new Lexer(source);
  while (lexer.next() !== Token.End) {
    for (const closer of CLOSERS_AWAITED[lexer.token] ?? []) open.get(closer)?.push(lexer.start);
    const opening = open.get(lexer.token)?.pop();
    if (opening === undefined) continue;
    ends.set(opening, lexer.end);
    for (const others of open.values()) while ((others.at(-1) ?? -1) > opening) others.pop();
  }
  return { ends, hasOpenQuote: lexer.unclosed };
}

/** It ends above the first line that can start a statement and lies in none of its brackets that close later. */
function endOfBrokenStatement(
  source: string,
  start: number,
  knownStarts: ReadonlySet<number>,
  brackets: Brackets,
): number {
  const columnOf = (offset: number): number => offset - lineStartOf(offset, source);
  const indentation = source.slice(lineStartOf(start, source), start + 1).search(/\S/);
  const lexer = new Lexer(source, start);
  for (let previous = Token.End, end = start; lexer.next() !== Token.End; end = lexer.end) {
    const { token, start: offset, linesBefore } = lexer;
    // This closes the block around the statement.
    if (token === Token.CloseBrace && end > start) return end;
    if (linesBefore > 0 && !isCloser(token) && token !== Token.Else) {
      const looksLikeStatement = knownStarts.has(offset) || columnOf(offset) <= indentation;
      if (looksLikeStatement && !mayBeNamedArgument(lexer, previous, source)) return end;
    }
    const bracketEnd = brackets.ends.get(offset);
    // Behind a quote that is never closed, nobody can tell code from string.
    if (isOpener(token) && bracketEnd === undefined && brackets.hasOpenQuote) break;
    lexer.end = bracketEnd ?? lexer.end;
    previous = bracketEnd === undefined ? token : Token.CloseParen;
  }
  return source.length;
}

const BEFORE_ARGUMENT = [Token.Comma, Token.OpenParen, Token.OpenBracket, Token.OpenDoubleBracket];

/** `b = 2` right below `f(a = 1,` must not become `b <- 2`. */
function mayBeNamedArgument({ end, linesBefore }: Lexer, previous: Token, source: string): boolean {
  return linesBefore === 1 && BEFORE_ARGUMENT.includes(previous) && /^\s*=[^=]/.test(source.slice(end, end + 80));
}
