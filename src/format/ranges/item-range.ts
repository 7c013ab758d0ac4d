/**
 * Lays out some neighbouring statements, arguments or steps of a chain in place, as if their whole list were laid out.
 */
import { type Doc, hardline } from "../../layout/doc.js";
import type { Indentation } from "../../layout/indentation.js";
import { Printer } from "../../layout/printer.js";
import { newlineFor, printComment, printLeading, printTrailing } from "../../style/comments/print.js";
import type { Context } from "../../style/context.js";
import { partsIn } from "../../style/rules/list-parts.js";
import { printOperator } from "../../style/rules/binary.js";
import { printListPart, printNode, printWithComments } from "../../style/rules/node.js";
import { blankLinesBetweenStatements } from "../../style/rules/program.js";
import { Lexer } from "../../syntax/lexer.js";
import { linksOf } from "../../syntax/operators.js";
import { memoized } from "../../syntax/search.js";
import { Token } from "../../syntax/tokens.js";
import {
  type Binary,
  type Call,
  children,
  type Comment,
  type Item,
  Kind,
  type Node,
  type StatementList,
} from "../../syntax/tree.js";
import { endOfVisible, isBlank } from "../../text/blank.js";
import type { Edit } from "../../text/edits.js";
import { lineEndOf, lineStartOf } from "../../text/line-index.js";
import { contains, type Span } from "../../text/span.js";
import { displayWidth } from "../../text/width.js";

/** Items `first` to `last` of a list. The span covers them, their separators and their selected comments. */
export interface ItemRange extends Span {
  /** The items of a chain are its operands after the first, such as the steps of a pipeline. */
  readonly list: StatementList | Call | Binary;
  readonly first: number;
  readonly last: number;
}

const laterStepsOf = memoized((chain: Binary) => linksOf(chain).map(({ right }) => right));

export function itemsOf(list: ItemRange["list"]): readonly Item[] {
  return list.kind === Kind.Binary ? laterStepsOf(list) : list.items;
}

/** The edit that formats the items. If they have their lines to themselves, it replaces those whole lines. */
export function rewriteItems(range: ItemRange, indentation: Indentation, context: Context): Edit {
  const { source, options } = context;
  const first = itemsOf(range.list)[range.first] as Item;
  const lineStart = lineStartOf(range.start, source);
  const before = source.slice(lineStart, range.start);
  const startsLine = isBlank(before);
  const margin = indentation.text;
  const above = firstCommentAbove(first, range);
  const column = displayWidth(startsLine || above ? margin : before, options.indentWidth);
  let text = new Printer(options, { indentation, column }).print(printItems(range, context));

  const rest = source.slice(range.end, lineEndOf(range.end, source));
  const endsLine = isBlank(rest.replaceAll(";", ""));
  // A comment that has moved to the end must not swallow the code that follows on the line.
  if (!endsLine && !/^[ \t]*#/.test(rest) && endsInComment(text)) text += "\n";
  const end = endsLine ? range.end + rest.length : range.end;
  if (above?.indentation !== "as typed") text = (startsLine || above ? margin : "") + text;
  if (startsLine) return { start: lineStart, end, text };
  // A comment that has moved above its statement needs a line of its own.
  if (above) return { start: endOfVisible(source, range.start), end, text: `\n${text}` };
  return { start: range.start, end, text };
}

/** The comment that is printed first. It may belong to a part of the item, such as the left operand of an operator. */
function firstCommentAbove(item: Item, range: Span): Comment | undefined {
  for (let node: Node | undefined = item; node?.start === item.start; node = children(node)[0]) {
    const comment = node.comments?.leading.find(({ start }) => start >= range.start);
    if (comment) return comment;
  }
  return undefined;
}

function endsInComment(text: string): boolean {
  const lexer = new Lexer(text);
  while (lexer.next() !== Token.End);
  return lexer.comments.at(-1)?.end === text.length;
}

function printItems(range: ItemRange, context: Context): Doc {
  const { list, first, last } = range;
  if (list.kind === Kind.Binary) return printChainSteps(range, list, context);
  const gap = (lines: number): Doc =>
    list.kind === Kind.Program ? [hardline, blankLinesBetweenStatements(lines)] : newlineFor(lines);
  const docs = partsIn({ first, last, shown: range }, list, context).map((part, index): Doc => [
    index === 0 ? "" : gap(part.linesBefore),
    printListPart(part, context),
    part.takesComma ? "," : "",
  ]);

  // Selected comments below the last item are attached to the next one, which is not printed.
  const next = list.items[last + 1];
  const below = commentsWithin(range, next?.comments?.leading);
  const final = below.pop();
  if (next && final) docs.push(gap(next.linesBefore), printLeading(below, context), printComment(final, context));
  return docs;
}

function printChainSteps(range: ItemRange, chain: Binary, context: Context): Doc {
  const steps = itemsOf(chain);
  return steps.slice(range.first, range.last + 1).map((step, index) => {
    const { comments } = step.parent as Binary;
    const next = steps[range.first + index + 1]?.parent as Binary | undefined;
    const own = step.comments && { ...step.comments, leading: commentsWithin(range, step.comments.leading) };
    const comma = range.end > chain.end ? "," : "";
    return [
      index === 0 ? "" : newlineFor(step.linesBefore),
      own ? printWithComments(step, own, context) : printNode(step, context),
      next ? [printOperator(next, context), printTrailing(comments?.trailing ?? [], context)] : comma,
    ];
  });
}

function commentsWithin(span: Span, comments: readonly Comment[] = []): Comment[] {
  return comments.filter((comment) => contains(span, comment));
}
