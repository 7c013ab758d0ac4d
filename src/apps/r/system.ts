/** R's answer to `files/system.ts`. The build puts this file in the place of the two that would ask Node. */
import type { EntryKind, OpenFile, Status, System } from "../../files/system.js";
import { ask, pack, type Packed, packPath, unpack, unpackPath } from "./host.js";
import { slashPaths } from "./slash-paths.js";

/** QuickJS's own. It has no `lstat` on Windows. */
declare const os: { lstat?: (path: string) => [{ nlink: number } | null, errno: number] };

const isWindows = ask<boolean>("is_windows");
const askOf = <Value>(call: string, path: string, ...more: (string | number)[]): Value =>
  ask(call, packPath(path), ...more);
const unlessNull = (packed: Packed | null): string | undefined => (packed === null ? undefined : unpackPath(packed));

export const system: System = {
  isWindows,
  paths: slashPaths(isWindows, () => unpackPath(ask("working_folder"))),
  variable: (name) => unlessNull(ask("variable", name)),
  // On Windows, R's own home is the Documents folder.
  homeFolder: () => system.variable(isWindows ? "USERPROFILE" : "HOME") ?? "/",
  hostName: () => ask("host_name"),
  get processId() {
    return ask<number>("process_id");
  },
  isRunning: (processId) => ask("is_running", processId),

  status: (path) => withLinks(path, askOf("status", path)),
  ownStatus: (path) => withLinks(path, askOf("own_status", path)) as Status,
  realPath: (path) => system.paths.join(unpackPath(askOf("real_path", path))),
  list: (folder) =>
    askOf<{ name: Packed; kind: EntryKind }[]>("list", folder).map((it) => ({ ...it, name: unpackPath(it.name) })),
  // R cannot ask. A rename that is refused for that reason leads to the next way of writing all the same.
  isHeldOpen: () => false,
  open(path, purpose) {
    if (purpose !== "read") askOf("open", path, purpose);
    return fileAt(path);
  },
  link: (path, newPath) => askOf("link", path, packPath(newPath)),
  rename: (path, newPath) => askOf("rename", path, packPath(newPath)),
  remove: (path) => askOf("remove", path),
};

/** R does not tell how many names a file has. */
function withLinks(path: string, status: Status | null): Status | null {
  return status && { ...status, links: os.lstat?.(path)[0]?.nlink ?? 1 };
}

/** R opens the file anew for each call, since only closing it shows whether a write has failed. */
function fileAt(path: string): OpenFile {
  return {
    status: () => system.ownStatus(system.realPath(path)),
    read: (length) => unpack(askOf("read", path, length)),
    holds: (bytes) => askOf("holds", path, pack(bytes)),
    write: (bytes) => askOf("write", path, pack(bytes)),
    truncate: (length) => askOf("truncate", path, length),
    setOwner() {
      throw Object.assign(new Error("R cannot give a file away"), { code: "ENOSYS" });
    },
    setMode: (mode) => askOf("set_mode", path, mode),
    close: () => undefined,
  };
}

export function configuredExcludesFile(folder: string): string | null {
  return unlessNull(askOf("git_excludes_file", folder)) ?? null;
}
