import { type Doc, hardline } from "../../layout/doc.js";
import type { Program } from "../../syntax/tree.js";
import { printLeading } from "../comments/print.js";
import type { Context } from "../context.js";
import { eachEntry } from "./entries.js";

const BLANK_LINES: readonly Doc[] = ["", hardline, [hardline, hardline]];

/**
 * Hands over one top-level statement at a time, with its newline, while `accept` says true. Up to two blank
 * lines survive between them.
 */
export function printProgram(program: Program, context: Context, accept: (statement: Doc) => boolean): void {
  const mostBlankLines = context.place.inBlock ? 1 : 2;
  if (program.comments) accept(printLeading(program.comments.dangling, context));
  eachEntry(program, context, 0, ({ doc, item, linesBefore }) => {
    const blankLines = item === program.items[0] ? 0 : Math.min(linesBefore - 1, mostBlankLines);
    return accept([BLANK_LINES[blankLines] ?? "", doc, hardline]);
  });
}
