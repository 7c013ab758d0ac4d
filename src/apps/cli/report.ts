/** Tells the result of `air format` to a person, to GitHub or to a program. */
import type { Diagnostic } from "../../files/diagnostic.js";
import { dirname, pathBelow, realPathOf, resolve } from "../../files/paths.js";
import { repositoryAround } from "../../git/repository.js";
import type { Outcome } from "../../run/job.js";
import { printable } from "../../text/terminal.js";
import { type Console, ExitCode } from "./console.js";
import { STDOUT, write } from "./streams.js";

export const OUTPUT_FORMATS = ["text", "github", "json"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface FileResult extends Outcome {
  readonly path: string;
}

export interface Run {
  readonly files: readonly FileResult[];
  /** Those that belong to none of the files. */
  readonly errors: readonly Diagnostic[];
  /** These leave the exit code alone. */
  readonly warnings: readonly Diagnostic[];
  /** How many documents `--documents` would have added. */
  readonly passedOver: number;
  /** Files were written, and not only checked. */
  readonly isWriting: boolean;
}

export function report(run: Run, format: OutputFormat, console: Console): ExitCode {
  const changed = run.files.filter((file) => file.isChanged);
  const errors = [...run.errors, ...run.files.flatMap((file) => file.diagnostics)];
  if (format !== "github") for (const warning of run.warnings) console.warn(warning);
  if (format === "json") {
    write(STDOUT, `${toJson(run, changed, errors, console)}\n`);
  } else if (format === "github") {
    // GitHub reads commands from stderr too, so there a file's name is shown in the escaped annotations alone.
    write(STDOUT, toAnnotations(run, changed, errors, console));
  } else {
    tellPerson(run, changed, errors, console);
  }
  if (errors.length > 0) return ExitCode.Error;
  return changed.length > 0 && !run.isWriting ? ExitCode.WouldChange : ExitCode.Success;
}

function tellPerson(run: Run, changed: readonly FileResult[], errors: readonly Diagnostic[], console: Console): void {
  for (const error of errors) console.error(error);
  const names = changed.map(({ path }) => console.nameOf(path)).sort();
  if (run.isWriting) console.log("info", () => names.map((name) => `Reformatted: ${name}`));
  else console.say(names.map((name) => `Would reformat: ${name}`));
}

export function summarize({ files, errors, passedOver, isWriting }: Run): string {
  const count = (total: number, noun: string): string => `${total} ${noun}${total === 1 ? "" : "s"}`;
  const changed = files.filter((file) => file.isChanged).length;
  const unchanged = files.filter((file) => !file.isChanged && file.diagnostics.length === 0).length;
  const failures = errors.length + files.reduce((total, file) => total + file.diagnostics.length, 0);
  return [
    `${count(changed, "file")} ${isWriting ? "reformatted" : "would be reformatted"}, ${unchanged} unchanged`,
    ...(failures > 0 ? [count(failures, "error")] : []),
    ...(passedOver > 0 ? [`${count(passedOver, "document")} passed over (add --documents)`] : []),
  ].join(", ");
}

function toJson(run: Run, changed: readonly FileResult[], errors: readonly Diagnostic[], console: Console): string {
  const json = JSON.stringify({
    files: run.files.length,
    written: run.isWriting,
    changed: changed.map(({ path, firstChangedLine }) => ({ path: console.nameOf(path), line: firstChangedLine })),
    errors: errors.map(({ path, place, message }) => ({
      path: path === null ? null : console.nameOf(path),
      line: place?.line ?? null,
      column: place?.column ?? null,
      message,
    })),
  });
  // JSON leaves DEL and the C1 controls raw, and a terminal would obey them.
  return json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

function toAnnotations(
  run: Run,
  changed: readonly FileResult[],
  errors: readonly Diagnostic[],
  console: Console,
): string {
  const escape = (text: string, special: RegExp): string => printable(text.replace(special, encodeURIComponent));
  const annotate = (
    level: string,
    path: string | null,
    place: { line?: number; col?: number },
    message: string,
  ): string => {
    const properties = Object.entries<string | number | undefined>({
      file: path === null ? undefined : (pathInCheckout(path, console.cwd) ?? console.nameOf(path)),
      ...place,
      title: "air",
    })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
    return `::${level} ${properties.join(",")}::${escape(message, /[%\r\n]/g)}\n`;
  };
  const [level, verb] = run.isWriting ? ["notice", "Reformatted"] : ["error", "Would reformat"];
  return [
    ...run.warnings.map(({ path, message }) => annotate("warning", path, {}, message)),
    ...errors.map(({ path, place, message }) =>
      annotate("error", path, { line: place?.line, col: place?.column }, message),
    ),
    ...changed.map(({ path, firstChangedLine: line }) =>
      annotate(level, path, { line }, `${verb}: ${console.nameOf(path)}`),
    ),
  ].join("");
}

/** GitHub looks for an annotation's file from the root of the checkout, wherever the step runs. */
function pathInCheckout(path: string, cwd: string): string | null {
  const below = (root: string | null | undefined): string | null =>
    root ? (pathBelow(resolve(root), path) ?? pathBelow(realPathOf(root), realPathOf(path))) : null;
  const name =
    below(process.env.GITHUB_WORKSPACE) ?? below(repositoryAround(cwd)) ?? below(repositoryAround(dirname(path)));
  return name === "" ? "." : name;
}
