import { linesOf } from "../common/fragment.js";
import { unusedLetter } from "../common/placeholders.js";
import type { ExampleSection } from "./sections.js";

/**
 * Makes an example read as R reads it once roxygen has had it. `shape@@radius` has one `@`,
 * and a plain `#` line among the `#'` lines is no part of the example.
 */
export class Disguise {
  readonly code: string;
  private readonly letter: string;
  private readonly plainLines: string[] = [];

  constructor({ fragment, firstLine, plainLines }: ExampleSection) {
    this.letter = unusedLetter(fragment.code);
    const disguised = linesOf(fragment.code).map((line, index) => {
      if (!plainLines.includes(firstLine + index)) return line.replaceAll("@@", `@${this.letter}`);
      this.plainLines.push(line);
      return this.plainMark;
    });
    this.code = `${disguised.join("\n")}\n`;
  }

  /** Takes the formatted section with its `#'`. Null if a plain line has lost its line of its own. */
  remove(comments: string): string | null {
    const plainLines = this.plainLines.toReversed();
    const text = comments
      .replaceAll(`@${this.letter}`, "@@")
      .replace(new RegExp(`^[ \\t]*#+'[ \\t]*${this.plainMark}$`, "gm"), () => plainLines.pop() ?? "");
    return text.includes(this.letter) ? null : text;
  }

  /** It looks like output, which no option changes. */
  private get plainMark(): string {
    return `#>${this.letter}`;
  }
}
