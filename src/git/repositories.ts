/** The repositories that one run meets, each opened once. */
import { dirname } from "node:path";
import type { Diagnostic } from "../files/diagnostic.js";
import { pathBelow } from "../files/paths.js";
import { system } from "../files/system.js";
import { failure, type Result, success } from "../text/result.js";
import { Baseline } from "./baseline.js";
import { baseCommits } from "./bases.js";
import type { Git } from "./command.js";
import { WorkTrees } from "./work-trees.js";

export interface Repository {
  readonly git: Git;
  readonly baseline: Baseline;
}

export class Repositories {
  private readonly trees: WorkTrees;
  /** The tops of the repositories that hold the user's paths, each with the first such path. */
  private readonly named = new Map<string, string>();
  private readonly byTop = new Map<string, Result<Repository, Diagnostic>>();

  constructor(
    private readonly cwd: string,
    folders: readonly string[],
    private readonly ref: string | undefined,
  ) {
    this.trees = new WorkTrees(cwd);
    for (const folder of new Set(folders)) {
      const top = this.trees.topOf(system.realPath(folder)) ?? this.realTopOf(folder) ?? folder;
      if (!this.named.has(top)) this.named.set(top, folder);
    }
  }

  /** Why one of the user's paths cannot be compared, if any cannot. */
  firstObstacle(): Diagnostic | null {
    for (const top of this.named.keys()) {
      const repository = this.around(top);
      if (!repository.ok) return repository.error;
    }
    return null;
  }

  /** Whether a link takes a path out of its repository, to where nobody asked for changes. git has only the link. */
  leadsOut(path: string, realPath: string): boolean {
    const home = path === realPath ? null : this.realTopOf(dirname(path));
    if (home === null || pathBelow(home, realPath) !== null) return false;
    return !this.named.has(this.trees.topOf(dirname(realPath)) ?? "");
  }

  around(realFolder: string): Result<Repository, Diagnostic> {
    const top = this.trees.topOf(realFolder) ?? realFolder;
    let repository = this.byTop.get(top);
    if (!repository) {
      const opened = this.open(top);
      repository = opened.ok ? opened : failure({ path: this.named.get(top) ?? top, message: opened.error });
      this.byTop.set(top, repository);
    }
    return repository;
  }

  private open(top: string): Result<Repository, string> {
    const tree = this.trees.around(top);
    if (!tree.ok) return tree;
    const commits = baseCommits(tree.value, this.isOnlyWalkedInto(tree.value.root) ? undefined : this.ref);
    if (!commits.ok) return commits;
    const baseline = Baseline.of(tree.value.git, commits.value);
    return baseline.ok ? success({ git: tree.value.git, baseline: baseline.value }) : baseline;
  }

  /** The ref was meant for the repository around a submodule. Inside, it names nothing, or an unrelated commit. */
  private isOnlyWalkedInto(root: string): boolean {
    const meant = [...this.named.keys(), this.realTopOf(this.cwd)];
    return !meant.includes(root) && meant.some((top) => top !== null && pathBelow(top, root) !== null);
  }

  private realTopOf(folder: string): string | null {
    const top = this.trees.topOf(folder);
    return top && system.realPath(top);
  }
}
