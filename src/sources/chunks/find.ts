/** Finds the chunks of a document, and the options that hold for each, as knitr does. */
import { BYTE_ORDER_MARK } from "../../text/encoding.js";
import { LineIndex } from "../../text/line-index.js";
import type { Span } from "../../text/span.js";
import { Fragment } from "../common/fragment.js";
import { Defaults } from "./defaults.js";
import { type ChunkOptions, isOff, type Option, readOwnOptions, wordOf } from "./options.js";
import { hideReferences } from "./references.js";

export interface Chunk {
  /** From the start of the header to the end of the closing fence. */
  readonly whole: Span;
  /** The lines between the two, with their endings. */
  readonly body: Span;
  /** The indentation or `>` that the chunk's lines start with. */
  readonly prefix: string;
  readonly fragment: Fragment;
  readonly label: string;
  /** Its own, over those that the document has set above it. */
  readonly options: ChunkOptions;
  readonly isR: boolean;
  /** False below a `knit_exit()`. */
  readonly isReached: boolean;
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
  /** Otherwise the next chunk's header or the end of the text ends it. */
  readonly hasFence: boolean;
}

/** How a kind of document marks its chunks. */
export interface ChunkSyntax {
  readonly firstLine: number;
  /** The engines besides `r` whose chunks are R. */
  readonly engines: readonly string[];
  readonly defaults: readonly Option[];
  readonly readHeader: (line: string) => Header | null;
  readonly findEnding: (first: number, header: Header) => Ending;
  /** The options that a line of prose sets for the chunks below it. */
  readonly optionsInProse?: (line: string) => readonly Option[];
}

/** A document's lines without their endings. */
export function linesOfDocument(index: LineIndex): string[] {
  const lines = Array.from({ length: index.lineCount }, (_, line) => index.textOf(line));
  lines[0] = index.textOf(0).replace(BYTE_ORDER_MARK, "");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** The chunks of all engines, in order. */
export function findChunks(index: LineIndex, lines: readonly string[], syntax: ChunkSyntax): Chunk[] {
  const defaults = new Defaults();
  defaults.set(syntax.defaults);
  const chunks: Chunk[] = [];
  for (let line = syntax.firstLine; line < lines.length; line++) {
    const header = syntax.readHeader(lines[line] as string);
    if (!header) {
      defaults.set(syntax.optionsInProse?.(lines[line] as string) ?? []);
      for (const code of inlineCodeOf(lines[line] as string)) defaults.run(code);
      continue;
    }
    const ending = syntax.findEnding(line + 1, header);
    const lastLine = ending.hasFence ? ending.line : ending.line - 1;
    const fragment = Fragment.ofLines(index, line + 1, ending.line, (code) => prefixLength(code, header.prefix));
    const options = defaults.under(readOwnOptions(header.options, fragment.code));
    const engine = (/^r$/i.test(header.engine) && wordOf(options, "engine")) || header.engine;
    const isRunByKnitr = /^r$/i.test(engine);
    chunks.push({
      whole: { start: index.startOf(line), end: index.spanOf(lastLine).end },
      body: { start: index.startOf(line + 1), end: index.startOf(ending.line) },
      prefix: header.prefix,
      fragment,
      label: wordOf(options, "label"),
      options,
      isR: isRunByKnitr || syntax.engines.includes(engine),
      isReached: !defaults.hasExited,
    });
    if (isRunByKnitr && !isOff(options, "eval")) defaults.run(hideReferences(fragment.code).code);
    line = lastLine;
  }
  return chunks;
}

/** `` `r code` `` and `\Sexpr{code}`. */
export function inlineCodeOf(prose: string): string[] {
  return [...prose.matchAll(/`(?:r|\{r\})[ #]([^`]+)`|\\Sexpr\{([^}]+)\}/g)].map(
    ([, markdown, sweave]) => markdown ?? sweave ?? "",
  );
}

/** All of a notebook's cell. */
export function chunkOfCell(text: string): Chunk {
  const index = new LineIndex(text);
  const whole = { start: 0, end: text.length };
  const fragment = Fragment.ofLines(index, 0, linesOfDocument(index).length, () => 0);
  const options = readOwnOptions("", fragment.code);
  return { whole, body: whole, prefix: "", fragment, label: "", options, isR: true, isReached: true };
}

function prefixLength(line: string, prefix: string): number {
  if (line.startsWith(prefix)) return prefix.length;
  return line.startsWith(prefix.trimEnd()) ? prefix.trimEnd().length : 0;
}
