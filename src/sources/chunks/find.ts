/** Finds the chunks of a document as knitr does. */
import { BYTE_ORDER_MARK } from "../../text/encoding.js";
import { LineIndex } from "../../text/line-index.js";
import type { Span } from "../../text/span.js";
import { Fragment } from "../fragment.js";
import { type ChunkOptions, readChunkOptions } from "./options.js";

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

export interface Header {
  readonly prefix: string;
  readonly fence: string;
  readonly engine: string;
  readonly options: string;
}

export interface Ending {
  /** The line after the chunk's code. */
  readonly line: number;
  readonly kind: "fence" | "next chunk" | "missing";
}

/** How a kind of document marks its chunks. */
export interface ChunkSyntax {
  readonly bodyStart: (lines: readonly string[]) => number;
  readonly readHeader: (line: string) => Header | null;
  readonly findEnding: (lines: readonly string[], first: number, header: Header) => Ending;
}

/** The R chunks, in order. */
export function findChunks(text: string, { bodyStart, readHeader, findEnding }: ChunkSyntax): Chunk[] {
  const index = new LineIndex(text);
  const lines = Array.from({ length: index.lineCount }, (_, line) => index.textOf(line));
  lines[0] = index.textOf(0).replace(BYTE_ORDER_MARK, "");
  if (lines.at(-1) === "") lines.pop();

  const chunks: Chunk[] = [];
  for (let line = bodyStart(lines); line < lines.length; line++) {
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
