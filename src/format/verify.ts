/** The formatter's check of its own output: the same tree and the same comments. */
import type { Parsed } from "../syntax/parser.js";
import type { Comment } from "../syntax/tree.js";
import type { Problem } from "../text/result.js";
import { TreeComparison } from "./tree-comparison.js";

export interface Verdict {
  /** What differs, at an offset into the input, or null if the output means the same. */
  readonly problem: Problem | null;
  /** Whether a comment is attached to another node than before, where both trees have theirs attached. */
  readonly commentsDrifted: boolean;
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
