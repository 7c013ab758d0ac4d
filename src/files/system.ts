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

  /** Of what a link leads to. Null if nothing is there. */
  status(path: string): Status | null;
  /** With every link followed. */
  realPath(path: string): string;
  list(folder: string): Entry[];
  /** `create` fails if the name is taken. */
  open(path: string, purpose: "read" | "update" | "create"): OpenFile;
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

export type EntryKind = "file" | "folder" | "link" | "other";

export interface Entry {
  readonly name: string;
  readonly kind: EntryKind;
}

export interface Status {
  readonly kind: EntryKind;
  readonly size: number;
}

export interface OpenFile {
  status(): Status;
  /** From the start, and less only if the file is shorter. */
  read(length: number): Uint8Array;
  /** All of them, over the file's start. */
  write(bytes: Uint8Array): void;
  truncate(length: number): void;
  /** A network disk may report only here that a write has failed. */
  close(): void;
}
