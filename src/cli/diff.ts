/** `--diff`: unified diffs that `git apply` takes. */
import { realpathSync } from "node:fs";
import { exists, relativePath } from "../files/paths.js";
import { printable } from "../text/terminal.js";
import type { FileResult } from "./report.js";
import { isTerminal, STDOUT, write } from "./streams.js";

export function printDiffs(files: readonly FileResult[], cwd: string): void {
  const forTerminal = isTerminal(STDOUT);
  for (const { path, hunks } of files) {
    if (hunks === undefined) continue;
    // git patches no file through a link.
    const name = relativePath(exists(path) ? realpathSync(path) : path, cwd);
    const diff = Buffer.from(`--- ${quoted(`a/${name}`)}\n+++ ${quoted(`b/${name}`)}\n${hunks}`, "latin1");
    write(
      STDOUT,
      forTerminal
        ? diff
            .toString()
            .replaceAll("\r\n", "\n")
            .replace(/[^\n\t]+/g, printable)
        : diff,
    );
  }
}

/** A path as git writes it: in quotes, with octal escapes, if it holds anything unusual. */
function quoted(path: string): string {
  const bytes = Buffer.from(path).toString("latin1");
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`);
  if (escaped !== bytes) return `"${escaped}"`;
  return path.includes(" ") ? `${path}\t` : path;
}
