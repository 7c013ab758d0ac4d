/** The formatter's check of its own output: the same tree and the same comments, in their order. */
import { attachComments } from "../style/comments/attach.js";
import type { FormatOptions } from "../style/options.js";
import { parse, type Parsed } from "../syntax/parser.js";
import { singleEdit } from "../text/edits.js";
import { lineEndOf, lineStartOf } from "../text/line-index.js";
import type { Problem } from "../text/result.js";
import type { Span } from "../text/span.js";
import { firstChangedComment, firstCommentOutOfOrder, haveSameComments } from "./comments.js";
import { type Allowances, TreeComparison } from "./tree-comparison.js";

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
  if (end - start > source.length / 3) return verify(input, read(output), options);

  const verdict = verify(
    read(source.slice(start, end)),
    read(output.slice(start, output.length - (source.length - end))),
    options,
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

export function verify(before: Parsed, after: Parsed, allowed: Allowances): Verdict {
  const comparison = new TreeComparison(before.source, after.source, allowed);
  return { problem: findProblem(before, after, comparison), commentsDrifted: comparison.commentsDrifted };
}

function findProblem(before: Parsed, after: Parsed, comparison: TreeComparison): Problem | null {
  if (after.error) return ownBug(offsetOfBrokenStatement(before, after), `would not parse (${after.error.message})`);
  if (!comparison.same(before.program, after.program)) {
    return ownBug(comparison.difference ?? 0, "would change the meaning of this code");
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
  return before.program.items[after.program.items.length]?.start ?? 0;
}
