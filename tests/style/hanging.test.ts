import { expect, test } from "vitest";
import { format, formatDocument, formatRange } from "../../src/index.js";
import { examplesOf } from "../support/markdown.js";

const HANGING = { hangingIndent: "everywhere" } as const;

function expectStableOutput(input: string, output: string | null, options: object) {
  const formatted = format(input, { ...HANGING, ...options });
  expect(formatted).toBe(output);
  expect(format(formatted, { ...HANGING, ...options })).toBe(formatted);
}

test.each(examplesOf("tests/style/hanging-edge-cases.md"))("$title", ({ input, output, options }) => {
  expectStableOutput(input, output, options);
});

// A page of Markdown would not show which of these characters are tabs.
test.each([
  ["tabs indent, and spaces hang", "{\nfoo(a,\nb)}", "{\n\tfoo(a,\n\t    b)\n}\n"],
  ["braces inside a hanging list are indented with spaces", "f(a,\n{b})", "f(a,\n  {\n    b\n  })\n"],
])("%s", (_, input, output) => {
  expectStableOutput(input, output, { indentStyle: "tab" });
});

test.each([
  ["is lined up under its `if` with spaces", "{\n\tx <- if (a) b\n\t     else c\n}\n"],
  ["needs no spaces if the `if` starts its line", "{\n\tx <-\n\t\tif (a)\n\t\t\tb\n\t\telse c\n}\n"],
  ["stays at the indentation of an operator chain", "{\n\ta + if (b) c\n\t\telse d\n}\n"],
])("with tabs and no new braces, an `else` %s", (_, code) => {
  expectStableOutput(code, code, { indentStyle: "tab", addBraces: false });
});

test("inside five lists with a line that is too long, a further one opens", () => {
  const nested = (depth: number) =>
    format(`${"f(a,\n".repeat(depth)}"${"long".repeat(20)}"${")".repeat(depth)}`, HANGING);
  expect(nested(5)).not.toContain("(\n");
  expect(nested(6).match(/f\(\n?/g)).toEqual(["f(", "f(", "f(", "f(", "f(", "f(\n"]);
});

test("ranges, chunks and examples hang too", () => {
  const cursor = { line: 2, character: 2 };
  expect(formatRange("{\n  a=1\n  f(a,\nb)\n}", { start: cursor, end: cursor }, HANGING)).toBe(
    "{\n  a=1\n  f(a,\n    b)\n}",
  );
  expect(formatDocument("> ```{r}\n> f(a,\n> b)\n> ```\n", HANGING)).toBe("> ```{r}\n> f(a,\n>   b)\n> ```\n");
  expect(format("#' @examples\n#' f(a,\n#' b)\nf\n", { ...HANGING, roxygenExamples: true })).toBe(
    "#' @examples\n#' f(a,\n#'   b)\nf\n",
  );
});

test("a range in a hang is laid out as the whole file is", () => {
  const options = { ...HANGING, lineWidth: 18, indentWidth: 4, persistentLineBreaks: false };
  const whole = format("{f(if (b) {\nif (a + a_long_name) {}\n}, c)}", options);
  const cursor = { line: whole.split("\n").findIndex((line) => line.includes("a_long")), character: 20 };
  expect(formatRange(whole, { start: cursor, end: cursor }, options)).toBe(whole);
});

test.each([
  ["f(a,\n", ")"],
  ["f(", ",\nb)"],
  ["f(a, function(x) {\n", "\n}, b)"],
  ["(a +\n", ")"],
])("lists nested 150 deep in %j are laid out", (open, close) => {
  const output = format(`${open.repeat(150)}1${close.repeat(150)}`, HANGING);
  expect(format(output, HANGING)).toBe(output);
});

test("a waiting comment stays ahead of those in a table that is left as typed", () => {
  const options = { hangingIndent: "everywhere" } as const;
  const once = format("f(a,\n{ { b }\n# one\n})$g(tribble(function() { d } + # two\ne))", options);
  expect(once).toMatch(/# one[^]*# two/);
  expect(format(once, options)).toBe(once);
});
