/** `--diff`: unified diffs that `git apply` takes. */
import { characterPerByte } from "../../files/bytes.js";
import { bytesOfName } from "../../files/odd-names.js";
import { realPathOf, relativePath } from "../../files/paths.js";
import { printable } from "../../text/terminal.js";
import { type Colour, inColour } from "./colour.js";
import type { Console } from "./console.js";
import type { FileResult } from "./report.js";
import { isTerminal, STDOUT, write } from "./streams.js";

const COLOURS: Readonly<Partial<Record<string, Colour>>> = { "@": "cyan", "-": "red", "+": "green" };

export function printDiffs(files: readonly FileResult[], { cwd, wantsColour }: Console): void {
  const isForPerson = isTerminal(STDOUT);
  for (const { path, hunks } of files) {
    if (hunks === undefined) continue;
    // git patches no file through a link.
    const name = relativePath(realPathOf(path), realPathOf(cwd));
    const diff = Buffer.from(`--- ${quoted(`a/${name}`)}\n+++ ${quoted(`b/${name}`)}\n${hunks}`, "latin1");
    write(STDOUT, isForPerson ? forTerminal(diff.toString(), wantsColour) : diff);
  }
}

/** One file's diff, with its control characters spelled out. */
export function forTerminal(diff: string, wantsColour: boolean): string {
  const lines = diff.split(/\r?\n/).map((line, index) => {
    const text = line.replace(/[^\t]+/g, printable);
    const colour = index < 2 ? "bold" : COLOURS[line.charAt(0)];
    return wantsColour && colour ? inColour(colour, text) : text;
  });
  return lines.join("\n");
}

/** A path as git writes it: in quotes, with octal escapes, if it holds anything unusual. */
function quoted(path: string): string {
  const bytes = characterPerByte(bytesOfName(path));
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`);
  if (escaped !== bytes) return `"${escaped}"`;
  return path.includes(" ") ? `${path}\t` : path;
}
