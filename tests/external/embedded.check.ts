/** The code that real knitr and roxygen2 extract must mean the same before and after formatting. */
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { expect, test } from "vitest";
import { TreeComparison } from "../../src/compare/tree-comparison.js";
import { chunksOf, kindOfName } from "../../src/sources/kinds.js";
import { parse } from "../../src/syntax/parser.js";
import { applyEdits } from "../../src/text/edits.js";
import { project } from "../support/project.js";
import { need, realFiles, rscript } from "./programs.js";

function formatAndExtract(tool: string, paths: string[], flags: string) {
  const files = Object.fromEntries(paths.map((path, index) => [index + extname(path), readFileSync(path)]));
  const names = Object.keys(files);
  const [before, after] = [project(files), project(files)];
  expect(after.air(`format ${flags} .`).stderr).not.toContain("bug in air-ts");
  expect(after.air(`format --check --no-cache ${flags} .`).stderr).not.toContain("Would reformat");
  for (const { path } of [before, after]) rscript("extract.R", [tool, ...names.map(path)]);

  const counts = { files: names.length, "extracted anew": 0, "not extracted, or not R": 0 };
  names.forEach((name, index) => {
    const [old, current] = [before, after].map(({ read }) => parse(read(`${name}.code`)));
    if (old.error || old.source === "# failed\n") counts["not extracted, or not R"]++;
    else if (old.source !== current.source) counts["extracted anew"]++;
    expect(Boolean(current.error), paths[index]).toBe(Boolean(old.error));
    expect(new TreeComparison(old.source, current.source).same(old.program, current.program), paths[index]).toBe(true);
  });
  console.log(counts);
  expect(counts["extracted anew"]).toBeGreaterThan(0);
  return { names, before, after };
}

test("knitr", () => {
  need("install knitr", "Rscript", "-e", "library(knitr)");
  const { names, before, after } = formatAndExtract("knitr", realFiles(/\.(?:rmd|qmd|rnw)$/i), "--documents");
  for (const name of names) {
    const [old, current] = [before, after].map(({ readBytes }) => {
      const text = readBytes(name).toString("latin1");
      return applyEdits(
        text,
        chunksOf(text, kindOfName(name)).map(({ body }) => ({ ...body, text: "" })),
      );
    });
    expect(current).toBe(old);
  }
});

test("roxygen2", () => {
  need("install roxygen2", "Rscript", "-e", "library(roxygen2)");
  const paths = realFiles(/\.[Rr]$/).filter((path) => /^#' *@examples/m.test(readFileSync(path, "latin1")));
  formatAndExtract("roxygen", paths, "--set roxygen-examples=true");
});
