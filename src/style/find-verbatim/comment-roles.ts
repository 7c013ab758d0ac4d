/**
 * The last resort for keeping the role of a comment. In `function(x) # <1> ⏎ { # <2>`, the usual layout would put both
 * of Quarto's annotations on one line, where only the last counts. So the statement stays as typed.
 */
import { hardline, indent } from "../../layout/doc.js";
import { Printer } from "../../layout/printer.js";
import { parse, type Parsed } from "../../syntax/parser.js";
import { type Comment, type Expression, Kind, type Node, type StatementList } from "../../syntax/tree.js";
import { lineStartOf } from "../../text/line-index.js";
import { contains, firstIndexWhere, overlapping, type Span } from "../../text/span.js";
import type { Context } from "../context.js";
import { isOneUnit } from "../guards/template.js";
import { printNode, printWithComments } from "../rules/node.js";
import { itemsReachedBy } from "./styler-markers.js";

/**
 * Lays out on trial the statements that hold these nodes, inner ones first. A statement in which a comment's role would
 * change is marked as verbatim code, so that it stays as typed.
 */
export function keepWhereRolesChange(doubtful: readonly Node[], context: Context): void {
  const { source, parsed, verbatim } = context;
  const seen = new Set<Node>();
  const statements: Node[] = [];
  for (let node of doubtful) {
    for (; node.parent && !seen.has(node); node = node.parent) {
      seen.add(node);
      if (!isStatement(node, source)) continue;
      statements.push(node);
      break;
    }
  }
  for (const statement of statements.sort((one, other) => other.start - one.start) as Expression[]) {
    const span = withItsLineEnds(statement, parsed);
    if (verbatim.itemsFrom(statement) || !changesRoles(statement, span, context)) continue;
    const items = itemsReachedBy({ ...span, reason: "comment role" }, statement.parent as StatementList, source);
    if (items) verbatim.addItems(items[1], items[0]);
  }
}

/** To R, the name in `{{ name }}` is a statement too, but it is not laid out as one. */
function isStatement({ parent }: Node, source: string): boolean {
  if (parent?.kind !== Kind.Block) return parent?.kind === Kind.Program;
  return !isOneUnit(parent, source) && !(parent.parent?.kind === Kind.Block && isOneUnit(parent.parent, source));
}

/**
 * The span of a statement and the comments at the end of its last line. If a line above it holds only a stray `;` and a
 * comment, the span starts there.
 */
function withItsLineEnds(statement: Expression, { source, comments }: Parsed): Span {
  let { end } = statement;
  for (let index = firstIndexWhere(comments, ({ start }) => start >= end); ; index++) {
    const comment = comments[index];
    if (comment?.linesBefore !== 0 || !/^[\s;]*$/.test(source.slice(end, comment.start))) break;
    end = comment.end;
  }
  const before = ({ start }: Span): string => source.slice(lineStartOf(start, source), start).trimStart();
  const stray = statement.comments?.leading.find((it) => it.start < statement.start && /^;[\s;]*$/.test(before(it)));
  return { start: stray ? stray.start - before(stray).length : statement.start, end };
}

/**
 * Prints at the two extremes of width, so that the answer does not depend on how deeply the statement is indented. In
 * wide lines two comments may meet, and in narrow ones a comment may lose the line break that another one gave it.
 */
function changesRoles(statement: Expression, span: Span, context: Context): boolean {
  const { parsed, style, options } = context;
  const within = (comments: readonly Comment[]): Comment[] => comments.filter((it) => contains(span, it));
  const own = statement.comments;
  const doc = own
    ? printWithComments(statement, { ...own, leading: within(own.leading), trailing: within(own.trailing) }, context)
    : printNode(statement, context);
  const before = { ...parsed, comments: overlapping(parsed.comments, span) };
  return [Infinity, 1].some((lineWidth) => {
    const text = new Printer({ ...options, lineWidth }).print(["{", indent([hardline, doc]), hardline, "}"]);
    return style.roles.firstChanged(before, parse(text)) !== null;
  });
}
