import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { codeCells, format, inputBoundaries, statementRange } from "../../src/index.js";
import { parse } from "../../src/syntax/parser.js";
import { LineIndex } from "../../src/text/line-index.js";
import { mutatedPrograms, programs } from "../support/programs.js";
import { runs } from "../support/property.js";

/** What would run with the cursor at ‸: its code, the line of the error in its way, or null. */
function toRun(marked: string, kind?: "markdown") {
  const index = new LineIndex(marked.replace("‸", ""));
  const found = statementRange(index.text, index.positionAt(marked.indexOf("‸")), kind);
  if (found?.kind !== "success") return found && found.line;
  return found.code ?? index.text.slice(index.offsetAt(found.range.start), index.offsetAt(found.range.end));
}

describe("statementRange", () => {
  test.each([
    ["the whole statement", "a\nf(1,\n ‸2)\nb", "f(1,\n 2)"],
    ["from behind it", "a # c‸\nb", "a"],
    ["the next from a blank line", "a\n‸\n\nb", "b"],
    ["the next from a comment", "a\n# ‸c\nb", "b"],
    ["none at the end", "a\n‸\n# c", null],
    ["one of two on a line", "a; ‸b", "b"],
    ["a pipeline from any step", "x |>\n  # c\n  ‸f() |>\n  g()", "x |>\n  # c\n  f() |>\n  g()"],
    ["the inner statement in a body", "f <- function() {\n  a\n  ‸b +\n    c\n}", "b +\n    c"],
    ["the next in a body", "test(function() {\n‸\n  a\n})", "a"],
    ["the next below the last in a body", "f <- function() {\n  a\n  # ‸last\n}\nb", "b"],
    ["behind a byte-order mark", "\ufeff‸a\n", "a"],
    ["in an else branch", "if (a) {\n  b\n} else {\n  ‸c\n}", "c"],
    ["the function from its first line", "f <- function() {‸\n  a\n}", "f <- function() {\n  a\n}"],
    ["the function from its last line", "f <- function() {\n  a\n‸}", "f <- function() {\n  a\n}"],
    ["with CRLF", "a\r\n‸f(\r\n)\r\n", "f(\r\n)"],
    ["above an error", "‸a\nb c\n", "a"],
    ["above an unclosed string", "‸a\n'b\n", "a"],
    ["not in a broken statement", "a\nf(‸1,\n2 3)\n", 2],
    ["not below one", "a\nb c\n‸d\n", 1],
    ["not when it is next", "a\n‸\nf(\n", 2],
    ["an example, without its prefix", "#' @examples\n#' a\n#' ‸f(\n#'   1)\nNULL", "f(\n  1)"],
    ["an example inside dontrun", "#' @examples\n#' \\dontrun{\n#' ‸a\n#' b\n#' }\nNULL", "a"],
    ["the line from roxygen's prose", "#' ‸Title\n#' @examples\n#' a\nf", "#' Title"],
    ["not a broken example", "#' @examples\n#' a b\n#' ‸c\nNULL", 1],
    ["the section after a broken one", "#' @examples\n#' a b\n#' @examples\n#' ‸c\nNULL", "c"],
    ["the code after a broken example", "#' @examples\n#' a b\n‸f", "f"],
  ])("gives %s", (_, marked, expected) => {
    expect(toRun(marked)).toBe(expected);
  });

  test("has the documented shapes", () => {
    const start = { line: 1, character: 3 };
    const range = { start, end: { line: 1, character: 4 } };
    expect(statementRange("\n   a", start)).toStrictEqual({ kind: "success", range });
    expect(statementRange("#' @examples\n#' a", start)).toStrictEqual({ kind: "success", range, code: "a" });
    expect(statementRange("\na b", start)).toStrictEqual({ kind: "rejection", rejectionKind: "syntax", line: 1 });
  });

  test.each([
    ["a chunk's statement after a broken chunk", "```{r}\na b\n```\n```{r}\n‸c\n```\n", "c"],
    ["the document's line for an error", "text\n```{r}\na\n‸b c\n```\n", 3],
    ["the code of a quoted chunk", "> ```{r}\n> ‸f(\n> 1)\n> ```\n", "f(\n1)"],
    ["the first statement from the header", "```{r‸}\n#| echo: false\na\n```\n", "a"],
    ["nothing in prose", "‸text\n```{r}\na\n```\n", null],
  ])("in a document gives %s", (_, marked, expected) => {
    expect(toRun(marked, "markdown")).toBe(expected);
  });
});

describe("inputBoundaries", () => {
  test.each([
    ["", "whitespace 0-1"],
    ["x\nf(a\n]\ny", "complete 0-1, incomplete 1-2, invalid 2-4"],
    ["a", "complete 0-1"],
    ["foo; bar", "complete 0-1"],
    ["a\n", "complete 0-1, whitespace 1-2"],
    ["# c\n\nf(\n\n1); b # d", "whitespace 0-1, whitespace 1-2, complete 2-5"],
    ["a\nb +\n\n", "complete 0-1, incomplete 1-4"],
    ["a; 'b\nc", "incomplete 0-2"],
    ["a\n)\nb", "complete 0-1, invalid 1-3"],
    ["a\nf(\nb c\nd", "complete 0-1, incomplete 1-2, invalid 2-4"],
    ["a; b c", "invalid 0-1"],
    ["if (a) b\nelse c", "complete 0-1, invalid 1-2"],
  ])("%j", (text, expected) => {
    expect(
      inputBoundaries(text)
        .map(({ kind, range }) => `${kind} ${range.start}-${range.end}`)
        .join(", "),
    ).toBe(expected);
  });

  test("an invalid input has a message", () => {
    expect(inputBoundaries(")")).toEqual([
      { range: { start: 0, end: 1 }, kind: "invalid", data: { message: "found `)`, expected an expression" } },
    ]);
  });

  test("they cover any text, in the promised order", () => {
    const property = fc.property(mutatedPrograms(), (text) => {
      const boundaries = inputBoundaries(text);
      expect(boundaries.map(({ range }) => range.start)).toEqual([
        0,
        ...boundaries.slice(0, -1).map(({ range }) => range.end),
      ]);
      expect(boundaries.at(-1).range.end).toBe(text.split("\n").length);
      expect(boundaries.every(({ range }) => range.start < range.end)).toBe(true);
      expect(boundaries.map(({ kind }) => `${kind} `).join("")).toMatch(
        /^(complete |whitespace )*(incomplete )?(invalid )?$/,
      );
    });
    fc.assert(property, runs());
  });
});

describe("codeCells", () => {
  const cells = (text: string, kind?: "markdown") =>
    codeCells(text, kind)
      .map(({ kind: cell, range }) => `${cell} ${range.start.line}-${range.end.line}`)
      .join(", ");

  test.each([
    ["no marker, no cell", "a\nb\n", ""],
    ["a cell runs across blank lines", "# %% one\na\n\n\nb\n#+ two\nc\n", "code 0-4, code 5-6"],
    ["markdown", "# %% [markdown]\n# text\n#%%\na", "markdown 0-1, code 2-3"],
    ["code after prose", "#' text\n#' more\n\na\n#' text\n#+ b\nb", "markdown 0-2, code 3-3, markdown 4-4, code 5-6"],
    ["roxygen belongs to its code", "# %%\n#' Title\n#' @export\nf <- 1", "code 0-3"],
    ["a marker in a string", "# %%\ns <- '\n# %%\n'", "code 0-3"],
    ["a marker behind code", "# %%\na # %%", "code 0-1"],
    ["a step that is commented out", "# %%\na +\n#+ b\nc", "code 0-3"],
    ["markers below an error", "# %%\nf(\n# %%\na", "code 0-1, code 2-3"],
  ])("%s", (_, text, expected) => {
    expect(cells(text)).toBe(expected);
  });

  test("a document's cells are its R chunks", () => {
    expect(cells("a\n```{r}\nb\n```\n```{python}\nc\n```\n", "markdown")).toBe("code 1-3");
  });

  test("formatting never changes them", () => {
    const marker = fc.constantFrom(
      "# %%",
      "  # %%",
      "#+",
      "#'",
      "#' @a",
      "# %% [markdown]",
      "",
      "\n\n",
      "{ # %%\n}",
      "f(\n#+\n1)",
    );
    const kinds = (text: string) => codeCells(text).map(({ kind }) => kind);
    const property = fc.property(fc.array(fc.oneof(marker, marker, programs())), (pieces) => {
      const source = pieces.join("\n");
      fc.pre(!parse(source).error);
      expect(kinds(format(source))).toEqual(kinds(source));
    });
    fc.assert(property, runs(0.5));
  });
});
