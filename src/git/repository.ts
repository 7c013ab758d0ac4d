import { exists, folderAndParents, join } from "../files/paths.js";

/** The nearest folder, from this one up, that holds a `.git`. This starts no process. */
export function repositoryAround(folder: string): string | null {
  return folderAndParents(folder).find((it) => exists(join(it, ".git"))) ?? null;
}
