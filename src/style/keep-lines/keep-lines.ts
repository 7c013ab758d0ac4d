/**
 * Lays code out for `line-breaks = "keep"`. The usual layout, in `rules/`, chooses line breaks by width. Here the
 * author's line breaks stay, and only indentation and spaces change. With `"keep-unless-long"`, a statement that is too
 * long is laid out by the rules, but the statements inside its braces keep their line breaks again.
 *
 * In this folder, "typed" means "as it is in the input": a word's typed column is its column before formatting.
 * "Verbatim code" is code that must not change at all, such as a statement under `# fmt: skip` (see
 * `../verbatim-code.ts`).
 *
 * 1. `reader.ts` turns the tree into lines of words, and `indenter.ts` relates each line to something above it.
 * 2. `alignments.ts` finds the words that the author lined up in columns, and `number-groups.ts` the numbers that
 *    the author set apart.
 * 3. `columns.ts` works out where everything ends up.
 * 4. `long-statements.ts` replaces what is too long, if that is asked for.
 * 5. `print.ts` makes a Doc of the lines.
 */
import { type Doc, hardline } from "../../layout/doc.js";
import { Indentation } from "../../layout/indentation.js";
import { customCommand, Printer } from "../../layout/printer.js";
import { type Block, Kind, type StatementList } from "../../syntax/tree.js";
import type { Edit } from "../../text/edits.js";
import { contains, type Span } from "../../text/span.js";
import { printLeading, printOpening } from "../comments/print.js";
import type { Context, EditableSpan, Layout } from "../context.js";
import { insideOf } from "../find-verbatim/fmt-off.js";
import { isCurlyCurly } from "../guards/template.js";
import { NOTHING_VERBATIM } from "../verbatim-code.js";
import { findAlignments } from "./alignments.js";
import { computeColumns } from "./columns.js";
import { freezeWhatStays } from "./fixed.js";
import type { Line } from "./lines.js";
import { replaceLongStatements } from "./long-statements.js";
import { keepNumberGroups } from "./number-groups.js";
import { breakBefore, printLines } from "./print.js";
import { Reader } from "./reader.js";
import { guessTabWidth } from "./tab-width.js";

export const KEEP: Layout = {
  print: printProgram,
  editSpans,
  breaksByWidth: false,
  keepsEveryLine: true,
  followsTypedLines: true,
  keepsColumns: true,
  alignsWithSpaces: true,
  hangs: "everywhere",
  tabWidthOf: guessTabWidth,
};

export const KEEP_UNLESS_LONG: Layout = {
  ...KEEP,
  breaksByWidth: true,
  keepsEveryLine: false,
  // While the rules lay out a long statement, this takes over its `{ }` blocks, so that they keep their line breaks.
  inRules: {
    printNode(node, context) {
      const hasStatements = node.kind === Kind.Block && node.items.length > 0 && !isCurlyCurly(node, context.source);
      return hasStatements ? printBlock(node, context) : null;
    },
    fillsLines: () => true,
  },
};

/** Blank lines at the end are dropped. Those at the start are dropped only at the beginning of the text. */
function printProgram(context: Context): string {
  const { program } = context.parsed;
  const lines = arrangeLines(program, [program], context);
  if (lines.length === 0) return "";
  const blankLines = program.start === 0 ? "" : breakBefore(lines[0] as Line, context);
  return blankLines + new Printer(context.options).print([printLines(lines, program, context), hardline]);
}

/** The code around the spans does not change, and their lines are indented to match it. */
function editSpans(spans: readonly EditableSpan[], context: Context): Edit[] {
  const lines = arrangeLines(context.parsed.program, spans, context);
  return spans.map(({ start, end }) => {
    const text = new Printer(context.options).print(printLines(lines, { start, end }, context));
    return { start, end, text };
  });
}

function printBlock(block: Block, context: Context): Doc {
  // The rules move some comments into the braces from outside, such as the one in `if (a) # why ⏎ {`.
  const moved = block.items[0]?.comments?.leading.filter((comment) => !contains(block, comment)) ?? [];
  // A comment that must stay on the line of the `{` is printed by `printOpening`, so the span starts after it.
  const inside = insideOf(block, context.source);
  const pinned = block.comments?.opening.findLast((comment) => contains(block, comment));
  const span = { ...inside, start: pinned?.end ?? inside.start };
  // Which statements are too long depends on the indentation, and only the printer knows that.
  const known = new Map<string, Doc>();
  const statements = customCommand(hardline, (printer, outer) => {
    const margin = outer.deeper();
    const doc = known.get(margin.text) ?? printLines(arrangeLines(block, [span], context, span, margin), span, context);
    known.set(margin.text, doc);
    printer.printBroken([hardline, printLeading(moved, context), doc], margin);
  });
  return [printOpening("{", block, context), statements, hardline, "}"];
}

function arrangeLines(
  list: StatementList,
  editable: readonly (Span | EditableSpan)[],
  context: Context,
  span: Span = list,
  margin = new Indentation("", 0, context.options),
): Line[] {
  const { breaksByWidth } = context.layout;
  // Beyond the width every statement is long, and the rules will hand its blocks back. Reading those now as well would
  // take time in proportion to the depth, for each level of nested callbacks.
  const skipsBlocks =
    breaksByWidth && margin.width >= context.options.lineWidth && context.verbatim === NOTHING_VERBATIM;
  const lines = new Reader(context, span, margin, skipsBlocks).readAll(list);
  freezeWhatStays(lines, editable, span, context);
  const alignments = findAlignments(lines, context);
  keepNumberGroups(lines, context);
  computeColumns(lines, alignments);
  if (breaksByWidth) replaceLongStatements(lines, list, editable, context);
  return lines;
}
