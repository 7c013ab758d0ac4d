/** The formatter's check of its own output: the same tree and the same comments. */
import { attachComments } from "../style/comments/attach.js";
import type { FormatOptions } from "../style/options.js";
import { parse, type Parsed } from "../syntax/parser.js";
import type { Comment } from "../syntax/tree.js";
import { singleEdit } from "../text/edits.js";
import { lineEndOf, lineStartOf } from "../text/line-index.js";
import type { Problem } from "../text/result.js";
import type { Span } from "../text/span.js";
import { TreeComparison } from "./tree-comparison.js";

export interface Verdict {
  /** What differs, at an offset into the input, or null if the output means the same. */
  readonly problem: Problem | null;
  /** Whether a comment is attached to another node than before, where both trees have theirs attached. */
  readonly commentsDrifted: boolean;
}

/** After an edit few statements change, and an editor need not wait for the others to be parsed again. */
export function verifyOutput(input: Parsed, output: string, options: FormatOptions): Verdict {
  const read = (text: string): Parsed => {
    const parsed = parse(text);
    attachComments(parsed, options);
    return parsed;
  };
  const { source } = input;
  const { start, end } = changedStatements(input, output);
  if (end - start > source.length / 3) return verify(input, read(output));

  const verdict = verify(
    read(source.slice(start, end)),
    read(output.slice(start, output.length - (source.length - end))),
  );
  return { ...verdict, problem: verdict.problem && { ...verdict.problem, offset: start + verdict.problem.offset } };
}

/** The whole lines of whole top-level statements, outside which the output is the input. */
function changedStatements({ source, program }: Parsed, output: string): Span {
  let { start, end } = singleEdit(source, output);
  const { items } = program;
  start = lineStartOf(start, source);
  for (let index = items.length - 1; index >= 0; index--) {
    const statement = items[index] as Span;
    if (statement.start < start && statement.end >= start) start = lineStartOf(statement.start, source);
  }
  end = lineEndOf(end, source);
  for (const statement of items) {
    if (statement.start <= end && statement.end > end) end = lineEndOf(statement.end, source);
  }
  return { start, end: Math.min(end + 1, source.length) };
}

export function verify(before: Parsed, after: Parsed): Verdict {
  const comparison = new TreeComparison(before.source, after.source);
  return { problem: findProblem(before, after, comparison), commentsDrifted: comparison.commentsDrifted };
}

function findProblem(before: Parsed, after: Parsed, comparison: TreeComparison): Problem | null {
  if (after.error) return ownBug(offsetOfBrokenStatement(before, after), `would not parse (${after.error.message})`);
  if (!comparison.same(before.program, after.program)) {
    return ownBug(comparison.difference ?? 0, "would change the meaning of this code");
  }
  const comment = firstChangedComment(before, after);
  return comment === null ? null : ownBug(comment, "would lose or change a comment");
}

export function ownBug(offset: number, effect: string): Problem {
  return { offset, message: `this is a bug in air-ts, not in your code: the output ${effect}. Nothing was changed` };
}

function offsetOfBrokenStatement(before: Parsed, after: Parsed): number {
  return before.program.items[after.program.items.length]?.start ?? 0;
}

/** The offset of a comment that the output lacks, or 0 if it has gained one. */
function firstChangedComment(before: Parsed, after: Parsed): number | null {
  const textOf = ({ source }: Parsed, comment: Comment): string => source.slice(comment.start, comment.end);
  const isInPlace = (comment: Comment, index: number): boolean =>
    textOf(before, comment) === textOf(after, after.comments[index] as Comment);
  if (before.comments.length === after.comments.length && before.comments.every(isInPlace)) return null;

  // Comments may pass each other, and two may come to share a line, so count the pieces between `#` signs.
  const piecesOf = (parsed: Parsed, comment: Comment): string[] => textOf(parsed, comment).split("#").slice(1);
  const unclaimed = new Map<string, number>();
  const count = (piece: string, change: number): number => {
    const total = (unclaimed.get(piece.trimEnd()) ?? 0) + change;
    unclaimed.set(piece.trimEnd(), total);
    return total;
  };
  for (const comment of after.comments) for (const piece of piecesOf(after, comment)) count(piece, 1);
  const lost = before.comments.find((comment) => piecesOf(before, comment).some((piece) => count(piece, -1) < 0));
  if (lost) return lost.start;
  return [...unclaimed.values()].some((total) => total > 0) ? 0 : null;
}
