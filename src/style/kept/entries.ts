/** The items of a list, one entry each, but a single entry for a run that stays as typed. */
import { type AttachedComments, type Comment, type Item, type KeptRun, Kind, type List } from "../../syntax/tree.js";
import { contains, type Span } from "../../text/span.js";
import type { Context } from "../context.js";
import { hasComma, hasKeptRun, keptRunAt } from "./runs.js";

export interface Entry {
  /** The item, or the first of the run. */
  readonly item: Item;
  readonly run: KeptRun | null;
  /** Those that are left to print with it. */
  readonly comments: AttachedComments | null;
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

export function entriesOf(list: List, context: Context, first = 0): Entry[] {
  const last = list.items.length - 1;
  if (hasKeptRun(list, context)) return entriesIn({ first, last }, list, context);
  const entries: Entry[] = [];
  for (let index = first; index <= last; index++) {
    const item = list.items[index] as Item;
    entries.push({ item, run: null, comments: item.comments, linesBefore: item.linesBefore, takesComma: index < last });
  }
  return entries;
}

export function entriesIn(slice: Slice, list: List, context: Context): Entry[] {
  const entries: Entry[] = [];
  const { items } = list;
  const { first, shown } = slice;
  const hasCommas = list.kind === Kind.Call || list.kind === Kind.Function;
  let keptUntil = -1;
  let run = keptRunAt(list, first, keptUntil, context);
  for (let index = first; index <= slice.last; index++) {
    const item = items[index] as Item;
    index = run?.last ?? index;
    const last = items[index] as Item;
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

    const comments = item.comments && { ...item.comments, leading, trailing };
    const { linesBefore } = keptUntil < 0 ? item : (leading[0] ?? item);
    entries.push({ item, run, comments, linesBefore, takesComma });
    keptUntil = run?.end ?? -1;
    run = nextRun;
  }
  return entries;
}
