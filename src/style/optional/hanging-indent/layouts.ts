/** The values of `hanging-indent`. */
import type { Doc } from "../../../layout/doc.js";
import { type Binary, Kind } from "../../../syntax/tree.js";
import type { Context, OptionalLayout } from "../../context.js";
import { mayFillItsLines, printFilledChain } from "./chains.js";
import { hasSignatureBelow, printWithSignatureBelow } from "./definitions.js";
import { printHanging } from "./lists.js";

export const hangingSignatures: OptionalLayout = {
  printBrackets: (owner, context) => (owner.kind === Kind.Function ? printHanging(owner, context) : null),
};

export const hangingEverywhere: OptionalLayout = {
  printBrackets: printHanging,
  ruleFor: (node, context) => (node.kind === Kind.Binary ? ruleForOperation(node, context) : null),
};

function ruleForOperation(node: Binary, context: Context): (() => Doc) | null {
  if (hasSignatureBelow(node, context)) return () => printWithSignatureBelow(node, context);
  return mayFillItsLines(node, context) ? () => printFilledChain(node, context) : null;
}
