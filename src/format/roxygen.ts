/** Formats the code of roxygen's `@examples` and `@examplesIf`. A section that does not parse stays as it is. */
import { linesOf, withPrefix } from "../sources/fragment.js";
import { Placeholders } from "../sources/placeholders.js";
import { findMacros } from "../sources/rd-macros.js";
import { type ExampleSection, findExampleSections } from "../sources/roxygen-sections.js";
import type { FormatOptions } from "../style/options.js";
import { Lexer } from "../syntax/lexer.js";
import { parse } from "../syntax/parser.js";
import { Token } from "../syntax/tokens.js";
import { applyEdits, type Edit } from "../text/edits.js";
import { LineIndex } from "../text/line-index.js";
import { overlapsAny } from "../text/span.js";
import { displayWidth } from "../text/width.js";
import { formatCode, keptSpans } from "./code.js";

/** Takes a script that is formatted already, since an example's width depends on its final indentation. */
export function formatExamples(source: string, options: FormatOptions): string {
  if (!source.includes("@examples")) return source;
  const parsed = parse(source);
  const index = new LineIndex(source);
  const kept = keptSpans(parsed, options);
  const edits = findExampleSections(index, parsed.comments).flatMap((section): Edit[] => {
    const span = { start: index.startOf(section.firstLine), end: index.startOf(section.endLine) };
    const lines = overlapsAny(kept, span) ? null : formatSection(section, options);
    return lines ? [{ ...span, text: lines.map((line) => `${line}\n`).join("") }] : [];
  });
  return applyEdits(source, edits);
}

function formatSection(
  { fragment, prefix, firstLine, tagLine }: ExampleSection,
  options: FormatOptions,
): string[] | null {
  const narrowed = narrow(options, prefix);
  const lines = formatKeepingBlankEdges(fragment.code, narrowed);
  if (!lines) return null;
  if (firstLine === tagLine) {
    const onTagLine = `@examples ${lines[0] ?? ""}`;
    if (displayWidth(onTagLine, options.indentWidth) <= narrowed.lineWidth) lines[0] = onTagLine;
    else lines.unshift("@examples");
  }
  return lines.map((line) => withPrefix(prefix, line));
}

function narrow(options: FormatOptions, prefix: string): FormatOptions {
  return { ...options, lineWidth: Math.max(options.lineWidth - displayWidth(prefix, options.indentWidth), 1) };
}

/** The blank lines that set a section off from the tags around it stay. */
function formatKeepingBlankEdges(code: string, options: FormatOptions): string[] | null {
  const lines = formatWithMacros(code, options);
  const typed = linesOf(code).map((line) => line.trim() !== "");
  const blanks = (count: number): string[] => new Array<string>(count).fill("");
  return lines && [...blanks(typed.indexOf(true)), ...lines, ...blanks(typed.length - 1 - typed.lastIndexOf(true))];
}

function formatWithMacros(code: string, options: FormatOptions): string[] | null {
  const macros = new Placeholders(code, findMacros(code));
  const result = macros.standAlone() ? formatCode(macros.code, options) : null;
  if (!result?.ok) return null;
  return macros.restore(`${result.value.trimEnd()}\n`, ({ start, contentStart, end }, indentation, comment) => {
    const content = code.slice(contentStart, end - 1);
    // Indenting a string that spans lines would change it.
    if (indentation !== "" && hasMultilineString(content)) return null;
    const lines = formatMacro(code.slice(start, contentStart), content, comment, narrow(options, indentation));
    return lines?.map((line) => withPrefix(indentation, line)) ?? null;
  });
}

/** A macro's code is not indented: it runs at the same level as the code around it. */
function formatMacro(opening: string, content: string, comment: string, options: FormatOptions): string[] | null {
  const openingComment = /^[ \t]*#.*/.exec(content)?.[0] ?? "";
  const code = content.slice(openingComment.length);
  const lines = code.trim() === "" ? [] : formatWithMacros(code, options);
  if (!lines) return null;
  const oneLine = `${opening}${lines.join("")}}`;
  const staysOnOneLine = !content.includes("\n") && lines.length <= 1 && oneLine.length <= options.lineWidth;
  return staysOnOneLine
    ? [oneLine + comment]
    : [`${opening} ${openingComment.trim()}`.trimEnd(), ...lines, `}${comment}`];
}

function hasMultilineString(code: string): boolean {
  const lexer = new Lexer(code);
  while (lexer.next() !== Token.End) if (code.slice(lexer.start, lexer.end).includes("\n")) return true;
  return false;
}
