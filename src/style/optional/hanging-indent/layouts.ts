/** The values of `hanging-indent`. */
import { Kind } from "../../../syntax/tree.js";
import type { OptionalLayout } from "../../context.js";
import { fillsItsLines, printFilledChain } from "./chains.js";
import { hasSignatureBelow, printWithSignatureBelow } from "./definitions.js";
import { printHanging } from "./lists.js";

export const hangingSignatures: OptionalLayout = {
  printBrackets: (owner, context) => (owner.kind === Kind.Function ? printHanging(owner, context) : null),
};

export const hangingEverywhere: OptionalLayout = {
  printBrackets: printHanging,
  ruleFor(node, context) {
    if (hasSignatureBelow(node, context)) return () => printWithSignatureBelow(node, context);
    return fillsItsLines(node, context) ? () => printFilledChain(node, context) : null;
  },
};
