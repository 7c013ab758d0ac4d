import { applyEdits, type Edit } from "../../text/edits.js";
import { firstIndexWhere, type Span } from "../../text/span.js";
import { unusedLetter } from "./placeholders.js";

/**
 * Hides some runs of whole lines from the formatter. Each becomes one name of its own length, so offsets hold, and
 * the name is made of a letter that the code does not use.
 */
export class Mask {
  readonly code: string;
  private readonly letter: string;

  constructor(
    private readonly typed: string,
    private readonly hidden: readonly Span[],
  ) {
    this.letter = hidden.length === 0 ? "" : unusedLetter(typed);
    this.code = applyEdits(
      typed,
      hidden.map(({ start, end }) => ({ start, end, text: this.letter.repeat(end - start) })),
    );
  }

  /** The text of an edit of the code, with what was typed in place of the names, or of the parts of them that it has. */
  remove({ start, end, text }: Edit): string {
    const edits: Edit[] = [];
    for (let index = firstIndexWhere(this.hidden, (it) => it.end > start); ; index++) {
      const span = this.hidden[index];
      if (!span || span.start >= end) return applyEdits(text, edits);
      const original = this.typed.slice(Math.max(span.start, start), Math.min(span.end, end));
      const place = text.indexOf(this.letter, edits.at(-1)?.end);
      if (original !== "") edits.push({ start: place, end: place + original.length, text: original });
    }
  }
}
