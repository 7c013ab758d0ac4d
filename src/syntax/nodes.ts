/**
 * The one place where nodes are made, and where each child learns its parent.
 *
 * The twelve kinds share four object shapes, since V8 reads a field quickly only where it meets at most four.
 * That makes formatting about a tenth faster. The types in `tree.ts` hide the fields that a kind does not use.
 */
import { Token } from "./tokens.js";
import {
  type Argument,
  type Atom,
  type Binary,
  type Block,
  type Call,
  type Expression,
  type FunctionDefinition,
  type If,
  Kind,
  type Loop,
  type Node,
  type Parameter,
  type Parentheses,
  type Program,
  type Unary,
} from "./tree.js";

/** Where a node begins: its first token, or its first child. */
export interface Origin {
  readonly start: number;
  readonly linesBefore: number;
}

type Blank<Kinds extends Node> = { -readonly [Field in Kinds extends Node ? keyof Kinds : never]: unknown };

function blankOperation(kind: Kind, start: number, end: number, linesBefore: number): Blank<Unary | Binary | Call> {
  // prettier-ignore
  return {
    kind, start, end, linesBefore, parent: null, comments: null,
    operator: Token.End, operatorStart: 0, left: null, right: null, operand: null,
    callee: null, bracket: Token.End, open: 0, items: null,
  };
}

function blankConstruct(kind: Kind, origin: Origin, end: number): Blank<FunctionDefinition | If | Loop | Block> {
  // prettier-ignore
  return {
    kind, start: origin.start, end, linesBefore: origin.linesBefore, parent: null, comments: null,
    items: null, body: null, keyword: Token.End, open: 0, close: 0,
    condition: null, consequence: null, elseStart: -1, linesBeforeElse: 0, alternative: null,
    variable: null, subject: null, headEnd: 0,
  };
}

function adopt<Child extends Node | null>(parent: object, child: Child): Child {
  if (child) child.parent = parent as Node;
  return child;
}

function adoptAll<Child extends Node>(parent: object, items: Child[]): Child[] {
  for (let index = 0; index < items.length; index++) (items[index] as Child).parent = parent as Node;
  return items;
}

export function atom(start: number, end: number, linesBefore: number, token: Token): Atom {
  return { kind: Kind.Atom, start, end, linesBefore, parent: null, comments: null, token };
}

export function argument(
  start: number,
  end: number,
  linesBefore: number,
  name: Atom | null,
  value: Expression | null,
): Argument {
  const node: Argument = { kind: Kind.Argument, start, end, linesBefore, parent: null, comments: null, name, value };
  adopt(node, name);
  adopt(node, value);
  return node;
}

export function parameter(name: Atom, value: Expression | null): Parameter {
  const node: Blank<Parameter> = argument(name.start, (value ?? name).end, name.linesBefore, name, value);
  node.kind = Kind.Parameter;
  return node as Parameter;
}

export function unary({ start, linesBefore }: Origin, operator: Token, operand: Expression): Unary {
  const node = blankOperation(Kind.Unary, start, operand.end, linesBefore);
  node.operator = operator;
  node.operand = adopt(node, operand);
  return node as Unary;
}

export function binary(left: Expression, operator: Token, operatorStart: number, right: Expression): Binary {
  const node = blankOperation(Kind.Binary, left.start, right.end, left.linesBefore);
  node.left = adopt(node, left);
  node.operator = operator;
  node.operatorStart = operatorStart;
  node.right = adopt(node, right);
  return node as Binary;
}

export function call(callee: Expression, bracket: Token, open: number, items: Argument[], end: number): Call {
  const node = blankOperation(Kind.Call, callee.start, end, callee.linesBefore);
  node.callee = adopt(node, callee);
  node.bracket = bracket;
  node.open = open;
  node.items = adoptAll(node, items);
  return node as Call;
}

export function functionDefinition(
  origin: Origin,
  { keyword, open, items, close, body }: Pick<FunctionDefinition, "keyword" | "open" | "items" | "close" | "body">,
): FunctionDefinition {
  const node = blankConstruct(Kind.Function, origin, body.end);
  node.keyword = keyword;
  node.open = open;
  node.items = adoptAll(node, items);
  node.close = close;
  node.body = adopt(node, body);
  return node as FunctionDefinition;
}

/** An `if` without `else`. The parser adds that, since a chain of `else if` is read in a loop. */
export function ifThen(origin: Origin, condition: Expression, close: number, consequence: Expression): If {
  const node = blankConstruct(Kind.If, origin, consequence.end);
  node.condition = adopt(node, condition);
  node.close = close;
  node.consequence = adopt(node, consequence);
  return node as If;
}

export function loop(
  origin: Origin,
  { variable, subject, headEnd, body }: Pick<Loop, "variable" | "subject" | "headEnd" | "body">,
): Loop {
  const node = blankConstruct(Kind.Loop, origin, body.end);
  node.variable = adopt(node, variable);
  node.subject = adopt(node, subject);
  node.headEnd = headEnd;
  node.body = adopt(node, body);
  return node as Loop;
}

export function block(origin: Origin, items: Expression[], end: number): Block {
  const node = blankConstruct(Kind.Block, origin, end);
  node.items = adoptAll(node, items);
  return node as Block;
}

export function parentheses(origin: Origin, body: Expression, end: number): Parentheses {
  const node = blankConstruct(Kind.Parentheses, origin, end);
  node.body = adopt(node, body);
  return node as Parentheses;
}

export function program(items: Expression[], end: number): Program {
  const node = blankConstruct(Kind.Program, { start: 0, linesBefore: 0 }, end);
  node.items = adoptAll(node, items);
  return node as Program;
}
