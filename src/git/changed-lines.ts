/** `--changed` and `--since`: narrows files to the lines that differ from a commit. */
import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { diffArrays } from "diff";
import type { Diagnostic } from "../files/diagnostic.js";
import { pathBelow } from "../files/paths.js";
import { readText } from "../files/read.js";
import { decode } from "../text/encoding.js";
import { failure, type Result, success } from "../text/result.js";
import type { LineSpan } from "../text/span.js";
import { Baseline, repositoryRoot } from "./baseline.js";
import { repositoryAround } from "./repository.js";

/** Without `lines`, all of the file is new. */
type Narrowed<Target> = Target & { readonly lines?: readonly LineSpan[] };

/** `folders` are checked even if they hold no target, so that a wrong ref never passes for a clean run. */
export function narrowToChanges<Target extends { readonly path: string }>(
  targets: readonly Target[],
  folders: readonly string[],
  ref: string | undefined,
): Result<Narrowed<Target>[], Diagnostic> {
  const repositories = new Repositories(ref);
  for (const folder of folders) {
    const repository = repositories.around(folder);
    if (!repository.ok) return failure({ path: folder, message: repository.error });
  }

  const jobs: Narrowed<Target>[] = [];
  for (const target of targets) {
    const { path } = target;
    const realPath = realpathSync.native(path);
    const repository = repositories.around(dirname(realPath));
    const old = repository.ok
      ? repository.value.baseline.compare(pathBelow(repository.value.root, realPath) ?? "")
      : repository;
    if (!old.ok) return failure({ path, message: old.error });
    if (old.value === "new") jobs.push(target);
    else if (old.value !== "same") jobs.push({ ...target, lines: changedLines(old.value, path) });
  }
  return success(jobs);
}

type Repository = Result<{ root: string; baseline: Baseline }, string>;

class Repositories {
  private readonly byFolder = new Map<string, Repository>();

  constructor(private readonly ref: string | undefined) {}

  around(folder: string): Repository {
    const key = repositoryAround(folder) ?? folder;
    let repository = this.byFolder.get(key);
    if (!repository) this.byFolder.set(key, (repository = this.open(key)));
    return repository;
  }

  private open(folder: string): Repository {
    const root = repositoryRoot(folder);
    if (!root.ok) return root;
    const baseline = Baseline.of(root.value, this.ref);
    return baseline.ok ? success({ root: resolve(root.value), baseline: baseline.value }) : baseline;
  }
}

/** Compares text and not bytes, so that another encoding or line ending in the commit is no change. */
function changedLines(oldBytes: Uint8Array, path: string): LineSpan[] | undefined {
  const old = decode(oldBytes);
  const current = readText(path);
  if (!old.ok || !current.ok) return undefined;

  const [oldLines = [], newLines = []] = [old.value.text, current.value].map((text) => text.split(/\r\n?|\n/));
  const spans: LineSpan[] = [];
  let [oldNext, newNext] = [0, 0];
  for (const [oldLine, newLine] of [
    ...matchingLines(oldLines, newLines),
    [oldLines.length, newLines.length] as const,
  ]) {
    if (oldLine > oldNext || newLine > newNext) spans.push({ start: newNext, end: newLine });
    [oldNext, newNext] = [oldLine + 1, newLine + 1];
  }
  return spans;
}

/** The numbers of the lines that two texts share, in pairs. */
function matchingLines(oldLines: readonly string[], newLines: readonly string[]): (readonly [number, number])[] {
  // The comparison's time grows with the square of the differences, so lines without any twin stay out of it.
  const withTwins = (lines: readonly string[], others: ReadonlySet<string>): number[] =>
    [...lines.keys()].filter((line) => others.has(lines[line] as string));
  const [oldKept, newKept] = [withTwins(oldLines, new Set(newLines)), withTwins(newLines, new Set(oldLines))];

  const pairs: (readonly [number, number])[] = [];
  let [oldIndex, newIndex] = [0, 0];
  for (const { added, removed, count } of diffArrays(
    oldKept.map((line) => oldLines[line]),
    newKept.map((line) => newLines[line]),
  )) {
    if (added) newIndex += count;
    else if (removed) oldIndex += count;
    else {
      for (let step = 0; step < count; step++) {
        pairs.push([oldKept[oldIndex++] as number, newKept[newIndex++] as number]);
      }
    }
  }
  return pairs;
}
