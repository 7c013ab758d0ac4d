/** Some items of a list, laid out for a range as they would be among the others. */
import { type Doc, hardline } from "../../layout/doc.js";
import { newlineFor, printComment, printLeading, printTrailing } from "../../style/comments/print.js";
import type { Context } from "../../style/context.js";
import { entriesIn } from "../../style/kept/entries.js";
import { printOperator } from "../../style/rules/binary.js";
import { printEntry, printNode, printWithComments } from "../../style/rules/node.js";
import { blankLinesBetweenStatements } from "../../style/rules/program.js";
import { linksOf } from "../../syntax/operators.js";
import { remembering } from "../../syntax/search.js";
import { type Binary, type Call, type Comment, type Item, Kind, type StatementList } from "../../syntax/tree.js";
import { contains, type Span } from "../../text/span.js";

/** Items `first` to `last` of a list, and the text that they, their separators and their selected comments cover. */
export interface Run extends Span {
  /** The items of a chain are its steps, after the head. */
  readonly list: StatementList | Call | Binary;
  readonly first: number;
  readonly last: number;
}

const laterStepsOf = remembering((chain: Binary) => linksOf(chain).map(({ right }) => right));

export function itemsOf(list: Run["list"]): readonly Item[] {
  return list.kind === Kind.Binary ? laterStepsOf(list) : list.items;
}

export function printRun(run: Run, context: Context): Doc {
  const { list, first, last } = run;
  if (list.kind === Kind.Binary) return printChainSteps(run, list, context);
  const gap = (lines: number): Doc =>
    list.kind === Kind.Program ? [hardline, blankLinesBetweenStatements(lines)] : newlineFor(lines);
  const parts: Doc[] = [];
  for (const entry of entriesIn({ first, last, shown: run }, list, context)) {
    parts.push(
      parts.length === 0 ? "" : gap(entry.linesBefore),
      printEntry(entry, context),
      entry.takesComma ? "," : "",
    );
  }

  // Selected comments below the last item lead the next one.
  const next = list.items[last + 1];
  const below = shownOf(next?.comments?.leading, run);
  const final = below.pop();
  if (next && final) parts.push(gap(next.linesBefore), printLeading(below, context), printComment(final, context));
  return parts;
}

function printChainSteps(run: Run, chain: Binary, context: Context): Doc {
  const steps = itemsOf(chain);
  return steps.slice(run.first, run.last + 1).map((step, index) => {
    const { comments } = step.parent as Binary;
    const next = steps[run.first + index + 1]?.parent as Binary | undefined;
    const own = step.comments && { ...step.comments, leading: shownOf(step.comments.leading, run) };
    const comma = run.end > chain.end ? "," : "";
    return [
      index === 0 ? "" : newlineFor(step.linesBefore),
      own ? printWithComments(step, own, context) : printNode(step, context),
      next ? [" ", printOperator(next, context), printTrailing(comments?.trailing ?? [], context)] : comma,
    ];
  });
}

function shownOf(comments: readonly Comment[] | undefined, run: Run): Comment[] {
  return comments?.filter((comment) => contains(run, comment)) ?? [];
}
