/** Finishes the writes of runs that were killed. What a file's name holds is changed only if it is half written. */
import { causeOf, type Diagnostic } from "./diagnostic.js";
import { areKeptApart, HiddenFiles, isHiddenFile } from "./hidden-files.js";
import { fill, isHalfWritten } from "./overwrite.js";
import { dirname } from "./paths.js";
import { closing } from "./read.js";
import { type Status, system } from "./system.js";

/** Returns a warning for each hidden file that has to stay. */
export function recoverIn(folder: string): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  for (const [hidden, path] of abandonedIn(folder)) {
    const warn = (message: string): number =>
      warnings.push({ path: hidden.pathOf("stand-in"), message: `a run that was stopped left this copy, ${message}` });
    try {
      if (path === null && hidden.has("stand-in")) {
        warn("and its file is gone: rename it, or delete the `.air-*` files");
      } else if (path === null || finish(hidden, path)) hidden.remove();
    } catch (thrown) {
      warn(`and its write cannot be finished: ${causeOf(thrown)}`);
    }
  }
  return warnings;
}

function abandonedIn(folder: string): ReturnType<typeof HiddenFiles.abandoned> {
  try {
    // Not links, through which a project could have us write anywhere.
    const names = system.list(folder).flatMap(({ name, kind }) => (kind === "file" ? name : []));
    return names.some(isHiddenFile) ? HiddenFiles.abandoned(folder, names) : [];
  } catch {
    // A file can be formatted in a folder that cannot be listed.
    return [];
  }
}

/** False if the hidden files are another user's, and not ours to trust. */
function finish(hidden: HiddenFiles, path: string): boolean {
  const named = system.ownStatus(path);
  if (hidden.paths.some((it) => areKeptApart(system.ownStatus(it), named, dirname(path)))) return false;
  const isSwapped = hidden.has("original") && !hidden.has("swap");
  const written = isSwapped ? hidden.pathOf("original") : path;
  const canReturn = isSwapped && isStandIn(path, named, hidden);

  if (hidden.has("before") && hidden.has("after")) {
    const [before, after] = [contentOf(hidden.pathOf("before")), contentOf(hidden.pathOf("after"))];
    if (!holds(written, before) && !holds(written, after)) {
      // If it is not our own work, it was edited, perhaps under another of its names.
      if (!isHalfWritten(contentOf(written), { before, after })) return true;
      fill(written, after);
    }
  }
  if (canReturn) {
    fill(written, contentOf(path));
    hidden.moveTo("original", path);
  }
  return true;
}

/** An edit in place shows in both names of the stand-in, but it comes after all that was done to the original. */
function isStandIn(path: string, { modifiedAt }: Status, hidden: HiddenFiles): boolean {
  const isOlder = modifiedAt <= system.ownStatus(hidden.pathOf("original")).changedAt;
  return isOlder && hidden.has("stand-in") && holds(path, contentOf(hidden.pathOf("stand-in")));
}

function contentOf(path: string): Uint8Array {
  return closing(system.open(path, "read"), (file) => file.read(file.status().size));
}

function holds(path: string, bytes: Uint8Array): boolean {
  return closing(system.open(path, "read"), (file) => file.holds(bytes));
}
