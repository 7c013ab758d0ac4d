/** `--changed` and `--since`: narrows files to the lines that differ from a commit. */
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { diffArrays } from "diff";
import { decode } from "../text/encoding.js";
import { failure, type Result, success } from "../text/result.js";
import type { Diagnostic } from "./diagnostic.js";
import type { Target } from "./discovery.js";
import { Baseline, repositoryRoot } from "./git.js";
import type { Job, LineSpan } from "./job.js";
import { exists, folderAndParents, pathBelow } from "./paths.js";
import { readText } from "./read.js";

/** `folders` are checked even if they hold no target, so that a wrong ref never passes for a clean run. */
export function narrowToChanges(
  targets: readonly Target[],
  folders: readonly string[],
  ref: string | undefined,
): Result<Job[], Diagnostic> {
  const repositories = new Repositories(ref);
  for (const folder of folders) {
    const repository = repositories.around(folder);
    if (!repository.ok) return failure({ path: folder, message: repository.error });
  }

  const jobs: Job[] = [];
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
    const key = folderAndParents(folder).find((it) => exists(join(it, ".git"))) ?? folder;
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

  const spans: LineSpan[] = [];
  let line = 0;
  for (const { added, removed, count } of diffArrays(
    old.value.text.split(/\r\n?|\n/),
    current.value.split(/\r\n?|\n/),
  )) {
    const end = removed ? line : line + count;
    if (added && spans.at(-1)?.start === line) spans.pop();
    if (added || removed) spans.push({ start: line, end });
    line = end;
  }
  return spans;
}
