/**
 * The layout vocabulary of Wadler and prettier, with three promises that keep the printer fast.
 *
 * - A group knows from birth whether it holds a forced break, so no pass has to propagate breaks.
 * - A plain string takes one column a character. Text that may not goes through `text`.
 * - Every command has the same fields, so that V8 reads them without asking which it has. That is why these are not
 *   prettier's own builders: see docs/performance.md.
 */
export type Doc = string | Doc[] | Command;

export enum Type {
  Group,
  /** A group whose broken layout is made only if it is needed. */
  Deferred,
  Indent,
  IfBreak,
  /** A newline, or if flat its `flat` text. One without a `flat` text is forced. */
  Line,
  LiteralLine,
  Measured,
  LineSuffix,
  LineSuffixBoundary,
  LeftEdge,
  OffLeftEdge,
  BreakParent,
}

export interface Command {
  readonly type: Type;
  contents: Doc;
  /** What it prints when flat, if that is plain text that could fit. */
  readonly flat: string | null;
  /** It holds a forced break. */
  readonly breaks: boolean;
  /** For a group, the layouts to choose from, or what makes a deferred one's contents. */
  extra: readonly Doc[] | (() => Doc) | null;
}

function command(type: Type, contents: Doc, flat: string | null, breaks: boolean, extra: Command["extra"]): Command {
  return { type, contents, flat, breaks, extra };
}

export const breakParent: Doc = command(Type.BreakParent, "", null, true, null);
export const line: Doc = command(Type.Line, "", " ", false, null);
export const softline: Doc = command(Type.Line, "", "", false, null);
export const hardline: Doc = command(Type.Line, "", null, true, null);
export const literalline: Doc = command(Type.LiteralLine, "", null, true, null);
export const blankLine: Doc = [hardline, hardline];
/** What follows starts at column 0, on a new line if this one has text. */
export const leftEdge: Doc = command(Type.LeftEdge, "", null, false, null);
/** A space, if what follows would otherwise start at column 0. */
export const offLeftEdge: Doc = command(Type.OffLeftEdge, "", null, false, null);
/** Ends the line here if contents are being held back, so that what follows cannot pass them. */
export const lineSuffixBoundary: Doc = command(Type.LineSuffixBoundary, "", null, false, null);

export function indent(contents: Doc): Doc {
  return command(Type.Indent, contents, null, false, null);
}

export function ifBreak(broken: Doc, flat = ""): Doc {
  return command(Type.IfBreak, broken, flat, false, null);
}

/** Holds its contents back until the end of the line. They take no width. */
export function lineSuffix(contents: Doc): Doc {
  return command(Type.LineSuffix, contents, null, false, null);
}

/** Wider than any line, so that no flat text is made for a long list, which could not use it. */
const WIDEST_FLAT_TEXT = 400;

/**
 * Flat if it fits and holds no forced break. Otherwise all its own lines break.
 *
 * Most groups end up flat. So a group carries its flat text, which the groups around it and the printer take as one
 * string. That saves about 5% of a run, against walking the parts each time.
 */
export function group(contents: Doc, shouldBreak = false): Doc {
  const flat = shouldBreak ? null : flatText(contents);
  return command(Type.Group, contents, flat, shouldBreak || (flat === null && willBreak(contents)), null);
}

/** Stands for the document that `make` gives, which must hold no forced break and print this text when flat. */
export function deferred(flat: string, make: () => Doc): Doc {
  return command(Type.Deferred, "", flat, false, make);
}

/** Makes a deferred group's contents, the first time. */
export function contentsOf(doc: Command): Doc {
  if (typeof doc.extra === "function") {
    doc.contents = doc.extra();
    doc.extra = null;
  }
  return doc.contents;
}

function flatText(doc: Doc): string | null {
  if (typeof doc === "string") return doc;
  if (!Array.isArray(doc)) return doc.type === Type.Indent ? flatText(doc.contents) : doc.flat;
  let flat = "";
  for (let index = 0; index < doc.length; index++) {
    const part = doc[index] as Doc;
    const partText = typeof part === "string" ? part : flatText(part);
    if (partText === null || flat.length > WIDEST_FLAT_TEXT) return null;
    flat += partText;
  }
  return flat;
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
  return command(Type.Group, layouts[0], null, willBreak(layouts[0]), layouts);
}

export function layoutsOf({ extra }: Command): readonly Doc[] | null {
  return typeof extra === "function" ? null : extra;
}

const NEEDS_MEASURING = /[^ -~]/;

/** Text as a user typed it: it may hold newlines, tabs and wide characters. */
export function text(typed: string): Doc {
  if (!NEEDS_MEASURING.test(typed)) return typed;
  const lines = typed.split("\n").map((part) => command(Type.Measured, part, null, false, null));
  return lines.flatMap((part, index) => (index === 0 ? [part] : [literalline, part]));
}

/** Whether a document holds a forced break. Stops at groups, which know already. */
export function willBreak(doc: Doc): boolean {
  if (typeof doc === "string") return false;
  if (!Array.isArray(doc)) return doc.type === Type.Indent ? willBreak(doc.contents) : doc.breaks;
  for (let index = 0; index < doc.length; index++) if (willBreak(doc[index] as Doc)) return true;
  return false;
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
    if (part.flat !== null) return add(part.flat);
    switch (part.type) {
      case Type.Line:
      case Type.LiteralLine:
        return false;
      case Type.Group:
      case Type.Indent:
      case Type.Measured:
        return add(part.contents);
      default:
        suffixes.push(part);
        return !willBreak(part.contents);
    }
  };
  return add(doc) ? { doc: [text(flat), ...suffixes], text: flat } : null;
}
