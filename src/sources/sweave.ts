/** Sweave: chunks between `<<>>=` and `@`. */
import { success } from "../text/result.js";
import { type Chunk, type ChunkSyntax, type Ending, findChunks, type Header } from "./chunks/find.js";
import { piecesOfChunks } from "./chunks/pieces.js";
import type { PieceFinder } from "./piece.js";

const SWEAVE: ChunkSyntax = { bodyStart: () => 0, readHeader, findEnding };

export const findSweaveChunks = (text: string): Chunk[] => findChunks(text, SWEAVE);

export const findSweavePieces: PieceFinder = (text, options) =>
  success(piecesOfChunks(findSweaveChunks(text), text, options));

function readHeader(line: string): Header | null {
  const [, prefix = "", options] = /^([\t ]*)<<(.*)>>=/.exec(line) ?? [];
  return options === undefined ? null : { prefix, fence: "", engine: "r", options };
}

function findEnding(lines: readonly string[], first: number): Ending {
  for (let line = first; line < lines.length; line++) {
    if (/^\s*@\s*(?:%.*)?$/.test(lines[line] as string)) return { line, kind: "fence" };
    if (readHeader(lines[line] as string)) return { line, kind: "next chunk" };
  }
  return { line: lines.length, kind: "missing" };
}
