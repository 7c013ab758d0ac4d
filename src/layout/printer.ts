import { withoutBlankEnd } from "../text/blank.js";
import { displayWidth } from "../text/width.js";
import {
  type Doc,
  type Group,
  isLayoutLabel,
  Label,
  type Labelled,
  layoutsOf,
  line,
  literalline,
  softline,
} from "./doc.js";
import { Indentation } from "./indentation.js";
import { measure, measureFrom, OVERFLOWS } from "./measure.js";
import type { PrintOptions } from "./options.js";

/** Where printing begins, when that is not the left edge. */
export interface Margin {
  /** What every further line starts with. */
  readonly indentation: string;
  /** The columns that the first line has used. */
  readonly column: number;
  readonly isHang?: boolean;
}

export const LEFT_EDGE: Margin = { indentation: "", column: 0 };

/** The share of the width below which a strip is too narrow to break lines in. */
const NARROW_STRIP = 0.3;

/** Comparing a list's layouts prints all that it holds. So inside this many that were compared, a fault opens it. */
const MOST_COMPARISONS = 5;

type Assumption = "hanging" | "open";

interface Suffix {
  readonly contents: Doc;
  readonly indentation: Indentation;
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
  private openLists: Doc[][] = [];
  private nextParts: number[] = [];
  private depth = 0;

  /** That of the current line, and that of the margin. */
  private lineIndentation: Indentation;
  private readonly outermost: Indentation;

  /** The lines that were too long, or were broken to fit a narrow strip. */
  private faults = 0;
  /** In a trial: what the lists inside do, where they could hang. */
  private assumed: Assumption | null = null;
  private hasOpenedList = false;
  /** With more than these, a trial has lost, and skips what is left. */
  private mostFaults = Infinity;
  private comparisonsAround = 0;

  constructor(
    private readonly options: PrintOptions,
    margin: Margin = LEFT_EDGE,
  ) {
    const width = displayWidth(margin.indentation, options.indentWidth);
    this.outermost = this.lineIndentation = new Indentation(margin.indentation, width, options, margin.isHang);
    this.column = margin.column;
  }

  /** Prints on from where the last call stopped, and returns the new text. */
  print(doc: Doc): string {
    this.printBroken(doc, this.outermost);
    this.flushSuffixes();
    this.endLine();
    const text = this.lines.join("\n");
    this.lines = [];
    return text;
  }

  /** Steps into indents and groups in a loop, so that only lists use the stack. */
  private printBroken(root: Doc, outer: Indentation): void {
    let doc = root;
    let indentation = outer;
    while (typeof doc !== "string" && !Array.isArray(doc)) {
      switch (doc.type) {
        case "line":
          return doc === literalline ? this.literalNewline() : this.newline(indentation);
        case "indent":
          if (this.assumed === "hanging") return this.tryIndented(doc, indentation);
          doc = doc.contents;
          indentation = indentation.deeper();
          break;
        case "group":
          if (!doc.break && this.fits(doc.contents)) return this.printFlat(doc.contents, indentation);
          doc = this.brokenLayoutOf(doc);
          break;
        case "if-break":
          doc = doc.breakContents;
          break;
        case "label":
          return this.printLabelled(doc, indentation);
        default:
          return this.printFlat(doc, indentation);
      }
    }
    if (typeof doc === "string") return this.write(doc, doc.length);

    const depth = this.depth++;
    this.openLists[depth] = doc;
    for (let index = 0; index < doc.length; index++) {
      const part = doc[index] as Doc;
      this.nextParts[depth] = index + 1;
      if (typeof part === "string") this.write(part, part.length);
      else this.printBroken(part, indentation);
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

  private printFlat(doc: Doc, indentation: Indentation): void {
    if (typeof doc === "string") return this.write(doc, doc.length);
    if (Array.isArray(doc)) {
      for (let index = 0; index < doc.length; index++) {
        const part = doc[index] as Doc;
        if (typeof part === "string") this.write(part, part.length);
        else this.printFlat(part, indentation);
      }
      return;
    }
    if (doc === softline) return;
    if (doc === line) return this.write(" ", 1);
    switch (doc.type) {
      case "group":
        return this.printFlat(doc.contents, indentation);
      case "indent":
        return this.printFlat(doc.contents, indentation.deeper());
      case "if-break":
        return this.printFlat(doc.flatContents, indentation);
      case "label":
        return isLayoutLabel(doc) ? this.printFlat(doc.contents, indentation) : this.printLabelled(doc, indentation);
      case "line-suffix":
        this.suffixes.push({ contents: doc.contents, indentation });
        return;
      case "line-suffix-boundary":
        if (this.suffixes.length > 0) this.cutLine(indentation);
        return;
      case "break-parent":
        return;
      default:
        throw new Error(`A \`${doc.type}\` cannot be printed flat.`);
    }
  }

  private printLabelled(doc: Labelled, indentation: Indentation): void {
    const { contents } = doc;
    const { lineIndentation } = this;
    switch (doc.label as Label) {
      case Label.Measured:
        return this.write(contents as string, displayWidth(contents as string, this.options.indentWidth));
      case Label.LeftEdge:
        return this.goToLeftEdge(indentation);
      case Label.OffLeftEdge:
        return this.column === 0 ? this.write(" ", 1) : undefined;
      case Label.Overhang:
        this.printBroken(contents, indentation);
        this.column = Math.min(this.column, this.options.lineWidth);
        return;
      case Label.Hang:
        return this.printBroken(contents, lineIndentation.hangingAt(this.column));
      case Label.FromItsLine:
        return this.printBroken(contents, lineIndentation.width < indentation.width ? lineIndentation : indentation);
      case Label.Filled:
        return this.printFilled(contents as Doc[], indentation);
      case Label.HangingOrOpen: {
        const [flat, hanging, open] = layoutsOf(contents as Group) as [Doc, Doc, Doc];
        if (!(contents as Group).break && this.fits(flat)) return this.printFlat(flat, indentation);
        return this.printHangingOrOpen(hanging, open, indentation);
      }
    }
  }

  private printFilled(parts: Doc[], indentation: Indentation): void {
    const depth = this.depth++;
    this.openLists[depth] = parts;
    for (let index = 0; index < parts.length && this.faults <= this.mostFaults; index++) {
      const part = parts[index] as Doc;
      this.nextParts[depth] = index + (part === line ? 2 : 1);
      if (part !== line) this.printBroken(part, indentation);
      else if (this.suffixes.length > 0) this.newline(indentation);
      else if (this.fits(parts[index + 1] as Doc, 1)) this.write(" ", 1);
      else this.breakByWidth(indentation);
    }
    this.depth = depth;
  }

  private breakByWidth(indentation: Indentation): void {
    const { lineWidth } = this.options;
    if (lineWidth - indentation.width < lineWidth * NARROW_STRIP) this.faults++;
    this.newline(indentation);
  }

  /** A trial makes no trials of its own, and none is made beyond the width, so time stays linear. */
  private printHangingOrOpen(hanging: Doc, open: Doc, indentation: Indentation): void {
    if (this.faults > this.mostFaults) return;
    if (this.column >= this.options.lineWidth || this.assumed === "open") {
      this.hasOpenedList = true;
      return this.printBroken(open, indentation);
    }
    if (this.assumed) return this.printBroken(hanging, indentation);
    const trial = this.tryOut(hanging, "hanging", indentation, 0);
    if (trial.faults === 0) return trial.hasOpenedList ? this.printBroken(hanging, indentation) : this.goOnFrom(trial);
    const hangs = this.comparisonsAround < MOST_COMPARISONS && this.hangsAsWellAsOpen(hanging, open, indentation);
    this.comparisonsAround++;
    this.printBroken(hangs ? hanging : open, indentation);
    this.comparisonsAround--;
  }

  private hangsAsWellAsOpen(hanging: Doc, open: Doc, indentation: Indentation): boolean {
    const { faults } = this.tryOut(open, "open", indentation, Infinity);
    return faults > 0 && this.tryOut(hanging, "hanging", indentation, faults).faults <= faults;
  }

  private tryOut(layout: Doc, assumed: Assumption, indentation: Indentation, mostFaults: number): Printer {
    const trial = new Printer(this.options);
    trial.takeLineOf(this);
    trial.assumed = assumed;
    trial.mostFaults = mostFaults;
    trial.openLists = this.openLists;
    trial.nextParts = this.nextParts;
    trial.depth = this.depth;
    trial.printBroken(layout, indentation);
    if (!trial.fits("")) trial.faults++;
    return trial;
  }

  /** Where everything hangs without a fault, the trial has printed what this printer would. */
  private goOnFrom(trial: Printer): void {
    for (const done of trial.lines) this.lines.push(done);
    this.takeLineOf(trial);
  }

  private takeLineOf(other: Printer): void {
    this.line = other.line;
    this.column = other.column;
    this.lineIndentation = other.lineIndentation;
    this.pendingIndentation = other.pendingIndentation;
    this.suffixes = [...other.suffixes];
  }

  /** A list in an indented body can open by itself, so it does not speak against the one on trial. */
  private tryIndented(doc: Doc, indentation: Indentation): void {
    this.assumed = "open";
    this.printBroken(doc, indentation);
    this.assumed = "hanging";
  }

  private fits(doc: Doc, gap = 0): boolean {
    const { lineWidth, indentWidth } = this.options;
    let room = lineWidth - this.column - gap;
    if (room < 0) return false;
    room = measure(doc, true, room, indentWidth);
    for (let depth = this.depth - 1; depth >= 0 && room >= 0; depth--) {
      room = measureFrom(this.openLists[depth] as Doc[], this.nextParts[depth] as number, false, room, indentWidth);
    }
    return room !== OVERFLOWS;
  }

  private write(text: string, width: number): void {
    if (this.pendingIndentation !== "" && text !== "") {
      this.line += this.pendingIndentation;
      this.pendingIndentation = "";
    }
    this.line += text;
    this.column += width;
  }

  private newline(indentation: Indentation): void {
    if (this.column > this.options.lineWidth) this.faults++;
    this.flushSuffixes();
    this.endLine();
    this.lineIndentation = indentation;
    this.pendingIndentation = indentation.text;
    this.column = indentation.width;
  }

  /** A newline inside a string, where neither indentation nor a waiting comment may land. */
  private literalNewline(): void {
    this.endLine();
    this.pendingIndentation = "";
    this.column = 0;
  }

  /** A line break where the layout has none, and may have left a space. */
  private cutLine(indentation: Indentation): void {
    this.line = withoutBlankEnd(this.line);
    this.newline(indentation);
  }

  private goToLeftEdge(indentation: Indentation): void {
    if (this.line !== "") this.cutLine(indentation);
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
    for (const { contents, indentation } of suffixes) this.printBroken(contents, indentation);
  }
}
