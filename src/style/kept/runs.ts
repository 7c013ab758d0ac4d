/** Runs of statements or arguments between `# fmt: off` and `# fmt: on`. */
import {
  type Call,
  type Comment,
  type FunctionDefinition,
  type Item,
  Kind,
  type StatementList,
} from "../../syntax/tree.js";
import { endOfVisible } from "../../text/blank.js";
import type { Span } from "../../text/span.js";
import type { Context } from "../context.js";
import { directiveOf } from "../directives.js";

export type List = StatementList | Call | FunctionDefinition;

/** Text that stays as typed, from `# fmt: off` up to the last character before `# fmt: on`. */
export interface KeptRun extends Span {
  /** The index of its last item. */
  readonly last: number;
}

export function hasKeptRun(list: List, context: Context): boolean {
  return context.hasDirectives && list.items.some((_, index) => keptRunAt(list, index, -1, context));
}

/** The run that a `# fmt: off` above this item starts, if one stands after the offset. */
export function keptRunAt(list: List, index: number, after: number, context: Context): KeptRun | null {
  const { items } = list;
  const first = items[index];
  if (!first?.comments) return null;
  const { start: listStart, end: listEnd } = insideOf(list, context);
  const says = (comment: Comment, directive: string): boolean => directiveOf(comment, context.source) === directive;

  let off: Comment | undefined;
  for (const comment of first.comments.leading) {
    if (comment.start < Math.max(listStart, after) || comment.start > first.start) continue;
    if (says(comment, "on")) off = undefined;
    else if (says(comment, "off")) off ??= comment;
  }
  if (!off) return null;

  for (let last = index; ; last++) {
    const item = items[last] as Item;
    const next = items[last + 1];
    const between = [...(item.comments?.trailing ?? []), ...(next?.comments?.leading ?? [])];
    const limit = next?.start ?? listEnd;
    const on = between.find((it) => it.linesBefore > 0 && it.start >= item.end && it.start < limit && says(it, "on"));
    if (!on && next) continue;
    return { start: off.start, end: endOfVisible(context.source, on?.start ?? listEnd), last };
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

/** Whether the text between two items, or an item and a comment, holds their comma. */
export function hasComma(start: number, end: number, { source }: Context): boolean {
  return withoutComments(source.slice(start, end)).includes(",");
}

/** Blanks the comments in the text between two tokens. */
function withoutComments(between: string): string {
  return between.replace(/#.*/g, (comment) => " ".repeat(comment.length));
}
