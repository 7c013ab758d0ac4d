/** The items of a list, one entry each, but a single entry for a run between `# fmt: off` and `# fmt: on`. */
import { type Doc, hardline } from "../../layout/doc.js";
import { Kind } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { hasComma, keptRunAt, type List, printKeptRun } from "./kept-run.js";
import { type Printable, printNode, printWithComments } from "./node.js";

export interface Entry {
  readonly doc: Doc;
  /** The item, or the first of the run. */
  readonly item: Printable;
  readonly linesBefore: number;
  /** In a list with commas: whether the entry still needs the one after it. */
  takesComma: boolean;
}

export function printEntries(list: List, context: Context, start = 0): Entry[] {
  const entries: Entry[] = [];
  eachEntry(list, context, start, (entry) => entries.push(entry) > 0);
  return entries;
}

/** Builds entries while `accept` says true, so that a caller can stop early or let go of each in turn. */
export function eachEntry(list: List, context: Context, start: number, accept: (entry: Entry) => boolean): void {
  const { items } = list;
  if (context.hasDirectives) return eachEntryAmongRuns(list, context, start, accept);
  for (let index = start; index < items.length; index++) {
    const item = items[index] as Printable;
    const takesComma = index < items.length - 1;
    if (!accept({ doc: printNode(item, context), item, linesBefore: item.linesBefore, takesComma })) return;
  }
}

function eachEntryAmongRuns(list: List, context: Context, start: number, accept: (entry: Entry) => boolean): void {
  const { items } = list;
  const hasCommas = list.kind === Kind.Call || list.kind === Kind.Function;
  let keptUntil = -1;
  let previous: Entry | undefined;
  for (let index = start; index < items.length; index++) {
    const item = items[index] as Printable;
    const run = keptRunAt(list, index, keptUntil, context);
    // The run before has brought along the comments above its `# fmt: on`.
    const leading = item.comments?.leading.filter((comment) => comment.start > keptUntil) ?? [];
    const { linesBefore } = keptUntil < 0 ? item : (leading[0] ?? item);
    let takesComma = hasCommas && (run?.last ?? index) < items.length - 1;
    let doc: Doc;
    if (run) {
      const last = items[run.last] as Printable;
      if (previous && hasComma(run.start, item.start, context)) previous.takesComma = false;
      takesComma &&= !hasComma(last.end, run.end, context);
      // The run may end in a comment, so a comma that it lacks goes below it.
      doc = [printKeptRun(run, leading, last, context), takesComma ? hardline : ""];
      index = run.last;
    } else {
      doc = item.comments ? printWithComments(item, { ...item.comments, leading }, context) : printNode(item, context);
    }
    keptUntil = run?.end ?? -1;
    previous = { doc, item, linesBefore, takesComma };
    if (!accept(previous)) return;
  }
}
