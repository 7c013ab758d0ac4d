import { isInsideArgument } from "../../syntax/search.js";
import { type Block, Kind, type Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";

/**
 * Braces on one line that another program reads before R does: `{{ mean(x) }}` outside a call's arguments is inline
 * code for `knitr::spin()` and a highlight for xaringan, and `{{{ name }}}` is a whisker template's, anywhere.
 */
export function isTemplate(node: Node, context: Context): boolean {
  const inner = doubledBlock(node);
  if (!inner || (!doubledBlock(inner) && isInsideArgument(node))) return false;
  return !context.textOf(node).includes("\n");
}

/** The block whose braces touch those of the node. */
function doubledBlock(node: Node): Block | null {
  const inner = node.kind === Kind.Block ? node.items[0] : undefined;
  return inner?.kind === Kind.Block && inner.start === node.start + 1 && inner.end === node.end - 1 ? inner : null;
}
