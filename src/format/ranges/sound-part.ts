/** What can be trusted of code with syntax errors, so that a range among the sound statements can be formatted. */
import { Lexer } from "../../syntax/lexer.js";
import { parse, type Parsed, type ParseError } from "../../syntax/parser.js";
import { isCloser, Token } from "../../syntax/tokens.js";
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

/** Each error costs a parse. After this many, the rest of the text is not trusted. */
const MAX_ERRORS = 50;

/** The strict parser knows where a broken statement starts. Without a finder, only indentation tells its end. */
export function soundPartOf(source: string, findStatements?: StatementFinder): SoundPart {
  let parsed = parse(source);
  const { error } = parsed;
  const broken: Span[] = [{ start: source.length, end: Infinity }];
  const knownStarts = (error && findStatements?.(source)) ?? new Set<number>();
  while (parsed.error) {
    const { source: text, error: next } = parsed;
    // The statements of a block that is not closed yet are sound all the same.
    if (next.incomplete && text[next.offset] === "{") {
      parsed = parse(`${text}\n}`);
      continue;
    }
    const isHopeless = broken.length > MAX_ERRORS || next.offset >= source.length;
    const start = isHopeless ? next.statementStart : next.innerStatementStart;
    const end = isHopeless ? text.length : endOfBrokenStatement(text, start, knownStarts);
    broken.push({ start, end });
    parsed = parse(text.slice(0, start) + "x".repeat(end - start) + text.slice(end));
  }
  return { parsed, broken, error };
}

const CLOSERS_AWAITED: Readonly<Partial<Record<Token, Token[]>>> = {
  [Token.OpenParen]: [Token.CloseParen],
  [Token.OpenBrace]: [Token.CloseBrace],
  [Token.OpenBracket]: [Token.CloseBracket],
  [Token.OpenDoubleBracket]: [Token.CloseBracket, Token.CloseBracket],
};

/** It ends above the first line that can start a statement and lies in none of its brackets that close later. */
function endOfBrokenStatement(source: string, start: number, knownStarts: ReadonlySet<number>): number {
  const columnOf = (offset: number): number => offset - lineStartOf(offset, source);
  const indentation = source.slice(lineStartOf(start, source), start + 1).search(/\S/);
  const lexer = new Lexer(source, start);
  const open: { closer: Token; offset: number }[] = [];
  let cut: number | null = null;

  for (let previous = Token.End, end = start; lexer.next() !== Token.End; previous = lexer.token, end = lexer.end) {
    const { token, start: offset, linesBefore } = lexer;
    if (isCloser(token)) {
      const index = open.findLastIndex(({ closer }) => closer === token);
      // This closes the block around the statement.
      if (index < 0 && token === Token.CloseBrace && end > start) return cut ?? end;
      if (index >= 0 && (open.splice(index)[0]?.offset ?? 0) < (cut ?? 0)) cut = null;
    } else if (cut === null && linesBefore > 0 && token !== Token.Else) {
      const looksLikeStatement = knownStarts.has(offset) || columnOf(offset) <= indentation;
      if (looksLikeStatement && !mayBeNamedArgument(lexer, previous, source)) cut = end;
    }
    if (cut !== null && open.length === 0) return cut;
    for (const closer of CLOSERS_AWAITED[token] ?? []) open.push({ closer, offset });
  }
  // Behind a quote that is never closed, nobody can tell code from string.
  return lexer.unclosed ? source.length : (cut ?? source.length);
}

const BEFORE_ARGUMENT = [Token.Comma, Token.OpenParen, Token.OpenBracket, Token.OpenDoubleBracket];

/** `b = 2` right below `f(a = 1,` must not become `b <- 2`. */
function mayBeNamedArgument({ end, linesBefore }: Lexer, previous: Token, source: string): boolean {
  return linesBefore === 1 && BEFORE_ARGUMENT.includes(previous) && /^\s*=[^=]/.test(source.slice(end, end + 80));
}
