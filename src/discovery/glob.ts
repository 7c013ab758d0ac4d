import { resolve, sep } from "node:path";
import fastGlob from "fast-glob";

/** For shells that do not expand globs, and for quoted ones. */
export function expandGlob(pattern: string, cwd: string): string[] {
  const options = { cwd, onlyFiles: false, followSymbolicLinks: false, suppressErrors: true };
  return fastGlob.sync(pattern.replaceAll(sep, "/"), options).map((path) => resolve(cwd, path));
}
