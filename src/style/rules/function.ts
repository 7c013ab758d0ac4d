import { type Doc, group } from "../../layout/doc.js";
import { Token } from "../../syntax/tokens.js";
import type { FunctionDefinition } from "../../syntax/tree.js";
import { printEmptyBrackets, printOpening } from "../comments/print.js";
import type { Context } from "../context.js";
import { printBareBody, staysBare } from "./bare-body.js";
import { printBody } from "./body.js";
import { hasKeptRun } from "./kept-run.js";
import { flatOrOnePerLine, onePerLine, printItems } from "./list.js";
import { leavesTwoIfsOpen } from "./open-if.js";

export interface FunctionParts {
  /** `function(x) `. */
  readonly head: Doc;
  readonly body: Doc;
}

/** The body gets braces if it starts on a new line, or if the function does not fit on one. */
export function printFunction(node: FunctionDefinition, context: Context): Doc {
  const { head, body } = printFunctionParts(node, context);
  return group([head, body]);
}

export function printFunctionParts(node: FunctionDefinition, context: Context): FunctionParts {
  const { keyword, body } = node;
  const head = [keyword === Token.Backslash ? "\\" : "function", printParameters(node, context)];
  if (staysBare(body, context)) return { head, body: printBareBody(body, context) };
  return { head: [head, " "], body: printBody(body, body.linesBefore > 0, context) };
}

export function printParameters(node: FunctionDefinition, context: Context): Doc {
  const first = node.items[0];
  if (!first) return printEmptyBrackets("(", ")", node, context);
  if (leavesTwoIfsOpen(node, context)) return context.keepAsTyped({ start: node.open, end: node.close + 1 });
  const open = printOpening("(", node, context);
  const { items } = node;
  const hasBlankLine = items.some((item) => item.linesBefore > 1 && item !== first);
  if (hasBlankLine || hasKeptRun(node, context)) return onePerLine(open, node, 0, ")", context);
  return flatOrOnePerLine(open, printItems(items, 0, items.length, context), ")", context.hasPersistentBreak(first));
}
