/**
 * Finds the words that the author lined up in columns:
 *
 *     n    <- 5     # birds          matrix(c(1,  0,
 *     rate <- 0.25  # a year                  0, -1), 2)
 *
 * This takes two steps. First, siblings (see `rows.ts`) are put in a group if they start in the same column of the
 * input. They are also grouped if they end in the same column, and numbers if their decimal points are in the same
 * column. Many such groups arise by chance, so `evidence.ts` then judges each of them.
 */
import { Kind, type Node } from "../../syntax/tree.js";
import { getOrCreate } from "../../text/maps.js";
import { firstIndexWhere } from "../../text/span.js";
import { columnAfter } from "../../text/width.js";
import type { Context } from "../context.js";
import { isNumber } from "../rules/table.js";
import { SPACE_BEFORE_COMMENT } from "../spacing.js";
import { type Group, Judge, leastGapOf, startsRows } from "./evidence.js";
import { Alignment, ColumnKind, type Line, type Word } from "./lines.js";
import {
  areSiblings,
  entriesOf,
  type Entry,
  followsLeadingComma,
  followsTab,
  isFirstItem,
  isNamed,
  isNumeric,
  startsLine,
  startsRow,
} from "./rows.js";

enum Edge {
  Start,
  End,
  Point,
}

/** Sets the `alignment` of each word that is lined up with others, and returns all the alignments. */
export function findAlignments(lines: readonly Line[], context: Context): Alignment[] {
  return suspectParagraphs(lines, context).flatMap((paragraph) => {
    const suspects = paragraph.flatMap((line) => line.suspects ?? []);
    const entries = entriesOf(paragraph, kindsToCompare(suspects), context);
    const groups = groupSiblings(entries, new Set(suspects.map(({ typedColumn }) => typedColumn)), context);
    if (groups.length === 0) return [];
    const judge = new Judge(entries, groups, context);
    const alignments = groups.flatMap((whole) => {
      const group = judge.withoutCrampedRows(whole);
      const evidence = judge.evidenceFor(group);
      return evidence === "none" ? [] : align(group, evidence === "strong", context);
    });
    return [...alignments, ...alignBeforeColumns(paragraph, groups, context)];
  });
}

/** To save time, only the kinds of word that look lined up are compared. For a table, that is all of its parts. */
function kindsToCompare(suspects: readonly Word[]): Set<ColumnKind> {
  const kinds = new Set(suspects.map(({ kind }) => kind));
  const table = [ColumnKind.Cell, ColumnKind.Comma];
  if (table.some((kind) => kinds.has(kind))) for (const kind of [...table, ColumnKind.Assignment]) kinds.add(kind);
  return kinds;
}

/**
 * If the rows of a real column moved apart further left, the difference would come back at that column, as a gap that
 * nobody typed. So before such a column, all padding stays, and so do the lesser columns.
 */
function alignBeforeColumns(paragraph: readonly Line[], groups: readonly Group[], context: Context): Alignment[] {
  const before = new Set(
    paragraph.flatMap(({ words }) => {
      const last = words.findLastIndex(({ alignment, kind }) => alignment?.mayWiden && kind !== ColumnKind.Comment);
      return words.slice(1, Math.max(last, 0)).filter(({ alignment }) => !alignment);
    }),
  );
  const suggestsColumn = ({ word }: Entry): boolean =>
    word.typedGap > word.usualGap || word.kind === ColumnKind.Assignment || isNumeric(word, context);
  const lesser = groups
    .map((group) => group.filter(({ word }) => before.has(word)))
    .filter((group) => group.length > 1 && group.some(suggestsColumn));
  const alignments = lesser.map((group) => align(group, true, context));
  for (const word of before) if (!word.alignment && word.typedGap > 1) word.usualGap = word.typedGap;
  return alignments;
}

function align(group: Group, mayWiden: boolean, context: Context): Alignment {
  const words = group.map(({ word }) => word);
  const first = words[0] as Word;
  // A gap of one space is just the usual gap. It is not preserved, so that `space-equals = false` can remove it.
  const leastGap = startsRows(group) || words.some(followsTab) ? 0 : leastGapOf(group);
  const alignment = new Alignment(words, leastGap > 1 || group[0]?.isInTable ? leastGap : 0, mayWiden);
  // Words that share only their end must go on sharing it, so one that grows has to start further left.
  const sharesEnd = words.every((word) => typedEndOf(word, context) === typedEndOf(first, context));
  const sharesStart = words.every(({ typedColumn }) => typedColumn === first.typedColumn);
  for (const word of words) {
    word.alignment = alignment;
    word.alignedColumn = word.typedColumn - (sharesEnd && !sharesStart ? growthOf(word) : 0);
    if (word.kind === ColumnKind.Comment) word.usualGap = SPACE_BEFORE_COMMENT.length;
  }
  return alignment;
}

/**
 * The paragraphs that may hold an alignment, because one of their lines has `suspects`. A paragraph is the lines
 * between two blank lines, except that a blank line between two arguments does not end it.
 */
function suspectParagraphs(lines: readonly Line[], context: Context): Line[][] {
  const found: Line[][] = [];
  let start = 0;
  let isSuspect = false;
  lines.forEach((line, index) => {
    if (isStaggered(line, context)) (line.suspects ??= []).push(line.words[0] as Word);
    isSuspect ||= line.suspects !== null;
    const next = lines[index + 1];
    if (next && (next.linesBefore < 2 || next.isInList)) return;
    if (isSuspect) found.push(lines.slice(start, index + 1));
    start = index + 1;
    isSuspect = false;
  });
  return found;
}

/** Whether a line's first item starts in another column than the one above it, but may share its end or its point. */
function isStaggered({ itemAbove, words, typedColumn }: Line, context: Context): boolean {
  if (!itemAbove || itemAbove.typedColumn === typedColumn) return false;
  return typedColumn < typedEndOf(itemAbove, context) && itemAbove.typedColumn < typedEndOf(words[0] as Word, context);
}

function groupSiblings(entries: readonly Entry[], suspectColumns: ReadonlySet<number>, context: Context): Group[] {
  const groups = new Groups();
  /** The latest entry of each kind that had its start, end or decimal point in a certain column. */
  const latest = new Map<number, Entry>();
  const link = (entry: Entry, edge: Edge, column: number): void => {
    const key = (column * 8 + entry.word.kind) * 4 + edge;
    const above = latest.get(key);
    latest.set(key, entry);
    if (above && areSiblings(above, entry, context) && canLineUp(above, entry, edge, context)) {
      groups.join(above, entry);
    }
  };

  for (const entry of entries) {
    const { word, isInTable } = entry;
    const { kind, value, typedColumn } = word;
    if (kind === ColumnKind.Assignment) link(entry, Edge.End, word.typedEnd);
    if (isInTable || suspectColumns.has(typedColumn) || startsRow(word)) link(entry, Edge.Start, typedColumn);
    // In a table, Air also pads cells that line up with nothing, so each such word gets at least a group of its own.
    if (isInTable && !startsLine(word)) groups.join(entry, entry);
    if (!value) continue;
    if (kind === ColumnKind.Cell || kind === ColumnKind.Value || isNumeric(word, context)) {
      link(entry, Edge.End, typedEndOf(word, context));
    }
    if (isNumber(value, context)) link(entry, Edge.Point, typedColumn + context.textOf(value).search(/[.L]|$/));
  }
  return groups.all();
}

/** Whether two siblings may be lined up on this edge. */
function canLineUp(above: Entry, below: Entry, edge: Edge, context: Context): boolean {
  const [upper, lower] = [above.word, below.word];
  const { kind, owner } = lower;
  if (startsLine(upper) || startsLine(lower)) {
    const isNear = above.row === below.row - 1 || below.isInTable || (isNamed(upper) && isNamed(lower));
    if (!isNear || owner !== upper.owner || !startsRow(upper) || !startsRow(lower)) return false;
    // A `{` that is not indented stays where it is, so nothing can be lined up with it.
    if ([upper, lower].some((word) => startsLine(word) && !word.line.leftmost)) return false;
    // Where commas lead their lines, the first item has none, and is pushed right to join the others.
    if (followsLeadingComma(lower) && !isFirstItem(upper)) return false;
    // Any other line that just starts under an item is the indenter's business.
    return edge === Edge.Start ? followsLeadingComma(lower) : isNamed(upper) === isNamed(lower);
  }
  // An `=` that is not padded ends under the end of a `<-` only by chance.
  const isBareSign = ({ typedEnd, typedColumn, typedGap }: Word): boolean =>
    typedEnd - typedColumn === 1 && typedGap < 2;
  if (kind === ColumnKind.Assignment && upper.typedColumn !== lower.typedColumn) {
    return ![upper, lower].some(isBareSign);
  }
  // Values that are not numbers are lined up on their ends only if they end alike, as `9 * rate` and `10 * rate` do.
  if (kind === ColumnKind.Value && edge === Edge.End && !(isNumeric(upper, context) && isNumeric(lower, context))) {
    return endAlike(upper, lower, context);
  }
  // Across calls, as in `rbind(c(1,  0), ⏎ c(0, -1))`, only numbers are taken to be lined up on their ends, and the
  // same code with and without a sign, as in `x[-i] ⏎ x[ i]`.
  if (kind !== ColumnKind.Cell || owner === upper.owner || edge === Edge.Start) return true;
  return (
    (isNumeric(upper, context) && isNumeric(lower, context)) ||
    withoutSign(upper, context) === withoutSign(lower, context)
  );
}

/** If formatting widens one value more than the other, keeping their ends together would take new spaces. */
function endAlike(upper: Word, lower: Word, context: Context): boolean {
  const [one = "", other = ""] = [upper, lower].map(({ value }) => context.textOf(value as Node));
  return one.endsWith(other.slice(-" * n".length)) && growthOf(upper) === growthOf(lower);
}

function withoutSign({ value }: Word, context: Context): string | null {
  return value && context.textOf(value.kind === Kind.Unary ? value.operand : value);
}

/** The typed column in which the word ends, or the value that it starts. */
function typedEndOf({ value, typedColumn, typedEnd }: Word, context: Context): number {
  return value ? columnAfter(context.textOf(value), typedColumn, context.style.tabWidth) : typedEnd;
}

/** By how many columns formatting widens the word, or the value that it starts: `1-p` becomes `1 - p`. */
function growthOf(word: Word): number {
  const { words } = word.line;
  const end = word.value?.end ?? word.end;
  let growth = 0;
  for (let index = firstIndexWhere(words, ({ start }) => start >= word.start); ; index++) {
    const part = words[index];
    if (!part || part.start >= end) return growth;
    growth += part.width - (part.typedEnd - part.typedColumn) + (part === word ? 0 : part.usualGap - part.typedGap);
  }
}

/** Disjoint sets of entries. Any two sets can be merged quickly. */
class Groups {
  private readonly byEntry = new Map<Entry, Entry[]>();

  join(one: Entry, other: Entry): void {
    let [large, small] = [this.of(one), this.of(other)];
    if (large === small) return;
    if (large.length < small.length) [large, small] = [small, large];
    for (const entry of small) {
      large.push(entry);
      this.byEntry.set(entry, large);
    }
  }

  all(): Group[] {
    return [...new Set(this.byEntry.values())].map((group) => group.sort((one, other) => one.row - other.row));
  }

  private of(entry: Entry): Entry[] {
    return getOrCreate(this.byEntry, entry, () => [entry]);
  }
}
