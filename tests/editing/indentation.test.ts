import fc from "fast-check";
import { expect, test } from "vitest";
import { indentTypedLine } from "../../src/editing/indentation.js";
import { DEFAULT_OPTIONS } from "../../src/style/options.js";
import { mutatedPrograms } from "../support/programs.js";
import { runs } from "../support/property.js";

/** `|` is the cursor. What was just typed is the bracket before it, or else Enter. */
function typed(marked: string, options = {}, kind = "script") {
  const offset = marked.lastIndexOf("|");
  const text = marked.slice(0, offset) + marked.slice(offset + 1);
  const character = /[)\]}]/.test(text[offset - 1]) ? text[offset - 1] : "\n";
  const edit = indentTypedLine(text, offset, character, kind, { ...DEFAULT_OPTIONS, ...options });
  return edit ? text.slice(0, edit.start) + edit.text + text.slice(edit.end) : text;
}

test.each([
  ["in after a brace", "f <- function() {\n|", "f <- function() {\n  "],
  ["in after a bracket and a comment", "f( # )\n|", "f( # )\n  "],
  ["in after a pipe", "x |>\n|", "x |>\n  "],
  ["level within a pipeline", "x |>\n  f() |>\n|", "x |>\n  f() |>\n  "],
  ["back after a pipeline", "x |>\n  f()\n  |", "x |>\n  f()\n"],
  ["in after a head without braces", "if (a)\n|", "if (a)\n  "],
  ["back after its body", "{\n  for (a in b)\n    c\n    |", "{\n  for (a in b)\n    c\n  "],
  ["out for a closing bracket", "{\n  f(\n    a\n    )|", "{\n  f(\n    a\n  )"],
  ["out for `]]`", "x[[\n  a\n  ]]|", "x[[\n  a\n]]"],
  ["out for a bracket that Enter pushed down", "f(\n  a\n  |)", "f(\n  a\n)"],
  ["like an old file's statements", "{\n    a\n|", "{\n    a\n    "],
  ["below a stray bracket", "a)\nf(\n|", "a)\nf(\n  "],
  ["with CRLF", "f(\r\n|\r\nb", "f(\r\n  \r\nb"],
])("a line goes %s", (_, marked, expected) => {
  expect(typed(marked)).toBe(expected);
});

test.each([
  ["in a string", 'f("a\n|'],
  ["in a raw string", 'f(r"(a\n     )|'],
  ["for a bracket behind code", "{\nf(a)|"],
])("nothing changes %s", (_, marked) => {
  expect(typed(marked)).toBe(marked.replace("|", ""));
});

test("the settings count", () => {
  expect(typed("f(\n|", { indentWidth: 4 })).toBe("f(\n    ");
  expect(typed("f(\n|", { indentStyle: "tab" })).toBe("f(\n\t");
  expect(typed("x <- f(a,\n|")).toBe("x <- f(a,\n  ");
  expect(typed("x <- f(a,\n|", { lineBreaks: "keep" })).toBe("x <- f(a,\n       ");
  expect(typed("function(a,\n|", { lineBreaks: "styler" })).toBe("function(a,\n         ");
});

test("in a document, only code is indented", () => {
  expect(typed("Text (\n|", {}, "markdown")).toBe("Text (\n");
  expect(typed("Text (\n\n```{r}\nf(\n|\n```\n", {}, "markdown")).toBe("Text (\n\n```{r}\nf(\n  \n```\n");
  expect(typed("```{r}\nf(\n```\n   |", {}, "markdown")).toBe("```{r}\nf(\n```\n   ");
});

test("a quote that is typed further up turns the lines below into a string", () => {
  const below = "a\nb\nf(\n|";
  expect(typed(` ${below}`)).toBe(" a\nb\nf(\n  ");
  expect(typed(`"${below}`)).toBe('"a\nb\nf(\n');
});

test("the answer does not depend on the lines that were typed before", () => {
  const property = fc.property(mutatedPrograms(), mutatedPrograms(), (first, second) => {
    const lines = `${first}\n${second}\n`.split(/(?<=\n)/).slice(0, 30);
    const texts = lines.map((_, index) => `${lines.slice(0, index + 1).join("")}|`);
    const afterAnotherFile = (text: string) => typed("another\nfile\n|") && typed(text);
    expect(texts.map((text) => typed(text))).toEqual(texts.map(afterAnotherFile));
  });
  fc.assert(property, runs(0.2));
});
