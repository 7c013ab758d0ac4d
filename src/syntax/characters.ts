export enum Char {
  Tab = 9,
  Newline = 10,
  FormFeed = 12,
  Return = 13,
  Space = 32,
  Exclamation = 33,
  DoubleQuote = 34,
  Hash = 35,
  Dollar = 36,
  Percent = 37,
  Ampersand = 38,
  SingleQuote = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equal = 61,
  Greater = 62,
  Question = 63,
  At = 64,
  UpperR = 82,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Caret = 94,
  Underscore = 95,
  Backtick = 96,
  LowerR = 114,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  Tilde = 126,
  LastAscii = 127,
}

const ASCII_NAME_PARTS = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w.]/.test(String.fromCharCode(code))));

export function isAsciiNamePart(code: Char): boolean {
  return code <= Char.LastAscii && ASCII_NAME_PARTS[code] === 1;
}

export function isDigit(code: Char): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** The spaces outside ASCII that R skips. The no-break ones are not among them. */
export function isWideSpace(code: number): boolean {
  return code === 0x1680 || code === 0x205f || code === 0x3000 || (code >= 0x2000 && code <= 0x200a && code !== 0x2007);
}

/** What word processors, web pages and chat programs put into code in place of ASCII. */
const LOOKALIKES: readonly (readonly [RegExp, string, string])[] = [
  [/[\u00a0\u2007\u202f]/, "a no-break space", "a plain space"],
  [/[\u2018-\u201b]/, "a curly quote", "a straight quote, '"],
  [/[\u201c-\u201f]/, "a curly quote", 'a straight quote, "'],
  [/[\u2010-\u2015\u2212]/, "a typographic dash", "a hyphen, -"],
  [/[\u200b-\u200d\u2060]/, "a zero-width character", "nothing in its place"],
  [/\ufeff/, "a byte-order mark", "nothing in its place"],
];

/** Why a character that starts no token cannot stand in code. */
export function describeStrayCharacter(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(character));
  if (lookalike) return `found ${lookalike[1]} (${code}), expected ${lookalike[2]}`;
  const shown = /\p{C}/u.test(character) ? `the character ${code}` : `\`${character}\` (${code})`;
  return `found ${shown}, expected R code`;
}
