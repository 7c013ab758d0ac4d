import { type Doc, group, hardline, indent, line } from "../../layout/doc.js";
import { isInsideArgument } from "../../syntax/search.js";
import { isName } from "../../syntax/tokens.js";
import { type Atom, type Block, type Expression, Kind } from "../../syntax/tree.js";
import { newlineFor, printEmptyBrackets, printLeading, printOpening, printTrailing } from "../comments/print.js";
import type { Context } from "../context.js";
import { isTemplate } from "../guards/template.js";
import { entriesOf } from "../kept/entries.js";
import { printEntry, printNode } from "./node.js";

/** `{}` stays closed, `{{ name }}` is one unit, and any other block opens. */
export function printBlock(block: Block, context: Context): Doc {
  if (block.items.length === 0) return printEmptyBrackets("{", "}", block, context);
  if (isTemplate(block, context)) return context.keepAsTyped(block);
  if (isCurlyCurly(block, context)) return printCurlyCurly(block, context);

  const statements: Doc[] = [];
  for (const entry of entriesOf(block, context)) {
    statements.push(statements.length === 0 ? hardline : newlineFor(entry.linesBefore), printEntry(entry, context));
  }
  return [printOpening("{", block, context), indent(statements), hardline, "}"];
}

/** Whether a block's content stays on the line of its braces. */
export function isOneUnit(node: Expression, context: Context): boolean {
  return isTemplate(node, context) || isCurlyCurly(node, context);
}

const DOTS = /^\.\.(?:\.|\d+)$/;

/** rlang's `{{ name }}`, anywhere inside an argument. */
function isCurlyCurly(node: Expression, context: Context): boolean {
  const inner = onlyStatement(node);
  const name = inner && onlyStatement(inner);
  if (name?.kind !== Kind.Atom || !isName(name.token) || DOTS.test(context.textOf(name))) return false;
  return isInsideArgument(node);
}

function onlyStatement(node: Expression): Expression | undefined {
  return node.kind === Kind.Block && node.items.length === 1 ? node.items[0] : undefined;
}

function printCurlyCurly(outer: Block, context: Context): Doc {
  const inner = outer.items[0] as Block;
  const open = printOpening(printOpening("{{", outer, context), inner, context);
  return group([
    printLeading(inner.comments?.leading ?? [], context),
    [open, indent([line, printNode(inner.items[0] as Atom, context)]), line, "}}"],
    printTrailing(inner.comments?.trailing ?? [], context),
  ]);
}
