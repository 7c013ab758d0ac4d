import { Git } from "./command.js";

/** git's `core.excludesFile` for a folder, or null. The R package's build puts its own in this file's place. */
export function configuredExcludesFile(folder: string): string | null {
  const file = new Git(folder).value("config", "--path", "--get", "core.excludesFile");
  return file.ok ? file.value : null;
}
