/** Some statements of a list, laid out for a range as they would be among the others. */
import { type Doc, hardline } from "../../layout/doc.js";
import { type Comment, type Expression, Kind, type StatementList } from "../../syntax/tree.js";
import { contains, type Span } from "../../text/span.js";
import { newlineFor, printComment, printLeading } from "../comments/print.js";
import type { Context } from "../context.js";
import { eachEntry } from "./entries.js";
import { blankLinesBetweenStatements } from "./program.js";

/** Statements `first` to `last` of a list, and the text that they and their selected comments cover. */
export interface Run extends Span {
  readonly list: StatementList;
  readonly first: number;
  readonly last: number;
}

export function printRun(run: Run, context: Context): Doc {
  const { list, first, last } = run;
  const gap = (lines: number): Doc =>
    list.kind === Kind.Program ? [hardline, blankLinesBetweenStatements(lines)] : newlineFor(lines);
  const parts: Doc[] = [];
  eachEntry(list, context, { first, last, shown: run }, ({ doc, linesBefore }) => {
    parts.push(parts.length === 0 ? "" : gap(linesBefore), doc);
    return true;
  });

  // Selected comments below the last statement lead the next one.
  const next: Expression | undefined = list.items[last + 1];
  const below: Comment[] = next?.comments?.leading.filter((comment) => contains(run, comment)) ?? [];
  const final = below.pop();
  if (next && final) parts.push(gap(next.linesBefore), printLeading(below, context), printComment(final, context));
  return parts;
}
