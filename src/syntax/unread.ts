/** Code that the parser was told to skip, and the reading of it when it is needed after all. */
import { Cursor } from "./cursor.js";
import { Parser } from "./parser.js";
import { type Atom, type Call, type Expression, type FunctionDefinition, UNREAD } from "./tree.js";

/** Knows valid code on one line of a text by sight. Asked with rising offsets, it says where that code ends, or -1. */
export interface Skipper {
  /** From an opening bracket to its closing one. Such a call's or function's `items` are `UNREAD`. */
  endOfArguments(open: number): number;
  endOfParameters(open: number): number;
  /** Such a statement or condition is an atom with `Token.Unread`. */
  endOfStatement(start: number): number;
  endOfCondition(start: number): number;
}

export function readArguments(call: Call, source: string): void {
  if (call.items !== UNREAD) return;
  call.items = parserAt(call.open, source).arguments();
  for (const item of call.items) item.parent = call;
}

export function readParameters(node: FunctionDefinition, source: string): void {
  if (node.items !== UNREAD) return;
  node.items = parserAt(node.open, source).parameters();
  for (const item of node.items) item.parent = node;
}

/** The result stands in the atom's place, but without its comments. */
export function readExpression({ start, parent }: Atom, source: string): Expression {
  const expression = parserAt(start, source).value();
  expression.parent = parent;
  return expression;
}

function parserAt(offset: number, source: string): Parser {
  const cursor = new Cursor(source, offset);
  cursor.advance();
  return new Parser(cursor, false, null);
}
