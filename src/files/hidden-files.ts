/** The files that one write makes beside the user's. Their names tell a later run whose they are, and what for. */
import { basename, dirname, join } from "./paths.js";
import { type Status, system } from "./system.js";

/** In the order in which they are removed, so that what a kill leaves of them never misleads. */
const ROLES = [
  /** A second name of the user's file. */
  "original",
  /** A second name of the stand-in, which is renamed over the user's file. */
  "swap",
  /** Copies of both contents, made where a write that is cut short could be seen. */
  "after",
  "before",
  /** The finished copy. */
  "stand-in",
] as const;
export type Role = (typeof ROLES)[number];

const NAME = new RegExp(`^(\\.air-(\\w+)-(\\d+)-(\\w+)-\\w+)\\.(${ROLES.join("|")})\\.tmp$`);
/** No write takes this long. */
const LONGEST_WRITE_MS = 10 * 60 * 1000;
const STICKY = 0o1000;

export function isHiddenFile(name: string): boolean {
  return name.startsWith(".air-") && NAME.test(name);
}

export class HiddenFiles {
  private readonly roles = new Set<Role>();

  private constructor(private readonly stem: string) {}

  /** None of them exists yet. */
  static beside(path: string): HiddenFiles {
    const parts = [digest(system.hostName()), system.processId, digest(basename(path)), digest(`${Math.random()}`)];
    return new HiddenFiles(join(dirname(path), `.air-${parts.join("-")}`));
  }

  /** What each write that is no longer going on has left among a folder's files, with the file that it was for. */
  static abandoned(folder: string, names: readonly string[]): [HiddenFiles, path: string | null][] {
    const writes = new Map<string, [HiddenFiles, string | null]>();
    const living = new Set<string>();
    for (const name of names.filter(isHiddenFile)) {
      const [, stem = "", host, processId, file, role] = NAME.exec(name) ?? [];
      const isAlive =
        host === digest(system.hostName())
          ? Number(processId) !== system.processId && system.isRunning(Number(processId))
          : Date.now() - (system.status(join(folder, name))?.changedAt ?? Infinity) < LONGEST_WRITE_MS;
      if (isAlive) living.add(stem);
      const owner = names.find((it) => digest(it) === file);
      const write = writes.get(stem) ?? [new HiddenFiles(join(folder, stem)), owner ? join(folder, owner) : null];
      write[0].roles.add(role as Role);
      writes.set(stem, write);
    }
    return [...writes].filter(([stem]) => !living.has(stem)).map(([, write]) => write);
  }

  get paths(): string[] {
    return [...this.roles].map((role) => this.pathOf(role));
  }

  has(role: Role): boolean {
    return this.roles.has(role);
  }

  pathOf(role: Role): string {
    return `${this.stem}.${role}.tmp`;
  }

  make<Value>(role: Role, create: (path: string) => Value): Value {
    const value = create(this.pathOf(role));
    this.roles.add(role);
    return value;
  }

  /** An SMB share can remove the target and then fail, so a rename that has emptied the name is tried again. */
  moveTo(role: Role, path: string): void {
    try {
      system.rename(this.pathOf(role), path);
    } catch (thrown) {
      if (system.status(path)) throw thrown;
      system.rename(this.pathOf(role), path);
    }
    this.roles.delete(role);
  }

  /** What cannot be removed now is left to the next run. */
  remove(): void {
    try {
      for (const role of ROLES) if (this.roles.delete(role)) system.remove(this.pathOf(role));
    } catch {
      this.roles.clear();
    }
  }
}

/** In a folder such as `/tmp`, each user can rename and remove only their own files. */
export function areKeptApart(first: Status, second: Status, folder: string): boolean {
  return first.user !== second.user && ((system.status(folder)?.mode ?? 0) & STICKY) !== 0;
}

/** FNV-1a. A name may be too long to be part of another. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
