import { type Doc, hardline } from "../../layout/doc.js";
import type { Program } from "../../syntax/tree.js";
import { printLeading } from "../comments/print.js";
import type { Context } from "../context.js";
import { eachEntry, itemsFrom } from "./entries.js";

const BLANK_LINES: readonly Doc[] = ["", hardline, [hardline, hardline]];

/** Hands over one top-level statement at a time, with its newline. */
export function printProgram(program: Program, context: Context, accept: (statement: Doc) => void): void {
  if (program.comments) accept(printLeading(program.comments.dangling, context));
  eachEntry(program, context, itemsFrom(0, program), ({ doc, item, linesBefore }) =>
    accept([
      item === program.items[0] && program.start === 0 ? "" : blankLinesBetweenStatements(linesBefore),
      doc,
      hardline,
    ]),
  );
}

/** Up to two survive at top level. */
export function blankLinesBetweenStatements(linesInInput: number): Doc {
  return BLANK_LINES[Math.min(linesInInput - 1, 2)] ?? "";
}
