/** Which repository a folder belongs to, and which of the inherited `GIT_*` variables belong to that. */
import { basename, dirname, join, resolve } from "node:path";
import { exists, pathBelow } from "../files/paths.js";
import { system } from "../files/system.js";
import { failure, type Result, success } from "../text/result.js";
import { CANNOT_RUN, Git, inheritedVariables, type Variables } from "./command.js";
import { repositoryAround } from "./repository.js";

/** Both paths are real ones. */
interface Location {
  readonly root: string;
  readonly gitFolder: string;
}

export interface WorkTree extends Location {
  readonly git: Git;
  /** The working folder lies in it, so it is the one that a hook runs for. */
  readonly isCurrent: boolean;
}

export class WorkTrees {
  private readonly inherited = inheritedVariables();
  private readonly declared: Location | null;
  private readonly currentTop: string | null;
  private readonly topByFolder = new Map<string, string | null>();
  private readonly byTop = new Map<string, Result<WorkTree, string>>();

  constructor(private readonly cwd: string) {
    this.declared = declaredLocation(cwd, this.inherited);
    this.currentTop = this.topOf(system.realPath(cwd));
  }

  /** The top of the nearest work tree around a folder, or null. This starts no process. */
  topOf(folder: string): string | null {
    let top = this.topByFolder.get(folder);
    if (top === undefined) {
      top = repositoryAround(folder);
      const root = this.declared?.root;
      if (root && holds(root, folder) && !(top && holds(root, top))) top = root;
      this.topByFolder.set(folder, top);
    }
    return top;
  }

  around(folder: string): Result<WorkTree, string> {
    const top = this.topOf(folder) ?? folder;
    let tree = this.byTop.get(top);
    if (!tree) this.byTop.set(top, (tree = this.open(top)));
    return tree;
  }

  private open(top: string): Result<WorkTree, string> {
    const location = top === this.declared?.root ? success(this.declared) : locate(new Git(top));
    if (!location.ok) return location;
    const isCurrent = top === this.currentTop || location.value.root === this.currentTop;
    const variables = isCurrent || location.value === this.declared ? this.variablesFor(location.value) : {};
    return success({ ...location.value, isCurrent, git: new Git(location.value.root, variables) });
  }

  private variablesFor(location: Location): Variables {
    const { root, gitFolder } = location;
    const { GIT_INDEX_FILE, ...others } = this.inherited;
    // A hook may have gone on into a submodule, with the variables of the repository around it.
    const named = others.GIT_DIR && resolve(this.cwd, others.GIT_DIR);
    if (named && location !== this.declared && !(exists(named) && system.realPath(named) === gitFolder)) return {};

    const index = GIT_INDEX_FILE && resolve(root, GIT_INDEX_FILE);
    // Both are spelled out, since git now starts in another folder than the one that they were relative to.
    const place = named || others.GIT_WORK_TREE ? { GIT_DIR: gitFolder, GIT_WORK_TREE: root } : null;
    return { ...others, ...place, ...(index && isUsersOwnIndex(index) ? { GIT_INDEX_FILE: index } : null) };
  }
}

/**
 * The work tree that the variables name, which may have no `.git`. With GIT_DIR alone git takes the working folder
 * for the top, which is wrong once a hook has changed folder, so then a `.git` on the disk counts for more.
 */
function declaredLocation(cwd: string, variables: Variables): Location | null {
  if (!variables.GIT_WORK_TREE && !(variables.GIT_DIR && repositoryAround(cwd) === null)) return null;
  const location = locate(new Git(cwd, variables));
  return location.ok ? location.value : null;
}

function locate(git: Git): Result<Location, string> {
  const root = git.value("rev-parse", "--show-toplevel");
  if (!root.ok) return failure(whyNoRepository(root.error));
  const gitFolder = git.value("rev-parse", "--absolute-git-dir");
  if (!gitFolder.ok) return gitFolder;
  if (!exists(root.value)) return failure(`the work tree of its git repository, ${root.value}, does not exist`);
  return success({ root: system.realPath(root.value), gitFolder: system.realPath(gitFolder.value) });
}

/** git's words may be in any language, but the name of its setting is not translated. */
function whyNoRepository(complaint: string): string {
  if (complaint.startsWith(CANNOT_RUN)) return complaint;
  return complaint.includes("safe.directory")
    ? `git does not trust this repository, since another user owns it (${complaint})`
    : `not in a git repository (${complaint})`;
}

/**
 * What git hands to a hook is some repository's usual index, or a `.lock` draft of the commit. The usual one is found
 * without help, and knows more: the draft of `git commit PATH` lacks the staged renames, whose files would look new.
 */
function isUsersOwnIndex(path: string): boolean {
  const isGits = /^index$|\.lock$/.test(basename(path)) && exists(join(dirname(path), "HEAD"));
  return exists(path) && !isGits;
}

function holds(folder: string, path: string): boolean {
  return pathBelow(folder, path) !== null;
}
