import { parse } from "../../syntax/parser.js";
import { infixPrecedence, Precedence, Token } from "../../syntax/tokens.js";
import { type Binary, type Call, children, Kind, type Node } from "../../syntax/tree.js";
import type { ChunkOptions } from "./options.js";

const LOGICAL = [Precedence.Or, Precedence.And, Precedence.Comparison];
const ARITHMETIC = [Precedence.Sum, Precedence.Product, Precedence.Range, Precedence.Power];
const COUNTING = /^(?:seq\w*|which|match|grep|length|as\.(?:integer|numeric))$/;
const ASKING = /^(?:(?:is|has|can)(?:[._A-Z]|$)|require|exists$|identical$|nzchar$|all$|any$|as\.logical$)/;

/** Tells `echo = 2:3`, which picks by number, from `eval = n > 2`, without running R. In doubt, it says numbers. */
export class NumberTest {
  private numericNames: Set<string> | undefined;

  constructor(
    private readonly codeOfChunks: readonly string[],
    private readonly parameters: ChunkOptions,
  ) {}

  holdsFor(code: string): boolean {
    const { program, error } = parse(code);
    return error ? /\d/.test(code) : this.givesNumbers(program, code);
  }

  private givesNumbers(node: Node, code: string): boolean {
    const inAny = (nodes: readonly (Node | null)[]): boolean => nodes.some((it) => it && this.givesNumbers(it, code));
    switch (node.kind) {
      case Kind.Atom:
        return node.token === Token.Number || this.isNumericName(code.slice(node.start, node.end));
      case Kind.Unary:
        return node.operator !== Token.Not;
      case Kind.Binary:
        if (node.operator === Token.Dollar) return this.isNumericName(code.slice(node.start, node.end));
        return !isLogical(node, code) && (ARITHMETIC.includes(infixPrecedence(node.operator)) || inAny(children(node)));
      case Kind.Call: {
        const name = functionName(node, code);
        if (node.bracket !== Token.OpenParen) return inAny([node.callee]);
        return COUNTING.test(name) || (!ASKING.test(name) && inAny(node.items));
      }
      case Kind.If:
        return inAny([node.consequence, node.alternative]);
      default:
        return inAny(children(node));
    }
  }

  private isNumericName(name: string): boolean {
    if (/^(?:true|false|t|f|["'].*)$/is.test(name)) return false;
    if (!this.numericNames) this.collectNames((this.numericNames = new Set()));
    return this.numericNames.has(name);
  }

  /** The document's parameters, and the names that its chunks assign at top level. */
  private collectNames(names: Set<string>): void {
    for (const [name, value] of this.parameters) if (this.holdsFor(value)) names.add(`params$${name}`);
    for (const code of this.codeOfChunks) {
      for (const statement of parse(code).program.items) {
        if (statement.kind !== Kind.Binary || infixPrecedence(statement.operator) > Precedence.LeftAssign) continue;
        if (this.givesNumbers(statement.right, code)) names.add(code.slice(statement.left.start, statement.left.end));
      }
    }
  }
}

function isLogical({ operator, operatorStart }: Binary, code: string): boolean {
  return LOGICAL.includes(infixPrecedence(operator)) || code.startsWith("%in%", operatorStart);
}

function functionName({ callee }: Call, code: string): string {
  const name = callee.kind === Kind.Binary ? callee.right : callee;
  return code.slice(name.start, name.end);
}
