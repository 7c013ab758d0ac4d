import { indentStep } from "../../layout/options.js";
import { Printer } from "../../layout/printer.js";
import type { Context } from "../../style/context.js";
import { Lexer } from "../../syntax/lexer.js";
import { Token } from "../../syntax/tokens.js";
import { Kind, type Node } from "../../syntax/tree.js";
import { endOfVisible, isBlank } from "../../text/blank.js";
import type { Edit } from "../../text/edits.js";
import { lineEndOf, lineStartOf } from "../../text/line-index.js";
import { displayWidth } from "../../text/width.js";
import { itemsOf, printRun, type Run } from "./print-run.js";

/** Lays a run out where it stands. If it has its lines to itself, the edit covers them whole. */
export function rewriteRun(run: Run, context: Context): Edit {
  const { source, options } = context;
  const lineStart = lineStartOf(run.start, source);
  const before = source.slice(lineStart, run.start);
  const startsLine = isBlank(before);
  const indentation = indentationOf(run, context);
  const above = firstOf(run).comments?.leading.find(({ start }) => start >= run.start);
  const column = displayWidth(startsLine || above ? indentation : before, options.indentWidth);
  const isHang = options.hangingIndent !== "never" && options.indentStyle === "tab" && indentation.endsWith(" ");
  let text = new Printer(options, { indentation, column, isHang }).print(printRun(run, context));

  const rest = source.slice(run.end, lineEndOf(run.end, source));
  const endsLine = isBlank(rest.replaceAll(";", ""));
  // A comment that has moved to the end must not swallow the code that follows on the line.
  if (!endsLine && !/^[ \t]*#/.test(rest) && endsInComment(text)) text += "\n";
  const end = endsLine ? run.end + rest.length : run.end;
  if (above?.leftEdge !== "on") text = (startsLine || above ? indentation : "") + text;
  if (startsLine) return { start: lineStart, end, text };
  // A comment that has moved above its statement needs a line of its own.
  return above ? { start: endOfVisible(source, run.start), end, text: `\n${text}` } : { start: run.start, end, text };
}

function firstOf({ list, first }: Run): Node {
  return itemsOf(list)[first] as Node;
}

/** That of the first item's line, and a level more if it shares the line with its block's `{`. */
function indentationOf(run: Run, { source, options }: Context): string {
  const { list } = run;
  if (list.kind === Kind.Program) return "";
  const { start } = firstOf(run);
  const lineStart = lineStartOf(start, source);
  const ofLine = /^[ \t]*/.exec(source.slice(lineStart, start))?.[0] ?? "";
  return list.start < lineStart ? ofLine : ofLine + indentStep(options);
}

function endsInComment(text: string): boolean {
  const lexer = new Lexer(text);
  while (lexer.next() !== Token.End);
  return lexer.comments.at(-1)?.end === text.length;
}
