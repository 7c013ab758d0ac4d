/** The commits that a work tree is compared with. A line is changed if it differs from every one of them. */
import { join } from "node:path";
import { readText } from "../files/read.js";
import { failure, type Result, success } from "../text/result.js";
import type { Git } from "./command.js";
import type { WorkTree } from "./work-trees.js";

/** Before the first commit there are none. */
export function baseCommits(tree: WorkTree, ref: string | undefined): Result<string[], string> {
  if (ref !== undefined) {
    const commit = commitOf(tree.git, ref);
    return commit ? success([commit]) : failure(`unknown git ref \`${ref}\``);
  }
  if (tree.isCurrent && process.env.PRE_COMMIT_FROM_REF) return basesOfPreCommit(tree.git);
  return success(["HEAD", ...commitsBeingMerged(tree)].flatMap((name) => commitOf(tree.git, name) ?? []));
}

function commitsBeingMerged({ gitFolder }: WorkTree): string[] {
  const mergeHead = readText(join(gitFolder, "MERGE_HEAD"));
  if (mergeHead.ok) return mergeHead.value.match(/^[\da-f]+/gm) ?? [];
  // The hook pre-merge-commit runs before that file is written. Only the names of these variables tell it the commits.
  return Object.keys(process.env).flatMap((name) => /^GITHEAD_([\da-f]{40,})$/i.exec(name)?.[1] ?? []);
}

/** pre-commit takes the files of `FROM...TO`, and those of `FROM..TO` if the two have no common ancestor. */
function basesOfPreCommit(git: Git): Result<string[], string> {
  const commitIn = (variable: string): Result<string, string> => {
    const ref = process.env[variable] || "HEAD";
    const commit = commitOf(git, ref);
    return commit ? success(commit) : failure(`unknown git ref \`${ref}\` in ${variable}`);
  };
  const from = commitIn("PRE_COMMIT_FROM_REF");
  if (!from.ok) return from;
  const to = commitIn("PRE_COMMIT_TO_REF");
  if (!to.ok) return to;
  // CI often checks out TO merged with FROM. What that brought is on the disk, but is no part of the range.
  const forks = [to.value, "HEAD"].map((tip) => git.value("merge-base", from.value, tip));
  return success([...new Set(forks.map((fork) => (fork.ok ? fork.value : from.value)))]);
}

function commitOf(git: Git, ref: string): string | null {
  const commit = git.value("rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
  return commit.ok && /^[\da-f]+$/.test(commit.value) ? commit.value : null;
}
