/**
 * npm's `prepare`: builds the package after `npm ci`, and in the clone that an install from git makes.
 *
 * With `npm install --global <git URL>`, npm hands its `--global` on to the install in that clone, which then
 * gets no development dependencies. So they are installed here if they are missing.
 */
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/esbuild")) {
  const flags = ["--no-global", "--location=project", `--prefix=${process.cwd()}`, "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", "--no-dry-run", ...flags], {
    stdio: ["ignore", 2, 2],
  });
}
await import("./build.js");
