/** The layouts that lists of arguments and of parameters share. */
import { blankLine, type Doc, group, hardline, ifBreak, indent, line, softline } from "../../layout/doc.js";
import {
  type Argument,
  type Call,
  type FunctionDefinition,
  isFinalHole,
  isHole,
  type Node,
  type Parameter,
} from "../../syntax/tree.js";
import { printComment, printLeading } from "../comments/print.js";
import type { Context } from "../context.js";
import { entriesOf } from "../kept/entries.js";
import { printEntry, printNode } from "./node.js";

const SPACE_IF_FLAT = ifBreak("", " ");

/** The items from `start` up to `end`, with a comma and a `line` between them. */
export function printItems(
  items: readonly (Argument | Parameter)[],
  start: number,
  end: number,
  context: Context,
): Doc[] {
  const parts: Doc[] = [];
  for (let index = start; index < end; index++) {
    const item = items[index] as Argument | Parameter;
    // `x[i, ]`: the empty argument takes no line of its own.
    if (index > start) parts.push(",", isFinalHole(item) && !item.comments ? SPACE_IF_FLAT : line);
    parts.push(isFinalHole(item) ? printFinalHole(item, context) : printNode(item, context));
  }
  return parts;
}

/** The comments of an empty last argument. The line break after them is the closing bracket's. */
export function printFinalHole({ comments }: Pick<Node, "comments">, context: Context): Doc {
  const last = comments?.leading.at(-1);
  if (!comments || !last) return "";
  const rest = printLeading(comments.leading.slice(0, -1), context);
  return group([rest, printComment(last, context), last.linesAfter > 1 ? hardline : ""], true);
}

export function flatOrOnePerLine(open: Doc, items: Doc, close: string, shouldBreak = false, gap = softline): Doc {
  return group([open, indent([gap, items]), softline, close], shouldBreak);
}

/** One item a line from `start` on, with a blank line kept. */
export function onePerLine(
  open: Doc,
  owner: Call | FunctionDefinition,
  start: number,
  close: string,
  context: Context,
): Doc {
  const parts: Doc[] = [];
  let hasRun = false;
  for (const entry of entriesOf(owner, context, start)) {
    const { item, linesBefore, takesComma } = entry;
    hasRun ||= entry.run !== null;
    // The run above may have taken the comments of an empty last argument along.
    const hole = isFinalHole(item) ? (entry.run ? item : entry) : null;
    if (hole && !hole.comments?.leading.length) {
      parts.push(SPACE_IF_FLAT);
      continue;
    }
    if (parts.length === 0) parts.push(start === 0 ? softline : line);
    else parts.push(linesBefore > 1 && !isHole(item) ? blankLine : line);
    parts.push(hole ? printFinalHole(hole, context) : printEntry(entry, context), takesComma ? "," : "");
  }
  // A run may end in a comment, so no table can flatten its list.
  return group([open, indent(parts), hasRun ? hardline : softline, close], true);
}
