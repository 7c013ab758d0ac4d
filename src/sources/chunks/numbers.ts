import { parse } from "../../syntax/parser.js";
import { infixPrecedence, Precedence, Token } from "../../syntax/tokens.js";
import { type Binary, type Call, children, Kind, type Node } from "../../syntax/tree.js";
import type { ChunkOptions } from "./options.js";

const LOGICAL = [Precedence.Or, Precedence.And, Precedence.Comparison];
const ARITHMETIC = [Precedence.Sum, Precedence.Product, Precedence.Range, Precedence.Power];
const COUNTING = /^(?:seq\w*|which|match|grep|length|as\.(?:integer|numeric))$/;
const ASKING = /^(?:(?:is|has|can)(?:[._A-Z]|$)|require|exists$|identical$|nzchar$|all$|any$|as\.logical$)/;
const HOLDING = /^(?:list|c|options|data\.frame)$/;

/**
 * Tells `echo = 2:3`, which picks by number, from `eval = n > 2`, without running R. A name picks if anything in the
 * document gives it a number. One that comes from elsewhere is taken for a switch, as it nearly always is.
 */
export class NumberTest {
  private numericNames: Set<string> | undefined;

  constructor(
    private readonly allCode: () => readonly string[],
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
        return node.token === Token.Number || (node.token !== Token.String && this.isNumericName(nameOf(node, code)));
      case Kind.Unary:
        return node.operator !== Token.Not;
      case Kind.Binary:
        if (node.operator === Token.Dollar) return this.isNumericName(fieldOf(node.right, code));
        return !isLogical(node, code) && (ARITHMETIC.includes(infixPrecedence(node.operator)) || inAny(children(node)));
      case Kind.Call: {
        const name = functionName(node, code);
        const namesNumber = node.items.some(({ value }) => value && this.isNumericName(fieldOf(value, code)));
        if (node.bracket !== Token.OpenParen) return namesNumber || inAny([node.callee]);
        if (name === "getOption" && namesNumber) return true;
        return COUNTING.test(name) || this.isNumericName(name) || (!ASKING.test(name) && inAny(node.items));
      }
      case Kind.Function:
        return inAny([node.body]);
      case Kind.Block:
        return inAny(node.items.slice(-1));
      case Kind.If:
        return inAny([node.consequence, node.alternative]);
      default:
        return inAny(children(node));
    }
  }

  private isNumericName(name: string): boolean {
    if (/^(?:true|false|t|f)$/i.test(name)) return false;
    if (!this.numericNames) this.collectNames((this.numericNames = new Set()));
    return this.numericNames.has(name);
  }

  /** The document's parameters, and the variables, functions, fields and options that its code sets. */
  private collectNames(names: Set<string>): void {
    for (const [name, values] of this.parameters) if (values.some((it) => this.holdsFor(it))) names.add(`$${name}`);
    for (const code of this.allCode()) {
      const pending: Node[] = [parse(code).program];
      for (let node = pending.pop(); node; node = pending.pop()) {
        const [name, value] = bindingOf(node, code) ?? [];
        if (name && value && this.givesNumbers(value, code)) names.add(name);
        for (const child of children(node).toReversed()) pending.push(child);
      }
    }
  }
}

/** `k <- 2`, `2 -> k`, `cfg$k <- 2` and `list(k = 2)`. */
function bindingOf(node: Node, code: string): [name: string, value: Node | null] | null {
  const { parent } = node;
  if (node.kind === Kind.Argument && node.name && parent?.kind === Kind.Call) {
    return HOLDING.test(functionName(parent, code)) ? [fieldOf(node.name, code), node.value] : null;
  }
  if (node.kind !== Kind.Binary) return null;
  const precedence = infixPrecedence(node.operator);
  if (precedence < Precedence.Equal || precedence > Precedence.RightAssign) return null;
  const [target, value] = precedence === Precedence.RightAssign ? [node.right, node.left] : [node.left, node.right];
  return [target.kind === Kind.Binary ? fieldOf(target.right, code) : nameOf(target, code), value];
}

function nameOf({ start, end }: Node, code: string): string {
  return code.slice(start, end).replace(/["'`]/g, "");
}

/** A field is known by its own name alone, whatever list it is in. */
function fieldOf(node: Node, code: string): string {
  return node.kind === Kind.Atom ? `$${nameOf(node, code)}` : "";
}

function isLogical({ operator, operatorStart }: Binary, code: string): boolean {
  return LOGICAL.includes(infixPrecedence(operator)) || code.startsWith("%in%", operatorStart);
}

function functionName({ callee }: Call, code: string): string {
  return nameOf(callee.kind === Kind.Binary ? callee.right : callee, code);
}
