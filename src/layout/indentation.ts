import { indentStep, type PrintOptions } from "./options.js";

/** What a line starts with. */
export class Indentation {
  private next: Indentation | null = null;

  constructor(
    readonly text: string,
    readonly width: number,
    private readonly options: PrintOptions,
    readonly isHang = false,
  ) {}

  /** Inside a hang it goes on with spaces, since a tab there would have no fixed width. */
  deeper(): Indentation {
    const { options, isHang } = this;
    if (this.next) return this.next;
    const step = isHang ? " ".repeat(options.indentWidth) : indentStep(options);
    return (this.next = new Indentation(this.text + step, this.width + options.indentWidth, options, isHang));
  }

  /** For a column of a line that has this indentation. */
  hangingAt(column: number): Indentation {
    // The line may have begun inside a string.
    const text = column < this.width ? " ".repeat(column) : this.text + " ".repeat(column - this.width);
    return new Indentation(text, column, this.options, true);
  }
}
