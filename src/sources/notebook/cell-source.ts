import type { Edit } from "../../text/edits.js";
import { firstIndexWhere, type Span } from "../../text/span.js";
import type { SourceStrings } from "./read.js";

const ESCAPE = /\\(?:u....|.)/g;

export function textOfCell(json: string, { strings }: SourceStrings): string {
  return strings.map(({ start, end }) => JSON.parse(json.slice(start, end)) as string).join("");
}

/** A cell's text, and the way between it and the JSON strings that spell it. */
export class CellSource {
  readonly text: string;
  private readonly values: string[];
  /** For each character of the text, where its spelling starts. */
  private readonly offsets: number[] = [];

  constructor(
    private readonly json: string,
    private readonly source: SourceStrings,
  ) {
    this.values = source.strings.map((string) => JSON.parse(this.spellingOf(string)) as string);
    this.text = this.values.join("");
    for (const { start, end } of source.strings) {
      for (let offset = start + 1; offset < end - 1; offset += this.lengthAt(offset)) this.offsets.push(offset);
    }
  }

  toJson(offset: number): number {
    return this.offsets[offset] ?? (this.source.strings.at(-1)?.end ?? 1) - 1;
  }

  fromJson(offset: number): number {
    return firstIndexWhere(this.offsets, (start) => start >= offset);
  }

  /** A list stays a list, a line an item, and a line that did not change keeps its spelling. */
  editsTo(text: string): Edit[] {
    const { strings, isList } = this.source;
    const [first, last] = [strings[0], strings.at(-1)];
    if (!first || !last || text === this.text) return [];
    const typed = new Map(strings.map((string, index) => [this.values[index], this.spellingOf(string)]));
    const spell = this.speller();
    const items = (isList ? text.split(/(?<=\n)/) : [text]).map((item) => typed.get(item) ?? spell(item));
    return [{ start: first.start, end: last.end, text: items.join(this.separator(first, strings[1])) }];
  }

  /** Writes each character as the cell does: `é` may be `\u00e9`. */
  private speller(): (value: string) => string {
    const escapes = this.source.strings.flatMap((string) => this.spellingOf(string).match(ESCAPE) ?? []);
    const spellings = new Map(escapes.map((escape) => [JSON.parse(`"${escape}"`) as string, escape]));
    const spell = (unit: string): string =>
      spellings.get(unit) ?? (unit < "\x80" ? JSON.stringify(unit).slice(1, -1) : unit);
    return (value) => `"${value.replace(/[^\w ]/g, spell)}"`;
  }

  private separator(first: Span, second: Span | undefined): string {
    if (second) return this.json.slice(first.end, second.start);
    const bracket = this.json.lastIndexOf("[", first.start);
    return `,${this.json.slice(bracket + 1, first.start)}`;
  }

  private spellingOf({ start, end }: Span): string {
    return this.json.slice(start, end);
  }

  private lengthAt(offset: number): number {
    if (this.json[offset] !== "\\") return 1;
    return this.json[offset + 1] === "u" ? 6 : 2;
  }
}
