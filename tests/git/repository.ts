import { chmodSync } from "node:fs";
import { AIR, project } from "../support/project.js";

/** A project whose files are committed on the branch `main`. */
export function repository(files: Parameters<typeof project>[0], config: Record<string, string> = {}) {
  const made = project(files);
  const { git, write, path, commit } = made;
  git("init", "-q", "-b", "main");
  for (const [key, value] of Object.entries(config)) git("config", key, value);
  commit();

  const script = (name: string, body: string) => {
    write({ [name]: `#!/bin/sh\n${body}\n` });
    chmodSync(path(name), 0o755);
  };
  return {
    ...made,
    script,
    /** In its text, `air` is the built command. */
    hook: (name: string, body: string) =>
      script(`.git/hooks/${name}`, `air() { "${process.execPath}" "${AIR}" "$@"; }\n${body}`),
    /** Commits files on a new branch from `main`, and returns to `main`. */
    branch: (name: string, changes: Record<string, string>) => {
      git("checkout", "-q", "-b", name, "main");
      write(changes);
      commit();
      git("checkout", "-q", "main");
    },
    /** Commits a submodule `sub` with these files. */
    submodule: (inside: Record<string, string>) => {
      const source = project(inside);
      source.commit();
      git("-c", "protocol.file.allow=always", "submodule", "add", "-q", source.root, "sub");
      commit();
    },
  };
}
