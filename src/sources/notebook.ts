/** Jupyter notebooks with an R kernel. Only the `source` of code cells is edited, so every other byte stays. */
import type { FormatOptions } from "../style/options.js";
import { applyEdits } from "../text/edits.js";
import { withoutFinalNewlines } from "../text/line-endings.js";
import { LineIndex } from "../text/line-index.js";
import { success } from "../text/result.js";
import { chunkOfCell } from "./chunks/find.js";
import { piecesOfChunks } from "./chunks/pieces.js";
import { CellSource } from "./notebook/cell-source.js";
import { type Cell, type Notebook, readNotebook } from "./notebook/read.js";
import type { Piece, PieceFinder } from "./piece.js";

export const findNotebookPieces: PieceFinder = (text, options) => {
  const notebook = readNotebook(text);
  if (!notebook.ok) return notebook;
  const { cells, facts } = notebook.value;
  if (facts.get("nbformat") !== "4") return { ...success([]), skipped: "it is not a notebook of format 4" };
  if (!hasRKernel(notebook.value)) return { ...success([]), skipped: "the notebook's kernel is not R" };
  return success(cells.flatMap((cell) => (holdsR(cell) ? piecesOfCell(cell, text, options) : [])));
};

/** `language_info` is the last kernel that ran, which may not be the one that is chosen now. */
function hasRKernel({ facts }: Notebook): boolean {
  const name = facts.get("metadata.kernelspec.name") ?? "";
  const byName = name === "ir" ? "r" : /^python/.exec(name)?.[0];
  const language = facts.get("metadata.kernelspec.language") ?? byName ?? facts.get("metadata.language_info.name");
  return language?.toLowerCase() === "r";
}

/** VS Code lets a cell have a language of its own. */
function holdsR({ facts }: Cell): boolean {
  return facts.get("cell_type") === "code" && /^r$/i.test(facts.get("metadata.vscode.languageId") ?? "r");
}

/** A cell is a chunk without fences, whose text is spelled as JSON. */
function piecesOfCell(cell: Cell, json: string, options: FormatOptions): Piece[] {
  const source = new CellSource(json, cell.source);
  const { text } = source;
  // A chunk would take a lone CR for the end of a line, also inside a string.
  if (/\r(?!\n)/.test(text)) return [];
  return piecesOfChunks([chunkOfCell(text)], text, options).map((piece) => ({
    ...piece,
    extent: { start: source.toJson(piece.extent.start), end: source.toJson(text.length) },
    mayBeBroken: piece.mayBeBroken || cell.tags.includes("raises-exception"),
    describe: (offset) => `cell ${cell.number}, line ${new LineIndex(text).lineAt(piece.toHost(offset)) + 1}`,
    toHost: (offset) => source.toJson(piece.toHost(offset)),
    fromHost: (offset) => piece.fromHost(source.fromJson(offset)),
    putBack(rewrite) {
      const formatted = applyEdits(text, piece.putBack(rewrite));
      return source.editsTo(rewrite.edits ? formatted : withoutFinalNewlines(formatted));
    },
  }));
}
