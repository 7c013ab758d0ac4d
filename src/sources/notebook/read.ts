/** Finds what we need in a notebook's JSON, and builds nothing for the rest: its outputs can be most of 200 MB. */
import { type JSONPath, type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { failure, type Problem, type Result, success } from "../../text/result.js";
import type { Span } from "../../text/span.js";

/** The strings and numbers near the top of an object, by their dotted path. */
type Facts = Map<string, string>;

export interface Notebook {
  readonly facts: Facts;
  readonly cells: readonly Cell[];
}

export interface Cell {
  /** From 1, among the cells of all types. */
  readonly number: number;
  readonly facts: Facts;
  readonly tags: string[];
  readonly source: SourceStrings;
}

export interface SourceStrings {
  /** With their quotes. */
  readonly strings: Span[];
  /** Otherwise `source` is a single string. */
  isList: boolean;
}

/** That of `cells[0].metadata.vscode.languageId`. */
const DEEPEST = 5;

export function readNotebook(text: string): Result<Notebook> {
  const facts: Facts = new Map();
  const cells = new Map<number, Cell>();
  const note = (path: JSONPath, value: unknown, span: Span): void => {
    const [top, index, key, ...inside] = path;
    if (top !== "cells" || typeof index !== "number") return void facts.set(path.join("."), String(value));
    const cell: Cell = cells.get(index) ?? newCell(index + 1);
    cells.set(index, cell);
    if (typeof value !== "string" || key === "outputs" || key === "attachments") return;
    if (key === "source") {
      cell.source.isList = inside.length > 0;
      cell.source.strings.push(span);
    } else if (key === "metadata" && inside[0] === "tags") cell.tags.push(value);
    else cell.facts.set([key, ...inside].join("."), value);
  };

  let depth = 0;
  const problems: Problem[] = [];
  const enter = (): void => void depth++;
  const leave = (): void => void depth--;
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue(value, start, length, _line, _character, path) {
        if (depth <= DEEPEST) note(path(), value, { start, end: start + length });
      },
      onError(code, offset) {
        if (problems.length > 0) return;
        problems.push({ offset, message: `the notebook is not valid JSON: ${causeOf(code, offset, text)}` });
      },
    },
    { disallowComments: true },
  );
  return problems[0] ? failure(problems[0]) : success({ facts, cells: [...cells.values()] });
}

function causeOf(code: ParseErrorCode, offset: number, text: string): string {
  // Python writes and reads these, so Jupyter opens such a notebook, and its user sees nothing wrong.
  const number = /^(?:NaN|-?Infinity)\b/.exec(text.slice(offset, offset + 10))?.[0];
  if (number) return `JSON has no \`${number}\`; write \`null\`, or clear the output that holds it`;
  return printParseErrorCode(code)
    .replace(/(?<=.)[A-Z]/g, " $&")
    .toLowerCase();
}

function newCell(number: number): Cell {
  return { number, facts: new Map(), tags: [], source: { strings: [], isList: false } };
}
