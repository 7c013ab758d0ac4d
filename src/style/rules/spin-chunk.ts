/**
 * `knitr::spin()` makes chunks of a script. Below `#+ echo=-1` it counts the lines and expressions, so up to the next
 * chunk or `#'` text they stay as typed.
 */
import type { Comment } from "../../syntax/tree.js";

const HEADER = String.raw`#+(?:\+|-| %%| ----| @knitr)`;
const PICK = String.raw`[^\n]*\b(?:eval|echo)[ \t]*[=:][ \t]*(?:!expr |c\(|[-[( "'])*\d`;
const COUNTING = String.raw`^(?:${HEADER}|#\|)${PICK}`;
const COUNTING_HEADER = new RegExp(COUNTING, "my");
const ANY_COUNTING_HEADER = new RegExp(COUNTING, "m");
const CHUNK_END = new RegExp(`^(?:${HEADER}|#+')`, "my");

export function hasCountedChunk(source: string): boolean {
  return (source.includes("eval") || source.includes("echo")) && ANY_COUNTING_HEADER.test(source);
}

export function startsCountedChunk({ start }: Comment, source: string): boolean {
  COUNTING_HEADER.lastIndex = start;
  return COUNTING_HEADER.test(source);
}

export function endsChunk({ start }: Comment, source: string): boolean {
  CHUNK_END.lastIndex = start;
  return CHUNK_END.test(source);
}
