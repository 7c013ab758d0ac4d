/** Installs the last commit from a git URL. This needs the npm registry, for the build's dependencies. */
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { expectToWork } from "../support/installed.js";
import { project } from "../support/project.js";

const url = `git+${pathToFileURL(process.cwd()).href}`;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)));

test("into a project", async () => {
  const { root, path } = project({ "package.json": "{}" });
  execFileSync("npm", ["install", "--save-dev", url], { cwd: root, env });
  await expectToWork(path("node_modules/.bin/air"));
});

test("globally, and again over that", async () => {
  const { root, path } = project();
  for (let round = 0; round < 2; round++) {
    execFileSync("npm", ["install", "--global", "--prefix", root, url], { cwd: root, env });
    await expectToWork(path("bin/air"));
  }
});
