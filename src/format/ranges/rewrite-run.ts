import { indentStep } from "../../layout/options.js";
import { Printer } from "../../layout/printer.js";
import { isLineDirective } from "../../style/comments/print.js";
import type { Context } from "../../style/context.js";
import { Lexer } from "../../syntax/lexer.js";
import { linksOf } from "../../syntax/operators.js";
import { Token } from "../../syntax/tokens.js";
import { Kind } from "../../syntax/tree.js";
import { isBlank } from "../../text/blank.js";
import type { Edit } from "../../text/edits.js";
import { lineEndOf, lineStartOf } from "../../text/line-index.js";
import type { Span } from "../../text/span.js";
import { displayWidth } from "../../text/width.js";
import { printRun, type Run } from "./print-run.js";

/** Lays a run out where it stands. If it has its lines to itself, the edit covers them whole. */
export function rewriteRun(run: Run, context: Context): Edit {
  const { source, options } = context;
  const lineStart = lineStartOf(run.start, source);
  const before = source.slice(lineStart, run.start);
  const startsLine = isBlank(before);
  const indentation = indentationOf(run, context);
  const column = displayWidth(startsLine ? indentation : before, options.indentWidth);
  let text = new Printer(options, { indentation, column }).print(printRun(run, context));

  const rest = source.slice(run.end, lineEndOf(run.end, source));
  const endsLine = isBlank(rest.replaceAll(";", ""));
  // A comment that has moved to the end must not swallow the code that follows on the line.
  if (!endsLine && !/^[ \t]*#/.test(rest) && endsInComment(text)) text += "\n";
  const end = endsLine ? run.end + rest.length : run.end;
  if (!startsLine) return { start: run.start, end, text };
  const keepsLeftEdge = isLineDirective(run.start, source);
  return { start: lineStart, end, text: keepsLeftEdge ? text : indentation + text };
}

/** That of the first item's line, and a level more if it shares the line with its block's `{`. */
function indentationOf({ list, first }: Run, { source, options }: Context): string {
  if (list.kind === Kind.Program) return "";
  const { start } = (list.kind === Kind.Binary ? linksOf(list)[first]?.right : list.items[first]) as Span;
  const lineStart = lineStartOf(start, source);
  const ofLine = /^[ \t]*/.exec(source.slice(lineStart, start))?.[0] ?? "";
  return list.start < lineStart ? ofLine : ofLine + indentStep(options);
}

function endsInComment(text: string): boolean {
  const lexer = new Lexer(text);
  while (lexer.next() !== Token.End);
  return lexer.comments.at(-1)?.end === text.length;
}
