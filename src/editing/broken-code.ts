/** Finds the statements that hold syntax errors, so that a range among the others can be formatted. */
import { blankOut, type BrokenCodeFinder } from "../format/sound-part.js";
import { Lexer } from "../syntax/lexer.js";
import { parse, type ParseError } from "../syntax/parser.js";
import { isCloser, Token } from "../syntax/tokens.js";
import type { Span } from "../text/span.js";
import { type GrammarReader, spanOf, type SyntaxNode, TolerantParser } from "./tolerant.js";

const MAX_ROUNDS = 20;
const BEFORE_ARGUMENT = [Token.Comma, Token.OpenParen, Token.OpenBracket, Token.OpenDoubleBracket];

export async function loadBrokenCodeFinder(read: GrammarReader): Promise<BrokenCodeFinder> {
  return brokenCodeFinder(await TolerantParser.load(read));
}

export function brokenCodeFinder(parser: TolerantParser): BrokenCodeFinder {
  return (source) => {
    const broken: Span[] = [];
    // Behind a quote that is never closed, nobody can tell code from string.
    if (hasUnclosedQuote(source)) return broken;
    // One error can hide the structure below it, so each round looks at the text without those found so far.
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const text = blankOut(source, broken);
      const found = brokenIn(parser.parse(text), text);
      if (found.length === 0) break;
      broken.push(...found);
    }
    return broken;
  };
}

function hasUnclosedQuote(source: string): boolean {
  const lexer = new Lexer(source);
  while (lexer.next() !== Token.End);
  return lexer.unclosed;
}

/** The strict parser has the last word on each statement, since tree-sitter accepts more than R does. */
function brokenIn(list: SyntaxNode, source: string): Span[] {
  const errorIn = (code: string): ParseError | null => parse(code, list.type !== "program").error;
  return statementsByLine(list, source).flatMap(({ start, end, nodes }) => {
    const code = source.slice(start, end);
    const error = errorIn(code);
    if (!error) return [];

    const inner = nodes.flatMap(outermostBlocks).flatMap((block) => brokenIn(block, source));
    const mended = blankOut(
      code,
      inner.map((span) => ({ start: span.start - start, end: span.end - start })),
    );
    const rest = errorIn(mended);
    if (!rest || (rest.incomplete && mended[rest.offset] === "{")) return inner;

    const indentation = start - source.lastIndexOf("\n", start) - 1;
    return [{ start, end: start + brokenLength(code, indentation) }];
  });
}

/**
 * After `f(` or `a <- )`, tree-sitter takes the statements below for more of the broken one. Their indentation
 * tells better: the broken statement ends above the next line that stands no deeper and can start a statement.
 */
function brokenLength(code: string, indentation: number): number {
  const lexer = new Lexer(code);
  for (
    let previous = lexer.next(), end = lexer.end;
    lexer.next() !== Token.End;
    previous = lexer.token, end = lexer.end
  ) {
    const { token, start, linesBefore } = lexer;
    if (linesBefore === 0 || start - code.lastIndexOf("\n", start) - 1 > indentation) continue;
    // `b = 2` right below `f(a = 1,` is more likely an argument, which must not become `b <- 2`.
    const mayBeArgument =
      linesBefore === 1 && BEFORE_ARGUMENT.includes(previous) && /^\S+\s*=[^=]/.test(code.slice(start));
    if (!isCloser(token) && token !== Token.Else && !mayBeArgument) return end;
  }
  return code.length;
}

/** A list's statements, joined where they share a line: tree-sitter cuts a broken one into several. */
function statementsByLine(list: SyntaxNode, source: string): (Span & { nodes: SyntaxNode[] })[] {
  const lines: { start: number; end: number; nodes: SyntaxNode[] }[] = [];
  for (const node of list.namedChildren) {
    const { start, end } = spanOf(node);
    const last = lines.at(-1);
    if (node.type === "comment" || start === end) continue;
    if (last && !source.slice(last.end, start).includes("\n")) {
      last.end = end;
      last.nodes.push(node);
    } else {
      lines.push({ start, end, nodes: [node] });
    }
  }
  return lines;
}

function outermostBlocks(node: SyntaxNode): SyntaxNode[] {
  let end = -1;
  return node.descendantsOfType("braced_expression").filter((block) => {
    if (block.startIndex < end) return false;
    end = block.endIndex;
    return true;
  });
}
