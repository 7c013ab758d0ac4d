/** Which files of a work tree may differ from some commits, and what they were there. */
import { type Result, success } from "../text/result.js";
import type { Git } from "./command.js";
import { TrackedNames } from "./tracked-names.js";

/** A file that may have been edited. */
export interface Edited {
  /** As git spells it, from the root. */
  readonly name: string;
  /** Its blob in each commit that has it. */
  readonly blobs: readonly string[];
}

/** Files by their present name, each with its blob in a commit, or null if it is new. */
type Differences = ReadonlyMap<string, string | null>;

export class Baseline {
  private constructor(
    private readonly tracked: TrackedNames,
    private readonly byCommit: readonly Differences[],
  ) {}

  /** `git` must stand in the root. */
  static of(git: Git, commits: readonly string[]): Result<Baseline, string> {
    const names = git.fields(["ls-files", "-z"]);
    if (!names.ok) return names;
    const byCommit: Differences[] = [];
    for (const commit of commits) {
      const differences = differencesFrom(commit, git);
      if (!differences.ok) return differences;
      byCommit.push(differences.value);
    }
    return success(new Baseline(new TrackedNames(git.folder, new Set(names.value)), byCommit));
  }

  /** A file is the same if any commit has it as it is, and new if none has it. */
  compare(realPath: string): Edited | "same" | "new" {
    const name = this.tracked.of(realPath);
    if (name === undefined) return "new";
    if (this.byCommit.some((differences) => !differences.has(name))) return "same";
    const blobs = this.byCommit.flatMap((differences) => differences.get(name) ?? []);
    return blobs.length === 0 ? "new" : { name, blobs };
  }
}

/** Unlike `git diff`, this never rewrites the index. In return it also lists files that were only touched. */
function differencesFrom(commit: string, git: Git): Result<Differences, string> {
  // Without `-l0`, git gives up on renames when there are many, and those files would look new.
  const listing = git.fields(["diff-index", "-z", "--find-renames", "-l0", "--ignore-submodules", commit, "--"]);
  if (!listing.ok) return listing;

  const differences = new Map<string, string | null>();
  const fields = listing.value.reverse();
  for (let header = fields.pop(); header; header = fields.pop()) {
    const [oldMode = "", , blob = "", , status = ""] = header.split(" ");
    if (status.startsWith("R")) fields.pop();
    const wasRegularFile = oldMode.startsWith(":100");
    differences.set(fields.pop() ?? "", wasRegularFile ? blob : null);
  }
  return success(differences);
}
