/**
 * Replaces a file's content so that, whenever the process dies, the file is wholly old or wholly new.
 *
 * The file keeps its inode, and with it the access control lists and extended attributes that Node cannot copy.
 * But a kill can cut a write short at the edge of any page. So only a file of one page is simply written over. For
 * a longer one, a finished copy stands in under its name while the file itself is written under a hidden one.
 */
import {
  accessSync,
  close,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  linkSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { staysOpenElsewhere, whenFree } from "./busy.js";
import { areSameBytes } from "./bytes.js";
import { causeOf, errorCodeOf } from "./diagnostic.js";
import { readBytes } from "./read.js";

const PAGE_SIZE = 4096;
const IS_WINDOWS = process.platform === "win32";
/** By byte-order mark. */
const UTF_16_NEWLINES: Readonly<Partial<Record<string, string>>> = { fffe: "\n\0", feff: "\0\n" };
const STICKY = 0o1000;
/** Errors that rule out a stand-in but not a write in place: a closed folder, another's file, a mount. */
const RENAME_OBSTACLES = ["EACCES", "EPERM", "EBUSY", "EROFS", "EINVAL"];

interface Change {
  readonly oldBytes: Uint8Array;
  readonly newBytes: Uint8Array;
}

/** Returns the cause if the file was left as it is. */
export function replaceContent(path: string, oldBytes: Uint8Array, newBytes: Uint8Array): string | null {
  try {
    let target = path;
    let stats = lstatSync(target);
    if (stats.isSymbolicLink()) stats = lstatSync((target = realpathSync(path)));
    if (isReadOnly(target, stats)) return "it is read-only";

    const current = readBytes(target, Infinity);
    if (!current.ok) return current.error;
    if (!areSameBytes(current.value, oldBytes)) {
      return areSameBytes(current.value, newBytes) ? null : "it changed after it was read";
    }

    const change = { oldBytes, newBytes };
    const isOnePage = Math.max(oldBytes.length, newBytes.length) <= PAGE_SIZE;
    if (isOnePage || !writeBehindStandIn(target, stats, change)) overwrite(target, change);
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

/** False if the folder or the file allows no stand-in, and nothing has changed. */
function writeBehindStandIn(path: string, original: Stats, change: Change): boolean {
  // An open file could not be replaced, and our link to it could not be removed.
  if (staysOpenElsewhere(path)) return false;
  const stem = join(dirname(path), `.air-${Math.random().toString(36).slice(2)}`);
  const [copy, hidden] = [`${stem}.tmp`, `${stem}.old.tmp`];
  const descriptor = unlessObstructed(() => openSync(copy, "wx", 0o600));
  if (descriptor === null) return false;
  try {
    const hasOwner = fillStandIn(descriptor, original, change.newBytes);
    // In a sticky folder, we could neither replace another's file nor remove a link to it.
    const isLinked = (hasOwner || !(statSync(dirname(path)).mode & STICKY)) && tryToLink(path, hidden);
    // Where the file system has no links, the copy stays for good, so it must be as good as the file.
    if (!isLinked && (!hasOwner || original.nlink > 1)) return false;
    if (unlessObstructed(() => renameSync(copy, path)) === null) return false;
    if (isLinked) writeAndReturn(hidden, path, change);
    return true;
  } finally {
    for (const name of [copy, hidden]) if (existsSync(name)) whenFree(() => rmSync(name, { force: true }));
    // Freeing the copy waits for the disk. In the background, that costs the corpus's rewrite 0.3 s less.
    if (!IS_WINDOWS) close(descriptor, () => undefined);
  }
}

/** Returns whether it could be given the original's owner. */
function fillStandIn(descriptor: number, original: Stats, bytes: Uint8Array): boolean {
  try {
    writeFromStart(descriptor, bytes);
    const { uid, gid } = fstatSync(descriptor);
    const hasOwner =
      (uid === original.uid && gid === original.gid) ||
      unlessObstructed(() => fchownSync(descriptor, original.uid, original.gid)) !== null;
    fchmodSync(descriptor, original.mode & 0o7777);
    return hasOwner;
  } finally {
    // Windows renames nothing over a file that is open.
    if (IS_WINDOWS) closeSync(descriptor);
  }
}

function writeAndReturn(hidden: string, path: string, change: Change): void {
  try {
    overwrite(hidden, change);
  } finally {
    whenFree(() => renameSync(hidden, path));
  }
}

function tryToLink(path: string, link: string): boolean {
  try {
    linkSync(path, link);
    return true;
  } catch {
    return false;
  }
}

function unlessObstructed<Value>(step: () => Value): Value | null {
  try {
    return step();
  } catch (thrown) {
    if (RENAME_OBSTACLES.includes(errorCodeOf(thrown) ?? "")) return null;
    throw thrown;
  }
}

/** The old blocks are never given up first, so after a full disk the old content fits again. */
function overwrite(path: string, { oldBytes, newBytes }: Change): void {
  const descriptor = whenFree(() => openSync(path, "r+"));
  try {
    writeFromStart(descriptor, paddedTo(oldBytes.length, newBytes));
    if (newBytes.length < oldBytes.length) ftruncateSync(descriptor, newBytes.length);
  } catch (thrown) {
    writeFromStart(descriptor, oldBytes);
    ftruncateSync(descriptor, oldBytes.length);
    throw thrown;
  } finally {
    closeSync(descriptor);
  }
}

/** With newlines, so that a kill before the cut leaves blank lines at the end, and no tail of the old code. */
function paddedTo(length: number, bytes: Uint8Array): Uint8Array {
  if (bytes.length >= length) return bytes;
  const mark = Buffer.from(bytes.subarray(0, 2)).toString("hex");
  return Buffer.concat([bytes, Buffer.alloc(length - bytes.length, UTF_16_NEWLINES[mark] ?? "\n")]);
}

function writeFromStart(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += writeSync(descriptor, bytes, done, bytes.length - done, done);
}
