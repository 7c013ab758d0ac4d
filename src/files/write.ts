/** Replaces a file's content so that, whenever the process dies, the file is wholly old or wholly new. */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { causeOf, errorCodeOf } from "./diagnostic.js";
import { readBytes } from "./read.js";

/** Errors that rule out a temporary file but not a write in place: a closed folder, another's file, a mount. */
const RENAME_OBSTACLES = ["EACCES", "EPERM", "EBUSY", "EROFS", "EINVAL"];

/** Returns the cause if the file was left as it is. */
export function replaceContent(path: string, oldBytes: Uint8Array, newBytes: Uint8Array): string | null {
  try {
    let target = path;
    let stats = lstatSync(target);
    if (stats.isSymbolicLink()) stats = lstatSync((target = realpathSync(path)));
    if (isReadOnly(target, stats)) return "it is read-only";

    const current = readBytes(target);
    if (!current.ok) return current.error;
    if (!current.value.equals(oldBytes)) return current.value.equals(newBytes) ? null : "it changed after it was read";

    // A rename would part the file from its other names.
    if (stats.nlink > 1 || !replaceByRename(target, stats, newBytes)) overwrite(target, oldBytes, newBytes);
    return null;
  } catch (thrown) {
    return causeOf(thrown);
  }
}

/** The mode counts too, since `access` lets root write anything. */
function isReadOnly(path: string, { mode }: Stats): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (mode & 0o222) === 0;
  } catch {
    return true;
  }
}

function replaceByRename(path: string, original: Stats, bytes: Uint8Array): boolean {
  const temporary = join(dirname(path), `.air-${Math.random().toString(36).slice(2)}.tmp`);
  let isCreated = false;
  try {
    const descriptor = openSync(temporary, "wx", 0o600);
    isCreated = true;
    try {
      writeFromStart(descriptor, bytes);
      const { uid, gid } = fstatSync(descriptor);
      if (uid !== original.uid || gid !== original.gid) fchownSync(descriptor, original.uid, original.gid);
      fchmodSync(descriptor, original.mode & 0o7777);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
    return true;
  } catch (thrown) {
    if (isCreated) rmSync(temporary, { force: true });
    if (RENAME_OBSTACLES.includes(errorCodeOf(thrown) ?? "")) return false;
    throw thrown;
  }
}

/** Keeps the inode. The old blocks are never given up first, so after a full disk the old content fits again. */
function overwrite(path: string, oldBytes: Uint8Array, newBytes: Uint8Array): void {
  const descriptor = openSync(path, "r+");
  const put = (bytes: Uint8Array): void => {
    writeFromStart(descriptor, bytes);
    ftruncateSync(descriptor, bytes.length);
  };
  try {
    put(newBytes);
  } catch (thrown) {
    put(oldBytes);
    throw thrown;
  } finally {
    closeSync(descriptor);
  }
}

function writeFromStart(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += writeSync(descriptor, bytes, done, bytes.length - done, done);
}
