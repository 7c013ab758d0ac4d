import { describe, expect, test } from "vitest";
import { formatDocument, FormatError } from "../../src/index.js";
import { run } from "../support/documents.js";
import { codeCell, notebook, SAVED_BY } from "../support/notebooks.js";
import { project } from "../support/project.js";

const format = (json: string, options = {}) => run(json, { kind: "notebook", ...options });
const sourcesOf = (json: string) => JSON.parse(json).cells.map(({ source }) => source);

describe.each(Object.entries(SAVED_BY))("saved by %s", (_, save) => {
  test("only the code changes, and is spelled as it was", () => {
    const [before, after] = [
      ["s='é<'\n", "if(a) b\n", "\n", 'cat("\\t")\n'],
      ["s <- 'é<'\n", "if (a) {\n", "  b\n", "}\n", "\n", 'cat("\\t")'],
    ].map((source) => save(notebook([{ cell_type: "markdown", metadata: {}, source: ["x=1"] }, codeCell(source)])));
    expect(format(before)).toEqual({ text: after, errors: [] });
  });

  test("a string stays a string, and a list of one line can grow", () => {
    expect(format(save(notebook([codeCell("a+1;b"), codeCell(["a+1;b"])]))).text).toBe(
      save(notebook([codeCell("a + 1\nb"), codeCell(["a + 1\n", "b"])])),
    );
  });
});

test("an error names the cell and its line, and spoils no other cell", () => {
  const json = SAVED_BY.Jupyter(notebook([codeCell(["a=1"]), codeCell(["'é'\n", "f(a b)"]), codeCell(["b=2"])]));
  const { text, errors } = format(json);
  expect(sourcesOf(text)).toEqual([["a <- 1"], ["'é'\n", "f(a b)"], ["b <- 2"]]);
  const line = json.split("\n").findIndex((it) => it.includes("f(a b)")) + 1;
  expect(errors).toEqual([`${line}:10: cell 2, line 2: found \`b\`, expected \`,\` or \`)\``]);
});

test.each([
  ["nothing", codeCell([])],
  ["a blank", codeCell(["\n"])],
  ["another language", codeCell(["a=1"], { vscode: { languageId: "sql" } })],
  ["code that is meant to fail", codeCell(["a b"], { tags: ["raises-exception"] })],
  ["code that Quarto does not run", codeCell(["#| eval: false\n", "a b"])],
  ["a magic", codeCell(["%sql\n", "select * from visits"])],
  ["a magic for the whole cell", codeCell(["\n", "%%sh\n", "ls -la"])],
  ["a magic and its argument", codeCell(["%run ./setup"])],
  ["a string with a lone CR", codeCell(["a='\r'"])],
])("a cell with %s stays", (_, cell) => {
  const json = SAVED_BY.Jupyter(notebook([cell]));
  expect(format(json)).toEqual({ text: json, errors: [] });
});

test("a cell of comments gets no final newline either", () => {
  expect(sourcesOf(format(JSON.stringify(notebook([codeCell(["# c\n", "\n"])]))).text)).toEqual([["# c"]]);
});

test("CRLF inside a cell stays", () => {
  expect(sourcesOf(format(JSON.stringify(notebook([codeCell(["a=1\r\n", "{b}"])]))).text)).toEqual([
    ["a <- 1\r\n", "{\r\n", "  b\r\n", "}"],
  ]);
});

test.each([
  [{ kernelspec: { name: "xr", language: "R" } }, true],
  [{ kernelspec: { name: "ir" }, language_info: { name: "python" } }, true],
  [{ language_info: { name: "R" } }, true],
  [{ kernelspec: { name: "python3" }, language_info: { name: "R" } }, false],
  [{ kernelspec: { name: "rust", language: "rust" } }, false],
  [{}, false],
])("the kernel of %j is R: %s", (metadata, isR) => {
  const json = JSON.stringify({ ...notebook([codeCell("a=1")]), metadata });
  expect(sourcesOf(format(json).text)).toEqual([isR ? "a <- 1" : "a=1"]);
});

test.each(["", '{"cells": [', '{"cells": [],}', "{} // note", '{"a": "\\x"}'])("%j is not valid JSON", (json) => {
  expect(() => formatDocument(json, { kind: "notebook" })).toThrow(FormatError);
  const { code, stderr } = project({ "a.ipynb": json }).air("format a.ipynb");
  expect({ code, stderr }).toEqual({ code: 255, stderr: expect.stringMatching(/a.ipynb:1:\d+: .*not valid JSON/) });
});

test.each(["NaN", "-Infinity"])("Python's %s is named", (number) => {
  expect(() => formatDocument(`{"a": [${number}]}`, { kind: "notebook" })).toThrow(
    `1:8: the notebook is not valid JSON: JSON has no \`${number}\``,
  );
});

test("pictures may make a notebook larger than a script can be", () => {
  const outputs = [{ output_type: "display_data", metadata: {}, data: { "image/png": "A".repeat(22_000_000) } }];
  const json = JSON.stringify(notebook([{ ...codeCell(["a=1"]), outputs }]));
  const { air, read } = project({ "a.ipynb": json });
  expect(air("format --stdin-file-path a.ipynb --check", { input: json }).code).toBe(1);
  expect(air("format a.ipynb").code).toBe(0);
  expect(read("a.ipynb") === json.replace("a=1", "a <- 1")).toBe(true);
});
