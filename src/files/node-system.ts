import * as fs from "node:fs";
import { homedir } from "node:os";
import paths from "node:path";
import { whenFree } from "./busy.js";
import type { EntryKind, OpenFile, Status, System } from "./system.js";

const { O_CREAT, O_EXCL, O_NONBLOCK, O_RDONLY, O_RDWR, O_WRONLY } = fs.constants;
/** Without O_NONBLOCK, opening a named pipe waits for a writer. */
const FLAGS = { read: O_RDONLY | O_NONBLOCK, update: O_RDWR, create: O_WRONLY | O_CREAT | O_EXCL };

export const system: System = {
  isWindows: process.platform === "win32",
  paths,
  variable: (name) => process.env[name],
  homeFolder: homedir,

  status(path) {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats ? statusOf(stats) : null;
  },
  realPath: (path) => fs.realpathSync.native(path),
  list: (folder) => fs.readdirSync(folder, { withFileTypes: true }).map((it) => ({ name: it.name, kind: kindOf(it) })),
  open: (path, purpose) => new NodeFile(whenFree(() => fs.openSync(path, FLAGS[purpose]))),
  link: (path, newPath) => fs.linkSync(path, newPath),
  rename: (path, newPath) => fs.renameSync(path, newPath),
  remove: (path) => whenFree(() => fs.unlinkSync(path)),
};

class NodeFile implements OpenFile {
  constructor(private readonly descriptor: number) {}

  status(): Status {
    return statusOf(fs.fstatSync(this.descriptor));
  }

  read(length: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(length);
    let done = 0;
    for (let count = -1; count !== 0 && done < length; done += count) {
      count = fs.readSync(this.descriptor, bytes, done, length - done, done);
    }
    return bytes.subarray(0, done);
  }

  write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += fs.writeSync(this.descriptor, bytes, done, bytes.length - done, done);
    }
  }

  truncate(length: number): void {
    fs.ftruncateSync(this.descriptor, length);
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }
}

function statusOf(stats: fs.Stats): Status {
  return { kind: kindOf(stats), size: stats.size };
}

function kindOf(entry: fs.Dirent | fs.Stats): EntryKind {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  return entry.isSymbolicLink() ? "link" : "other";
}
