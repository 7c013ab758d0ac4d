import type { Span } from "../text/span.js";
import type { SyntaxNode } from "./tolerant.js";

export const TOKEN_TYPES = [
  "comment",
  "string",
  "number",
  "keyword",
  "operator",
  "function",
  "parameter",
  "variable",
  "property",
  "namespace",
] as const;
export type TokenType = (typeof TOKEN_TYPES)[number];

export interface Highlight extends Span {
  readonly type: TokenType;
}

const KEYWORDS = "if else for in while repeat function \\ next break true false null inf nan na";
const BY_NODE_TYPE = new Map<string, TokenType>([
  ["comment", "comment"],
  ["string", "string"],
  ["special", "operator"],
  ...["integer", "float", "complex"].map((type) => [type, "number"] as const),
  ...KEYWORDS.split(" ").map((type) => [type, "keyword"] as const),
]);
const NAMES = ["identifier", "dots", "dot_dot_i"];
const OPERATOR = /^[-+*/^<>=!&|~?:$@]+$/;

/** A node on the way down from the root, and its role in its parent. */
interface Step {
  readonly type: string;
  readonly field: string | null;
}

/** What each token is, in order. Punctuation is left out. */
export function findHighlights(root: SyntaxNode): Highlight[] {
  const highlights: Highlight[] = [];
  const cursor = root.walk();
  const ancestors: Step[] = [];
  for (;;) {
    const step = { type: cursor.nodeType, field: cursor.currentFieldName };
    const type = NAMES.includes(step.type)
      ? roleOfName(step, ancestors.at(-1), () => cursor.currentNode)
      : typeOf(step);
    if (type && cursor.endIndex > cursor.startIndex) {
      highlights.push({ start: cursor.startIndex, end: cursor.endIndex, type });
    }
    if (!type && cursor.gotoFirstChild()) {
      ancestors.push(step);
      continue;
    }
    while (!cursor.gotoNextSibling()) {
      ancestors.pop();
      if (cursor.gotoParent()) continue;
      cursor.delete();
      return highlights;
    }
  }
}

function typeOf({ type }: Step): TokenType | undefined {
  return BY_NODE_TYPE.get(type) ?? (OPERATOR.test(type) ? "operator" : undefined);
}

function roleOfName({ field }: Step, parent: Step | undefined, node: () => SyntaxNode): TokenType {
  if (field === "name") return "parameter";
  if (field === "function") return parent?.type === "call" ? "function" : "variable";
  if (parent?.type === "namespace_operator" && field === "lhs") return "namespace";
  if ((parent?.type === "namespace_operator" || parent?.type === "extract_operator") && field === "rhs") {
    if (parent.field === "function" && node().parent?.parent?.type === "call") return "function";
    return parent.type === "extract_operator" ? "property" : "variable";
  }
  return field === "lhs" && namesFunction(node()) ? "function" : "variable";
}

function namesFunction(name: SyntaxNode): boolean {
  const operator = name.nextSibling;
  return /^(?:<?<-|=)$/.test(operator?.type ?? "") && operator?.nextNamedSibling?.type === "function_definition";
}
