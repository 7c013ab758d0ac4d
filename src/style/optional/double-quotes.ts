/** `quote-style = "double"`. */
import { text } from "../../layout/doc.js";
import { Token } from "../../syntax/tokens.js";
import { Kind } from "../../syntax/tree.js";
import type { OptionalLayout } from "../context.js";

export const doubleQuotes: OptionalLayout = {
  ruleFor(node, context) {
    const isString = node.kind === Kind.Atom && node.token === Token.String;
    return isString ? () => text(doubleQuoted(context.textOf(node))) : null;
  },
};

/** `'it\'s'` becomes `"it's"`, but `'say "hi"'` stays, since it would need new escapes. */
function doubleQuoted(typed: string): string {
  if (!typed.startsWith("'")) return typed;
  const content = typed.slice(1, -1);
  if (content.replace(/\\[^]/g, "").includes('"')) return typed;
  return `"${content.replace(/\\[^]/g, (escape) => (escape === "\\'" ? "'" : escape))}"`;
}
