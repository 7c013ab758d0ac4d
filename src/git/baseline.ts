/** What differs from a commit. Arguments reach git as a list, and users' text never stands where an option can. */
import { spawnSync } from "node:child_process";
import { causeOf } from "../files/diagnostic.js";
import { failure, type Result, success } from "../text/result.js";

function git(cwd: string, ...args: string[]): Result<Buffer, string> {
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: "0" };
  const { error, status, stdout, stderr } = spawnSync("git", args, { cwd, env, maxBuffer: Infinity });
  if (error) return failure(`cannot run git: ${causeOf(error)}`);
  return status === 0 ? success(stdout) : failure(stderr.toString().trim());
}

function fields(output: Buffer): string[] {
  return output.toString().split("\0").slice(0, -1);
}

/** The top folder of the repository that holds a folder. */
export function repositoryRoot(folder: string): Result<string, string> {
  const root = git(folder, "rev-parse", "--show-toplevel");
  if (root.ok) return success(root.value.toString().replace(/\r?\n$/, ""));
  return failure(root.error.startsWith("cannot run") ? root.error : `not in a git repository (${root.error})`);
}

/** How a repository's files stand to one commit. Paths are from its root, with `/`. */
export class Baseline {
  private constructor(
    private readonly root: string,
    private readonly commit: string,
    private readonly tracked: ReadonlySet<string>,
    /** The files that differ, each with its name in the commit, or null if it is new. */
    private readonly differing: ReadonlyMap<string, string | null>,
  ) {}

  /** Without a ref, the commit is `HEAD`, and before the first commit every file is new. */
  static of(root: string, ref: string | undefined): Result<Baseline, string> {
    const resolved = git(root, "rev-parse", "--verify", "--quiet", "--end-of-options", `${ref ?? "HEAD"}^{commit}`);
    const commit = resolved.ok ? resolved.value.toString().trim() : "";
    if (!/^[\da-f]+$/.test(commit)) {
      return ref === undefined
        ? success(new Baseline(root, "", new Set(), new Map()))
        : failure(`unknown git ref \`${ref}\``);
    }
    const tracked = git(root, "ls-files", "-z");
    if (!tracked.ok) return tracked;
    const changes = git(root, "diff", "--name-status", "-z", "--find-renames", "--no-ext-diff", commit, "--");
    if (!changes.ok) return changes;

    const differing = new Map<string, string | null>();
    const entries = fields(changes.value).reverse();
    for (let status = entries.pop(); status; status = entries.pop()) {
      const oldName = entries.pop() ?? "";
      differing.set(/^[RC]/.test(status) ? (entries.pop() ?? "") : oldName, status === "A" ? null : oldName);
    }
    return success(new Baseline(root, commit, new Set(fields(tracked.value)), differing));
  }

  /** A file's content in the commit, if it has another there. */
  compare(path: string): Result<Buffer | "same" | "new", string> {
    const oldName = this.differing.get(path);
    if (!this.tracked.has(path) || oldName === null) return success("new");
    return oldName === undefined ? success("same") : git(this.root, "cat-file", "blob", `${this.commit}:${oldName}`);
  }
}
