import { expect, test } from "vitest";
import { format, formatDocument, formatRange } from "../../src/index.js";

const HANGING = { hangingIndent: "everywhere" } as const;

test.each([
  ["tabs indent, and spaces hang", "{\nfoo(a,\nb)}", { indentStyle: "tab" }, "{\n\tfoo(a,\n\t    b)\n}\n"],
  ["a block in a hang", "f(a,\n{b})", { indentStyle: "tab" }, "f(a,\n  {\n    b\n  })\n"],
  ["wide characters", "日本(a,\nb)", {}, "日本(a,\n     b)\n"],
  ["double brackets", "x[[a,\nb]]", {}, "x[[a,\n   b]]\n"],
  ["empty arguments", "x[,a,\n,b,]", {}, "x[, a,\n  , b, ]\n"],
  ["a name without a value", "f(a=,\nb=)", {}, "f(a = ,\n  b = )\n"],
  ["a break before the comma", "f(a\n,b)", {}, "f(a,\n  b)\n"],
  ["a blank line", "f(a,\n\n\nb)", {}, "f(a,\n\n  b)\n"],
  ["parentheses", "x=(a+\nb)*2", {}, "x <- (a +\n      b) * 2\n"],
  ["a loop's condition", "while(a&&\nb) {}", {}, "while (a &&\n       b) {}\n"],
  ["an open list in one that hangs", "f(g(\na),b)", {}, "f(g(\n  a\n), b)\n"],
  ["a string of two lines", 'f("a\nb", g(d,\ne))', {}, 'f("a\nb", g(d,\n      e))\n'],
  ["a table", "tribble(~a,\n1)", {}, "tribble(\n  ~a ,\n   1\n)\n"],
  [
    "a line that is too long either way",
    'f("too long for any",\nb)',
    { lineWidth: 12 },
    'f("too long for any",\n  b)\n',
  ],
  [
    "a comment that only the open layout would fit",
    "count(a,\n# one two three\nb)",
    { lineWidth: 18 },
    "count(a,\n      # one two three\n      b)\n",
  ],
  [
    "a comment that is still too long once it is wrapped",
    "count(a,\n# See the page at https://example.org/birds\nb)",
    { lineWidth: 30, wrapComments: true },
    "count(a,\n      # See the page at\n      # https://example.org/birds\n      b)\n",
  ],
  [
    "a chain in a condition that has had to open",
    "f <- function() {\nif (aaaaaaaaaaaaa && bb && cc) {}\n}",
    { lineWidth: 20 },
    "f <- function() {\n  if (\n    aaaaaaaaaaaaa &&\n      bb &&\n      cc\n  ) {}\n}\n",
  ],
  ["a break in an operand that is not kept", "a + f(b\n) +\nc", {}, "a +\n  f(b) +\n  c\n"],
  ["the same, above a comment", "a + f(b\n) +\n# why\nc", {}, "a +\n  f(b) +\n  # why\n  c\n"],
  ["a comment from inside an item ends its line", "f(a$b # why\n[1], c)", {}, "f(a$b[1], # why\n  c)\n"],
  ["a comment before an empty last argument", "x[a, # why\n][b]", {}, "x[a, # why\n  ][b]\n"],
  [
    "a lone function whose head is too long",
    "run(function(count) {\nb\n})$summary_of(1)",
    { lineWidth: 13, persistentLineBreaks: false },
    "run(function(\n  count\n) {\n  b\n})$summary_of(\n  1\n)\n",
  ],
  ["a comment before a default", "function(a, b = # why\n1) {}", {}, "function(a, b = # why\n         1) {}\n"],
  [
    "a comment that grows beyond the width",
    "function(a, b = #why\n1) {}",
    { lineWidth: 20, spaceComments: true },
    "function(a, b = # why\n         1) {}\n",
  ],
  [
    "styler's marker comes to share a line with an item",
    "f(a,\nb\n, # styler: off\nc)",
    {},
    "f(\n  a,\n  b, # styler: off\n  c\n)\n",
  ],
  ["a pipeline", "f(aaa|>bb()|>cc())", { lineWidth: 14 }, "f(aaa |>\n    bb() |>\n    cc())\n"],
])("%s", (_, source, options, expected) => {
  expect(format(source, { ...HANGING, ...options })).toBe(expected);
  expect(format(expected, { ...HANGING, ...options })).toBe(expected);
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
