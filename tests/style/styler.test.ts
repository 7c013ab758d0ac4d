/** What `crates-free-spec/styler.md` need not show. */
import { describe, expect, test } from "vitest";
import { format, formatDocument, formatRange, type Options } from "../../src/index.js";

const STYLER = { lineBreaks: "styler", quoteStyle: "double", spaceComments: true } as const;

function expectStable(source: string, expected: string, options: Options = {}) {
  expect(format(source, { ...STYLER, ...options })).toBe(expected);
  expect(format(expected, { ...STYLER, ...options })).toBe(expected);
}

test.each([
  ["a `;` at top level takes the blank lines below it", "a;\n\n\nb; # why\nc", "a\nb\n# why\nc\n"],
  ["a mark stays behind a `;`", "a; # nocov", "a # nocov\n"],
  [
    "a comment after a body goes behind the brace",
    "{if (a)\nb # why\nelse d}",
    "{\n  if (a) {\n    b\n  } # why\n  else {\n    d\n  }\n}\n",
  ],
  [
    "roxygen above an `else` keeps its line",
    "{if (a) b\n#' why\nelse d}",
    "{\n  if (a) {\n    b\n  }\n  #' why\n  else {\n    d\n  }\n}\n",
  ],
  ["a comment keeps a brace below its `if`", "if (a) # why\n{b}", "if (a) # why\n  {\n    b\n  }\n"],
  ["a subscript may start with a comma below its bracket", "x[\n,j]", "x[\n  , j\n]\n"],
  ["a call without a name keeps its breaks", "f()(a,\nb)", "f()(a,\n  b)\n"],
  ["two closing brackets are at the outer level", "(\nf(\na\n))", "(\n  f(\n    a\n))\n"],
  ["a block after a pipe starts a line", "x %>% {f(.)}", "x %>%\n  {\n    f(.)\n  }\n"],
  ["a body that needs its parentheses gets no braces", "f(function() a\n+ b)", "f(function() a\n+ b)\n"],
  [
    "a loop that returns makes its function span lines",
    "function() for (i in x) return(i)",
    "function() {\n  for (i in x) {\n    return(i)\n  }\n}\n",
  ],
  [
    "parameters hang after a string of several lines",
    'f("a\nb", function(x,\n        y) {})',
    'f("a\nb", function(x,\n             y) {})\n',
  ],
  ["a table whose cells shrink is given up at once", "c(\n  - 1,  2,\n  333,  4\n)", "c(\n  -1, 2,\n  333, 4\n)\n"],
  ["a string with an escaped double quote stays", String.raw`'a\"b'`, `${String.raw`'a\"b'`}\n`],
  ["R's line directive stays at the edge", "{\n#line 3\na}", "{\n#line 3\n  a\n}\n"],
  [
    "instructions for a scheduler get no space",
    "#PBS -l a\n#$ -cwd\n#TODO now\n##----\n#\ttab",
    "#PBS -l a\n#$ -cwd\n# TODO now\n## ----\n# \ttab\n",
  ],
  [
    "protected lines stay",
    "a=1;b=2 # styler: off\n# fmt: skip\nif(a)\nb\nc=3",
    "a=1;b=2 # styler: off\n# fmt: skip\nif(a)\nb\nc <- 3\n",
  ],
])("%s", (_, source, expected) => expectStable(source, expected));

test.each<[Options, string]>([
  [{ indentWidth: 4 }, "f <- function(\n  a = 1\n) {\n    b\n}\n"],
  [{ indentStyle: "tab" }, "f <- function(\n\ta = 1\n) {\n\tb\n}\n"],
  [{ assignmentStyle: "preserve", spaceEquals: false }, "f = function(\n  a=1\n) {\n  b\n}\n"],
  [{ addBraces: false }, "f <- function(\n  a = 1\n) b\n"],
])("with %j", (options, expected) => expectStable("f=function(\na=1) b", expected, options));

test.each([
  ["operators", `a${" &&\nb".repeat(20_000)}`],
  ["subscripts", `a${"[1]$b".repeat(20_000)}`],
  ["`else if`", `{${"if (a) b\nelse ".repeat(20_000)}b}`],
])("a chain of %s may be deeper than the call stack", (_, source) => {
  expect(format(source, STYLER).replace(/[\s{}]/g, "")).toBe(source.replace(/[\s{}]/g, ""));
});

describe("a range", () => {
  const onLine = (source: string, line: number, options: Options = {}) =>
    formatRange(
      source,
      { start: { line, character: 0 }, end: { line: line + 1, character: 0 } },
      { ...STYLER, ...options },
    );

  test("lays out its statements at their indentation, and leaves the others", () => {
    expect(onLine("f=function(){\n    a=1\n    if(a) return(2)\n}\n", 2)).toBe(
      "f=function(){\n    a=1\n    if (a) {\n      return(2)\n    }\n}\n",
    );
  });

  test("may be one argument with narrow-ranges", () => {
    expect(onLine("f(\n  a=1,\n  b=c(1,2)\n)\n", 2, { narrowRanges: true })).toBe("f(\n  a=1,\n  b = c(1, 2)\n)\n");
  });
});

test("chunks and notebooks", () => {
  expect(formatDocument("```{r}\na;b\n```\n", STYLER)).toBe("```{r}\na\nb\n```\n");
  const notebook = {
    cells: [{ cell_type: "code", source: ["f(a,\n", "b)"] }],
    metadata: { kernelspec: { name: "ir" } },
    nbformat: 4,
  };
  const { cells } = JSON.parse(formatDocument(JSON.stringify(notebook), { ...STYLER, kind: "notebook" }));
  expect(cells[0].source.join("")).toBe("f(\n  a,\n  b\n)");
});

test("a roxygen example has the blank lines that styler leaves", () => {
  const comments = (...lines: string[]) => `${lines.map((line) => `#' ${line}`.trimEnd()).join("\n")}\nf\n`;
  expectStable(
    comments("@examples", "", "\\dontrun{", "", "x=f(1)", "", "}", "", "", "@export"),
    comments("@examples", "\\dontrun{", "", "x <- f(1)", "}", "", "@export"),
    { roxygenExamples: true },
  );
});

test("braces that become `{{ }}` are read as such in the same run", () => {
  const options = { lineBreaks: "styler", indentStyle: "tab" } as const;
  const once = format("{ {(for(a in c)''\n)}}<function(e\n=if(n){}else a)if({b}){if(3)d}", options);
  expect(format(once, options)).toBe(once);
});
