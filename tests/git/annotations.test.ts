import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { UNTIDY } from "../support/project.js";
import { repository } from "./repository.js";

test("an annotation names its file from the repository's root, or from GITHUB_WORKSPACE", () => {
  const { air, base, root, home, path } = repository({ "pkg/R/a.R": UNTIDY, "bad.R": "1 2\n" });
  const files = (env: Record<string, string>) =>
    air("format --check --output-format github . ../bad.R", { cwd: "pkg", env }).stdout.match(/(?<=file=)[^,]*/g);
  symlinkSync(base, path("../link"));

  for (const GITHUB_WORKSPACE of ["", root, `${root}/`, home]) {
    expect(files({ GITHUB_WORKSPACE })).toEqual(["bad.R", "pkg/R/a.R"]);
  }
  for (const GITHUB_WORKSPACE of [base, path("../link")]) {
    expect(files({ GITHUB_WORKSPACE })).toEqual(["project/bad.R", "project/pkg/R/a.R"]);
  }
});
