/**
 * A file that is not UTF-8 is read a byte a character. In Shift-JIS, GBK and Big5, though, the second byte of a
 * character can look like `\`, `{`, `[` or a backtick. This finds where that would make the reading wrong.
 */
import type { Problem } from "../text/result.js";
import { Lexer } from "./lexer.js";
import { Token } from "./tokens.js";

const DOUBLE_BYTE_PAGES = ["shift_jis", "gbk", "big5"];
const SECOND_BYTE_LOOKALIKE = /[^\0-\x7f][@[\\\]^`{|}~]/;

/** The first place where the tokens would be others if the bytes were in a double-byte code page. */
export function findDoubleByteDoubt(bytes: Uint8Array, text: string): Problem | null {
  if (!SECOND_BYTE_LOOKALIKE.test(text)) return null;
  for (const page of DOUBLE_BYTE_PAGES) {
    const offset = firstDifferentToken(bytes, text, page);
    if (offset === null) continue;
    const cause =
      "the file is not UTF-8, and reads differently as Latin-1 and in a double-byte code page (Shift-JIS, GBK, Big5)";
    return { offset, message: `${cause}; save it as UTF-8` };
  }
  return null;
}

function firstDifferentToken(bytes: Uint8Array, text: string, page: string): number | null {
  let otherText: string;
  try {
    otherText = new TextDecoder(page, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
  const ours = new Lexer(text);
  const other = new Lexer(otherText);
  const countBackslashes = (source: string, { start, end }: Lexer): number =>
    source.slice(start, end).split("\\").length;
  while (ours.next() === other.next() && countBackslashes(text, ours) === countBackslashes(otherText, other)) {
    if (ours.token === Token.End) return null;
  }
  return ours.start;
}
