/**
 * Numbers on one line may be set apart in groups of equal size, like the rows of a matrix:
 *
 *     c(1, 0, 0,  0, 1, 0,  0, 0, 1)
 *
 * One wide gap may be a slip, but several at regular intervals are not.
 */
import type { Node } from "../../syntax/tree.js";
import { getOrCreate } from "../../text/maps.js";
import type { Context } from "../context.js";
import { ColumnKind, type Line, type Word } from "./lines.js";
import { isNumeric } from "./rows.js";

/** Keeps the gaps between such groups, unless they belong to a column. */
export function keepNumberGroups(lines: readonly Line[], context: Context): void {
  for (const { words, suspects } of lines) {
    if (!suspects || suspects.length < 2) continue;
    const lists = new Map<Node | null, Word[]>();
    for (const word of words) if (word.kind === ColumnKind.Cell) getOrCreate(lists, word.owner, () => []).push(word);
    for (const list of lists.values()) {
      const isWide = list.map(({ typedGap }, index) => index > 0 && typedGap > 1);
      const size = isWide.indexOf(true);
      const isRegular = isWide.every((wide, index) => wide === (index > 0 && index % size === 0));
      if (size < 2 || list.length <= 2 * size || !isRegular || !list.every((it) => isNumeric(it, context))) continue;
      for (const word of list.filter(({ alignment }, index) => isWide[index] && !alignment)) {
        word.usualGap = word.typedGap;
      }
    }
  }
}
