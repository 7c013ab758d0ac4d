/**
 * npm's `prepare`: builds the package after `npm ci`, and in the clone that an install from git makes.
 *
 * With `npm install --global <git URL>`, npm hands its `--global` on to the install that prepares the clone. That
 * has two effects, which are undone here.
 */
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const here = process.cwd();
const { npm_execpath: npm, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;

// First, the clone gets no development dependencies.
if (!existsSync("node_modules/esbuild")) {
  const flags = ["--no-global", "--location=project", `--prefix=${here}`, "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [npm, "ci", "--no-dry-run", ...flags], { stdio: ["ignore", 2, 2] });
}

// Second, the package's global folder becomes a link to the clone, which npm would unpack into and then delete.
if (prefix && !isInnerInstall && basename(here).startsWith("git-clone")) {
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "air-ts");
  if (existsSync(folder) && lstatSync(folder).isSymbolicLink() && realpathSync(folder) === realpathSync(here)) {
    unlinkSync(folder);
    mkdirSync(folder);
  }
}

await import("./build.js");
