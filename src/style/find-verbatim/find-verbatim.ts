/**
 * Finds all the code that must stay as typed: because the user asks for it, or because formatting would change what
 * it means to R or to another program. `verbatim-code.ts` lists the reasons.
 */
import { nodesIn } from "../../syntax/search.js";
import { isBody, isList, type Item, Kind, type Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { directiveAbove } from "../directives.js";
import { needsParentheses } from "../guards/bare-bodies.js";
import { leavesTwoIfsOpen } from "../guards/open-if.js";
import { isTemplate } from "../guards/template.js";
import { VerbatimCode, type VerbatimSpan } from "../verbatim-code.js";
import type { FormatOptions } from "../options.js";
import { isTable, rowsOf } from "../rules/table.js";
import { keepWhereRolesChange } from "./comment-roles.js";
import { keepCommentsAfterFmtOff, keepItemsOf } from "./fmt-off.js";
import { findItemsProtectedForStyler, STYLER_OFF } from "./styler-markers.js";

/** The words in a text that suggest that some code must stay as typed. Code with none of them need not be searched. */
export function findSignsOfVerbatimCode(source: string, { skip }: FormatOptions, tables: readonly string[]): string[] {
  // `{{` is always looked for, since a round of layout can make it of `{ {`.
  return ["{{", ...["fmt:", STYLER_OFF, ...skip, ...tables].filter((word) => source.includes(word))];
}

/** Fills `context.verbatim`. `doubtful` are the nodes whose layout might change the role of a comment. */
export function findVerbatimCode(context: Context, doubtful: readonly Node[]): void {
  const { parsed, style } = context;
  const text = context.textOf(parsed.program);
  const hasSigns = parsed.hasIfOpenAfterComma || style.signsOfVerbatimCode.some((word) => text.includes(word));
  if (!hasSigns && doubtful.length === 0) return;
  context.verbatim = new VerbatimCode();
  if (hasSigns) searchTree(context);
  if (context.layout.breaksByWidth) keepWhereRolesChange(doubtful, context);
}

function searchTree(context: Context): void {
  keepCommentsAfterFmtOff(context);
  const protectedForStyler = findItemsProtectedForStyler(context);
  // Children come first, since whether a table can be laid out depends on the verbatim code in its cells.
  for (const node of [...nodesIn(context.parsed.program)].reverse()) {
    if (isList(node)) keepItemsOf(node, protectedForStyler, context);
    const span =
      node.kind === Kind.Program ? null : (verbatimOnRequest(node, context) ?? verbatimForSafety(node, context));
    if (span) context.verbatim.add(span, node);
  }
}

function verbatimOnRequest(node: Item, context: Context): VerbatimSpan | null {
  const { start, end } = node;
  const isNamed = node.kind === Kind.Call && context.callsOneOf(node, context.options.skip);
  const directive = canBeSkipped(node) ? directiveAbove(node, "skip", context.source) : undefined;
  const cause = directive ?? (isNamed ? node.callee : undefined);
  if (!cause || (!context.layout.keepsEveryLine && wouldSplitInBraces(node, context))) return null;
  return { start, end, reason: directive ? "directive" : "skip option", cause };
}

function verbatimForSafety(node: Item, context: Context): VerbatimSpan | null {
  if (isTemplate(node, context.source)) return { start: node.start, end: node.end, reason: "template" };
  if (context.layout.keepsEveryLine) return null;
  if (node.kind === Kind.Function && leavesTwoIfsOpen(node, context)) {
    return { start: node.open, end: node.close + 1, reason: "open ifs" };
  }
  if (node.kind === Kind.Call && context.layout.breaksByWidth && isTable(node, context) && !rowsOf(node, context)) {
    return { start: node.open, end: node.end, reason: "table cell" };
  }
  return null;
}

/** `# fmt: skip` works on a statement, an argument or an operand. */
function canBeSkipped({ kind, parent }: Node): boolean {
  return (
    kind === Kind.Argument ||
    parent?.kind === Kind.Program ||
    parent?.kind === Kind.Block ||
    parent?.kind === Kind.Binary
  );
}

/**
 * Whether keeping the node as typed would split it in two, once the body that it stands in has got braces.
 */
function wouldSplitInBraces(node: Node, context: Context): boolean {
  if (node.kind === Kind.Argument || !needsParentheses(node, context)) return false;
  let whole = node;
  while (whole.parent?.kind === Kind.Binary || whole.parent?.kind === Kind.Unary || whole.parent?.kind === Kind.Call) {
    whole = whole.parent;
  }
  return isBody(whole);
}
