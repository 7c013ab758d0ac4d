/** The standard streams, used through their descriptors: Node's stream objects add 3 ms to every start. */
import { fstatSync, readSync, statSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { sleep } from "../../files/busy.js";
import { errorCodeOf } from "../../files/diagnostic.js";

export const STDOUT = 1;
export const STDERR = 2;
type Output = typeof STDOUT | typeof STDERR;

/** `isatty` loads all of Node's sockets, and the only other device that output goes to is the null one. */
export function isTerminal(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isCharacterDevice()) return false;
    return process.platform === "win32" ? isatty(descriptor) : stats.rdev !== statSync("/dev/null").rdev;
  } catch {
    return false;
  }
}

/** Ends quietly if the reader has gone, as after `| head`. */
export function write(descriptor: Output, content: string | Uint8Array): void {
  // A Windows console takes UTF-8 only through the stream.
  if (process.platform === "win32" && isTerminal(descriptor)) {
    (descriptor === STDOUT ? process.stdout : process.stderr).write(content);
    return;
  }
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  try {
    for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(descriptor, bytes, done));
  } catch (thrown) {
    if (errorCodeOf(thrown) !== "EPIPE") throw thrown;
  }
}

/** Null if there is more than the limit. */
export function readStdin(limit: number): Buffer | null {
  const chunks: Buffer[] = [];
  for (let total = 0; total <= limit;) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const count = patiently(() => readSync(0, chunk));
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, count));
    total += count;
  }
  return null;
}

/** The parent may have left a pipe non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      // Windows reports the end of a pipe as an error.
      if (errorCodeOf(thrown) === "EOF") return 0;
      if (errorCodeOf(thrown) !== "EAGAIN") throw thrown;
      sleep(1);
    }
  }
}
