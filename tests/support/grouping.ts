import { parse } from "../../src/syntax/parser.js";
import { spelling, Token } from "../../src/syntax/tokens.js";
import { children, Kind, type Node } from "../../src/syntax/tree.js";

/** Each statement with every node in parentheses: `a + b * c` is `(a + (b * c))`. */
export function grouping(source: string): string[] {
  const show = (node: Node): string => {
    const parts = children(node).map(show);
    const list = (...words: string[]) => `(${words.filter((word) => word !== "").join(" ")})`;
    switch (node.kind) {
      case Kind.Atom:
        return source.slice(node.start, node.end);
      case Kind.Binary: {
        const operator =
          node.operator === Token.Special ? /%.*?%/.exec(source.slice(node.operatorStart))[0] : spelling(node.operator);
        return list(parts[0], operator, parts[1]);
      }
      case Kind.Call:
        return list(parts[0], spelling(node.bracket), ...parts.slice(1));
      case Kind.Argument:
      case Kind.Parameter:
        return parts.join("=");
      case Kind.Function:
        return list("function", ...parts);
      default:
        return list(/^(?:[a-z]+|.)/.exec(source.slice(node.start))[0], ...parts);
    }
  };
  return parse(source).program.items.map(show);
}
