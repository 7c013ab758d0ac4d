/** Python's own nbformat must take notebooks before and after formatting, and read the same but for the code. */
import { expect, test } from "vitest";
import { format } from "../../src/index.js";
import { codeCell, notebook, SAVED_BY } from "../support/notebooks.js";
import { project } from "../support/project.js";
import { need } from "./programs.js";

const PYTHON = process.env.PYTHON ?? "python3";
const READ = `import json, sys, nbformat
book = nbformat.read(sys.argv[1], as_version=4)
nbformat.validate(book)
nbformat.write(book, sys.argv[2])
print(json.dumps(book))`;

test.each(Object.entries(SAVED_BY))("a notebook saved by %s, and again by nbformat", (_, save) => {
  need("pip install nbformat", PYTHON, "-c", "import nbformat");
  const cells = [codeCell(["s='é<😀'\n", 'if(a) b # \\ "\n']), codeCell("f=function(x){x}"), codeCell([])];
  const { run, air, read } = project({ "a.ipynb": save(notebook(cells)) });
  const load = (name: string, copy: string) => {
    const { code, stdout, stderr } = run(PYTHON, ["-c", READ, name, copy], { env: process.env });
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  const before = load("a.ipynb", "resaved.ipynb");
  expect(air("format a.ipynb resaved.ipynb").code).toBe(0);
  const formatted = before.cells.map((cell) => ({ ...cell, source: format(cell.source).trimEnd() }));
  expect(load("a.ipynb", "after.ipynb")).toEqual({ ...before, cells: formatted });
  // Saving it in Jupyter after formatting changes no byte.
  expect(read("resaved.ipynb")).toBe(read("after.ipynb"));
});
