/** Quarto and R Markdown. */
import { isBlank } from "../text/blank.js";
import { LineIndex } from "../text/line-index.js";
import { type Chunk, type Ending, findChunks, type Header, linesOfDocument } from "./chunks/find.js";
import { type Metadata, readMetadata, yamlBlocksOf } from "./chunks/metadata.js";
import { piecesOfChunks } from "./chunks/pieces.js";
import type { PieceFinder } from "./piece.js";

export const findMarkdownPieces: PieceFinder = (text, options) => {
  const { chunks, metadata } = readMarkdown(text, options.chunkEngines, options.projectYaml);
  return piecesOfChunks(chunks, text, options, metadata);
};

export function findMarkdownChunks(text: string): Chunk[] {
  return readMarkdown(text, []).chunks;
}

function readMarkdown(
  text: string,
  engines: readonly string[],
  projectYaml: readonly string[] = [],
): { chunks: Chunk[]; metadata: Metadata } {
  const index = new LineIndex(text);
  const lines = linesOfDocument(index);
  const metadata = readMetadata([...yamlBlocksOf(lines), ...projectYaml]);
  const chunks = findChunks(index, lines, {
    firstLine: afterFrontMatter(lines),
    engines,
    metadata,
    readHeader: (line) => readHeader(line, engines),
    findEnding: (first, header) => findEnding(lines, first, header, engines),
  });
  return { chunks, metadata };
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
