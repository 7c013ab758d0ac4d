/** The code of roxygen's `@examples` and `@examplesIf`. A section that does not parse stays as it is. */
import { keptSpans } from "../../style/lay-out.js";
import type { FormatOptions } from "../../style/options.js";
import { Lexer } from "../../syntax/lexer.js";
import { parse } from "../../syntax/parser.js";
import { Token } from "../../syntax/tokens.js";
import { isBlank, withoutBlankEnd } from "../../text/blank.js";
import { LineIndex } from "../../text/line-index.js";
import { overlapsAny, type Span } from "../../text/span.js";
import { displayWidth } from "../../text/width.js";
import { linesOf, withPrefix } from "../common/fragment.js";
import type { Piece, Rewrite } from "../piece.js";
import { Placeholders } from "../common/placeholders.js";
import { isEnvironmentFile, showsSignOfR } from "../common/signs-of-r.js";
import { Disguise } from "./disguise.js";
import { findMacros, type Macro } from "./rd-macros.js";
import { type ExampleSection, findExampleSections } from "./sections.js";

/** The host is R code with LF line endings. */
export function findExamples(source: string, options: FormatOptions): Piece[] {
  if (!source.includes("@examples")) return [];
  const parsed = parse(source);
  const index = new LineIndex(source);
  const kept = keptSpans(parsed, options);
  return findExampleSections(index, parsed.comments).flatMap((section) => {
    const extent = { start: index.startOf(section.firstLine), end: index.startOf(section.endLine) };
    const narrowed = { ...narrow(options, section.prefix), roxygenExamples: false };
    return overlapsAny(kept, extent) ? [] : (pieceOf(section, extent, narrowed) ?? []);
  });
}

function pieceOf(section: ExampleSection, extent: Span, options: FormatOptions): Piece | null {
  const { fragment } = section;
  const disguise = new Disguise(section);
  const macros = new Placeholders(disguise.code, findMacros(disguise.code));
  if (!macros.standAlone()) return null;
  return {
    code: macros.code,
    extent,
    options,
    mayBeBroken: true,
    toHost: (offset) => fragment.toHost(offset),
    fromHost: (offset) => fragment.fromHost(offset),
    putBack(rewrite) {
      const lines = restoreMacros(macros, rewrite, options);
      const comments = lines && asComments(withBlankEdges(lines, fragment.code), section, options);
      const text = comments && disguise.remove(comments);
      return text ? [{ ...extent, text }] : [];
    },
  };
}

function asComments(lines: string[], { prefix, firstLine, tagLine }: ExampleSection, options: FormatOptions): string {
  if (firstLine === tagLine) {
    const onTagLine = `@examples ${lines[0] ?? ""}`;
    if (displayWidth(onTagLine, options.indentWidth) <= options.lineWidth) lines[0] = onTagLine;
    else lines.unshift("@examples");
  }
  return lines.map((line) => `${withPrefix(prefix, line)}\n`).join("");
}

function narrow(options: FormatOptions, prefix: string): FormatOptions {
  return { ...options, lineWidth: Math.max(options.lineWidth - displayWidth(prefix, options.indentWidth), 1) };
}

/** The blank lines that set a section off from the tags around it stay. */
function withBlankEdges(lines: readonly string[], typed: string): string[] {
  const hasCode = linesOf(typed).map((line) => !isBlank(line));
  const blanks = (count: number): string[] => new Array<string>(count).fill("");
  return [...blanks(hasCode.indexOf(true)), ...lines, ...blanks(hasCode.length - 1 - hasCode.lastIndexOf(true))];
}

function restoreMacros(macros: Placeholders<Macro>, rewrite: Rewrite, options: FormatOptions): string[] | null {
  return macros.restore(`${withoutBlankEnd(rewrite.code)}\n`, (macro, indentation, comment) => {
    // Indenting a string that spans lines would change it.
    if (indentation !== "" && hasMultilineString(macro.content)) return null;
    if (macro.opening === "\\dontrun{" && seemsNotR(macro.content)) {
      return `${indentation}${macro.opening}${macro.content}}${comment}`.split("\n");
    }
    const lines = formatMacro(macro, comment, rewrite, narrow(options, indentation));
    return lines?.map((line) => withPrefix(indentation, line)) ?? null;
  });
}

function seemsNotR(code: string): boolean {
  const { program, error } = parse(code);
  return isEnvironmentFile(code) || (!error && !showsSignOfR(program, code));
}

/** A macro's code is not indented: it runs at the same level as the code around it. */
function formatMacro(
  { opening, content }: Macro,
  comment: string,
  rewrite: Rewrite,
  options: FormatOptions,
): string[] | null {
  const openingComment = /^[ \t]*#.*/.exec(content)?.[0] ?? "";
  const lines = formatContent(content.slice(openingComment.length), rewrite, options);
  if (!lines) return null;
  const oneLine = `${opening}${lines.join("")}}`;
  const staysOnOneLine = !content.includes("\n") && lines.length <= 1 && oneLine.length <= options.lineWidth;
  return staysOnOneLine
    ? [oneLine + comment]
    : [withoutBlankEnd(`${opening} ${openingComment.trimStart()}`), ...lines, `}${comment}`];
}

function formatContent(typed: string, rewrite: Rewrite, options: FormatOptions): string[] | null {
  if (isBlank(typed)) return [];
  const macros = new Placeholders(typed, findMacros(typed));
  const code = macros.standAlone() ? rewrite.formatHidden(macros.code, options) : null;
  return code === null ? null : restoreMacros(macros, { ...rewrite, code }, options);
}

function hasMultilineString(code: string): boolean {
  const lexer = new Lexer(code);
  while (lexer.next() !== Token.End) if (code.slice(lexer.start, lexer.end).includes("\n")) return true;
  return false;
}
