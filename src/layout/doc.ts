/**
 * The layout vocabulary: prettier's builders, with two promises that keep the printer fast.
 *
 * - A group knows from birth whether it holds a forced break, so no pass has to propagate breaks.
 * - A plain string takes one column a character. Text that may not goes through `text`.
 */
import { builders } from "prettier/doc";

export type Doc = builders.Doc;
export type Group = builders.Group;
export type Labelled = builders.Label;

export const breakParent: Doc = builders.breakParent;
export const line: Doc = builders.line;
export const softline: Doc = builders.softline;
/** Ours always break the groups around them, so they need no `breakParent` beside them. */
export const hardline: Doc = builders.hardlineWithoutBreakParent;
export const literalline: Doc = builders.literallineWithoutBreakParent;
export const blankLine: Doc = [hardline, hardline];

/** What prettier has no command for. From 1, since its builder drops a label that is falsy. */
export enum Label {
  /** Text whose width is not its length. */
  Measured = 1,
  LeftEdge,
  OffLeftEdge,
  Overhang,
  // These only say how their contents break.
  Hang,
  FromItsLine,
  Filled,
  HangingOrOpen,
}

function labelled(label: Label, contents: Doc = ""): Doc {
  return builders.label(label, contents);
}

/** What follows starts at column 0, on a new line if this one has text. */
export const leftEdge: Doc = labelled(Label.LeftEdge);
/** A space, if what follows would otherwise start at column 0. */
export const offLeftEdge: Doc = labelled(Label.OffLeftEdge);

export const indent: (contents: Doc) => Doc = builders.indent;
export const ifBreak: (broken: Doc, flat?: Doc) => Doc = builders.ifBreak;
/** Holds its contents back until the end of the line. They take no width. */
export const lineSuffix: (contents: Doc) => Doc = builders.lineSuffix;

/** Ends the line here if contents are being held back, so that what follows cannot pass them. */
export const lineSuffixBoundary: Doc = builders.lineSuffixBoundary;

/** Further lines start in the column where the contents do. */
export function hang(contents: Doc): Doc {
  return labelled(Label.Hang, contents);
}

/** Further lines are indented from the line on which the contents start, and not from a hang that began on it. */
export function fromItsLine(contents: Doc): Doc {
  return labelled(Label.FromItsLine, contents);
}

/**
 * A `line` among these parts is a space if the next part fits there, up to its first forced break, and no
 * `lineSuffix` is waiting.
 */
export function filled(parts: Doc[]): Doc {
  return labelled(Label.Filled, parts);
}

/** The first, unless the second has fewer lines that are too long or squeezed. They may share parts. */
export function hangingOrOpen(hanging: Doc, open: Doc): Doc {
  // As a group does, it carries its flat text.
  return labelled(Label.HangingOrOpen, firstThatFits([flatText(hanging) ?? hanging, hanging, open]));
}

/** Text at the end of a line, whose width counts for no choice of layout. */
export function overhang(contents: Doc): Doc {
  return labelled(Label.Overhang, contents);
}

const BROKEN = { shouldBreak: true };
const UNBROKEN = { shouldBreak: false };

/** Wider than any line, so that no flat text is made for a long list, which could not use it. */
const WIDEST_FLAT_TEXT = 400;

/**
 * Flat if it fits and holds no forced break. Otherwise all its own lines break.
 *
 * Most groups end up flat. So a group carries its flat text as a first layout, which the groups around it and the
 * printer take as one string. That saves about 5% of a run, against walking the parts each time.
 */
export function group(contents: Doc, shouldBreak = false): Doc {
  if (shouldBreak) return builders.group(contents, BROKEN);
  const flat = flatText(contents);
  if (flat === null) return builders.group(contents, willBreak(contents) ? BROKEN : UNBROKEN);
  return groupOfLayouts([flat, contents], false);
}

/** What `conditionalGroup` builds. That copies its options, which takes many times as long. */
function groupOfLayouts(expandedStates: [Doc, ...Doc[]], shouldBreak: boolean): Doc {
  return builders.group(expandedStates[0], { shouldBreak, expandedStates } as builders.GroupOptions);
}

/** What a document prints when flat, if that is plain text that could fit. */
function flatText(doc: Doc): string | null {
  if (typeof doc === "string") return doc;
  if (Array.isArray(doc)) {
    let flat = "";
    for (let index = 0; index < doc.length; index++) {
      const part = doc[index] as Doc;
      const partText = typeof part === "string" ? part : flatText(part);
      if (partText === null || flat.length > WIDEST_FLAT_TEXT) return null;
      flat += partText;
    }
    return flat;
  }
  if (doc === softline) return "";
  if (doc === line) return " ";
  switch (doc.type) {
    case "group":
      return !doc.break && typeof doc.contents === "string" ? doc.contents : null;
    case "indent":
      return flatText(doc.contents);
    case "if-break":
      return flatText(doc.flatContents);
    case "label":
      return isLayoutLabel(doc) ? flatText(doc.contents) : null;
    default:
      return null;
  }
}

export function isLayoutLabel({ label }: Labelled): boolean {
  return (label as Label) >= Label.Hang;
}

/** One document after another. Two strings become one, which spares a list and all later visits to it. */
export function concat(first: Doc, second: Doc): Doc {
  return typeof first === "string" && typeof second === "string" ? first + second : [first, second];
}

/**
 * The first layout whose first line fits, else the last. Layouts may share parts. The first one decides
 * whether the groups around must break.
 */
export function firstThatFits(layouts: [Doc, ...Doc[]]): Doc {
  return groupOfLayouts(layouts, willBreak(layouts[0]));
}

/** The layouts that a group offers. prettier's type leaves out that it may have none. */
export function layoutsOf(doc: Group): Doc[] | undefined {
  return doc.expandedStates;
}

const NEEDS_MEASURING = /[^ -~]/;

/** Text as a user typed it: it may hold newlines, tabs and wide characters. */
export function text(typed: string): Doc {
  if (!NEEDS_MEASURING.test(typed)) return typed;
  return builders.join(
    literalline,
    typed.split("\n").map((part) => labelled(Label.Measured, part)),
  );
}

/** Whether a document holds a forced break. Stops at groups, which know already. */
export function willBreak(doc: Doc): boolean {
  if (typeof doc === "string") return false;
  if (Array.isArray(doc)) {
    for (let index = 0; index < doc.length; index++) if (willBreak(doc[index] as Doc)) return true;
    return false;
  }
  if (doc === line || doc === softline) return false;
  switch (doc.type) {
    case "group":
      return doc.break;
    case "indent":
    case "label":
      return willBreak(doc.contents);
    case "line":
    case "break-parent":
      return true;
    default:
      return false;
  }
}

export interface Flattened {
  readonly doc: Doc;
  /** What it prints, without its line suffixes. */
  readonly text: string;
}

/** A document with every optional break taken out, or null if it has a hard line. */
export function flatten(doc: Doc): Flattened | null {
  const suffixes: Doc[] = [];
  let flat = "";
  const add = (part: Doc): boolean => {
    if (typeof part === "string") {
      flat += part;
      return true;
    }
    if (Array.isArray(part)) return part.every(add);
    switch (part.type) {
      case "line":
        return !part.hard && add(part.soft ? "" : " ");
      case "group":
      case "indent":
      case "label":
        return add(part.contents);
      case "if-break":
        return add(part.flatContents);
      case "line-suffix":
        suffixes.push(part);
        return !willBreak(part.contents);
      default:
        suffixes.push(part);
        return true;
    }
  };
  return add(doc) ? { doc: [text(flat), ...suffixes], text: flat } : null;
}
