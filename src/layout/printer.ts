import { withoutBlankEnd } from "../text/blank.js";
import { displayWidth } from "../text/width.js";
import { type Doc, type Group, Label, layoutsOf, line, literalline, softline } from "./doc.js";
import { indentStep, type PrintOptions } from "./options.js";

/** Where printing begins, when that is not the left edge. */
export interface Margin {
  /** What every further line starts with. */
  readonly indentation: string;
  /** The columns that the first line has used. */
  readonly column: number;
}

export const LEFT_EDGE: Margin = { indentation: "", column: 0 };

/** What `measure` answers once it knows. Any other answer is the room that is left. */
const OVERFLOWS = -1;
const ENDS_LINE = -2;

interface Suffix {
  readonly contents: Doc;
  readonly level: number;
}

/**
 * Prints a Doc, in the manner of Wadler's "A prettier printer".
 *
 * It goes through the document once. At each group it measures whether the group, laid flat, and whatever
 * follows it up to the next possible break fit on the line. Measuring stops at the end of the line, so the
 * time is linear in the document however often its parts are shared between layouts.
 */
export class Printer {
  /** The lines that are done, and the current one. */
  private lines: string[] = [];
  private line = "";
  private column = 0;
  /** Indentation is written with a line's first text, which keeps blank lines empty. */
  private pendingIndentation = "";
  private suffixes: Suffix[] = [];

  // The lists that are being printed, outermost first, and the index of the next part of each.
  private readonly openLists: Doc[][] = [];
  private readonly nextParts: number[] = [];
  private depth = 0;

  private readonly indentations: string[];
  private readonly marginWidth: number;

  constructor(
    private readonly options: PrintOptions,
    private readonly margin: Margin = LEFT_EDGE,
  ) {
    this.indentations = [margin.indentation];
    this.marginWidth = displayWidth(margin.indentation, options.indentWidth);
    this.column = margin.column;
  }

  /** Prints on from where the last call stopped, and returns the new text. */
  print(doc: Doc): string {
    this.printBroken(doc, 0);
    this.flushSuffixes();
    this.endLine();
    const text = this.lines.join("\n");
    this.lines = [];
    return text;
  }

  /** Steps into indents and groups in a loop, so that only lists use the stack. */
  private printBroken(root: Doc, rootLevel: number): void {
    let doc = root;
    let level = rootLevel;
    while (typeof doc !== "string" && !Array.isArray(doc)) {
      switch (doc.type) {
        case "line":
          return doc === literalline ? this.literalNewline() : this.newline(level);
        case "indent":
          doc = doc.contents;
          level++;
          break;
        case "group":
          if (!doc.break && this.fits(doc.contents)) return this.printFlat(doc.contents, level);
          doc = this.brokenLayoutOf(doc);
          break;
        case "if-break":
          doc = doc.breakContents;
          break;
        default:
          return this.printFlat(doc, level);
      }
    }
    if (typeof doc === "string") return this.write(doc, doc.length);

    const depth = this.depth++;
    this.openLists[depth] = doc;
    for (let index = 0; index < doc.length; index++) {
      const part = doc[index] as Doc;
      this.nextParts[depth] = index + 1;
      if (typeof part === "string") this.write(part, part.length);
      else this.printBroken(part, level);
    }
    this.depth = depth;
  }

  private brokenLayoutOf(doc: Group): Doc {
    const layouts = layoutsOf(doc);
    if (!layouts) return doc.contents;
    let index = doc.break ? 0 : 1;
    while (index < layouts.length - 1 && !this.fits(layouts[index] as Doc)) index++;
    return layouts[index] as Doc;
  }

  private printFlat(doc: Doc, level: number): void {
    if (typeof doc === "string") return this.write(doc, doc.length);
    if (Array.isArray(doc)) {
      for (let index = 0; index < doc.length; index++) {
        const part = doc[index] as Doc;
        if (typeof part === "string") this.write(part, part.length);
        else this.printFlat(part, level);
      }
      return;
    }
    if (doc === softline) return;
    if (doc === line) return this.write(" ", 1);
    switch (doc.type) {
      case "group":
        return this.printFlat(doc.contents, level);
      case "indent":
        return this.printFlat(doc.contents, level + 1);
      case "if-break":
        return this.printFlat(doc.flatContents, level);
      case "label":
        return this.printLabelled(doc.label as Label, doc.contents as string);
      case "line-suffix":
        this.suffixes.push({ contents: doc.contents, level });
        return;
      case "line-suffix-boundary":
        if (this.suffixes.length > 0) this.cutLine(level);
        return;
      case "break-parent":
        return;
      default:
        throw new Error(`A \`${doc.type}\` cannot be printed flat.`);
    }
  }

  private printLabelled(label: Label, text: string): void {
    switch (label) {
      case Label.Measured:
        return this.write(text, this.widthOf(text));
      case Label.LeftEdge:
        return this.goToLeftEdge();
      case Label.OffLeftEdge:
        if (this.column === 0) this.write(" ", 1);
    }
  }

  private fits(doc: Doc): boolean {
    let room = this.options.lineWidth - this.column;
    if (room < 0) return false;
    room = this.measure(doc, true, room);
    for (let depth = this.depth - 1; depth >= 0 && room >= 0; depth--) {
      room = this.measureFrom(this.openLists[depth] as Doc[], this.nextParts[depth] as number, false, room);
    }
    return room !== OVERFLOWS;
  }

  private measure(doc: Doc, flat: boolean, room: number): number {
    if (typeof doc === "string") return take(room, doc.length);
    if (Array.isArray(doc)) return this.measureFrom(doc, 0, flat, room);
    if (doc === softline) return flat ? room : ENDS_LINE;
    if (doc === line) return flat ? take(room, 1) : ENDS_LINE;
    switch (doc.type) {
      case "group": {
        const layouts = layoutsOf(doc);
        if (layouts) return this.measure(flat ? doc.contents : (layouts.at(-1) as Doc), flat, room);
        return this.measure(doc.contents, flat && !doc.break, room);
      }
      case "indent":
        return this.measure(doc.contents, flat, room);
      case "line":
        return ENDS_LINE;
      case "if-break":
        return this.measure(flat ? doc.flatContents : doc.breakContents, flat, room);
      case "label":
        return take(room, this.widthOf(doc.contents as string));
      default:
        return room;
    }
  }

  private measureFrom(parts: Doc[], start: number, flat: boolean, room: number): number {
    for (let index = start; index < parts.length && room >= 0; index++) {
      const part = parts[index] as Doc;
      room = typeof part === "string" ? take(room, part.length) : this.measure(part, flat, room);
    }
    return room;
  }

  private widthOf(text: string): number {
    return displayWidth(text, this.options.indentWidth);
  }

  private write(text: string, width: number): void {
    if (this.pendingIndentation !== "" && text !== "") {
      this.line += this.pendingIndentation;
      this.pendingIndentation = "";
    }
    this.line += text;
    this.column += width;
  }

  private newline(level: number): void {
    this.flushSuffixes();
    this.endLine();
    this.pendingIndentation = this.indentation(level);
    this.column = this.marginWidth + level * this.options.indentWidth;
  }

  /** A newline inside a string, where neither indentation nor a waiting comment may land. */
  private literalNewline(): void {
    this.endLine();
    this.pendingIndentation = "";
    this.column = 0;
  }

  /** A line break where the layout has none, and may have left a space. */
  private cutLine(level: number): void {
    this.line = withoutBlankEnd(this.line);
    this.newline(level);
  }

  private goToLeftEdge(): void {
    if (this.line !== "") this.cutLine(0);
    this.pendingIndentation = "";
    this.column = 0;
  }

  private endLine(): void {
    this.lines.push(this.line);
    this.line = "";
  }

  private flushSuffixes(): void {
    if (this.suffixes.length === 0) return;
    const { suffixes } = this;
    this.suffixes = [];
    for (const { contents, level } of suffixes) this.printBroken(contents, level);
  }

  private indentation(level: number): string {
    const { indentations, options } = this;
    while (indentations.length <= level) {
      indentations.push(this.margin.indentation + indentStep(options).repeat(indentations.length));
    }
    return indentations[level] as string;
  }
}

function take(room: number, width: number): number {
  return width > room ? OVERFLOWS : room - width;
}
