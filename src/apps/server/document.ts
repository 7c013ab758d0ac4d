import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import type { Position, Range, TextDocumentContentChangeEvent } from "vscode-languageserver";
import { holdsSettings, type KindName, kindOfLanguage, recognise } from "../../sources/kinds.js";
import { LineIndex } from "../../text/line-index.js";
import type { Span } from "../../text/span.js";

export type PositionEncoding = "utf-8" | "utf-16";

const NOTEBOOK_CELL = "vscode-notebook-cell:";

/** Null for a text that is not R by its language or its name, such as a `.Renviron`. */
export function kindOfDocument(uri: string, languageId: string, text: string): KindName | null {
  const byLanguage = kindOfLanguage(languageId);
  if (uri.startsWith(NOTEBOOK_CELL)) return byLanguage;
  const name = basename(pathOf(uri) ?? uri.replace(/[?#].*/, ""));
  const byName = recognise(name, () => text)?.kind ?? null;
  if (byName === null && holdsSettings(name)) return null;
  return byName === "script" ? (byLanguage ?? byName) : (byName ?? byLanguage);
}

/** An open text, and the conversions between its offsets and the client's positions. */
export class OpenDocument {
  /** Null for a text that has no file, such as an untitled one. */
  readonly path: string | null;
  readonly isNotebookCell: boolean;
  private lines: LineIndex;

  constructor(
    readonly uri: string,
    readonly kind: KindName,
    text: string,
    private readonly encoding: PositionEncoding,
  ) {
    this.isNotebookCell = uri.startsWith(NOTEBOOK_CELL);
    this.path = pathOf(uri.replace(NOTEBOOK_CELL, "file:"));
    this.lines = new LineIndex(text);
  }

  get text(): string {
    return this.lines.text;
  }

  get index(): LineIndex {
    return this.lines;
  }

  apply(change: TextDocumentContentChangeEvent): void {
    const { range } = change as { range?: Range | null };
    const { start, end } = range ? this.spanOf(range) : { start: 0, end: this.text.length };
    this.lines = new LineIndex(this.text.slice(0, start) + change.text + this.text.slice(end));
  }

  offsetAt({ line, character }: Position): number {
    if (!Number.isInteger(line) || !Number.isInteger(character)) {
      throw new TypeError("A position needs a line and a character.");
    }
    if (this.encoding === "utf-16") return this.lines.offsetAt({ line, character });
    const lineText = this.lines.textOf(line);
    const { read } = new TextEncoder().encodeInto(
      lineText,
      new Uint8Array(Math.min(Math.max(character, 0), 3 * lineText.length)),
    );
    return this.lines.startOf(line) + read;
  }

  positionAt(offset: number): Position {
    const { line, character } = this.lines.positionAt(offset);
    if (this.encoding === "utf-16") return { line, character };
    return { line, character: Buffer.byteLength(this.text.slice(offset - character, offset)) };
  }

  spanOf(range: Range): Span {
    const [start, end] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return { start: Math.min(start, end), end: Math.max(start, end) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** A range of the library, which counts UTF-16 code units, as the client counts. */
  toClient({ start, end }: Range): Range {
    return this.rangeOf({ start: this.lines.offsetAt(start), end: this.lines.offsetAt(end) });
  }
}

export function pathOf(uri: string): string | null {
  try {
    return fileURLToPath(uri);
  } catch {
    return null;
  }
}
