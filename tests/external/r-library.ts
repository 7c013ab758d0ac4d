import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
export const TARBALL = resolve(`release/airts_${version}.tar.gz`);

/** Installs the R package into a new library, with the R on the PATH of `env`. */
export function installInto(library: string, env: NodeJS.ProcessEnv) {
  mkdirSync(library);
  execFileSync("R", ["CMD", "INSTALL", "-l", library, TARBALL], { env, stdio: "pipe" });
}
