/** The items of a list, one entry each, but a single entry for a run between `# fmt: off` and `# fmt: on`. */
import { type Doc, hardline } from "../../layout/doc.js";
import { type Comment, Kind } from "../../syntax/tree.js";
import { contains, type Span } from "../../text/span.js";
import { printLeading, printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { hasComma, keptRunAt, type List } from "./kept-run.js";
import { type Printable, printNode, printWithComments } from "./node.js";

export interface Entry {
  readonly doc: Doc;
  /** The item, or the first of the run. */
  readonly item: Printable;
  readonly linesBefore: number;
  /** In a list with commas: whether the entry still needs the one after it. */
  readonly takesComma: boolean;
}

/** Items `first` to `last` of a list. */
export interface Slice {
  readonly first: number;
  readonly last: number;
  /** For a range: the comments outside it stay where they are. */
  readonly shown?: Span;
}

export function itemsFrom(first: number, list: List): Slice {
  return { first, last: list.items.length - 1 };
}

export function printEntries(list: List, context: Context, start = 0): Entry[] {
  const entries: Entry[] = [];
  eachEntry(list, context, itemsFrom(start, list), (entry) => entries.push(entry));
  return entries;
}

/** Hands each over as it is built, so that a caller can let go of it in turn. */
export function eachEntry(list: List, context: Context, slice: Slice, accept: (entry: Entry) => void): void {
  const { items } = list;
  if (context.hasDirectives || slice.shown) return eachEntryAmongRuns(list, context, slice, accept);
  for (let index = slice.first; index <= slice.last; index++) {
    const item = items[index] as Printable;
    const takesComma = index < items.length - 1;
    accept({ doc: printNode(item, context), item, linesBefore: item.linesBefore, takesComma });
  }
}

function eachEntryAmongRuns(list: List, context: Context, slice: Slice, accept: (entry: Entry) => void): void {
  const { items } = list;
  const { first, shown } = slice;
  const hasCommas = list.kind === Kind.Call || list.kind === Kind.Function;
  let keptUntil = -1;
  let run = keptRunAt(list, first, keptUntil, context);
  for (let index = first; index <= slice.last; index++) {
    const item = items[index] as Printable;
    index = run?.last ?? index;
    const last = items[index] as Printable;
    const next = items[index + 1];
    const nextRun = keptRunAt(list, index + 1, run?.end ?? -1, context);

    // Runs bring along the comments and the commas that they hold.
    const isKept = (comment: Comment): boolean =>
      comment.start < keptUntil ||
      (shown !== undefined && !contains(shown, comment)) ||
      (run !== null && contains(run, comment)) ||
      (nextRun !== null && contains(nextRun, comment));
    const leading = item.comments?.leading.filter((comment) => !isKept(comment)) ?? [];
    const trailing = last.comments?.trailing.filter((comment) => !isKept(comment)) ?? [];
    const isCommaKept =
      (run !== null && hasComma(last.end, run.end, context)) ||
      (nextRun !== null && hasComma(nextRun.start, next?.start ?? 0, context));
    const takesComma = hasCommas && next !== undefined && !isCommaKept;

    let doc: Doc;
    if (run) {
      // The run may end in a comment, so a comma that it lacks goes below it.
      doc = [
        printLeading(leading, context),
        context.keepAsTyped(run),
        printTrailing(trailing, context),
        takesComma ? hardline : "",
      ];
    } else {
      doc = item.comments
        ? printWithComments(item, { ...item.comments, leading, trailing }, context)
        : printNode(item, context);
    }
    const { linesBefore } = keptUntil < 0 ? item : (leading[0] ?? item);
    accept({ doc, item, linesBefore, takesComma });
    keptUntil = run?.end ?? -1;
    run = nextRun;
  }
}
