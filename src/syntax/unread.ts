/** Code that the parser was told to skip, and the reading of it when it is needed after all. */
import { Cursor } from "./cursor.js";
import { Parser } from "./parser.js";
import { Token } from "./tokens.js";
import { type Atom, type Call, type Expression, UNREAD } from "./tree.js";

/** Knows valid code on one line of a text by sight. Asked with rising offsets, it says where that code ends, or -1. */
export interface Skipper {
  /** From an opening bracket to its closing one. Such a call's `items` are `UNREAD`. */
  endOfArguments(open: number): number;
  /** Such a statement is an atom with `Token.Unread`. */
  endOfStatement(start: number): number;
}

export function readArguments(call: Call, source: string): void {
  if (call.items !== UNREAD) return;
  call.items = parserAt(call.open, source).arguments();
  for (const item of call.items) item.parent = call;
}

/** The result stands in the statement's place, but without its comments. */
export function readStatement({ start, parent }: Atom, source: string): Expression {
  const statement = parserAt(start, source).statement(Token.End);
  statement.parent = parent;
  return statement;
}

function parserAt(offset: number, source: string): Parser {
  const cursor = new Cursor(source, offset);
  cursor.advance();
  return new Parser(cursor, false, null);
}
