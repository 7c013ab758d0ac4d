/** The real disk behind the file system's interface, with calls that fail, stop or are overtaken on demand. */
import { statSync, unlinkSync } from "node:fs";
import { type OpenFile, system } from "../../src/files/system.js";

const DISK_CALLS = ["status", "ownStatus", "realPath", "list", "open", "link", "rename", "remove"] as const;
const FILE_CALLS = ["status", "read", "holds", "write", "truncate", "setOwner", "setMode", "close"] as const;
const PAGE_SIZE = 4096;

export interface Call {
  readonly name: (typeof DISK_CALLS | typeof FILE_CALLS)[number];
  /** From 1. */
  readonly number: number;
}

export interface Disk {
  /** The code of the error that a call fails with, if any. Each page of a write is a call of its own. */
  readonly fault?: (call: Call) => string | undefined | void;
  /** As an SMB share on Linux: a rename over an open file, or one that fails, removes the target first. */
  readonly isShare?: boolean;
}

/** Runs some work on such a disk, as another process that is gone afterwards. Returns its value and its calls. */
export function onDisk<Value>({ fault, isShare }: Disk, work: () => Value): { value: Value; calls: Call[] } {
  const real = { ...system };
  const calls: Call[] = [];
  const openInodes = new Map<OpenFile, number>();
  const check = (name: Call["name"]) => {
    calls.push({ name, number: calls.length + 1 });
    const code = fault?.(calls.at(-1));
    if (code) throw Object.assign(new Error(`failed with ${code}`), { code });
  };

  const faultyFile = (file: OpenFile): OpenFile => ({
    ...(Object.fromEntries(FILE_CALLS.map((name) => [name, (...args) => (check(name), file[name](...args))])) as never),
    write(bytes) {
      for (let done = 0; done < bytes.length; done += PAGE_SIZE) {
        check("write");
        file.write(bytes.subarray(0, done + PAGE_SIZE));
      }
    },
    close() {
      openInodes.delete(file);
      file.close();
      check("close");
    },
  });

  for (const name of DISK_CALLS) system[name] = (...args) => (check(name), real[name](...args));
  Object.assign(system, {
    processId: DEAD_PROCESS,
    open(path, purpose) {
      check("open");
      const file = real.open(path, purpose);
      openInodes.set(file, statSync(path).ino);
      return faultyFile(file);
    },
    rename(path, newPath) {
      const target = isShare ? statSync(newPath, { throwIfNoEntry: false }) : undefined;
      try {
        check("rename");
        if ([...openInodes.values()].includes(target?.ino)) throw Object.assign(new Error("open"), { code: "EACCES" });
      } catch (thrown) {
        if (target && thrown.code !== KILLED) unlinkSync(newPath);
        throw thrown;
      }
      real.rename(path, newPath);
    },
  });
  try {
    return { value: work(), calls };
  } finally {
    Object.assign(system, real);
  }
}

/** Above the highest number that Linux or macOS gives to a process. */
export const DEAD_PROCESS = 2 ** 22 + 1;
/** No call of a killed process reaches the disk. */
export const KILLED = "KILLED";
