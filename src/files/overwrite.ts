/** Writes over a file's content in place, which keeps all else about it. */
import { causeOf } from "./diagnostic.js";
import { closing } from "./read.js";
import { type OpenFile, system } from "./system.js";

export interface Change {
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** A write that could be neither finished nor taken back. Its hidden files must stay, for the next run. */
export class UnfinishedWrite extends Error {}

export const CHANGED_MEANWHILE = "it changed after it was read";

/** False if somebody else has made the change already. */
export function isStillToDo(file: OpenFile, { before, after }: Change): boolean {
  if (file.holds(before)) return true;
  if (file.holds(after)) return false;
  throw new Error(CHANGED_MEANWHILE);
}

/** The old blocks are never given up first, so after a full disk the old content fits again. */
export function overwrite(path: string, change: Change): void {
  const { before, after } = change;
  let isBegun = false as boolean;
  try {
    closing(system.open(path, "update"), (file) => {
      isBegun = isStillToDo(file, change);
      if (isBegun) file.write(padded(change));
      if (isBegun && after.length < before.length) file.truncate(after.length);
    });
  } catch (thrown) {
    try {
      if (isBegun) fill(path, before);
    } catch {
      throw new UnfinishedWrite(`${causeOf(thrown)}, and the old content could not be put back`);
    }
    throw thrown;
  }
}

/** Whatever the file held. */
export function fill(path: string, bytes: Uint8Array): void {
  closing(system.open(path, "update"), (file) => {
    if (file.holds(bytes)) return;
    file.write(bytes);
    file.truncate(bytes.length);
  });
}

/** Whether an `overwrite` that was stopped on its way would have left this. */
export function isHalfWritten(content: Uint8Array, change: Change): boolean {
  const written = padded(change);
  let cut = 0;
  while (cut < content.length && content[cut] === written[cut]) cut++;
  const rest = change.before.subarray(cut);
  return cut > 0 && content.length === cut + rest.length && rest.every((byte, at) => byte === content[cut + at]);
}

/** With newlines, so that a kill before the cut leaves blank lines at the end, and no tail of the old code. */
function padded({ before, after }: Change): Uint8Array {
  if (after.length >= before.length) return after;
  const bytes = new Uint8Array(before.length).fill(0x0a, after.length);
  bytes.set(after);
  const highByte = [0xfe, 0xff].findIndex((mark, index) => after[0] === mark && after[1] === 0xff - index);
  if (highByte >= 0) for (let at = after.length + highByte; at < bytes.length; at += 2) bytes[at] = 0;
  return bytes;
}
