import { linesOf } from "./fragment.js";

/** Names that stand in for what is not R, such as `<<setup>>` or `\dontrun{…}`, while the code is formatted. */
export class Placeholders<Original> {
  private readonly originals = new Map<string, Original>();
  private readonly stem: string = "._";

  constructor(code: string) {
    while (code.includes(this.stem)) this.stem += "_";
  }

  add(original: Original): string {
    const name = `${this.stem}${this.originals.size}`;
    this.originals.set(name, original);
    return name;
  }

  /**
   * Replaces each name's line with what `expand` makes of the original, the indentation and any comment after
   * it. Null if a name shares its line with code, or if `expand` fails.
   */
  restore(
    code: string,
    expand: (original: Original, indentation: string, comment: string) => string[] | null,
  ): string[] | null {
    const lines: string[] = [];
    for (const line of linesOf(code)) {
      const [, indentation = "", name = "", comment = ""] = /^(\s*)(\S+)( #.*)?$/.exec(line) ?? [];
      const original = this.originals.get(name);
      if (original === undefined && line.includes(this.stem)) return null;
      const expanded = original === undefined ? [line] : expand(original, indentation, comment);
      if (!expanded) return null;
      for (const part of expanded) lines.push(part);
    }
    return lines;
  }
}
