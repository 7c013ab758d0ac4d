/**
 * All that is asked of the machine in order to find, read and write users' files. Node answers it in
 * `node-system.ts`, and the R package's build puts R's answer in that file's place.
 *
 * A call that fails throws an error with a `code`, such as "ENOSPC", and the cause as its message.
 */
export { system } from "./node-system.js";

export interface System {
  readonly isWindows: boolean;
  readonly paths: PathSyntax;
  /** Of the environment. */
  variable(name: string): string | undefined;
  homeFolder(): string;
  hostName(): string;
  readonly processId: number;
  isRunning(processId: number): boolean;

  /** Of what a link leads to. Null if nothing is there. */
  status(path: string): Status | null;
  /** Of the link itself, if it is one. */
  ownStatus(path: string): Status;
  /** With every link followed. */
  realPath(path: string): string;
  list(folder: string): Entry[];
  /** Whether another program keeps the file from being replaced, as it can on Windows. */
  isHeldOpen(path: string): boolean;
  open(path: string, purpose: Purpose): OpenFile;
  /** Gives a file a second name, which must be free. */
  link(path: string, newPath: string): void;
  /** Replaces what has the new name. */
  rename(path: string, newPath: string): void;
  remove(path: string): void;
}

/** As in `node:path`. */
export interface PathSyntax {
  readonly sep: string;
  readonly basename: (path: string) => string;
  readonly dirname: (path: string) => string;
  readonly isAbsolute: (path: string) => boolean;
  readonly join: (...paths: string[]) => string;
  readonly relative: (from: string, to: string) => string;
  readonly resolve: (...paths: string[]) => string;
}

/** Creating fails if the name is taken. */
export type Purpose = "read" | "update" | "create" | "create privately";

export type EntryKind = "file" | "folder" | "link" | "other";

export interface Entry {
  readonly name: string;
  readonly kind: EntryKind;
}

export interface Status {
  readonly kind: EntryKind;
  readonly size: number;
  /** The permissions. */
  readonly mode: number;
  readonly user: number;
  readonly group: number;
  /** How many names it has. */
  readonly links: number;
  /** In milliseconds since 1970: the last change of its content, and of anything about it. */
  readonly modifiedAt: number;
  readonly changedAt: number;
}

export interface OpenFile {
  status(): Status;
  /** From the start, and less only if the file is shorter. */
  read(length: number): Uint8Array;
  /** Whether these are its whole content. */
  holds(bytes: Uint8Array): boolean;
  /** All of them, over the file's start. */
  write(bytes: Uint8Array): void;
  truncate(length: number): void;
  setOwner(user: number, group: number): void;
  setMode(mode: number): void;
  /** A network disk may report only here that a write has failed. */
  close(): void;
}
