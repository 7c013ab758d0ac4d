import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type SyntaxNode, TolerantParser } from "../../src/editing/tolerant.js";
import { grouping } from "../support/grouping.js";
import { styleExamples } from "../support/markdown.js";

const parser = await TolerantParser.load((name) => readFileSync(`dist/${name}`));
const codeIn = (node: SyntaxNode) =>
  node.namedChildren.filter(({ type }) => !["comment", "comma", "special"].includes(type));

/** tree-sitter's tree in the notation of `grouping`. */
function show(node: SyntaxNode): string {
  const parts = codeIn(node).map(show);
  const list = (...words: string[]) => `(${words.filter((word) => word !== "").join(" ")})`;
  switch (node.type) {
    case "binary_operator":
    case "extract_operator":
    case "namespace_operator":
      return list(parts[0], node.childForFieldName("operator").text, parts[1]);
    case "call":
    case "subset":
    case "subset2":
      return list(parts[0], node.childForFieldName("arguments").firstChild.text, parts[1]);
    case "arguments":
    case "parameters":
      return parts.join(" ");
    case "argument":
    case "parameter":
      return parts.join("=");
    case "function_definition":
      return list("function", ...parts);
    default:
      return /_(?:operator|statement|expression)$/.test(node.type) ? list(node.firstChild.text, ...parts) : node.text;
  }
}

// The departures are where the two grammars are known to part.
const examples = styleExamples().filter(({ page }) => !page.endsWith("departures.md"));

test.each(examples)("both parsers read $name alike", ({ input, output }) => {
  for (const source of [input, output]) expect(codeIn(parser.parse(source)).map(show)).toEqual(grouping(source));
});
