/** Installs the pinned packages of this folder, unless they are there already. */
import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const changedAt = (name) => statSync(new URL(name, import.meta.url), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  const cwd = fileURLToPath(new URL(".", import.meta.url));
  execSync("npm ci --ignore-scripts --no-audit --no-fund --prefix .", { cwd, stdio: "inherit" });
}
