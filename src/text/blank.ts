/**
 * White space as R sees it. JavaScript's `trim` and `\s` also take the no-break space, which in a file that is not
 * UTF-8 can be the second half of a character: `あ` is the bytes 82 A0 in Shift-JIS.
 */
const NOT_BLANK = /[^\s]|[\u00a0\u2007\u202f\ufeff]/;

export function isBlank(text: string): boolean {
  return !NOT_BLANK.test(text);
}

/** Where the text before an offset ends, without its spaces, tabs and newlines. */
export function endOfVisible(text: string, offset = text.length): number {
  let end = offset;
  while (end > 0 && " \t\n\r\f".includes(text.charAt(end - 1))) end--;
  return end;
}

export function withoutBlankEnd(text: string): string {
  return text.slice(0, endOfVisible(text));
}
