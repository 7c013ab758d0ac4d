/**
 * The one place where each kind of node is made, so that a kind has one object shape and every child knows
 * its parent.
 */
import type { Token } from "./tokens.js";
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

function adopt<Parent extends Node>(parent: Parent, items: readonly Node[]): Parent {
  for (const item of items) item.parent = parent;
  return parent;
}

export function atom({ start, linesBefore }: Origin, end: number, token: Token): Atom {
  return { kind: Kind.Atom, start, end, linesBefore, parent: null, comments: null, token };
}

export function unary({ start, linesBefore }: Origin, operator: Token, operand: Expression): Unary {
  const { end } = operand;
  const node: Unary = { kind: Kind.Unary, start, end, linesBefore, parent: null, comments: null, operator, operand };
  operand.parent = node;
  return node;
}

export function binary(left: Expression, operator: Token, operatorStart: number, right: Expression): Binary {
  const node: Binary = {
    kind: Kind.Binary,
    start: left.start,
    end: right.end,
    linesBefore: left.linesBefore,
    parent: null,
    comments: null,
    left,
    operator,
    operatorStart,
    right,
  };
  left.parent = right.parent = node;
  return node;
}

export function call(callee: Expression, bracket: Token, open: number, items: Argument[], end: number): Call {
  const node: Call = {
    kind: Kind.Call,
    start: callee.start,
    end,
    linesBefore: callee.linesBefore,
    parent: null,
    comments: null,
    callee,
    bracket,
    open,
    items,
  };
  callee.parent = node;
  for (const item of items) item.parent = node;
  return node;
}

export function argument(
  start: number,
  end: number,
  linesBefore: number,
  name: Atom | null,
  value: Expression | null,
): Argument {
  const node: Argument = { kind: Kind.Argument, start, end, linesBefore, parent: null, comments: null, name, value };
  if (name) name.parent = node;
  if (value) value.parent = node;
  return node;
}

export function parameter(name: Atom, value: Expression | null): Parameter {
  const { start, linesBefore } = name;
  const { end } = value ?? name;
  const node: Parameter = { kind: Kind.Parameter, start, end, linesBefore, parent: null, comments: null, name, value };
  name.parent = node;
  if (value) value.parent = node;
  return node;
}

export function functionDefinition(
  { start, linesBefore }: Origin,
  parts: Pick<FunctionDefinition, "keyword" | "open" | "items" | "close" | "body">,
): FunctionDefinition {
  const { keyword, open, items, close, body } = parts;
  const node: FunctionDefinition = {
    kind: Kind.Function,
    start,
    end: body.end,
    linesBefore,
    parent: null,
    comments: null,
    keyword,
    open,
    items,
    close,
    body,
  };
  body.parent = node;
  return adopt(node, items);
}

/** An `if` without `else`. The parser adds that, since a chain of `else if` is read in a loop. */
export function ifThen(
  { start, linesBefore }: Origin,
  condition: Expression,
  close: number,
  consequence: Expression,
): If {
  const node: If = {
    kind: Kind.If,
    start,
    end: consequence.end,
    linesBefore,
    parent: null,
    comments: null,
    condition,
    close,
    consequence,
    elseStart: -1,
    linesBeforeElse: 0,
    alternative: null,
  };
  condition.parent = consequence.parent = node;
  return node;
}

export function loop(
  { start, linesBefore }: Origin,
  { keyword, variable, subject, headEnd, body }: Pick<Loop, "keyword" | "variable" | "subject" | "headEnd" | "body">,
): Loop {
  const node: Loop = {
    kind: Kind.Loop,
    start,
    end: body.end,
    linesBefore,
    parent: null,
    comments: null,
    keyword,
    variable,
    subject,
    headEnd,
    body,
  };
  if (variable) variable.parent = node;
  if (subject) subject.parent = node;
  body.parent = node;
  return node;
}

export function block({ start, linesBefore }: Origin, items: Expression[], end: number): Block {
  return adopt<Block>({ kind: Kind.Block, start, end, linesBefore, parent: null, comments: null, items }, items);
}

export function parentheses({ start, linesBefore }: Origin, body: Expression, end: number): Parentheses {
  const node: Parentheses = { kind: Kind.Parentheses, start, end, linesBefore, parent: null, comments: null, body };
  body.parent = node;
  return node;
}

export function program(items: Expression[], end: number): Program {
  const node: Program = { kind: Kind.Program, start: 0, end, linesBefore: 0, parent: null, comments: null, items };
  return adopt(node, items);
}
