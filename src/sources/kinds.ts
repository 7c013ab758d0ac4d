/** The kinds of source. A new one is a file in this folder and a row in this table. */
import type { Chunk } from "./chunks/find.js";
import { findMarkdownChunks, findMarkdownPieces } from "./markdown.js";
import type { PieceFinder } from "./piece.js";
import { findScript } from "./script.js";
import { findSweaveChunks, findSweavePieces } from "./sweave.js";

export interface SourceKind {
  readonly findPieces: PieceFinder;
  /** For a document: its chunks, of which editors show those in R as cells. */
  readonly findChunks?: (text: string) => Chunk[];
  /** Its file names, by what it takes for the walk of a folder to pick them up. */
  readonly names: { readonly always?: RegExp; readonly withDocuments?: RegExp };
  /** What editors call its language. */
  readonly languages: readonly string[];
}

export type KindName = "script" | "markdown" | "sweave";

export const KINDS: Readonly<Record<KindName, SourceKind>> = {
  script: {
    findPieces: findScript,
    names: { always: /\.[Rr]$/ },
    languages: ["r"],
  },
  markdown: {
    findPieces: findMarkdownPieces,
    findChunks: findMarkdownChunks,
    names: { withDocuments: /\.(?:qmd|rmd)$/i },
    languages: ["quarto", "rmd"],
  },
  sweave: {
    findPieces: findSweavePieces,
    findChunks: findSweaveChunks,
    names: { withDocuments: /\.rnw$/i },
    languages: ["rnw", "rnoweb", "rsweave"],
  },
};

const KIND_NAMES = Object.keys(KINDS) as KindName[];

export function kindOfName(path: string): KindName | null {
  return KIND_NAMES.find((kind) => Object.values(KINDS[kind].names).some((names) => names.test(path))) ?? null;
}

export function kindOfLanguage(language: string): KindName | null {
  return KIND_NAMES.find((kind) => KINDS[kind].languages.includes(language)) ?? null;
}

export function chunksOf(text: string, kind: KindName): Chunk[] {
  return KINDS[kind].findChunks?.(text).filter(({ isR }) => isR) ?? [];
}
