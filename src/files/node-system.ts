import * as fs from "node:fs";
import { constants, homedir, hostname } from "node:os";
import paths from "node:path";
import { staysOpenElsewhere, whenFree } from "./busy.js";
import { errorCodeOf } from "./diagnostic.js";
import { bytesOfName, isOdd, mayBeOdd, nameOf } from "./odd-names.js";
import type { Entry, EntryKind, OpenFile, Purpose, Status, System } from "./system.js";

const { O_CREAT, O_EXCL, O_NONBLOCK, O_RDONLY, O_RDWR, O_WRONLY } = fs.constants;
const OPENINGS: Record<Purpose, [flags: number, mode?: number]> = {
  // Without O_NONBLOCK, opening a named pipe waits for a writer.
  read: [O_RDONLY | O_NONBLOCK],
  update: [O_RDWR],
  create: [O_WRONLY | O_CREAT | O_EXCL],
  "create privately": [O_WRONLY | O_CREAT | O_EXCL, 0o600],
};

const isWindows = process.platform === "win32";
let hostName: string | undefined;

export const system: System = {
  isWindows,
  paths,
  variable: (name) => process.env[name],
  homeFolder: homedir,
  hostName: () => (hostName ??= hostname()),
  processId: process.pid,
  isRunning(processId) {
    try {
      return process.kill(processId, 0);
    } catch (thrown) {
      return errorCodeOf(thrown) === "EPERM";
    }
  },

  status(path) {
    const stats = fs.statSync(onDisk(path), { throwIfNoEntry: false });
    return stats ? statusOf(stats) : null;
  },
  ownStatus: (path) => statusOf(fs.lstatSync(onDisk(path))),
  realPath: (path) => nameOf(fs.realpathSync.native(onDisk(path), "buffer")),
  list,
  isHeldOpen: staysOpenElsewhere,
  open: (path, purpose) => new NodeFile(whenFree(() => fs.openSync(onDisk(path), ...OPENINGS[purpose]))),
  link: (path, newPath) => fs.linkSync(onDisk(path), onDisk(newPath)),
  rename: (path, newPath) => whenFree(() => fs.renameSync(onDisk(path), onDisk(newPath))),
  remove(path) {
    if (isWindows || !removeInBackground(onDisk(path))) whenFree(() => fs.unlinkSync(onDisk(path)));
  },
};

function onDisk(path: string): string | Buffer {
  return !isWindows && isOdd(path) ? Buffer.from(bytesOfName(path)) : path;
}

function list(folder: string): Entry[] {
  const entries = fs.readdirSync(onDisk(folder), { withFileTypes: true });
  if (isWindows || !entries.some(({ name }) => mayBeOdd(name))) {
    return entries.map((it) => ({ name: it.name, kind: kindOf(it) }));
  }
  return fs
    .readdirSync(onDisk(folder), "buffer")
    .map(nameOf)
    .map((name) => ({ name, kind: system.ownStatus(paths.join(folder, name)).kind }));
}

/** Freeing a file that was just written waits for the disk. While it is open, that is put off until the close. */
function removeInBackground(path: fs.PathLike): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, ...OPENINGS.read);
    fs.unlinkSync(path);
    fs.close(descriptor, () => undefined);
    return true;
  } catch {
    if (descriptor !== undefined) fs.closeSync(descriptor);
    return false;
  }
}

class NodeFile implements OpenFile {
  constructor(private readonly descriptor: number) {}

  status(): Status {
    return statusOf(fs.fstatSync(this.descriptor));
  }

  read(length: number, room = length): Buffer {
    const bytes = Buffer.allocUnsafe(room);
    let done = 0;
    for (let count = -1; count !== 0 && (done < length || count < 0); done += count) {
      count = fs.readSync(this.descriptor, bytes, done, room - done, done);
    }
    return bytes.subarray(0, done);
  }

  holds(bytes: Uint8Array): boolean {
    // The byte of room to spare shows a longer file, with no second call.
    return this.read(bytes.length, bytes.length + 1).equals(bytes);
  }

  write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += namingQuota(() => fs.writeSync(this.descriptor, bytes, done, bytes.length - done, done));
    }
  }

  truncate(length: number): void {
    fs.ftruncateSync(this.descriptor, length);
  }

  setOwner(user: number, group: number): void {
    fs.fchownSync(this.descriptor, user, group);
  }

  setMode(mode: number): void {
    fs.fchmodSync(this.descriptor, mode);
  }

  close(): void {
    namingQuota(() => fs.closeSync(this.descriptor));
  }
}

/** Node 20 calls this error unknown. */
function namingQuota<Value>(call: () => Value): Value {
  try {
    return call();
  } catch (thrown) {
    const isQuota = (thrown as NodeJS.ErrnoException).errno === -constants.errno.EDQUOT;
    throw isQuota ? Object.assign(new Error("disk quota exceeded"), { code: "EDQUOT" }) : thrown;
  }
}

function statusOf(stats: fs.Stats): Status {
  const { size, mode, uid: user, gid: group, nlink: links, mtimeMs: modifiedAt, ctimeMs: changedAt } = stats;
  return { kind: kindOf(stats), size, mode: mode & 0o7777, user, group, links, modifiedAt, changedAt };
}

function kindOf(entry: fs.Dirent | fs.Stats): EntryKind {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  return entry.isSymbolicLink() ? "link" : "other";
}
