/** Quarto and R Markdown. */
import { isBlank } from "../text/blank.js";
import { LineIndex } from "../text/line-index.js";
import { success } from "../text/result.js";
import { type Chunk, type Ending, findChunks, type Header, linesOfDocument } from "./chunks/find.js";
import { type ChunkOptions, isOff, type Option, optionsInYaml, readYaml } from "./chunks/options.js";
import { piecesOfChunks } from "./chunks/pieces.js";
import type { PieceFinder } from "./piece.js";

export const findMarkdownPieces: PieceFinder = (text, options) => {
  const { chunks, parameters } = readMarkdown(text, options.chunkEngines);
  return success(piecesOfChunks(chunks, text, options, parameters));
};

export function findMarkdownChunks(text: string): Chunk[] {
  return readMarkdown(text, []).chunks;
}

/** These choose who runs the whole document. They are no engines of chunks. */
const QUARTO_ENGINES = ["knitr", "jupyter", "markdown"];

function readMarkdown(text: string, engines: readonly string[]): { chunks: Chunk[]; parameters: ChunkOptions } {
  const index = new LineIndex(text);
  const lines = linesOfDocument(index);
  const firstLine = afterFrontMatter(lines);
  const frontMatter = lines.slice(1, Math.max(firstLine - 1, 0)).join("\n");
  // Most front matter says nothing to us, and then the YAML library is not even loaded.
  const yaml = /execute|knitr|params/.test(frontMatter) ? readYaml(frontMatter) : null;
  const chunks = findChunks(index, lines, {
    firstLine,
    engines,
    defaults: [...namedLinesIn(frontMatter), ...defaultsIn(yaml)],
    readHeader: (line) => readHeader(line, engines),
    findEnding: (first, header) => findEnding(lines, first, header, engines),
  });
  return { chunks, parameters: new Map(optionsInYaml(yaml, "params")) };
}

function defaultsIn(yaml: unknown): Option[] {
  const execute = optionsInYaml(yaml, "execute").filter(([, value]) => !QUARTO_ENGINES.includes(value));
  const disabled: Option[] = isOff(new Map(execute), "enabled") ? [["eval", "false"]] : [];
  return [...execute, ...optionsInYaml(yaml, "knitr", "opts_chunk"), ...disabled];
}

/** Under whichever output format it stands, since the document may be rendered to that one. */
function namedLinesIn(frontMatter: string): Option[] {
  const lines = /\bcode-line-numbers:[ \t]*["']?(\d.*)/.exec(frontMatter)?.[1];
  return lines === undefined ? [] : [["code.line.numbers", lines]];
}

function afterFrontMatter(lines: readonly string[]): number {
  if (lines[0]?.trimEnd() !== "---" || !lines[1]?.trim()) return 0;
  const end = lines.findIndex(
    (line, index) => index > 0 && (/^(?:---|\.\.\.)\s*$/.test(line) || line.startsWith("```")),
  );
  return lines[end]?.startsWith("```") ? 0 : end + 1;
}

function readHeader(line: string, engines: readonly string[]): Header | null {
  const [, prefix = "", fence, engine = "", options = ""] =
    /^([\t >]*)(```+)\s*\{([^\s,{}]+)([ ,].*)?\}\s*$/.exec(line) ?? [];
  // knitr sees a header only where the engine is one word.
  return fence && (/^\w+$/.test(engine) || engines.includes(engine)) ? { prefix, fence, engine, options } : null;
}

/** The fence that matches the header. Failing that before the next chunk, knitr settles for any fence. */
function findEnding(
  lines: readonly string[],
  first: number,
  { prefix, fence }: Header,
  engines: readonly string[],
): Ending {
  let anyFence: number | undefined;
  let line = first;
  for (; line < lines.length; line++) {
    const text = lines[line] as string;
    if (text.trimEnd() === prefix + fence) return { line, hasFence: true };
    // Only a header with the very same fence ends a chunk that has none of its own.
    const endsSearch = text.startsWith(anyFence === undefined ? `${prefix}${fence}{` : prefix + fence);
    if (endsSearch && readHeader(text, engines)) break;
    if (/^[\t >]*```+\s*$/.test(text)) anyFence ??= line;
  }
  if (anyFence !== undefined) return { line: anyFence, hasFence: true };
  // The blank lines that set the next chunk off stay.
  while (line > first && isBlank(lines[line - 1] as string)) line--;
  return { line, hasFence: false };
}
