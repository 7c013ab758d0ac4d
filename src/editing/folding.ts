import { isFirstOnLine } from "../text/line-index.js";
import type { Span } from "../text/span.js";
import { findSections } from "./outline.js";
import { spanOf, type SyntaxNode } from "./tolerant.js";

export interface Fold extends Span {
  readonly kind?: "comment" | "region";
}

/** A chain of thousands of terms would nest the answer deeper than JSON can be written. */
const MAX_ENCLOSING = 200;
const BRACKETS = ["braced_expression", "parenthesized_expression", "arguments", "parameters"];

/** Brackets, runs of comments and sections. Some may lie on a single line. */
export function findFolds(root: SyntaxNode, source: string): Fold[] {
  const brackets = root.descendantsOfType(BRACKETS).map((node) => {
    // A closing bracket that starts its line stays in sight.
    const close = node.lastChild?.startIndex ?? node.endIndex;
    const lineStart = source.lastIndexOf("\n", close - 1);
    const startsLine = lineStart > node.startIndex && source.slice(lineStart, close).trim() === "";
    return { start: node.startIndex, end: startsLine ? lineStart : node.endIndex };
  });
  const sections = findSections(root, source).map(({ start, end }): Fold => ({ start, end, kind: "region" }));
  return [...brackets, ...commentRuns(root, source), ...sections];
}

function commentRuns(root: SyntaxNode, source: string): Fold[] {
  const runs: Fold[] = [];
  for (const { start, end } of root.descendantsOfType("comment").map(spanOf)) {
    if (!isFirstOnLine(start, source)) continue;
    const last = runs.at(-1);
    const continues = last && /^\r?\n[ \t]*$/.test(source.slice(last.end, start));
    runs.push({ start: continues ? (runs.pop()?.start ?? start) : start, end, kind: "comment" });
  }
  return runs;
}

/** The ever larger pieces of code around an offset, for "expand selection". */
export function findEnclosingSpans(root: SyntaxNode, offset: number): Span[] {
  const spans: Span[] = [];
  const innermost = root.namedDescendantForIndex(offset);
  for (
    let node: SyntaxNode | null = root;
    node && innermost;
    node = node.id === innermost.id ? null : node.childWithDescendant(innermost)
  ) {
    const span = spanOf(node);
    const outer = spans.at(-1);
    const isNew = span.start !== outer?.start || span.end !== outer.end;
    if (isNew && span.start <= offset && offset <= span.end) spans.push(span);
  }
  return spans.reverse().slice(0, MAX_ENCLOSING);
}
