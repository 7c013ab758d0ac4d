/**
 * A file that is not UTF-8 is read a byte a character. In Shift-JIS, GBK and Big5, though, the second byte of a
 * character can look like `\`, `{`, `|` or a backtick. This finds where that would make the reading wrong.
 */
import { encode, tryToDecode } from "../text/encoding.js";
import type { Problem } from "../text/result.js";
import { Lexer } from "./lexer.js";
import { parse } from "./parser.js";
import { isName, Token } from "./tokens.js";

const DOUBLE_BYTE_PAGES = ["shift_jis", "gbk", "big5"];
const MESSAGE =
  "the file is not UTF-8, and reads differently as Latin-1 and in a double-byte code page " +
  "(Shift-JIS, GBK, Big5); save it as UTF-8";

/** The double-byte code pages in which a file that was read a byte a character could have been written. */
export function possibleCodePages(text: string): string[] {
  const bytes = encode(text, "windows-1252");
  return DOUBLE_BYTE_PAGES.filter((page) => tryToDecode(bytes, page) !== null);
}

/** The first place where the tokens would be others, if the code is also R in one of these code pages. */
export function findDoubleByteDoubt(code: string, pages: readonly string[]): Problem | null {
  // Stand-ins for what is not R are letters that no byte gives.
  const bytes = encode(code.replace(/[\u1000-\u1fff]/g, "x"), "windows-1252");
  for (const page of pages) {
    const otherCode = tryToDecode(bytes, page);
    const offset = otherCode === null ? null : firstDifferentToken(code, otherCode);
    if (otherCode !== null && offset !== null && !parse(otherCode).error) return { offset, message: MESSAGE };
  }
  return null;
}

function firstDifferentToken(text: string, otherText: string): number | null {
  const ours = new Lexer(text);
  const other = new Lexer(otherText);
  // No second byte is below `@`, so these characters show whether two tokens cover the same bytes.
  const landmarks = (source: string, { start, end }: Lexer): string => source.slice(start, end).replace(/[^\0-?]/g, "");
  const isSameKind = (): boolean => ours.token === other.token || (isName(ours.token) && isName(other.token));
  for (ours.next(), other.next(); isSameKind(); ours.next(), other.next()) {
    if (ours.token === Token.End) return null;
    if (landmarks(text, ours) !== landmarks(otherText, other)) break;
  }
  return ours.start;
}
