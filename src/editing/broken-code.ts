/** Finds the statements that hold syntax errors, so that a range among the others can be formatted. */
import type { BrokenCodeFinder } from "../format/sound-part.js";
import { Lexer } from "../syntax/lexer.js";
import { parse } from "../syntax/parser.js";
import { Token } from "../syntax/tokens.js";
import type { Span } from "../text/span.js";
import { type GrammarReader, spanOf, type SyntaxNode, TolerantParser } from "./tolerant.js";

export async function loadBrokenCodeFinder(read: GrammarReader): Promise<BrokenCodeFinder> {
  return brokenCodeFinder(await TolerantParser.load(read));
}

export function brokenCodeFinder(parser: TolerantParser): BrokenCodeFinder {
  // Behind a quote that is never closed, nobody can tell code from string.
  return (source) => (hasUnclosedQuote(source) ? [] : brokenIn(parser.parse(source), source));
}

function hasUnclosedQuote(source: string): boolean {
  const lexer = new Lexer(source);
  while (lexer.next() !== Token.End);
  return lexer.unclosed;
}

/** The strict parser has the last word on each statement, since tree-sitter accepts more than R does. */
function brokenIn(list: SyntaxNode, source: string): Span[] {
  const isSound = (code: string): boolean => !parse(`{${code}\n}`).error;
  return statementsByLine(list, source).flatMap(({ start, end, nodes }) => {
    const code = source.slice(start, end);
    if (isSound(code)) return [];

    const inner = nodes.flatMap(outermostBlocks).flatMap((block) => brokenIn(block, source));
    const mended = inner.reduce(
      (text, span) =>
        text.slice(0, span.start - start) + "x".repeat(span.end - span.start) + text.slice(span.end - start),
      code,
    );
    return inner.length > 0 && isSound(mended) ? inner : [{ start, end }];
  });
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
