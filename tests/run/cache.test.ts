import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../src/config/settings.js";
import { Cache, CACHE_SIZE } from "../../src/run/cache.js";
import { runJob } from "../../src/run/job.js";
import { project, TIDY, UNTIDY } from "../support/project.js";

test("only the same content, kind, settings and build is spared the work", () => {
  const { path, write, base } = project({ "a.R": TIDY, "copy.R": TIDY });
  const isCached = (name: string, changes = {}, build = "one") =>
    runJob({ path: path(name), kind: "script", settings: DEFAULT_SETTINGS, ...changes }, "check", {
      cache: Cache.open(base, build),
    }).parsedBytes === 0;
  expect([isCached("a.R"), isCached("a.R"), isCached("copy.R")]).toEqual([false, true, true]);
  expect(isCached("a.R", {}, "two")).toBe(false);
  expect(isCached("a.R", { kind: "markdown" })).toBe(false);
  expect(isCached("a.R", { settings: { ...DEFAULT_SETTINGS, lineWidth: 81 } })).toBe(false);
  write({ "a.R": UNTIDY });
  expect([isCached("a.R"), isCached("a.R")]).toEqual([false, false]);
});

test("it lives in the user's folder or in AIR_CACHE_DIR, and --no-cache makes none", () => {
  const { air, root, home, base } = project({ "a.R": TIDY });
  air("format --no-cache .");
  expect(readdirSync(home)).toEqual([]);
  air("format .", { env: { AIR_CACHE_DIR: join(base, "mine") } });
  expect([readdirSync(home), existsSync(join(base, "mine/formatted.bin"))]).toEqual([[], true]);
  air("format .");
  expect([readdirSync(home).length, readdirSync(root)]).toEqual([1, ["a.R"]]);
});

test("a corrupt, oversized, linked or impossible cache costs only time", () => {
  const { untidy, write, base, read, path } = project({
    "a.R": TIDY,
    "b.R": UNTIDY,
    precious: "mine",
    "../linked/other": "",
  });
  write({ "../corrupt/formatted.bin": randomBytes(CACHE_SIZE + 99), "../folder/formatted.bin/x": "", "../file": "" });
  symlinkSync(path("precious"), join(base, "linked/formatted.bin"));
  for (const name of ["corrupt", "corrupt", "folder", "file", "linked"]) {
    expect(untidy(".", { env: { AIR_CACHE_DIR: join(base, name) } })).toEqual(["b.R"]);
  }
  expect(statSync(join(base, "corrupt/formatted.bin")).size).toBe(CACHE_SIZE);
  expect(read("precious")).toBe("mine");
});
