import { closeSync, openSync } from "node:fs";
import { errorCodeOf } from "./diagnostic.js";

const LOCKED = "another program has it open; close that, and try again";
const PAUSES_MS = [10, 20, 50, 100, 200, 300];
/** libuv's flag to open a file on Windows only if nobody else has. Node passes it on, but has no name for it. */
const UV_FS_O_EXLOCK = 0x10000000;

/** On Windows, an editor, a virus scanner or a backup that has a file open can lock all others out. */
function isHeldOpen(thrown: unknown): boolean {
  return process.platform === "win32" && ["EBUSY", "EPERM", "EACCES"].includes(errorCodeOf(thrown) ?? "");
}

/** Tries again for most of a second while the file is held open, since most programs let go soon. */
export function whenFree<Value>(attempt: () => Value): Value {
  for (const pause of PAUSES_MS) {
    try {
      return attempt();
    } catch (thrown) {
      if (!isHeldOpen(thrown)) throw thrown;
      sleep(pause);
    }
  }
  try {
    return attempt();
  } catch (thrown) {
    const isLocked = errorCodeOf(thrown) === "EBUSY";
    throw isLocked ? Object.assign(new Error(LOCKED), { code: "EBUSY" }) : thrown;
  }
}

/** Whether another program has the file open, and does not soon let go. Only on Windows does that matter. */
export function staysOpenElsewhere(path: string): boolean {
  if (process.platform !== "win32") return false;
  try {
    closeSync(whenFree(() => openSync(path, UV_FS_O_EXLOCK)));
    return false;
  } catch (thrown) {
    return isHeldOpen(thrown);
  }
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
