/** The layouts that lists of arguments and of parameters share. */
import {
  blankLine,
  type Doc,
  group,
  hardline,
  ifBreak,
  indent,
  lineSuffixBoundary,
  softline,
} from "../../layout/doc.js";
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
import { partsOf } from "./list-parts.js";
import { SPACE_AFTER_COMMA, spaceOrBreak } from "../spacing.js";
import { printListPart, printNode } from "./node.js";

export const AFTER_COMMA: Doc = spaceOrBreak(SPACE_AFTER_COMMA);
const SPACE_IF_FLAT = ifBreak("", SPACE_AFTER_COMMA);

/** The items from `start` up to `end`, with commas between them, after which lines may break. */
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
    if (index > start) parts.push(",", isFinalHole(item) && !item.comments ? SPACE_IF_FLAT : AFTER_COMMA);
    parts.push(isFinalHole(item) ? printFinalHole(item, context) : printNode(item, context));
  }
  return parts;
}

/** Prints the comments of an empty last argument. The caller prints the line break before the closing bracket. */
export function printFinalHole({ comments }: Pick<Node, "comments">, context: Context): Doc {
  const last = comments?.leading.at(-1);
  if (!comments || !last) return "";
  const rest = printLeading(comments.leading.slice(0, -1), context);
  // A table puts its cells on one line even if their groups are broken. The flat `hardline` tells it that it cannot.
  const below = last.linesAfter > 1 ? hardline : ifBreak("", hardline);
  return group([rest, lineSuffixBoundary, printComment(last, context), below], true);
}

export function flatOrOnePerLine(open: Doc, items: Doc, close: string, shouldBreak = false, gap = softline): Doc {
  return group([open, indent([gap, items]), softline, close], shouldBreak);
}

/** Prints one item per line, from `start` on. Blank lines between two items are reduced to one. */
export function onePerLine(
  open: Doc,
  owner: Call | FunctionDefinition,
  start: number,
  close: string,
  context: Context,
): Doc {
  const parts: Doc[] = [];
  for (const part of partsOf(owner, context, start)) {
    const { item, linesBefore, takesComma } = part;
    // Use the part's comments and not the item's, some of which may lie in verbatim code above it and be printed there.
    const hole = isFinalHole(item) ? (part.verbatim ? item : part) : null;
    if (hole && !hole.comments?.leading.length) {
      parts.push(SPACE_IF_FLAT);
      continue;
    }
    if (parts.length === 0) parts.push(start === 0 ? softline : AFTER_COMMA);
    else parts.push(linesBefore > 1 && !isHole(item) ? blankLine : AFTER_COMMA);
    parts.push(hole ? printFinalHole(hole, context) : printListPart(part, context), takesComma ? "," : "");
  }
  // Verbatim code, which is copied from the input, may end in a comment. The hard line stops a table from putting this
  // list on one line, where the closing bracket would become part of that comment.
  return group([open, indent(parts), context.verbatim.hasItemsOf(owner) ? hardline : softline, close], true);
}
