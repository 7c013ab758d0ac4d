/** How far a statement reaches when the parser cannot tell, judged by brackets and indentation. */
import { lineStartOf } from "../text/line-index.js";
import { Lexer } from "./lexer.js";
import { isCloser, isOpener, Token } from "./tokens.js";

const CLOSERS_AWAITED: Readonly<Partial<Record<Token, Token[]>>> = {
  [Token.OpenParen]: [Token.CloseParen],
  [Token.OpenBrace]: [Token.CloseBrace],
  [Token.OpenBracket]: [Token.CloseBracket],
  [Token.OpenDoubleBracket]: [Token.CloseBracket, Token.CloseBracket],
};

export interface Brackets {
  /** By the offset of an opening bracket, the end of its closing one, if it has one. */
  readonly ends: ReadonlyMap<number, number>;
  readonly hasOpenQuote: boolean;
}

/** A closing bracket takes the nearest open one of its kind, and leaves those between unclosed. */
export function matchBrackets(source: string): Brackets {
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
export function endOfBrokenStatement(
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
