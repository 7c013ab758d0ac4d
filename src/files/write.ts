/**
 * Replaces a file's content so that, whichever call fails and wherever the process dies, its name holds the whole
 * old or the whole new content.
 *
 * The file keeps its inode, and with it the access control lists and extended attributes that we cannot copy. But a
 * kill can cut a write short at the edge of any page, or come before the old end is cut off. So a finished copy
 * stands in under the file's name while the file itself is written under a hidden one.
 */
import { causeOf, errorCodeOf } from "./diagnostic.js";
import { areKeptApart, HiddenFiles } from "./hidden-files.js";
import { type Change, CHANGED_MEANWHILE, isStillToDo, overwrite, UnfinishedWrite } from "./overwrite.js";
import { basename, dirname, exists } from "./paths.js";
import { closing } from "./read.js";
import { type Status, system } from "./system.js";

const PAGE_SIZE = 4096;
const READ_ONLY = "it is read-only";
const DENIALS = ["EACCES", "EPERM", "EROFS"];
/** These rule out one way of writing, as a closed folder, another's file or a mount does. Others mean a bad disk. */
const REFUSALS = [...DENIALS, "EBUSY", "EINVAL", "EISDIR", "EMLINK", "ENAMETOOLONG", "ENOSYS", "ENOTSUP", "EXDEV"];

/** Returns the cause if the change was not made, or not in full. */
export function replaceContent(path: string, before: Uint8Array, after: Uint8Array): string | null {
  try {
    const named = system.ownStatus(path);
    const target = named.kind === "link" ? system.realPath(path) : path;
    const original = target === path ? named : system.ownStatus(target);
    // The mode counts too, since root may open anything.
    if ((original.mode & 0o222) === 0) return READ_ONLY;

    const change = { before, after };
    const takesOneWrite = before.length <= after.length && after.length <= PAGE_SIZE;
    if (takesOneWrite) overwrite(target, change);
    else if (needsChange(target, change)) new CarefulWrite(target, original, change).run();
    return null;
  } catch (thrown) {
    return DENIALS.includes(errorCodeOf(thrown) ?? "") ? READ_ONLY : causeOf(thrown);
  }
}

function needsChange(path: string, change: Change): boolean {
  return closing(system.open(path, "update"), (file) => isStillToDo(file, change));
}

class CarefulWrite {
  private readonly hidden: HiddenFiles;

  constructor(
    private readonly path: string,
    private readonly original: Status,
    private readonly change: Change,
  ) {
    this.hidden = HiddenFiles.beside(path);
  }

  run(): void {
    try {
      if (!this.writeWithCopy()) this.writeInPlace();
    } catch (thrown) {
      if (!(thrown instanceof UnfinishedWrite)) this.hidden.remove();
      throw thrown;
    }
    this.hidden.remove();
  }

  /** False if the folder or the file allows no copy in its place, and nothing has changed. */
  private writeWithCopy(): boolean {
    const { path, original, hidden } = this;
    // It could not be replaced, and our link to it could not be removed.
    if (system.isHeldOpen(path)) return false;
    const copy = this.makeStandIn();
    if (!copy || areKeptApart(copy, original, dirname(path))) return false;

    if (original.links > 1) this.keepBothContents();
    const link = (from: string, role: "swap" | "original"): boolean =>
      isAllowed(() => hidden.make(role, (name) => system.link(from, name)));
    if (link(hidden.pathOf("stand-in"), "swap") && link(path, "original")) {
      if (!this.takeName("swap")) return false;
      this.writeBehindStandIn(copy);
      return true;
    }
    // Where there are no links, the copy stays for good, so it must be as good as the file.
    const isAsGood =
      original.links === 1 && (["user", "group", "mode"] as const).every((it) => copy[it] === original[it]);
    return isAsGood && (!needsChange(path, this.change) || this.takeName("stand-in"));
  }

  private makeStandIn(): Status | null {
    const { user, group, mode } = this.original;
    const file = unlessRefused(() => this.hidden.make("stand-in", (name) => system.open(name, "create privately")));
    // It is closed before any rename: Windows and SMB shares rename nothing over a file that is open.
    return (
      file &&
      closing(file, () => {
        file.write(this.change.after);
        const made = file.status();
        const isOwned = made.user === user && made.group === group;
        const owner = isOwned || isAllowed(() => file.setOwner(user, group)) ? { user, group } : null;
        return { ...made, ...owner, ...(isAllowed(() => file.setMode(mode)) ? { mode } : null) };
      })
    );
  }

  /** False if that is refused. */
  private takeName(role: "swap" | "stand-in"): boolean {
    try {
      this.hidden.moveTo(role, this.path);
      return true;
    } catch (thrown) {
      if (!exists(this.path)) throw this.unfinished(thrown);
      if (isRefusal(thrown)) return false;
      throw thrown;
    }
  }

  private writeBehindStandIn(standIn: Status): void {
    try {
      overwrite(this.hidden.pathOf("original"), this.change);
    } catch (thrown) {
      if (thrown instanceof UnfinishedWrite) throw this.unfinished(thrown);
      this.returnOriginal(standIn);
      throw thrown;
    }
    this.returnOriginal(standIn);
  }

  /** What an editor has saved under the name meanwhile stays there. */
  private returnOriginal(standIn: Status): void {
    const { path, hidden } = this;
    if (!looksUntouched(path, standIn) && this.wasEdited(path)) throw new Error(CHANGED_MEANWHILE);
    this.insistOnMoving("original");
    // A save in place can have come after that look.
    if (!this.wasEdited(hidden.pathOf("stand-in"))) return;
    this.insistOnMoving("stand-in");
    throw new Error(CHANGED_MEANWHILE);
  }

  private insistOnMoving(role: "original" | "stand-in"): void {
    for (let triesLeft = 2; ; triesLeft--) {
      try {
        return this.hidden.moveTo(role, this.path);
      } catch (thrown) {
        if (triesLeft === 0) throw this.unfinished(thrown);
      }
    }
  }

  private wasEdited(standIn: string): boolean {
    try {
      return !closing(system.open(standIn, "read"), (file) => file.holds(this.change.after));
    } catch (thrown) {
      return errorCodeOf(thrown) === "ENOENT" && !exists(standIn);
    }
  }

  private writeInPlace(): void {
    this.hidden.remove();
    this.keepBothContents();
    overwrite(this.path, this.change);
  }

  /** With these, the next run can tell a write that was cut short from an edit, and finish it. */
  private keepBothContents(): void {
    for (const role of ["before", "after"] as const) {
      const file = unlessRefused(() => this.hidden.make(role, (name) => system.open(name, "create privately")));
      if (file) closing(file, () => file.write(this.change[role]));
    }
  }

  private unfinished(thrown: unknown): UnfinishedWrite {
    const copy = basename(this.hidden.pathOf("stand-in"));
    const state = exists(this.path) ? "the next run will finish the write" : `its new content is in ${copy}`;
    return new UnfinishedWrite(`${causeOf(thrown)}; ${state}`);
  }
}

/** One call, so that the least time passes between the look and the rename. A share may make a file look touched. */
function looksUntouched(path: string, standIn: Status): boolean {
  try {
    const { size, modifiedAt, links } = system.ownStatus(path);
    return size === standIn.size && modifiedAt === standIn.modifiedAt && links === 2;
  } catch {
    return false;
  }
}

function isRefusal(thrown: unknown): boolean {
  return REFUSALS.includes(errorCodeOf(thrown) ?? "");
}

function unlessRefused<Value>(step: () => Value): Value | null {
  try {
    return step();
  } catch (thrown) {
    if (isRefusal(thrown)) return null;
    throw thrown;
  }
}

function isAllowed(step: () => void): boolean {
  return unlessRefused(() => (step(), true)) ?? false;
}
