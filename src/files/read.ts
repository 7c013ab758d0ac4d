import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { decode } from "../text/encoding.js";
import { failure, type Result, success } from "../text/result.js";
import { causeOf } from "./diagnostic.js";

export const MAX_FILE_SIZE: number = 20 * 1024 * 1024;
export const TOO_LARGE = "it is larger than the limit of 20 MB";

/** Reads a regular file. The error is the cause. */
export function readBytes(path: string): Result<Buffer, string> {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe waits for a writer.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return failure("it is not a regular file");
    if (stats.size > MAX_FILE_SIZE) return failure(TOO_LARGE);

    const bytes = Buffer.allocUnsafe(stats.size);
    let length = 0;
    for (let count = -1; count !== 0 && length < bytes.length; length += count) {
      count = readSync(descriptor, bytes, length, bytes.length - length, null);
    }
    return success(bytes.subarray(0, length));
  } catch (thrown) {
    return failure(causeOf(thrown));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads a file of settings or patterns, in whatever encoding it was saved. */
export function readText(path: string): Result<string, string> {
  const bytes = readBytes(path);
  const decoded = bytes.ok ? decode(bytes.value) : bytes;
  return decoded.ok ? success(decoded.value.text) : decoded;
}
