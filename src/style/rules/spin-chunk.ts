/**
 * `knitr::spin()` makes chunks of a script. Below `#+ echo=-1` it counts the lines and expressions, so up to the next
 * chunk or `#'` text they stay as typed.
 */
import { lineEndOf } from "../../text/line-index.js";

const HEADER = String.raw`#+(?:\+|-| %%| ----| @knitr)`;
const PICK = String.raw`[^\n]*\b(?:eval|echo)[ \t]*[=:][ \t]*(?:!expr |c\(|[-[( "'])*\d`;
const COUNTING_HEADER = new RegExp(String.raw`^(?:${HEADER}|#\|)${PICK}`, "my");
const CHUNK_END = new RegExp(`^(?:${HEADER}|#+')`, "my");

/** Every file is asked, and leaping from `#` to `#` takes a fifth of the time of a search by pattern. */
export function hasCountedChunk(source: string): boolean {
  for (let start = source.indexOf("#"); start >= 0; start = source.indexOf("#", lineEndOf(start, source))) {
    if (startsCountedChunk(start, source)) return true;
  }
  return false;
}

export function startsCountedChunk(start: number, source: string): boolean {
  COUNTING_HEADER.lastIndex = start;
  return COUNTING_HEADER.test(source);
}

export function endsChunk(start: number, source: string): boolean {
  CHUNK_END.lastIndex = start;
  return CHUNK_END.test(source);
}
