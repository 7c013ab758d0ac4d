/** What no syntax settles: whether a line is prose, and whether the next one goes on with it. In doubt, it is not. */
import { DIRECTIVE } from "./words.js";

/** A ruler, a box, an arrow, a table's column, or spaces that line something up. */
const DRAWING = /([-=*_~+#^])\1{3}|[-=*]{3}$|[-=]{2}>|<[-=]{2}|[\u2500-\u259f|\t]|\\tab\b| {3}/;
/** An assignment, a pipe, a comment of its own, an open block, or a command. */
const CODE =
  /<-|%>%|(?<!\S)#(?!\d)|(?:^| |\))\{$|^(?:if|for|while|function) ?\(.*\)(?:$| \w+\()|^(?:Rscript|R CMD|[Uu]sage:) /;
const STRING = /"[^"]*(?:"|$)|(?<!\w)'[^']*'/g;
const WORD = String.raw`(?!(?:else|in|if)\b)\p{L}[\p{L}'\u2019-]*`;
/** R has no two names in a row. */
const TWO_WORDS = new RegExp(String.raw`(?<![\w.$])${WORD},? +${WORD}(?![\w(])`, "u");
const THREE_WORDS = /(?<!\S)(?:\(?\p{L}?[\p{Ll}\p{Lo}'\u2019-]+[),.:;?!]? +){2}\p{L}?[\p{Ll}\p{Lo}]+(?![\w(])/u;
const SIGNS_OF_CODE = /[([=$~{}]/;

/** `Note:`, `TODO`, `x - the data`, `n = its size`. */
export const LABEL: RegExp = /^(?:[\w.$-]+ ?:+(?: |$)|[\w.$]+ (?:--?|=) |(?:TODO|FIXME|NB|N\.B|NOTE|Copyright)\b)/;
/** `knots is a list of …`, as people describe arguments, and a short line that leads into a list. */
const NEW_REMARK =
  /^(?!(?:[Ww]hich|[Tt]hat|[Tt]his|[Ii]t|[Tt]here|[Tt]hese|[Tt]hey|[Ww]e|and|but|or) )\S+ (?:is|are|gives|holds|contains|indicates) |^.{0,30}:$/;
const UNFINISHED =
  /(?:[,(]|\b(?:an?|the|of|to|in|on|at|by|for|from|with|as|and|or|but|if|that|which|is|are|be|than|when|we|see|e\.g\.|i\.e\.))$/i;

/** Takes the shape of a line too, in which inline code is hidden. */
export function mayBeProse(text: string, shape: string): boolean {
  if (DIRECTIVE.test(text) || /\bno(?:lint|cov)\b/.test(shape) || DRAWING.test(shape) || CODE.test(shape)) return false;
  if (/^[#>@%$!}=+/-]/.test(shape) || /^\[[^\]]*\]:/.test(text)) return false;
  const outside = shape.replace(STRING, '""');
  return TWO_WORDS.test(outside) || !SIGNS_OF_CODE.test(outside);
}

/** A comment that is not roxygen can hold anything, so it takes more to break it. */
export function isSurelyProse(shape: string): boolean {
  const outside = shape.replace(STRING, "text");
  const words = outside.split(/ +/);
  const plain = words.filter((word) => /^[("'*_]*\p{L}[\p{L}'\u2019/-]*(?:\(\))?[)"'*_,.:;?!]*$/u.test(word));
  return THREE_WORDS.test(outside) && plain.length > words.length / 2;
}

/** Two remarks, one below the other, must not run together. `isFull` says that the first line nearly fills its room. */
export function goesOn(text: string, next: string, isFull: boolean, isRoxygen: boolean): boolean {
  if (UNFINISHED.test(text)) return true;
  if (!isFull || text.endsWith(":") || LABEL.test(next) || (!isRoxygen && NEW_REMARK.test(next))) return false;
  return /[.?!;]\)?$/.test(text) || !/^\p{Lu}/u.test(next);
}
