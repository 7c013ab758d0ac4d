/**
 * Judges whether siblings share a column because the author meant them to, or by chance. A wrong guess either way
 * shows in a diff, but a space that we invent is far worse than one that we drop. So there are two standards: weak
 * evidence is enough to leave the typed spaces, and only strong evidence allows more to be added.
 */
import { Kind } from "../../syntax/tree.js";
import { getOrCreate } from "../../text/maps.js";
import { endOfMatch } from "../../text/span.js";
import type { Context } from "../context.js";
import { ColumnKind, type Line, type Word } from "./lines.js";
import {
  type Entry,
  followsLeadingComma,
  followsTab,
  headOf,
  isFirstItem,
  isNamed,
  isNumeric,
  startAlike,
  startsLine,
} from "./rows.js";

export type Evidence = "none" | "weak" | "strong";

/** Siblings with an edge in the same column, from top to bottom. */
export type Group = readonly Entry[];

const SEPARATORS = /(?:[\s,;]|#.*)*/y;

/** Judges the groups of one paragraph. */
export class Judge {
  /** The entries of each list, by their kind and their index in the row. */
  private readonly siblings = new Map<object, Entry[][]>();
  private readonly entriesByLine = new Map<Line, Entry[]>();
  private readonly groupByWord = new Map<Word, Group>();

  constructor(
    entries: readonly Entry[],
    groups: readonly Group[],
    private readonly context: Context,
  ) {
    for (const entry of entries) {
      this.siblingsOf(entry).push(entry);
      getOrCreate(this.entriesByLine, entry.word.line, () => []).push(entry);
    }
    for (const group of groups) for (const { word } of group) this.groupByWord.set(word, group);
  }

  evidenceFor(group: Group): Evidence {
    const evidence = this.evidenceOfGaps(group);
    return evidence === "none" && !startsRows(group) && this.repeatsCode(group) ? "weak" : evidence;
  }

  /**
   * A row that was squeezed into a column, as `mass= 4` is under `age = 1`, needs more room, which moves the whole
   * column. But if the author has let a longer name break the column, the cramped row may do the same.
   */
  withoutCrampedRows(group: Group): Group {
    const [first, last] = [group[0], group.at(-1)] as [Entry, Entry];
    const rest = group.filter(({ word }) => word.kind !== ColumnKind.Assignment || word.typedGap >= word.usualGap);
    if (rest.length < 2 || rest.length === group.length) return group;
    const breaksColumn = ({ row, word }: Entry): boolean =>
      first.row < row && row < last.row && word.typedColumn > first.word.typedEnd;
    return this.siblingsOf(first).some(breaksColumn) ? rest : group;
  }

  /** Whether a padded word stands right above or below its like, whatever the other rows do. */
  private repeatsCode(group: Group): boolean {
    return group.slice(1).some((entry, index) => {
      const pair = [group[index] as Entry, entry];
      const [above, word] = pair.map((it) => it.word) as [Word, Word];
      if (word.line.above !== above.line || !word.value || word.typedGap === above.typedGap) return false;
      const padded = word.typedGap > above.typedGap ? word : above;
      return isPadded(padded) && startAlike(above, word) && (padded.typedGap > 1 || this.areRowsAlike(pair));
    });
  }

  private evidenceOfGaps(group: Group): Evidence {
    const words = group.map(({ word }) => word);
    const first = words[0] as Word;
    if (startsRows(group)) return this.areRowsLinedUp(group) ? "strong" : "none";
    // In a table, Air also pads cells that line up with nothing.
    if (group[0]?.isInTable) return first.kind === ColumnKind.Cell || words.some(isPadded) ? "strong" : "none";

    const leastGap = leastGapOf(group);
    // Only spaces beyond the first are padding, except before a comma, and in `n  =1` above `abc=2`.
    const unpadded =
      first.kind === ColumnKind.Assignment || first.kind === ColumnKind.Comma ? leastGap : Math.max(leastGap, 1);
    const padding = words.reduce((sum, { typedGap }) => sum + Math.max(typedGap - unpadded, 0), 0);
    // One space before a comment is usual, and so are two.
    if (first.kind === ColumnKind.Comment) return padding > 1 || leastGap + padding > 2 ? "strong" : "none";
    // The same wide gap in every row lines nothing up, but it may divide a table of numbers into parts.
    if (words.every(({ typedGap }) => typedGap === leastGap)) {
      const isDivider = first.kind === ColumnKind.Cell && leastGap > 1;
      return isDivider && group.every((entry) => this.isInTableOfNumbers(entry)) ? "weak" : "none";
    }
    const isCells = first.kind === ColumnKind.Cell || first.kind === ColumnKind.Comma;
    // In a long list of numbers, many share a column by chance. So the padding, and the rows that take part, must
    // outweigh the other rows.
    if (isCells && this.rowsLeftOut(group) >= Math.min(Math.max(padding, 1), group.length)) return "none";
    if (words.some(({ typedGap }) => typedGap > 1)) {
      if (padding > 1) return "strong";
      // One doubled space is a common slip, and now and then it moves a word under its sibling.
      const isPlausible = first.kind !== ColumnKind.Value || this.areValuesAlike(group);
      return isPlausible && this.hasNeighbours(group) ? "weak" : "none";
    }
    if (isCells && group.every((entry) => this.isInTableOfNumbers(entry))) return "strong";
    // A comma that ends its line has nothing behind it to line up.
    if (first.kind === ColumnKind.Comma && words.some((word) => word === word.line.words.at(-1))) return "none";
    return words.some(isPadded) && this.hasNeighbours(group) && this.areRowsAlike(group) ? "weak" : "none";
  }

  /** Whether lines start further right or left than their neighbours, so that their first items line up. */
  private areRowsLinedUp(group: Group): boolean {
    const first = group[0] as Entry;
    if (group.every(({ word }) => word.typedColumn === first.word.typedColumn)) {
      return group.some(({ word }) => followsLeadingComma(word));
    }
    if (first.isInTable) return true;
    if (!startsLine(first.word) && followsTab(first.word)) return false;
    // Any two rows of a longer list may end in one column by chance.
    if (this.rowsLeftOut(group) >= (group.length === 2 && isNamed(first.word) ? 1 : group.length)) return false;
    // One space after the bracket is no evidence if the author pads all brackets.
    const followsSpace = first.word.typedGap === 1 && !startsLine(first.word);
    if (followsSpace && !this.isTidy(first.word.line) && !this.isInTableOfNumbers(first)) return false;
    // For anything but numbers and the names before an `=`, a further column must show that the lines are rows.
    return group.every((entry) => {
      const { word } = entry;
      if (!startsLine(word) || isNamed(word)) return true;
      const later = this.cellsBeside(entry).slice(1);
      const isLinedUp = (other: Entry): boolean => this.groupByWord.has(other.word);
      return isNumeric(word, this.context) ? later.every(isLinedUp) : later.some(isLinedUp);
    });
  }

  /** Whether the row holds only numbers, all in full columns. In `c(1, 0, ⏎ 0,-1)`, that shows without a wide gap. */
  private isInTableOfNumbers(entry: Entry): boolean {
    const cells = this.cellsBeside(entry);
    const isInFullColumn = (cell: Entry): boolean => this.rowsLeftOut(this.groupByWord.get(cell.word) ?? []) === 0;
    return cells.length > 1 && cells.every((cell) => isNumeric(cell.word, this.context) && isInFullColumn(cell));
  }

  /** Whether all the values of a list take part, or else all assigned values start alike, as two calls of `c()` do. */
  private areValuesAlike(group: Group): boolean {
    const { text, owner } = (group[0] as Entry).word;
    return owner?.kind === Kind.Binary ? group.every(({ word }) => word.text === text) : this.rowsLeftOut(group) === 0;
  }

  /**
   * With single spaces, as in `f(a , x)` above `f(ab, x)`, the rows must be alike: they are of the same list or call
   * the same function, and have no odd space that is not part of a column.
   */
  private areRowsAlike(group: Group): boolean {
    const head = headOf(group[0] as Entry, this.context);
    return group.every((entry) => headOf(entry, this.context) === head && this.isTidy(entry.word.line));
  }

  private isTidy({ words }: Line): boolean {
    return words.every((word) => startsLine(word) || word.typedGap === word.usualGap || this.isPaddedToSibling(word));
  }

  /** Whether the word's gap puts it in the column of a sibling that has another gap. */
  private isPaddedToSibling(word: Word): boolean {
    const group = this.groupByWord.get(word) ?? [];
    return group.some(({ word: other }) => startsLine(other) || other.typedGap !== word.typedGap);
  }

  /** Whether two of the words are on neighbouring lines, or in neighbouring statements or arguments. */
  private hasNeighbours(group: Group): boolean {
    return group.slice(1).some(({ row, word }, index) => {
      const above = group[index] as Entry;
      const [upper, lower] = [above.word.owner, word.owner];
      return (
        row === above.row + 1 ||
        (upper && lower && endOfMatch(SEPARATORS, upper.end, this.context.source) === lower.start)
      );
    });
  }

  /** How many rows of the list have a word in the same place, but not in the group. */
  private rowsLeftOut(group: Group): number {
    return group[0] ? Math.max(this.siblingsOf(group[0]).length - group.length, 0) : Infinity;
  }

  private siblingsOf({ cell, word }: Entry): Entry[] {
    const byPlace = getOrCreate(this.siblings, cell.owner, () => []);
    return (byPlace[cell.index * (ColumnKind.Comment + 1) + word.kind] ??= []);
  }

  /** The items of the entry's list that start on its line. */
  private cellsBeside({ word: { line, owner } }: Entry): Entry[] {
    const entries = this.entriesByLine.get(line) ?? [];
    return entries.filter(({ word }) => word.kind === ColumnKind.Cell && word.owner === owner);
  }
}

/** Whether the group holds the first items of rows, which are lined up by their indentation and not by gaps. */
export function startsRows(group: Group): boolean {
  const words = group.map(({ word }) => word);
  return words.some(startsLine) || (isFirstItem(words[0] as Word) && words.some(followsLeadingComma));
}

export function leastGapOf(group: Group): number {
  return group.reduce((least, { word }) => Math.min(least, word.typedGap), Infinity);
}

function isPadded({ typedGap, usualGap }: Word): boolean {
  return typedGap > usualGap;
}
