import { concat, type Doc, hardline, ifBreak, indent } from "../../layout/doc.js";
import { type Argument, type Call, Kind, type Parameter } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { printNode } from "./node.js";

/** One argument or parameter: `x`, `name = x`, `name = ` or nothing. */
export function printArgument(item: Argument | Parameter, context: Context): Doc {
  const { name, value } = item;
  if (!name) return value ? printNode(value, context) : "";
  // Only a pinned comment trails an argument's name, and it keeps that line to itself.
  if (value && name.comments?.trailing.length && item.kind === Kind.Argument) {
    return [printNode(name, context), " =", indent([hardline, printNode(value, context)])];
  }
  if (value) return concat(concat(printNode(name, context), " = "), printNode(value, context));
  if (item.kind === Kind.Parameter) return printNode(name, context);
  const isLast = (item.parent as Call).items.at(-1) === item;
  return [printNode(name, context), " =", isLast ? ifBreak("", " ") : " "];
}
