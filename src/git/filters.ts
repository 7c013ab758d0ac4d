/**
 * Files that git converts on their way in and out, so that its lines are not the disk's.
 *
 * A filter may lose something, as one that strips secrets or a notebook's outputs does. So the file is sent in and
 * out again, that is compared with a checkout of the old blobs, and the changed lines are carried over to the disk.
 */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { causeOf } from "../files/diagnostic.js";
import { failure, type Result, success } from "../text/result.js";
import type { Edited } from "./baseline.js";
import { mapBlobs } from "./blobs.js";
import type { Git } from "./command.js";
import { type Changes, linesOf, withContent } from "./contents.js";
import { carryOver, type Lines, linesChangedFrom } from "./hunks.js";

/** Line endings are converted too, but the comparison does not see them. */
const CONVERTING_ATTRIBUTES = ["filter", "ident", "working-tree-encoding"];

/** Those of the names that git converts. */
export function filteredAmong(git: Git, names: readonly string[]): Result<Set<string>, string> {
  const input = names.map((name) => `${name}\0`).join("");
  const listing = git.fields(["check-attr", "-z", "--stdin", ...CONVERTING_ATTRIBUTES], input);
  if (!listing.ok) return listing;
  const filtered = new Set<string>();
  for (let index = 0; index < listing.value.length; index += 3) {
    const [name = "", , value] = listing.value.slice(index, index + 3);
    if (value !== "unspecified" && value !== "unset") filtered.add(name);
  }
  return success(filtered);
}

/** The commands that apply filters read a name from a line, where not every name can stand. */
export function canBeFiltered(name: string): boolean {
  return !/^[" \t]|[\r\n]/.test(name);
}

/** The changes of each file, in order. */
export async function compareThroughFilters(git: Git, files: readonly Edited[]): Promise<Result<Changes[], string>> {
  if (files.length === 0) return success([]);
  return withScratchObjects(git, async (scratch) => {
    const names = files.map(({ name }) => `${name}\n`).join("");
    const stored = scratch.run(["-c", "core.safecrlf=false", "hash-object", "-w", "--stdin-paths"], names);
    if (!stored.ok) return stored;
    const present = stored.value.split(/\r?\n/);
    const withPresent = files.map(({ name, blobs }, index) => ({ name, blobs: [present[index] ?? "", ...blobs] }));
    return mapBlobs(scratch, withPresent, "checked-out", ({ name }, checkouts) =>
      compareWithCheckouts(join(git.folder, name), checkouts),
    );
  });
}

/** The first checkout is that of the file as it is now. */
function compareWithCheckouts(path: string, checkouts: readonly Buffer[]): Changes {
  return withContent(path, (content) => {
    const versions: Lines[] = [];
    for (const bytes of [content, ...checkouts]) {
      const lines = linesOf(bytes);
      if (!lines.ok) {
        return failure(`cannot read ${bytes === content ? "the file" : "what git's filter gives"}: ${lines.error}`);
      }
      versions.push(lines.value.map(withoutIdent));
    }
    const [onDisk = [], present = [], ...old] = versions;
    const { sure, unsure } = carryOver(linesChangedFrom(old, present), present, onDisk);
    // What a notebook's filter rewrites is its outputs and counters, where there is no code to get wrong.
    if (!unsure[0] || /\.ipynb$/i.test(path)) return success(sure);
    return failure(
      `cannot tell which lines changed, since git's filter rewrites them from line ${unsure[0].start + 1}; ` +
        "format the file with --lines, or whole",
    );
  });
}

/** `ident` writes the blob's id into the text, which would make that line differ whenever another does. */
function withoutIdent(line: string): string {
  return line.replace(/\$Id:[^$]*\$/g, () => "$Id$");
}

/** git that reads the repository's objects, but writes new ones to a folder that is then deleted. */
async function withScratchObjects<Value>(
  git: Git,
  work: (scratch: Git) => Promise<Result<Value, string>>,
): Promise<Result<Value, string>> {
  const objects = git.value("rev-parse", "--git-path", "objects");
  if (!objects.ok) return objects;
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), "air-objects-"));
    mkdirSync(join(folder, "info"));
    writeFileSync(join(folder, "info", "alternates"), `${resolve(git.folder, objects.value)}\n`);
    return await work(git.with({ GIT_OBJECT_DIRECTORY: folder }));
  } catch (thrown) {
    return failure(`cannot use the temporary folder ${tmpdir()}: ${causeOf(thrown)}`);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
