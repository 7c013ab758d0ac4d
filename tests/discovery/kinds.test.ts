/** Every kind of file through every way of running the command. */
import { describe, expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../src/config/settings.js";
import { recogniseFile } from "../../src/discovery/target.js";
import { Cache } from "../../src/run/cache.js";
import { runJob } from "../../src/run/job.js";
import { chunk } from "../support/documents.js";
import { codeCell, notebook, SAVED_BY } from "../support/notebooks.js";
import { project, UNTIDY, untidyFiles } from "../support/project.js";

type Make = (code: string) => string;
const inNotebook: Make = (code) => SAVED_BY.Jupyter(notebook([codeCell([...code.split(/(?<=\n)/), "z"])]));
const KINDS: Record<string, Make> = {
  ".Rprofile": (code) => code,
  "Rprofile.site": (code) => code,
  "exec/count": (code) => `#!/usr/bin/env Rscript\n${code}`,
  "post.Rmarkdown": (code) => chunk("r", code),
  "visits.ipynb": inNotebook,
};
const everyKind = Object.fromEntries(Object.entries(KINDS).map(([name, make]) => [name, make(UNTIDY)]));
const including = (...patterns: string[]) => ({ "air.toml": `[format]\ninclude = ${JSON.stringify(patterns)}\n` });

describe.each(Object.entries(KINDS))("%s", (name, make) => {
  const [untidy, tidy] = [make("a=1\nif(b) c\n"), make("a <- 1\nif (b) {\n  c\n}\n")];

  test("is checked and formatted when named", () => {
    const { air, read, write, untidy: listed } = project({ [name]: untidy });
    expect(air(["format", "--stdin-file-path", name], { input: untidy }).stdout).toBe(tidy);
    expect(listed(name)).toEqual([name]);
    air(["format", name]);
    expect([read(name), listed(name), listed(name)]).toEqual([tidy, [], []]);
    write({ [name]: untidy });
    expect(listed(name)).toEqual([name]);
  });

  test("is cached until it changes", () => {
    const { path, write, base } = project({ [name]: tidy });
    const job = { path: path(name), kind: recogniseFile(path(name)).kind, settings: DEFAULT_SETTINGS };
    const check = () => runJob(job, "check", { cache: Cache.open(base, "build") });
    expect([check().parsedBytes > 0, check().parsedBytes]).toEqual([true, 0]);
    write({ [name]: untidy });
    expect([check().isChanged, check().isChanged]).toEqual([true, true]);
  });

  test("gives a diff that git applies, and has its changed lines formatted", () => {
    const { air, run, read, write, commit } = project({ [name]: untidy, ...including(name) });
    commit();
    expect(run("git", ["apply"], { input: air("format --diff .").bytes }).code).toBe(0);
    expect(read(name)).toBe(tidy);
    write({ [name]: make("a=1\nnew=2\nif(b) c\n") });
    expect(air("format --changed").code).toBe(0);
    expect(read(name)).toBe(make("a=1\nnew <- 2\nif(b) c\n"));
  });
});

test("a folder gives them only through include", () => {
  const { untidy, write } = project(everyKind);
  expect(untidy("--documents .")).toEqual([]);
  write(including(".Rprofile", "*.{site,Rmarkdown}", "exec/*", "*.ipynb"));
  expect(untidy()).toEqual(Object.keys(KINDS).sort());
});

test("include loses to exclude and to ignore files, and makes no file R", () => {
  const { untidy } = project({
    ...everyKind,
    ...untidyFiles(".Renviron", "exec/notes.txt", "exec/plain"),
    "exec/shell": "#!/bin/sh\nx=1\n",
    ".gitignore": "*.ipynb\n",
    "air.toml": '[format]\ninclude = ["*"]\nexclude = [".Rprofile", "*.site"]\n',
  });
  expect(untidy()).toEqual(["exec/count", "post.Rmarkdown"]);
});

test("include reaches into a hidden folder only by its name", () => {
  const { untidy, air } = project({
    ...untidyFiles(".github/scripts/a.R", ".github/b.R", ".hidden.R"),
    ".ipynb_checkpoints/a.ipynb": inNotebook(UNTIDY),
    ...including("*.ipynb", ".github/scripts/"),
  });
  expect(untidy()).toEqual([".github/scripts/a.R"]);
  const statusOf = (path: string) => /Status: (.*)/.exec(air(["explain", path]).stdout)[1];
  expect(statusOf(".github/scripts/a.R")).toBe("included");
  expect(statusOf(".ipynb_checkpoints/a.ipynb")).toMatch(/^hidden/);
  expect(statusOf("a.Rmarkdown")).toMatch(/^not matched by `include`/);
});

test.each([
  ["#!/usr/bin/Rscript --vanilla", true],
  ["#! /usr/bin/env -S LANG=C Rscript --vanilla", true],
  ["#!/usr/bin/r -t", true],
  ["#!/usr/bin/env r\r", true],
  ["#!/usr/bin/env ruby", false],
  ["#!/bin/sh -c Rscript", false],
  ["#!/usr/bin/rr", false],
  ["# Rscript", false],
])("%j runs R: %s", (line, isR) => {
  expect(project({ tool: `${line}\n${UNTIDY}` }).untidy("tool")).toEqual(isR ? ["tool"] : []);
});

test("a #! line gets no CR, with which the script would not start", () => {
  const { air, read } = project({ tool: `#!/usr/bin/Rscript\n${UNTIDY}` });
  air("format --set line-ending=crlf tool");
  expect(read("tool")).toBe("#!/usr/bin/Rscript\nx <- 1\n");
});

test("a named file that is skipped says why, but only when asked or on a terminal", () => {
  const python = JSON.stringify({ ...notebook([]), metadata: { kernelspec: { language: "python" } } });
  const { air } = project({ ...untidyFiles("a.txt", "renv/a.R"), "p.ipynb": python });
  expect(air("format a.txt renv/a.R p.ipynb")).toMatchObject({ code: 0, stderr: "" });
  expect(air("format --log-level info a.txt renv/a.R p.ipynb")).toMatchObject({
    code: 0,
    stderr:
      "info: Skipped a.txt: its extension is not that of R code or of a document\n" +
      "info: Skipped renv/a.R: it is excluded by `renv/`\n" +
      "info: Skipped p.ipynb: the notebook's kernel is not R\n",
  });
});

test("chunk-engines names more chunks that are R", () => {
  const document = chunk("webr-r", UNTIDY) + chunk("webr", UNTIDY) + chunk("python", UNTIDY);
  const { air } = project();
  const format = (...flags: string[]) => air(["format", "--stdin-file-path", "a.qmd", ...flags], { input: document });
  expect(format().stdout).toBe(document);
  expect(format("--set", 'chunk-engines=["webr-r"]').stdout).toBe(document.replace("x=1", "x <- 1"));
});
