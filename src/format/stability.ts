/** A second run must change nothing. Output that it might change is laid out again, until it stays. */
import { statementsWithMovedLines } from "../compare/moved-lines.js";
import { ownBug, type Verdict } from "../compare/self-check.js";
import type { Context } from "../style/context.js";
import type { Parsed } from "../syntax/parser.js";
import type { Expression, StatementList } from "../syntax/tree.js";
import type { Problem } from "../text/result.js";
import { rewriteRun } from "./ranges/rewrite-run.js";
import { statementRun } from "./ranges/runs.js";

export const MAX_ROUNDS = 20;
export const UNSTABLE: Problem = ownBug(0, "would change again on every run");

/** `context` is that of `after`, whose comments are attached. */
export function mayChangeAgain(before: Parsed, after: Parsed, verdict: Verdict, context: Context): boolean {
  // A comment in an odd place can land where the next run reads it differently, as `x[i] # why ⏎ $name` does.
  if (verdict.commentsDrifted) return true;
  // A hanging list keeps its breaks, so to the next run those that this one has made are the author's.
  if (context.options.hangingIndent === "never") return false;
  return !statementsWithMovedLines(before, after).every((statement) => stays(statement, after, context));
}

function stays(statement: Expression, parsed: Parsed, context: Context): boolean {
  const run = statementRun(statement.parent as StatementList, statement, parsed);
  if (!run) return false;
  const { start, end, text } = rewriteRun(run, context);
  return text === parsed.source.slice(start, end);
}
