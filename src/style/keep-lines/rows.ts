/**
 * Reads lines as the *rows* of a possible table, and says which of their words are *siblings*: those that play the same
 * part, in the same place of their rows. Only siblings can form a column. Here `y` and `z` are siblings, but `x` and
 * `z` are not:
 *
 *     plot(x,  y)
 *     lines(u, z)
 */
import { infixPrecedence, type Precedence, Token } from "../../syntax/tokens.js";
import { Kind, type Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { isNumber, isTable } from "../rules/table.js";
import { ColumnKind, type Line, type Word } from "./lines.js";

/** One item of a pair of brackets, as far as it lies on one line. */
interface Cell {
  /** The call or other node that has the brackets. */
  readonly owner: Node;
  /** How many of the owner's items come before it on the line. */
  readonly index: number;
  name: string | null;
  /** The assignment operators and `=` in it so far. */
  assignments: number;
  readonly outer: Cell | null;
}

/** A word with its place. */
export interface Entry {
  readonly word: Word;
  /** The number of the word's line, not counting lines that hold only a comment. */
  readonly row: number;
  /** The innermost cell around the word. Outside all brackets, the cell of the whole line has no `outer`. */
  readonly cell: Cell;
  /** How many assignment operators its cell has up to the word. */
  readonly assignments: number;
  /** It is an item or a comma of a `tribble()` or another table. */
  readonly isInTable: boolean;
}

/** The words of some kinds in a paragraph, in order. */
export function entriesOf(paragraph: readonly Line[], kinds: ReadonlySet<ColumnKind>, context: Context): Entry[] {
  const entries: Entry[] = [];
  let cell = cellOf(context.parsed.program, 0, null);
  let row = 0;
  for (const { words } of paragraph) {
    if (words[0]?.kind === ColumnKind.Comment) continue;
    row++;
    cell = cellAround(words[0] as Word, cell);
    const startsItem = words[0]?.kind === ColumnKind.Comma || words[0]?.owner === cell.owner;
    cell = cellOf(cell.owner, startsItem ? 0 : cell.index, cell.outer);
    for (const word of words) {
      const { kind, owner, value } = word;
      if (kind === ColumnKind.None) continue;
      cell = cellAround(word, cell);
      const isInList = kind === ColumnKind.Cell || kind === ColumnKind.Comma;
      // Parentheses that only group, as in `(x <- 1)`, do not change a word's place.
      if (isInList && owner !== cell.owner && owner?.kind !== Kind.Parentheses) cell = cellOf(owner as Node, 0, cell);
      if (kind === ColumnKind.Assignment) cell.assignments++;
      if (value && isNamed(word)) cell.name = context.textOf(value);
      if (kinds.has(kind) && !word.isVerbatim) {
        const isInTable = isInList && owner?.kind === Kind.Call && isTable(owner, context);
        entries.push({ word, row, cell, assignments: cell.assignments, isInTable });
      }
      if (kind === ColumnKind.Comma && !startsLine(word)) cell = cellOf(cell.owner, cell.index + 1, cell.outer);
    }
  }
  return entries;
}

function cellOf(owner: Node, index: number, outer: Cell | null): Cell {
  return { owner, index, name: null, assignments: 0, outer };
}

/** Leaves the brackets that have closed before the word. */
function cellAround({ start }: Word, cell: Cell): Cell {
  while (cell.outer && endOfBrackets(cell.owner) <= start) cell = cell.outer;
  return cell;
}

function endOfBrackets(owner: Node): number {
  if (owner.kind === Kind.Function || owner.kind === Kind.If) return owner.close;
  return owner.kind === Kind.Loop ? owner.headEnd : owner.end;
}

/** Whether two words of the same `ColumnKind` are siblings. */
export function areSiblings(above: Entry, below: Entry, context: Context): boolean {
  const { kind } = below.word;
  if (above.row === below.row) return false;
  if (kind === ColumnKind.Comment) return true;
  const isAssigning = kind === ColumnKind.Assignment || kind === ColumnKind.Value;
  if (isAssigning && above.assignments !== below.assignments) return false;
  if (kind === ColumnKind.Operator && precedenceOf(above.word) !== precedenceOf(below.word)) return false;
  const areNeighbours = above.row === below.row - 1 && !opensBlock(above.word.line);
  if (!areNeighbours && !canBeApart(above.word, below.word)) return false;
  if (haveSamePlace(above.cell, below.cell) || skipsCell(above, below, context)) return true;
  // The same code is its own sibling at any depth, as in `length(      x)` above `length(names(x))`.
  const [upper, lower] = [above.word.value, below.word.value];
  const isSame = upper !== null && lower !== null && context.spells(upper, context.textOf(lower));
  return areNeighbours && (isSame || (kind === ColumnKind.Cell && startAlike(above.word, below.word)));
}

/** Whether the code at both words begins with the same four characters, not counting a sign. */
export function startAlike(one: Word, other: Word): boolean {
  const startOf = ({ line, start }: Word): string => line.source.slice(start, start + 5).replace(/^[-!]/, "");
  return startOf(one).slice(0, 4) === startOf(other).slice(0, 4);
}

/** Whether the words belong to one list, in which a value of several lines may lie between them. */
function canBeApart(upper: Word, lower: Word): boolean {
  if (upper.kind !== ColumnKind.Assignment) return upper.owner === lower.owner;
  // `ab <- 1` and a distant `abc=2` have nothing to do with each other.
  const isChance = upper.typedGap + lower.typedGap === 1;
  return upper.owner?.parent === lower.owner?.parent && !isChance;
}

/** Whether one row leaves room for an item that only the other has, as `f(a,    c)` does below `f(a, b, c)`. */
function skipsCell(above: Entry, below: Entry, context: Context): boolean {
  const shorter = above.cell.index < below.cell.index ? above : below;
  const leavesRoom = shorter.word.kind === ColumnKind.Cell && shorter.word.typedGap >= "b, ".length;
  return leavesRoom && headOf(above, context) === headOf(below, context);
}

/** What the brackets around an entry belong to: the function that is called, or else the kind of construct. */
export function headOf({ cell: { owner } }: Entry, context: Context): string | Kind {
  return owner.kind === Kind.Call ? context.textOf(owner.callee) : owner.kind;
}

function precedenceOf({ owner }: Word): Precedence | null {
  return owner?.kind === Kind.Binary ? infixPrecedence(owner.operator) : null;
}

function opensBlock({ words }: Line): boolean {
  return words.findLast(({ kind }) => kind !== ColumnKind.Comment)?.text === "{";
}

/** Named arguments may stand under each other even if one row has more arguments before them than the other. */
function haveSamePlace(above: Cell | null, below: Cell | null): boolean {
  for (; above && below; above = above.outer, below = below.outer) {
    if (above.index !== below.index && (above.name === null || above.name !== below.name)) return false;
    if (above.owner === below.owner) return true;
  }
  return false;
}

/** A tab shows in which column a word was meant to be, but not how far from the word before it. */
export function followsTab({ line, start }: Word): boolean {
  return line.source[start - 1] === "\t";
}

export function startsLine(word: Word): boolean {
  return word === word.line.words[0];
}

/** Whether this is the `b` of a line that reads `, b`. */
export function followsLeadingComma(word: Word): boolean {
  const { words } = word.line;
  return word === words[1] && words[0]?.kind === ColumnKind.Comma && word.typedGap > 0;
}

/** Whether a word starts a row of a list's items. The first row may start after the bracket, as in `c(1, 0,`. */
export function startsRow(word: Word): boolean {
  if (word.kind !== ColumnKind.Cell) return false;
  return startsLine(word) || followsLeadingComma(word) || isFirstItem(word);
}

export function isFirstItem({ owner, start }: Word): boolean {
  return (owner?.kind === Kind.Call || owner?.kind === Kind.Function) && owner.items[0]?.start === start;
}

/** Whether the word is the name of an argument or a parameter that has a value after its `=`. */
export function isNamed({ value }: Word): boolean {
  const item = value?.parent;
  if (item?.kind !== Kind.Argument && item?.kind !== Kind.Parameter) return false;
  return item.name !== null && item.name === value && item.value !== null;
}

export function isNumeric({ value }: Word, context: Context): boolean {
  return isNumber(value, context) || (value?.kind === Kind.Atom && value.token === Token.Constant);
}
