import { diffArrays } from "diff";
import { type Edit, singleEdit } from "../text/edits.js";

/** Past this many changed words the comparison takes longer than formatting did, and one edit has to do. */
const MAX_CHANGED_WORDS = 3000;

/**
 * Small edits that turn a text into its formatted form, so that an editor's cursor and marks stay put. A
 * formatter changes little but white space, so this aligns the words and then mends each gap between them.
 */
export function minimalEdits(before: string, after: string): Edit[] {
  if (before === after) return [];
  const whole = singleEdit(before, after);
  const oldText = before.slice(whole.start, whole.end);
  const oldWords = wordsOf(oldText);
  const newWords = wordsOf(whole.text);
  const changes = diffArrays(oldWords.texts, newWords.texts, { maxEditLength: MAX_CHANGED_WORDS });
  if (!changes) return [whole];

  const edits: Edit[] = [];
  let oldEnd = 0;
  let newEnd = 0;
  const mendGap = (oldStart: number, newStart: number): void => {
    const oldGap = oldText.slice(oldEnd, oldStart);
    const newGap = whole.text.slice(newEnd, newStart);
    if (oldGap === newGap) return;
    const { start, end, text } = singleEdit(oldGap, newGap);
    edits.push({ start: whole.start + oldEnd + start, end: whole.start + oldEnd + end, text });
  };

  let oldIndex = 0;
  let newIndex = 0;
  for (const { added, removed, value } of changes) {
    if (added) newIndex += value.length;
    else if (removed) oldIndex += value.length;
    else {
      for (const word of value) {
        const oldStart = oldWords.starts[oldIndex++] as number;
        const newStart = newWords.starts[newIndex++] as number;
        mendGap(oldStart, newStart);
        oldEnd = oldStart + word.length;
        newEnd = newStart + word.length;
      }
    }
  }
  mendGap(oldText.length, whole.text.length);
  return edits;
}

/** Braces and assignment operators come and go in formatting, so they count as part of the gaps. */
const WORD = /\w+|[^\s{}=<;-]/gu;

function wordsOf(text: string): { texts: string[]; starts: number[] } {
  const matches = [...text.matchAll(WORD)];
  return { texts: matches.map((match) => match[0]), starts: matches.map((match) => match.index) };
}
