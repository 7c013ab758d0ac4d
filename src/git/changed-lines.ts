/** `--changed` and `--since`: narrows files to the lines that differ from a commit. */
import { dirname } from "node:path";
import { causeOf, type Diagnostic } from "../files/diagnostic.js";
import { system } from "../files/system.js";
import type { LineSpan } from "../text/span.js";
import type { Edited } from "./baseline.js";
import { changesOf } from "./edited-files.js";
import { Repositories, type Repository } from "./repositories.js";

export interface Narrowed<Target> {
  /** In the order of the targets. Without `lines`, all of the file is new. */
  readonly jobs: readonly (Target & { readonly lines?: readonly LineSpan[] })[];
  /** Each stands for files that were left out. */
  readonly errors: readonly Diagnostic[];
}

/**
 * `folders` are where the user's paths lie. If one of them cannot be compared there are no jobs, even if it holds no
 * target, so that a wrong ref never passes for a clean run.
 */
export async function narrowToChanges<Target extends { readonly path: string }>(
  targets: readonly Target[],
  folders: readonly string[],
  ref: string | undefined,
): Promise<Narrowed<Target>> {
  const repositories = new Repositories(process.cwd(), folders, ref);
  const obstacle = repositories.firstObstacle();
  if (obstacle) return { jobs: [], errors: [obstacle] };

  const jobs = new Map<Target, Narrowed<Target>["jobs"][number]>();
  const errors = new Set<Diagnostic>();
  const edited = new Map<Repository, (Edited & { target: Target })[]>();
  for (const target of targets) {
    let realPath: string;
    try {
      realPath = system.realPath(target.path);
    } catch (thrown) {
      errors.add({ path: target.path, message: causeOf(thrown) });
      continue;
    }
    if (repositories.leadsOut(target.path, realPath)) continue;
    const repository = repositories.around(dirname(realPath));
    if (!repository.ok) {
      errors.add(repository.error);
      continue;
    }
    const state = repository.value.baseline.compare(realPath);
    if (state === "new") jobs.set(target, target);
    else if (state !== "same") {
      if (!edited.has(repository.value)) edited.set(repository.value, []);
      edited.get(repository.value)?.push({ ...state, target });
    }
  }

  for (const [{ git }, files] of edited) {
    for (const [{ target }, changes] of await changesOf(git, files)) {
      if (!changes.ok) errors.add({ path: target.path, message: changes.error });
      else if (changes.value.length > 0) jobs.set(target, { ...target, lines: changes.value });
    }
  }
  return { jobs: targets.flatMap((target) => jobs.get(target) ?? []), errors: [...errors] };
}
