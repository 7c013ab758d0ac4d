/** Runs the hooks of the last commit with the real pre-commit. This needs the npm registry. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, TIDY, UNTIDY, untidyFiles } from "../support/project.js";
import { need } from "./programs.js";

test("an untidy file stops the commit and is fixed, and an excluded one is left alone", () => {
  need("pip install pre-commit", "pre-commit", "--version");
  const revision = execFileSync("git", ["rev-parse", "HEAD"], { encoding: "utf8" }).trim();
  const hooks = ["air-check", "air-format", "air-format-documents"].map((id) => ({ id }));
  const { run, git, read, base } = project({
    ".pre-commit-config.yaml": JSON.stringify({ repos: [{ repo: process.cwd(), rev: revision, hooks }] }),
    "air.toml": '[format]\nexclude = ["vendor/"]\n',
    "report.Rmd": "```{r}\nx=1\n```\n",
    ...untidyFiles("a.R", "-b.R", "vendor/c.R"),
  });
  const env = { ...process.env, PRE_COMMIT_HOME: join(base, "pre-commit"), AIR_CACHE_DIR: join(base, "cache") };
  const commit = () => {
    git("add", "-A");
    return run("git", ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "commit", "-m", "Add"], {
      env,
    });
  };
  git("init", "-q");
  expect(run("pre-commit", ["install", "--install-hooks"], { env })).toMatchObject({ code: 0 });

  const { code, stderr } = commit();
  expect(code).toBe(1);
  expect(stderr).toContain("Would reformat: a.R");
  expect(["a.R", "-b.R", "vendor/c.R", "report.Rmd"].map(read)).toEqual([TIDY, TIDY, UNTIDY, "```{r}\nx <- 1\n```\n"]);
  expect(commit().code).toBe(0);
});
