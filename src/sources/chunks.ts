/** Finds the chunks of a document as knitr does. */
import { BYTE_ORDER_MARK } from "../text/encoding.js";
import { LineIndex } from "../text/line-index.js";
import type { Span } from "../text/span.js";
import { type ChunkOptions, readChunkOptions } from "./chunk-options.js";
import { Fragment } from "./fragment.js";

/** Quarto and R Markdown, or Sweave. */
export type DocumentKind = "markdown" | "sweave";

export function documentKindOf(path: string): DocumentKind | null {
  if (/\.(?:qmd|rmd)$/i.test(path)) return "markdown";
  return /\.rnw$/i.test(path) ? "sweave" : null;
}

export interface Chunk extends ChunkOptions {
  /** From the start of the header to the end of the closing fence. */
  readonly whole: Span;
  /** The lines between the two, with their endings. */
  readonly body: Span;
  /** The indentation or `>` that the chunk's lines start with. */
  readonly prefix: string;
  readonly fragment: Fragment;
  readonly isClosed: boolean;
}

interface Header {
  readonly prefix: string;
  readonly fence: string;
  readonly engine: string;
  readonly options: string;
}

interface Ending {
  /** The line after the chunk's code. */
  readonly line: number;
  readonly kind: "fence" | "next chunk" | "missing";
}

/** The R chunks, in order. */
export function findChunks(text: string, kind: DocumentKind): Chunk[] {
  const index = new LineIndex(text);
  const lines = Array.from({ length: index.lineCount }, (_, line) => index.textOf(line));
  lines[0] = index.textOf(0).replace(BYTE_ORDER_MARK, "");
  if (lines.at(-1) === "") lines.pop();
  const [readHeader, findEnding] =
    kind === "markdown" ? [markdownHeader, markdownEnding] : [sweaveHeader, sweaveEnding];

  const chunks: Chunk[] = [];
  for (let line = kind === "markdown" ? afterFrontMatter(lines) : 0; line < lines.length; line++) {
    const header = readHeader(lines[line] as string);
    if (!header) continue;
    const ending = findEnding(lines, line + 1, header);
    const lastLine = ending.kind === "fence" ? ending.line : ending.line - 1;
    const fragment = Fragment.ofLines(index, line + 1, ending.line, (code) => prefixLength(code, header.prefix));
    const options = readChunkOptions(header.engine, header.options, fragment.code);
    if (options.isR) {
      chunks.push({
        ...options,
        whole: { start: index.startOf(line), end: index.spanOf(lastLine).end },
        body: { start: index.startOf(line + 1), end: index.startOf(ending.line) },
        prefix: header.prefix,
        fragment,
        isClosed: ending.kind !== "missing",
      });
    }
    line = lastLine;
  }
  return chunks;
}

function prefixLength(line: string, prefix: string): number {
  if (line.startsWith(prefix)) return prefix.length;
  return line.startsWith(prefix.trimEnd()) ? prefix.trimEnd().length : 0;
}

function afterFrontMatter(lines: readonly string[]): number {
  if (lines[0]?.trimEnd() !== "---" || !lines[1]?.trim()) return 0;
  const end = lines.findIndex(
    (line, index) => index > 0 && (/^(?:---|\.\.\.)\s*$/.test(line) || line.startsWith("```")),
  );
  return lines[end]?.startsWith("```") ? 0 : end + 1;
}

function markdownHeader(line: string): Header | null {
  const [, prefix = "", fence, engine = "", options = ""] =
    /^([\t >]*)(```+)\s*\{(\w+)([ ,].*)?\}\s*$/.exec(line) ?? [];
  return fence ? { prefix, fence, engine, options } : null;
}

/** The fence that matches the header. Failing that before the next chunk, knitr settles for any fence. */
function markdownEnding(lines: readonly string[], first: number, { prefix, fence }: Header): Ending {
  let anyFence: number | undefined;
  let line = first;
  for (; line < lines.length; line++) {
    const text = lines[line] as string;
    if (text.trimEnd() === prefix + fence) return { line, kind: "fence" };
    if (text.startsWith(prefix + fence) && markdownHeader(text)) break;
    if (/^[\t >]*```+\s*$/.test(text)) anyFence ??= line;
  }
  return anyFence === undefined ? { line, kind: "missing" } : { line: anyFence, kind: "fence" };
}

function sweaveHeader(line: string): Header | null {
  const [, prefix = "", options] = /^([\t ]*)<<(.*)>>=/.exec(line) ?? [];
  return options === undefined ? null : { prefix, fence: "", engine: "r", options };
}

function sweaveEnding(lines: readonly string[], first: number): Ending {
  for (let line = first; line < lines.length; line++) {
    if (/^\s*@\s*(?:%.*)?$/.test(lines[line] as string)) return { line, kind: "fence" };
    if (sweaveHeader(lines[line] as string)) return { line, kind: "next chunk" };
  }
  return { line: lines.length, kind: "missing" };
}
