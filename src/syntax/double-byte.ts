/**
 * A file that is not UTF-8 is read a byte a character. In Shift-JIS, GBK and Big5, though, the second byte of a
 * character can look like `\`, `{`, `[` or a backtick. This finds where that would make the reading wrong.
 */
import { tryToDecode } from "../text/encoding.js";
import type { Problem } from "../text/result.js";
import { Lexer } from "./lexer.js";
import { parse } from "./parser.js";
import { Token } from "./tokens.js";

const DOUBLE_BYTE_PAGES = ["shift_jis", "gbk", "big5"];
const MESSAGE =
  "the file is not UTF-8, and reads differently as Latin-1 and in a double-byte code page " +
  "(Shift-JIS, GBK, Big5); save it as UTF-8";

/** The first place where the tokens would be others, if the bytes are also R in a double-byte code page. */
export function findDoubleByteDoubt(bytes: Uint8Array, text: string): Problem | null {
  for (const page of DOUBLE_BYTE_PAGES) {
    const otherText = tryToDecode(bytes, page);
    const offset = otherText === null ? null : firstDifferentToken(text, otherText);
    if (otherText !== null && offset !== null && !parse(otherText).error) return { offset, message: MESSAGE };
  }
  return null;
}

function firstDifferentToken(text: string, otherText: string): number | null {
  const ours = new Lexer(text);
  const other = new Lexer(otherText);
  // No second byte is below `@`, so these characters show whether two tokens cover the same bytes.
  const landmarks = (source: string, { start, end }: Lexer): string => source.slice(start, end).replace(/[^\0-?]/g, "");
  while (ours.next() === other.next() && landmarks(text, ours) === landmarks(otherText, other)) {
    if (ours.token === Token.End) return null;
  }
  return ours.start;
}
