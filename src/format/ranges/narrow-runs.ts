/** With `narrow-ranges`, arguments and the steps of a chain are logical lines too, on lines of their own. */
import type { Context } from "../../style/context.js";
import { hasKeptRun } from "../../style/kept/runs.js";
import { isFilled } from "../../style/optional/fill.js";
import { canHang } from "../../style/optional/hanging-indent/lines.js";
import { isTable } from "../../style/rules/table.js";
import { isWholeChain } from "../../syntax/operators.js";
import { remembering } from "../../syntax/search.js";
import { type Binary, type Call, isHole, Kind, lastOperandOf, type Node } from "../../syntax/tree.js";
import { isBlank } from "../../text/blank.js";
import { isFirstOnLine } from "../../text/line-index.js";
import { firstIndexWhere, type Span } from "../../text/span.js";
import { itemsOf, type Run } from "./print-run.js";

/** The run among the node's arguments or steps that holds the target, if there is one. */
export function narrowRunIn(node: Node, target: Span, context: Context): Run | null {
  if (node.kind === Kind.Call && target.start > node.open && target.end < node.end) {
    return takesOnePerLine(node, context) ? argumentRun(node, target, context) : null;
  }
  return takesOneStepPerLine(node, context) ? stepRun(node, target, context) : null;
}

export const takesOnePerLine: (call: Call, context: Context) => boolean = remembering((call, context) => {
  if (context.options.hangingIndent === "everywhere" && canHang(call)) return false;
  return !isTable(call, context) && !isFilled(call, context) && !hasKeptRun(call, context) && !call.items.some(isHole);
});

const hasUsualRule = remembering((chain: Binary, context: Context) => !context.optional.ruleFor?.(chain, context));

export function takesOneStepPerLine(node: Node, context: Context): node is Binary {
  return isWholeChain(node) && hasUsualRule(node, context);
}

const COMMA_AND_COMMENT = /[ \t]*,(?:[ \t]*#[^\n]*?)??(?=[ \t]*\n)/y;
const COMMA = /[ \t]*,(?=[ \t]*[#\n])/y;
const OPERATOR_AND_COMMENT = /[ \t]*(?:%[^%\n]*%|[-+*/&|>]+)(?:[ \t]*#[^\n]*?)??(?=[ \t]*\n)/y;
const COMMENT = /(?:[ \t]*#[^\n]*?)??(?=[ \t]*(?:\n|$))/y;

/** The end of what the pattern matches at the offset, or null. */
export function endOfMatch(pattern: RegExp, offset: number, source: string): number | null {
  pattern.lastIndex = offset;
  return pattern.test(source) ? pattern.lastIndex : null;
}

/** Where an opening bracket or an operator is the last code of its line: the end of the line's comment, if any. */
export function endOfLineAfter(offset: number, source: string): number | null {
  return endOfMatch(COMMENT, offset, source);
}

/** The comment behind a chain is not its own, so this is before that. Null if more code follows on the line. */
export function endOfLastStep(chain: Binary, source: string): number | null {
  const commentEnd = endOfLineAfter(chain.end, source);
  // But it may be pinned to a body inside the last step.
  if (commentEnd !== null) return commentEnd > chain.end && lastOperandOf(chain.right) ? null : chain.end;
  return endOfMatch(COMMA, chain.end, source);
}

function argumentRun(list: Call, target: Span, { source }: Context): Run | null {
  const { items } = list;
  return wholeLines(list, items, target, source, ({ end }, index) =>
    index === items.length - 1 ? endOfLineAfter(end, source) : endOfMatch(COMMA_AND_COMMENT, end, source),
  );
}

function stepRun(chain: Binary, target: Span, { source }: Context): Run | null {
  const steps = itemsOf(chain);
  if (target.start <= ((steps[0] as Node).parent as Binary).operatorStart) return null;
  return wholeLines(chain, steps, target, source, ({ end }, index) =>
    index === steps.length - 1 ? endOfLastStep(chain, source) : endOfMatch(OPERATOR_AND_COMMENT, end, source),
  );
}

/** Widens the items that the target touches until they have their lines to themselves. */
function wholeLines(
  list: Call | Binary,
  items: readonly Node[],
  target: Span,
  source: string,
  lineEndAfter: (item: Node, index: number) => number | null,
): Run | null {
  let first = firstIndexWhere(items, (item, index) => (lineEndAfter(item, index) ?? item.end) > target.start);
  let last = Math.max(first, firstIndexWhere(items, (item) => item.start >= target.end) - 1);
  while (items[first] && !isFirstOnLine((items[first] as Node).start, source)) first--;
  while (items[last] && lineEndAfter(items[last] as Node, last) === null) last++;
  const [firstItem, lastItem] = [items[first], items[last]];
  if (!firstItem || !lastItem) return null;

  // A comment that leads the item may stand above the comma before it.
  const isRightAbove = ({ start }: Span): boolean => isBlank(source.slice(start, firstItem.start).replace(/#.*/g, ""));
  const selected = firstItem.comments?.leading.find(
    (it) => it.end > target.start && it.linesBefore > 0 && isRightAbove(it),
  );
  const start = Math.min(selected?.start ?? Infinity, firstItem.start);
  return { list, first, last, start, end: lineEndAfter(lastItem, last) ?? lastItem.end };
}
