/** A script's symbols: sections, functions and assignments, nested as they stand. */
import { contains, type Span } from "../text/span.js";
import { spanOf, type SyntaxNode } from "./tolerant.js";

export interface OutlineItem extends Span {
  readonly kind: "section" | "function" | "variable";
  readonly name: string;
  readonly nameSpan: Span;
  readonly children: OutlineItem[];
}

/** `# Title ----`, with `====` or `####` as well. More `#` signs make a subsection. */
const HEADING = /^(#+)\s*(.*?[^\s#=-].*?)\s*(?:-{4,}|={4,}|#{4,})\s*$/;

export function findOutline(root: SyntaxNode, source: string): OutlineItem[] {
  const items = [
    ...findSections(root, source),
    ...root.descendantsOfType(["binary_operator", "argument"]).flatMap(definitionAt),
  ];
  const top: OutlineItem[] = [];
  const open: OutlineItem[] = [];
  for (const item of items.sort((first, second) => first.start - second.start || second.end - first.end)) {
    while (open.length > 0 && !contains(open.at(-1) as OutlineItem, item)) open.pop();
    // A function's local variables would drown the outline.
    if (item.kind === "variable" && open.some(({ kind }) => kind === "function")) continue;
    (open.at(-1)?.children ?? top).push(item);
    open.push(item);
  }
  return top;
}

/** A section runs to the next heading of its level or above, or to the end of the brackets that hold it. */
export function findSections(root: SyntaxNode, source: string): OutlineItem[] {
  const headings = root.descendantsOfType("comment").flatMap((node) => {
    const [, hashes, name] = HEADING.exec(node.text) ?? [];
    const startsLine = /(?:^|\n)[ \t]*$/.test(
      source.slice(source.lastIndexOf("\n", node.startIndex) + 1, node.startIndex),
    );
    return hashes && name && startsLine && !name.startsWith("'")
      ? [{ node, name, level: hashes.length, parent: node.parent }]
      : [];
  });
  return headings.map(({ node, name, level, parent }, index) => {
    const next = headings.find((it, at) => at > index && it.level <= level && it.parent?.id === parent?.id);
    let end =
      next?.node.startIndex ?? (parent?.type === "program" ? source.length : (parent?.lastChild?.startIndex ?? 0));
    while (end > node.endIndex && /\s/.test(source.charAt(end - 1))) end--;
    return {
      kind: "section",
      name,
      nameSpan: spanOf(node),
      start: node.startIndex,
      end: Math.max(end, node.endIndex),
      children: [],
    };
  });
}

/** An assignment to a name, or a function that is a named argument, as R6's methods are. */
function definitionAt(node: SyntaxNode): OutlineItem[] {
  const [targetField, valueField] = fieldsOf(node) ?? [];
  const target = targetField && node.childForFieldName(targetField);
  if (!target || !valueField || !["identifier", "string", "extract_operator"].includes(target.type)) return [];
  const isFunction = node.childForFieldName(valueField)?.type === "function_definition";
  if (!isFunction && (node.type === "argument" || target.type === "extract_operator")) return [];
  return [
    {
      kind: isFunction ? "function" : "variable",
      name: target.text,
      nameSpan: spanOf(target),
      ...spanOf(node),
      children: [],
    },
  ];
}

function fieldsOf(node: SyntaxNode): [target: string, value: string] | null {
  if (node.type === "argument") return ["name", "value"];
  const operator = node.childForFieldName("operator")?.type ?? "";
  if (["<-", "<<-", "="].includes(operator)) return ["lhs", "rhs"];
  return ["->", "->>"].includes(operator) ? ["rhs", "lhs"] : null;
}
