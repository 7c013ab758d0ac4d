/** Compares a file on the disk with its blobs as text, so that another encoding or line ending is no change. */
import { causeOf } from "../files/diagnostic.js";
import { readBytes } from "../files/read.js";
import { decode } from "../text/encoding.js";
import { failure, type Result, success } from "../text/result.js";
import type { LineSpan } from "../text/span.js";
import { type Lines, linesChangedFrom } from "./hunks.js";

/** The changed lines of one file, or why they cannot be told. */
export type Changes = Result<readonly LineSpan[], string>;

export function compareWithBlobs(path: string, blobs: readonly Buffer[]): Changes {
  return withContent(path, (content) => {
    if (blobs.some((blob) => blob.equals(content))) return success([]);
    const lines = linesOf(content);
    if (!lines.ok) return failure(`cannot read the file: ${lines.error}`);
    // What was binary has no line in common with a text.
    const versions = blobs.map(linesOf).map((old) => (old.ok ? old.value : []));
    return success(linesChangedFrom(versions, lines.value));
  });
}

/** There is no limit on the size here but the runtime's own, and to pass that is an error for this file alone. */
export function withContent(path: string, compare: (content: Uint8Array) => Changes): Changes {
  try {
    const content = readBytes(path, Infinity);
    return content.ok ? compare(content.value) : failure(`cannot read the file: ${content.error}`);
  } catch (thrown) {
    return failure(`cannot compare the file with git's: ${causeOf(thrown)}`);
  }
}

export function linesOf(bytes: Uint8Array): Result<Lines, string> {
  const decoded = decode(bytes);
  return decoded.ok ? success(decoded.value.text.split(/\r\n?|\n/)) : decoded;
}
