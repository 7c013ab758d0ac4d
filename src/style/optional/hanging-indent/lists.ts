/**
 * With `hanging-indent`, a list that starts on its bracket's line goes on one column after that bracket:
 *
 *     m <- match(c("formula", "data"),
 *                names(mf), 0L)
 */
import {
  blankLine,
  type Doc,
  firstThatFits,
  group,
  hang,
  hangingOrOpen,
  hardline,
  indent,
  line,
  softline,
  willBreak,
} from "../../../layout/doc.js";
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
import { closerOf, countLeadingHoles, isHugged } from "../../rules/call.js";
import { printFunctionBody, printFunctionHead } from "../../rules/function.js";
import { flatOrOnePerLine } from "../../rules/list.js";
import { printNode } from "../../rules/node.js";
import { after, anchored, canHang, contentOf, startsLine } from "./lines.js";

export function printHanging(owner: Bracketed, context: Context): Doc | null {
  if (!canHang(owner)) return null;
  if (owner.kind === Kind.Call || owner.kind === Kind.Function) return printList(owner, context);
  const content = contentOf(owner);
  const doc = printNode(content, context);
  const hanging = ["(", hang(anchored(content, doc)), ")"];
  // Parentheses that only group have no open layout.
  return owner.kind === Kind.Parentheses ? hanging : hangingOrOpen(hanging, flatOrOnePerLine("(", doc, ")", true));
}

function printList(owner: Call | FunctionDefinition, context: Context): Doc | null {
  const start = countLeadingHoles(owner.items);
  const items: Item[] = owner.items.slice(start);
  const last = items.at(-1) as Item;
  // In `stop(paste(…))`, the inner call decides.
  if (items.length === 1 && last.kind === Kind.Argument && isHugged(last, context)) return null;

  const bracket = owner.kind === Kind.Call ? owner.bracket : Token.OpenParen;
  const [open, close] = [spelling(bracket), closerOf(bracket)];
  const holes = ",".repeat(start);
  const hanging: Doc[] = start === 0 ? [] : [holes, " "];
  const opened: Doc[] = [start === 0 ? softline : line];
  let isHugging = hasOpenBody(last) && !startsLine(items.at(-2), last, context);
  items.forEach((item, index) => {
    const previous = items[index - 1];
    const doc = printItem(item, context);
    if (!previous) {
      hanging.push(anchored(item, doc));
      opened.push(doc);
    } else if (isFinalHole(item)) {
      hanging.push(", ");
      opened.push(",");
    } else {
      hanging.push(",", after(previous, item, anchored(item, doc), context));
      opened.push(",", item.linesBefore > 1 && !isHole(item) ? blankLine : line, doc);
    }
    if (item !== last) isHugging &&= !willBreak(hanging.slice(-2));
  });
  // The bracket cannot stand behind a comment.
  if (last.comments?.trailing.length) hanging.push(hardline);

  const onOneLine = [open, hang(hanging), close];
  const either = hangingOrOpen(onOneLine, group([open + holes, indent(opened), softline, close], true));
  // A hugged body has the same room however the list is laid out, so it needs no trial.
  return isHugging ? firstThatFits([onOneLine, either]) : either;
}

function printItem(item: Item, context: Context): Doc {
  const { name, value } = item as Argument | Parameter;
  // A group of its own keeps the space of `name = `.
  if (!value) return group(printNode(item, context));
  if (value.kind !== Kind.Function || !hasOpenBody(item)) return printNode(item, context);
  // Without the function's group, which its body breaks, all of its head is measured.
  const head = [name ? [printNode(name, context), " = "] : "", printFunctionHead(value, context)];
  return [head, " ", printFunctionBody(value, context)];
}

/** `{` or `function(x) {`, with statements and without comments around it. */
function hasOpenBody(item: Item): boolean {
  const { name, value } = item as Argument | Parameter;
  const body = value?.kind === Kind.Function ? value.body : value;
  if (body?.kind !== Kind.Block || body.items.length === 0) return false;
  return ![item, name, value].some(hasOuterComments);
}
