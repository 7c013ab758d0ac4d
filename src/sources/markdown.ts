/** Quarto and R Markdown. */
import { success } from "../text/result.js";
import { type Chunk, type ChunkSyntax, type Ending, findChunks, type Header } from "./chunks/find.js";
import { piecesOfChunks } from "./chunks/pieces.js";
import type { PieceFinder } from "./piece.js";

const MARKDOWN: ChunkSyntax = { bodyStart: afterFrontMatter, readHeader, findEnding };

export const findMarkdownChunks = (text: string): Chunk[] => findChunks(text, MARKDOWN);

export const findMarkdownPieces: PieceFinder = (text, options) =>
  success(piecesOfChunks(findMarkdownChunks(text), text, options));

function afterFrontMatter(lines: readonly string[]): number {
  if (lines[0]?.trimEnd() !== "---" || !lines[1]?.trim()) return 0;
  const end = lines.findIndex(
    (line, index) => index > 0 && (/^(?:---|\.\.\.)\s*$/.test(line) || line.startsWith("```")),
  );
  return lines[end]?.startsWith("```") ? 0 : end + 1;
}

function readHeader(line: string): Header | null {
  const [, prefix = "", fence, engine = "", options = ""] =
    /^([\t >]*)(```+)\s*\{(\w+)([ ,].*)?\}\s*$/.exec(line) ?? [];
  return fence ? { prefix, fence, engine, options } : null;
}

/** The fence that matches the header. Failing that before the next chunk, knitr settles for any fence. */
function findEnding(lines: readonly string[], first: number, { prefix, fence }: Header): Ending {
  let anyFence: number | undefined;
  let line = first;
  for (; line < lines.length; line++) {
    const text = lines[line] as string;
    if (text.trimEnd() === prefix + fence) return { line, kind: "fence" };
    if (text.startsWith(prefix + fence) && readHeader(text)) break;
    if (/^[\t >]*```+\s*$/.test(text)) anyFence ??= line;
  }
  return anyFence === undefined ? { line, kind: "missing" } : { line: anyFence, kind: "fence" };
}
