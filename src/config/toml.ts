/** TOML, with errors in an R user's terms, and the places that its parser does not keep. */
import { parse, TomlError } from "smol-toml";
import { lineEndOf, LineIndex, lineStartOf } from "../text/line-index.js";
import { findLookalike } from "../text/lookalikes.js";
import { failure, type Problem, type Result, success } from "../text/result.js";

export type Table = Record<string, unknown>;

export interface KeyPlace {
  readonly name: string;
  readonly inFormatTable: boolean;
}

/** What comes of writing R here, by the text at which the parser stops. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^(?:TRUE|True|T)\b/, "write `true`, in lower case"],
  [/^(?:FALSE|False|F)\b/, "write `false`, in lower case"],
  [/^(?:c|list)\(/, 'write a list in square brackets, as in `["a", "b"]`'],
  [/^<-/, "write `=` for `<-`"],
  [/^L\b/, "write the number without `L`"],
];

const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*/g;

export function parseToml(text: string): Result<Table> {
  try {
    return success(parse(text));
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    const offset = new LineIndex(text).offsetAt({ line: thrown.line - 1, character: thrown.column - 1 });
    const message = thrown.message.split("\n")[0]?.replace("Invalid TOML document: ", "") ?? "";
    const problem = trueCause(text, offset) ?? { offset, message };
    return failure({ offset: problem.offset, message: `invalid TOML: ${problem.message}` });
  }
}

function trueCause(text: string, offset: number): Problem | null {
  const carriageReturn = text.search(/\r(?!\n)/);
  if (carriageReturn >= 0) {
    return { offset: carriageReturn, message: "a line ends in CR alone; save the file with LF or CRLF line endings" };
  }
  // The parser stops at such a character or, after an opening quote that it did take, at the end of the line.
  const lookalike = lookalikeOnLine(offset, text.replace(STRING_OR_COMMENT, blanks));
  if (lookalike) return lookalike;
  const [before, rest] = [text.slice(lineStartOf(offset, text), offset), text.slice(offset, lineEndOf(offset, text))];
  const word = /=\s*$/.test(before) ? /^[a-z]+(?=\s*(?:#|$))/.exec(rest)?.[0] : undefined;
  const message = HABITS.find(([habit]) => habit.test(rest))?.[1] ?? (word && `write \`"${word}"\`, in quotes`);
  return message ? { offset, message } : null;
}

/** Puts a message at its key, or at a character on the key's line that only looks right. */
export function problemAtKey(text: string, key: KeyPlace, message: string): Problem {
  const offset = offsetOfKey(text, key);
  const lookalike = lookalikeOnLine(offset, withoutComments(text));
  return lookalike ? { ...lookalike, message: `${message}; ${lookalike.message}` } : { offset, message };
}

/** The key is looked for outside comments, from its table's start. */
export function offsetOfKey(text: string, { name, inFormatTable }: KeyPlace): number {
  const code = withoutComments(text);
  const find = (key: string, from: number): number => {
    const pattern = new RegExp(`(?<=^\\s*|[[{,.]\\s*)["']?${key.replace(/[^\w-]/g, "\\$&")}["']?\\s*[=.\\]]`, "gm");
    pattern.lastIndex = from;
    return pattern.exec(code)?.index ?? from;
  };
  return find(name, inFormatTable ? find("format", 0) : 0);
}

/** Of a string in the key's list, or else of the key. */
export function offsetOfItem(text: string, key: KeyPlace, item: string): number {
  const from = offsetOfKey(text, key);
  const spellings = [JSON.stringify(item), `'${item}'`];
  const strings = [...text.matchAll(STRING_OR_COMMENT)];
  return strings.find((token) => token.index > from && spellings.includes(token[0]))?.index ?? from;
}

function lookalikeOnLine(offset: number, text: string): Problem | null {
  const start = lineStartOf(offset, text);
  const found = findLookalike(text.slice(start, lineEndOf(offset, text)));
  return found && { ...found, offset: start + found.offset };
}

function blanks(token: string): string {
  return " ".repeat(token.length);
}

function withoutComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (token) => (token.startsWith("#") ? blanks(token) : token));
}
