/** Where a line of prose can be broken. */

export interface Word {
  /** The spaces before it. */
  readonly gap: string;
  /** It can hold spaces, as `f(x, y)` does. */
  readonly text: string;
}

/** `-`, `1.`, `(a)` and their like. */
export const BULLET: RegExp = /^(?:[-*+\u2022\u2013]|\d+[.)]|\(?(?:\d+|[a-zA-Z]|[ivx]+)\)|\[\d+\])(?= |$)/;
/** What tools look for at the start of a comment. */
export const DIRECTIVE: RegExp =
  /^(?:(?:fmt|styler|lintr|jarl|spell-checker|cspell|vim?):|nolint|nocov|(?:end)?region\b)/i;

/** Any other sign may mean something at the start of a line, as `@name`, `#`, `>`, `|` and `=` do. */
const HARMLESS_START = /^(?:[\p{L}\p{N}\p{Pi}("'[]|`(?!``)|\\[A-Za-z]|[*_.]+[\p{L}`]|\.\.\.|<https?:)/u;
const TELLING_START = /^(?:TODO|FIXME|\[[^\]]*\]:|\\(?:item|cr)\b)/;
/** Markdown's hard break, the end of spin's comment, and an operator, which stays between its operands. */
const TELLING_END = /\\$|\*\/$|^(?:[=+*/~^<>]|[<>=!]=|<-|%\S*%)$/;
/** Alone on a line, it would start a block of HTML. */
const HTML_TAG = /^<\/?[A-Za-z][\w-]*(?:[\s/][^]*)?>$/;

export function canBreakBetween(before: Word, { text }: Word): boolean {
  const meansSomething = [BULLET, DIRECTIVE, TELLING_START].some((pattern) => pattern.test(text));
  return HARMLESS_START.test(text) && !meansSomething && !TELLING_END.test(before.text) && !HTML_TAG.test(before.text);
}

/** Splits at the spaces of the shape, but not inside a call or a subscript, nor from `lastFrom` on. */
export function wordsOf(text: string, shape: string, lastFrom: number): Word[] {
  const words: Word[] = [];
  let [start, gap, depth] = [0, " ", 0];
  for (const { 0: sign, index } of shape.slice(0, lastFrom).matchAll(/ +|[()[\]]/g)) {
    if (sign === "(" || sign === "[") {
      if (depth > 0 || /[\w.\]]/.test(shape.charAt(index - 1))) depth++;
    } else if (sign === ")" || sign === "]") {
      depth = Math.max(depth - 1, 0);
    } else if (depth === 0) {
      words.push({ gap, text: text.slice(start, index) });
      [start, gap] = [index + sign.length, sign];
    }
  }
  return [...words, { gap, text: text.slice(start) }];
}

export function textOf(words: readonly Word[]): string {
  return words.map(({ gap, text }, index) => (index === 0 ? text : gap + text)).join("");
}
