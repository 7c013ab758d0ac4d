import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { decode } from "../text/encoding.js";
import { failure, type Result, success } from "../text/result.js";
import { causeOfFileError, whenFree } from "./busy.js";

export const MEGABYTE: number = 1024 * 1024;

export function tooLarge(megabytes: number): string {
  return `it is larger than the limit of ${megabytes} MB`;
}

/** Reads a regular file. The error is the cause. */
export function readBytes(path: string, megabytes = 20): Result<Buffer, string> {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe waits for a writer.
    descriptor = whenFree(() => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return failure("it is not a regular file");
    if (stats.size > megabytes * MEGABYTE) return failure(tooLarge(megabytes));

    const bytes = Buffer.allocUnsafe(stats.size);
    let length = 0;
    for (let count = -1; count !== 0 && length < bytes.length; length += count) {
      count = readSync(descriptor, bytes, length, bytes.length - length, null);
    }
    return success(bytes.subarray(0, length));
  } catch (thrown) {
    return failure(causeOfFileError(thrown));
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

/** Enough of a file's start for its `#!` line, or "" if it cannot be read. */
export function readStart(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const bytes = Buffer.alloc(256);
    return bytes.toString("latin1", 0, readSync(descriptor, bytes, 0, bytes.length, 0));
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
