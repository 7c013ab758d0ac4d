/**
 * Formats the logical lines that a selection touches: statements of the program or of a `{` block. Each run of
 * them is cut out, formatted at the indentation where it stands, and put back.
 */
import { verify } from "../compare/self-check.js";
import { indentStep } from "../layout/options.js";
import { Context } from "../style/context.js";
import { directiveOf } from "../style/directives.js";
import type { FormatOptions } from "../style/options.js";
import { isCurlyCurly } from "../style/rules/block.js";
import { parse, type Parsed } from "../syntax/parser.js";
import { surroundingsOf } from "../syntax/search.js";
import { type Comment, type Expression, Kind, type Node, type StatementList } from "../syntax/tree.js";
import { applyEdits, type Edit } from "../text/edits.js";
import { isFirstOnLine, lineEndOf, lineStartOf } from "../text/line-index.js";
import { failure, type Result, success } from "../text/result.js";
import { contains, firstIndexWhere, overlaps, overlapsAny, type Span } from "../text/span.js";
import { displayWidth } from "../text/width.js";
import { formatCode, keptSpans } from "./code.js";
import { type StatementFinder, soundPartOf } from "./sound-part.js";

export interface Selection extends Span {
  /** An empty selection where lines were deleted. It touches only a statement that goes on across it. */
  readonly isSeam?: boolean;
}

/** Statements `first` to `last` of a list, and the text that they and their selected comments cover. */
interface Run extends Span {
  readonly list: StatementList;
  readonly first: number;
  readonly last: number;
}

/** The edits, in order, that format the selections of R code with LF line endings. */
export function formatSelections(
  source: string,
  selections: readonly Selection[],
  options: FormatOptions,
  findStatements?: StatementFinder,
): Result<Edit[]> {
  const { parsed, broken, error } = soundPartOf(source, findStatements);
  const kept = keptSpans(parsed, options);
  const context = new Context(parsed.source, options);
  const runs = mergeRuns(selections.flatMap((selection) => widen(selection, parsed, context) ?? []));

  const edits: Edit[] = [];
  for (const run of runs) {
    if (error && broken.some((span) => overlaps(span, run))) return failure(error);
    const loose = withoutKeptEnds(run, kept);
    const edit = loose && formatRun(loose, context);
    if (edit && !edit.ok) return edit;
    if (edit) edits.push(edit.value);
  }
  // Each run was checked alone. This shows that they also fit where they were cut out.
  const output = applyEdits(parsed.source, edits);
  const problem = output === parsed.source ? null : verify(parsed, parse(output)).problem;
  return problem ? failure(problem) : success(edits);
}

function widen(selection: Selection, { source, program, comments }: Parsed, context: Context): Run | null {
  const target = selection.isSeam ? selection : visiblePart(selection, source);
  if (!target) return null;

  let list: Node = surroundingsOf(target.start, program).enclosing;
  while (list.kind !== Kind.Program && !(list.kind === Kind.Block && holdsLogicalLines(list, target, context))) {
    list = list.parent ?? program;
  }
  const first = firstIndexWhere(list.items, (item) => item.end > target.start);
  const last = firstIndexWhere(list.items, (item) => item.start >= target.end) - 1;
  const firstItem = list.items[first];
  const lastItem = list.items[last];
  if (!firstItem || !lastItem || first > last) return null;

  let { start } = firstItem;
  let { end } = lastItem;
  const from = firstIndexWhere(comments, (comment) => comment.end > Math.min(start, target.start));
  for (let index = from; index < comments.length; index++) {
    const comment = comments[index] as Comment;
    const endsLastLine = comment.start >= end && /^[ \t;]*$/.test(source.slice(end, comment.start));
    if (comment.start >= Math.max(end, target.end) && !endsLastLine) break;
    if (comment.linesBefore > 0 || comment.start === 0) start = Math.min(start, comment.start);
    end = Math.max(end, comment.end);
  }
  return { list, first, last, start, end };
}

/** The selection without the white space at its ends. A cursor selects the nearest character on its line. */
function visiblePart({ start, end }: Span, source: string): Span | null {
  const isSpace = (offset: number): boolean => /\s/.test(source.charAt(offset));
  if (start === end) {
    const code = source.slice(lineStartOf(start, source), lineEndOf(start, source));
    if (code.trim() === "") return null;
    const isBehindCode = /^\s*(?:[;#]|$)/.test(source.slice(start, lineEndOf(start, source)));
    if (isBehindCode && !isFirstOnLine(start, source)) {
      while (isSpace(start - 1)) start--;
      return { start: start - 1, end: start };
    }
    while (isSpace(start)) start++;
    return { start, end: start + 1 };
  }
  while (start < end && isSpace(start)) start++;
  while (start < end && isSpace(end - 1)) end--;
  return start < end ? { start, end } : null;
}

function holdsLogicalLines(block: Expression, target: Span, context: Context): boolean {
  const isPartOfCurlyCurly =
    isCurlyCurly(block, context) || (block.parent?.kind === Kind.Block && isCurlyCurly(block.parent, context));
  return block.start < target.start && target.end < block.end && !isPartOfCurlyCurly;
}

/** Drops the runs that lie inside others, and joins those of one list that share statements or comments. */
function mergeRuns(runs: Run[]): Run[] {
  const merged: Run[] = [];
  for (const run of runs.sort((first, second) => first.start - second.start || second.end - first.end)) {
    const previous = merged.at(-1);
    if (!previous || run.start >= previous.end) merged.push(run);
    else if (run.end > previous.end) merged[merged.length - 1] = { ...previous, last: run.last, end: run.end };
  }
  return merged;
}

/** Kept statements in the middle of a run bring their directive along. Those at its ends may not. */
function withoutKeptEnds(run: Run, kept: readonly Span[]): Run | null {
  const itemAt = (index: number): Expression => run.list.items[index] as Expression;
  const isKept = (index: number): boolean => {
    const span = kept[firstIndexWhere(kept, ({ end }) => end > itemAt(index).start)];
    return span !== undefined && contains(span, itemAt(index));
  };
  let { first, last } = run;
  while (first <= last && isKept(first)) first++;
  while (first <= last && isKept(last)) last--;
  if (first > last) return null;

  const reachesKept = (start: number, end: number): boolean => overlapsAny(kept, { start, end });
  const start = reachesKept(run.start, itemAt(first).start) ? itemAt(first).start : run.start;
  const end = reachesKept(itemAt(last).end, run.end) ? itemAt(last).end : run.end;
  return { ...run, first, last, start, end };
}

const TABLE_DIRECTIVE = "# fmt: table\n";
/** Stands in for the statements that follow, which decide whether an `if` is a value and whom a comment leads. */
const NEXT_STATEMENT = "NULL";

function formatRun(run: Run, context: Context): Result<Edit> {
  const { source, options } = context;
  const { list } = run;
  const head = list.items[run.first] as Expression;
  const inBlock = list.kind === Kind.Block;

  const lineStart = lineStartOf(run.start, source);
  const before = source.slice(lineStart, run.start);
  const startsLine = before.trim() === "";
  const indentation = inBlock ? indentationOf(head, list, context) : "";
  const column = displayWidth(startsLine ? indentation : before, options.indentWidth);

  const isTable = head.comments?.leading.some((it) => it.start < run.start && directiveOf(it, source) === "table");
  const prefix = isTable ? TABLE_DIRECTIVE : "";
  const suffix = run.last < list.items.length - 1 ? `\n${NEXT_STATEMENT}` : "";
  const result = formatCode(prefix + context.textOf(run) + suffix, options, {
    isFile: false,
    inBlock,
    inArgument: context.isInsideArgument(head),
    inFormula: context.isInsideFormula(head),
    margin: { indentation, column },
  });
  if (!result.ok) {
    return failure({ ...result.error, offset: run.start + Math.max(0, result.error.offset - prefix.length) });
  }

  let text = result.value.slice(prefix.length).trimStart().slice(0, -1);
  if (suffix) text = text.slice(0, -NEXT_STATEMENT.length).replace(/\n[ \t]*$/, "");
  const rest = source.slice(run.end, lineEndOf(run.end, source));
  const endsLine = /^[\s;]*$/.test(rest);
  // A comment that has moved to the end must not swallow the code that follows on the line.
  if (!endsLine && parse(text, inBlock).comments.at(-1)?.end === text.length) text += "\n";
  const end = endsLine ? run.end + rest.length : run.end;
  return success(startsLine ? { start: lineStart, end, text: indentation + text } : { start: run.start, end, text });
}

/** That of the statement's line, and a level more if it shares the line with its block's `{`. */
function indentationOf(statement: Span, block: Span, { source, options }: Context): string {
  const lineStart = lineStartOf(statement.start, source);
  const ofLine = /^[ \t]*/.exec(source.slice(lineStart, statement.start))?.[0] ?? "";
  return block.start < lineStart ? ofLine : ofLine + indentStep(options);
}
