/** The items of a list, one entry each, but a single entry for a run between `# fmt: off` and `# fmt: on`. */
import { type Doc, hardline } from "../../layout/doc.js";
import {
  type Call,
  type Comment,
  type FunctionDefinition,
  isHole,
  Kind,
  type StatementList,
} from "../../syntax/tree.js";
import type { Span } from "../../text/span.js";
import { printLeading, printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { directiveOf } from "../directives.js";
import { type Printable, printNode, printWithComments } from "./node.js";

export type List = StatementList | Call | FunctionDefinition;

export interface Entry {
  readonly doc: Doc;
  /** The item, or the first of the run. */
  readonly item: Printable;
  readonly linesBefore: number;
  /** In a list with commas: whether the entry still needs the one after it. */
  takesComma: boolean;
}

/** Text that stays as typed, from `# fmt: off` up to the last character before `# fmt: on`. */
export interface KeptRun extends Span {
  /** The index of its last item. */
  readonly last: number;
}

export function printEntries(list: List, context: Context, start = 0): Entry[] {
  const entries: Entry[] = [];
  eachEntry(list, context, start, (entry) => entries.push(entry) > 0);
  return entries;
}

/** Builds entries while `accept` says true, so that a caller can stop early or let go of each in turn. */
export function eachEntry(list: List, context: Context, start: number, accept: (entry: Entry) => boolean): void {
  const { items } = list;
  let keptUntil = -1;
  let previous: Entry | undefined;
  for (let index = start; index < items.length; index++) {
    const item = items[index] as Printable;
    const run = item.comments && keptRunAt(list, index, keptUntil, context);
    const leading = keptUntil < 0 ? undefined : item.comments?.leading.filter((comment) => comment.start > keptUntil);
    const linesBefore = isHole(item) ? 0 : (leading?.[0] ?? item).linesBefore;
    let doc: Doc;
    let takesComma = (run ? run.last : index) < items.length - 1;
    if (run) {
      if (previous && hasComma(run.start, item.start, context)) previous.takesComma = false;
      takesComma &&= !hasComma((items[run.last] as Printable).end, run.end, context);
      doc = printKeptRun(run, leading ?? item.comments?.leading ?? [], items[run.last] as Printable, context);
      if (takesComma && list.kind !== Kind.Block && list.kind !== Kind.Program) doc = [doc, hardline];
      index = run.last;
    } else {
      doc =
        leading && item.comments
          ? printWithComments(item, { ...item.comments, leading }, context)
          : printNode(item, context);
    }
    keptUntil = run ? run.end : -1;
    previous = { doc, item, linesBefore, takesComma };
    if (!accept(previous)) return;
  }
}

export function hasKeptRun(items: readonly Printable[], context: Context): boolean {
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Printable;
    if (item.comments && keptRunAt(item.parent as List, index, -1, context)) return true;
  }
  return false;
}

/** The run that a `# fmt: off` above this item starts, if one stands after the offset. */
export function keptRunAt(list: List, index: number, after: number, context: Context): KeptRun | null {
  const { items } = list;
  const first = items[index] as Printable;
  const { start: listStart, end: listEnd } = insideOf(list, context);
  const says = (comment: Comment, directive: string): boolean => directiveOf(comment, context.source) === directive;

  let off: Comment | undefined;
  for (const comment of first.comments?.leading ?? []) {
    if (comment.start < Math.max(listStart, after) || comment.start > first.start) continue;
    if (says(comment, "off")) off ??= comment;
    else if (says(comment, "on")) off = undefined;
  }
  if (!off) return null;

  for (let last = index; ; last++) {
    const item = items[last] as Printable;
    const next = items[last + 1];
    const between = [...(item.comments?.trailing ?? []), ...(next?.comments?.leading ?? [])];
    const limit = next?.start ?? listEnd;
    const on = between.find((it) => it.linesBefore > 0 && it.start >= item.end && it.start < limit && says(it, "on"));
    if (!on && next) continue;
    let end = on?.start ?? listEnd;
    while (/\s/.test(context.source.charAt(end - 1))) end--;
    return { start: off.start, end, last };
  }
}

function insideOf(list: List, { source }: Context): Span {
  switch (list.kind) {
    case Kind.Program:
      return list;
    case Kind.Block:
      return { start: list.start + 1, end: list.end - 1 };
    case Kind.Function:
      return { start: list.open + 1, end: list.close };
    case Kind.Call: {
      const lastEnd = list.items.at(-1)?.end ?? list.open;
      return { start: list.open + 1, end: lastEnd + withoutComments(source.slice(lastEnd, list.end)).search(/[)\]]/) };
    }
  }
}

function printKeptRun(run: KeptRun, leading: readonly Comment[], last: Printable, context: Context): Doc {
  const before = leading.filter((comment) => comment.start < run.start);
  const after = last.comments?.trailing.filter((comment) => comment.start >= run.end) ?? [];
  return [printLeading(before, context), context.keepAsTyped(run), printTrailing(after, context)];
}

function hasComma(start: number, end: number, { source }: Context): boolean {
  return withoutComments(source.slice(start, end)).includes(",");
}

/** Blanks the comments in the text between two tokens. */
function withoutComments(between: string): string {
  return between.replace(/#.*/g, (comment) => " ".repeat(comment.length));
}
