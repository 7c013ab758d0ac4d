/** The formatter's check of its own output: the same tree and the same comments, in their order. */
import type { Parsed } from "../syntax/parser.js";
import type { Problem } from "../text/result.js";
import { firstChangedComment, firstCommentOutOfOrder, haveSameComments } from "./comments.js";
import { type Allowances, TreeComparison } from "./tree-comparison.js";

export interface Verdict {
  /** What differs, at an offset into the input, or null if the output means the same. */
  readonly problem: Problem | null;
  /** Whether a comment is attached to another node than before, where both trees have theirs attached. */
  readonly commentsDrifted: boolean;
}

export function verify(before: Parsed, after: Parsed, allowed: Allowances): Verdict {
  const comparison = new TreeComparison(before.source, after.source, allowed);
  return { problem: findProblem(before, after, comparison), commentsDrifted: comparison.commentsDrifted };
}

function findProblem(before: Parsed, after: Parsed, comparison: TreeComparison): Problem | null {
  if (after.error) return ownBug(offsetOfBrokenStatement(before, after), `would not parse (${after.error.message})`);
  if (!comparison.same(before.program, after.program)) {
    return ownBug(comparison.difference ?? before.program.start, "would change the meaning of this code");
  }
  if (haveSameComments(before, after)) return null;
  const changed = firstChangedComment(before, after);
  if (changed !== null) return ownBug(changed, "would lose or change a comment");
  const passed = firstCommentOutOfOrder(before, after);
  return passed === null ? null : ownBug(passed, "would change the order of comments");
}

export function ownBug(offset: number, effect: string): Problem {
  return { offset, message: `this is a bug in air-ts, not in your code: the output ${effect}. Nothing was changed` };
}

function offsetOfBrokenStatement(before: Parsed, after: Parsed): number {
  return before.program.items[after.program.items.length]?.start ?? before.program.start;
}
