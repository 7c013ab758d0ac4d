import { withoutBlankEnd } from "../text/blank.js";
import { displayWidth } from "../text/width.js";
import { type Command, contentsOf, type Doc, layoutsOf, Type } from "./doc.js";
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

  /** While false, a deferred group that would be broken is measured as if it were flat, which can only be wider. */
  private measuresExactly = false;
  private guesses = 0;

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
        case Type.Line:
          return this.newline(level);
        case Type.LiteralLine:
          return this.literalNewline();
        case Type.Indent:
          doc = doc.contents;
          level++;
          break;
        case Type.Group:
        case Type.Deferred:
          if (!doc.breaks && this.fits(doc.flat ?? doc.contents)) return this.printFlat(doc, level);
          doc = this.brokenLayoutOf(doc);
          break;
        case Type.IfBreak:
          doc = doc.contents;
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

  private brokenLayoutOf(doc: Command): Doc {
    const layouts = layoutsOf(doc);
    if (!layouts) return contentsOf(doc);
    let index = doc.breaks ? 0 : 1;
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
    if (doc.flat !== null) return this.write(doc.flat, doc.flat.length);
    switch (doc.type) {
      case Type.Group:
        return this.printFlat(doc.contents, level);
      case Type.Indent:
        return this.printFlat(doc.contents, level + 1);
      case Type.Measured:
        return this.write(doc.contents as string, this.widthOf(doc.contents as string));
      case Type.LineSuffix:
        this.suffixes.push({ contents: doc.contents, level });
        return;
      case Type.LineSuffixBoundary:
        if (this.suffixes.length > 0) this.cutLine(level);
        return;
      case Type.LeftEdge:
        return this.goToLeftEdge();
      case Type.OffLeftEdge:
        return this.column === 0 ? this.write(" ", 1) : undefined;
      case Type.BreakParent:
        return;
      default:
        throw new Error("A forced line break cannot be printed flat.");
    }
  }

  private fits(doc: Doc): boolean {
    this.measuresExactly = false;
    const { guesses } = this;
    if (this.fitsWithRest(doc)) return true;
    this.measuresExactly = true;
    return this.guesses > guesses && this.fitsWithRest(doc);
  }

  private fitsWithRest(doc: Doc): boolean {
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
    if (flat && doc.flat !== null) return take(room, doc.flat.length);
    switch (doc.type) {
      case Type.Group: {
        const layouts = layoutsOf(doc);
        if (layouts) return this.measure(flat ? doc.contents : (layouts.at(-1) as Doc), flat, room);
        return this.measure(doc.contents, flat && !doc.breaks, room);
      }
      case Type.Deferred:
        if (this.measuresExactly) return this.measure(contentsOf(doc), false, room);
        this.guesses++;
        return this.measure(doc, true, room);
      case Type.Indent:
      case Type.IfBreak:
        return this.measure(doc.contents, flat, room);
      case Type.Line:
      case Type.LiteralLine:
        return ENDS_LINE;
      case Type.Measured:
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
