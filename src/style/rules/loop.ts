import type { Doc } from "../../layout/doc.js";
import type { Loop } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { printBody } from "./body.js";
import { printNode } from "./node.js";
import { printCondition } from "./parentheses.js";

/** A loop's body gets braces however short it is. */
export function printLoop(loop: Loop, context: Context): Doc {
  return [printLoopHead(loop, context), " ", printBody(loop.body, true, context)];
}

export function printLoopHead(loop: Loop, context: Context): Doc {
  const { variable, subject } = loop;
  if (!subject) return "repeat";
  if (!variable) return ["while ", printCondition(loop, subject, context)];
  return ["for (", printNode(variable, context), " in ", printNode(subject, context), ")"];
}
