/**
 * Prints brackets that can hang, and offers the printer their open layout as well (`layouts.ts` shows both). If the
 * first item is on the line of the opening bracket, the later lines start right under it:
 *
 *     m <- match(c("formula", "data"),
 *                names(mf), 0L)
 */
import {
  type Doc,
  filled,
  firstThatFits,
  hang,
  hardline,
  ifBreak,
  indent,
  softline,
  willBreak,
} from "../../../layout/doc.js";
import { leastOverflow } from "../../../layout/least-overflow.js";
import { spelling, Token } from "../../../syntax/tokens.js";
import {
  type Argument,
  type Bracketed,
  type Call,
  type FunctionDefinition,
  isFinalHole,
  isHole,
  type Item,
  Kind,
  type Parameter,
} from "../../../syntax/tree.js";
import { hasOuterComments } from "../../comments/attach.js";
import type { Context } from "../../context.js";
import { printNameBeforeValue } from "../../rules/argument.js";
import { headAndBody } from "../../rules/body.js";
import { closerOf, countLeadingHoles, isHugged, leadingCommas } from "../../rules/call.js";
import { printFunctionBody, printFunctionHead } from "../../rules/function.js";
import { AFTER_COMMA, flatOrOnePerLine } from "../../rules/list.js";
import { printNode } from "../../rules/node.js";
import { SPACE_AFTER_COMMA, spaceAroundEqualSign } from "../../spacing.js";
import { blockOrOpen, wasTypedAsBlock } from "./block-calls.js";
import { withIndentBase, canHang, contentOf, gapBetween } from "./lines.js";

export function printHanging(owner: Bracketed, context: Context): Doc | null {
  if (!canHang(owner)) return null;
  if (owner.kind === Kind.Call || owner.kind === Kind.Function) return printList(owner, context);
  const content = contentOf(owner);
  const doc = printNode(content, context);
  const hanging = ["(", hang(withIndentBase(content, doc)), ")"];
  // A condition can open like a list. Parentheses that only group, as in `(a + b) * 2`, never do.
  return owner.kind === Kind.Parentheses ? hanging : leastOverflow(hanging, flatOrOnePerLine("(", doc, ")", true));
}

function printList(owner: Call | FunctionDefinition, context: Context): Doc | null {
  const items: readonly Item[] = owner.items;
  const start = countLeadingHoles(items);
  const last = items[items.length - 1] as Item;
  if (last === items[start] && last.kind === Kind.Argument && breaksOnlyInside(last, context)) return null;

  const bracket = owner.kind === Kind.Call ? owner.bracket : Token.OpenParen;
  const open = spelling(bracket);
  const close = closerOf(bracket);
  const holes = leadingCommas(start);
  const parts = printItems(items, start, context);
  const beforeFirst = holes && holes + SPACE_AFTER_COMMA;
  const rows = [beforeFirst, filled(parts)];
  const opened = [open + holes, indent([holes ? AFTER_COMMA : softline, parts]), softline, close];
  if (wasTypedAsBlock(owner, context)) {
    return blockOrOpen([open, indent(rows), hardline, close], opened, [open, beforeFirst, parts[0] as Doc, ","]);
  }

  // After a comment, the closing bracket needs a new line.
  const lastTyped = isHole(last) ? items.at(-2) : last;
  const end = lastTyped?.comments?.trailing.length ? hardline : spaceBeforeCloser(last, context);
  const hanging = [open, hang([rows, end]), close];
  const either = leastOverflow(hanging, opened);
  // The body of a last `function(x) {` is indented from the start of the line, so opening the list would give it no
  // more room. It is therefore enough that the first line fits.
  return hasBodyInBraces(last) && !willBreak(parts.slice(0, -1)) ? firstThatFits([hanging, either]) : either;
}

/** In broken brackets a last `name = ` drops its final space, which it needs again if the closing bracket follows. */
function spaceBeforeCloser(last: Item, { options }: Context): Doc {
  if (isHole(last)) return SPACE_AFTER_COMMA;
  return last.kind === Kind.Argument && !last.value ? ifBreak(spaceAroundEqualSign(options)) : "";
}

/**
 * In `stop(paste(…))` and `local(function(…) {`, the outer brackets never break. Only the inner list hangs or opens.
 */
function breaksOnlyInside(only: Argument, context: Context): boolean {
  return isHugged(only, context) || (only.value?.kind === Kind.Function && hasBodyInBraces(only));
}

/**
 * The items with the commas and gaps between them. All layouts share these parts, and the open one breaks at every gap.
 */
function printItems(items: readonly Item[], start: number, context: Context): Doc[] {
  const parts: Doc[] = [];
  for (let index = start; index < items.length; index++) {
    const item = items[index] as Item;
    if (index > start) parts.push(",");
    if (isFinalHole(item)) break;
    const doc = withIndentBase(item, printItem(item, context));
    if (index > start) parts.push(gapBetween(items[index - 1] as Item, item, doc, context));
    parts.push(doc);
  }
  return parts;
}

function printItem(item: Item, context: Context): Doc {
  const { name, value } = item as Argument | Parameter;
  if (value?.kind !== Kind.Function || !hasBodyInBraces(item)) return printNode(item, context);
  // The usual rule puts a function in one group, which its body forces to break. The printer would then measure only up
  // to `function(` when it asks whether the item fits in the row. Without that group, it measures up to the `{`.
  const head = [name ? printNameBeforeValue(name, context) : "", printFunctionHead(value, context)];
  return headAndBody(head, printFunctionBody(value, context));
}

/** Whether the item is `{ … }` or `function(x) { … }`, with statements inside and no comments around it. */
function hasBodyInBraces(item: Item): boolean {
  const { name, value } = item as Argument | Parameter;
  const body = value?.kind === Kind.Function ? value.body : value;
  if (body?.kind !== Kind.Block || body.items.length === 0) return false;
  return ![item, name, value].some(hasOuterComments);
}
