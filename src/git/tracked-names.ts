import { lstatSync } from "node:fs";
import { join } from "node:path";
import { pathBelow } from "../files/paths.js";

/** The names in git's index, which on macOS and Windows may differ from the disk's in letter case or accents. */
export class TrackedNames {
  private byLooseSpelling: Map<string, string[]> | undefined;

  constructor(
    private readonly root: string,
    private readonly names: ReadonlySet<string>,
  ) {}

  /** git's name for the file at a real path, unless it is untracked. */
  of(path: string): string | undefined {
    const name = pathBelow(this.root, path) ?? "";
    if (this.names.has(name)) return name;
    // Only the disk knows whether two spellings are one file: on Linux, `a.R` and `A.R` are two.
    return this.spelledLike(name).find((other) => isSameFile(join(this.root, other), path));
  }

  private spelledLike(name: string): readonly string[] {
    if (!this.byLooseSpelling) {
      this.byLooseSpelling = new Map();
      for (const other of this.names) {
        const spelling = looseSpelling(other);
        this.byLooseSpelling.set(spelling, [...(this.byLooseSpelling.get(spelling) ?? []), other]);
      }
    }
    return this.byLooseSpelling.get(looseSpelling(name)) ?? [];
  }
}

function looseSpelling(name: string): string {
  return name.normalize("NFD").toUpperCase();
}

function isSameFile(first: string, second: string): boolean {
  try {
    const [one, other] = [lstatSync(first, { bigint: true }), lstatSync(second, { bigint: true })];
    return one.dev === other.dev && one.ino === other.ino;
  } catch {
    return false;
  }
}
