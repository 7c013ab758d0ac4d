import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";

/** Fails unless the command runs. */
export function need(install: string, command: string, ...args: string[]) {
  if (spawnSync(command, args).status !== 0)
    throw new Error(`This check needs \`${[command, ...args].join(" ")}\` to work: ${install}.`);
}

/** The files of a kind under the folder that `R_CODE` names. */
export function realFiles(pattern: RegExp): string[] {
  if (!process.env.R_CODE) throw new Error("This check needs real code: set R_CODE to a folder of R packages.");
  const folder = resolve(process.env.R_CODE);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  if (names.length === 0) throw new Error(`No file under ${folder} matches ${pattern}.`);
  return names.sort().map((name) => join(folder, name));
}

export function rscript(script: string, args: string[], input = ""): string[] {
  const options = { input, encoding: "utf8", env: { ...process.env, LC_ALL: "C.UTF-8" }, maxBuffer: 1e9 } as const;
  const { status, stdout, stderr } = spawnSync("Rscript", [resolve("tests/external", script), ...args], options);
  if (status !== 0) throw new Error(stderr);
  return stdout.split("\n").slice(0, -1);
}
