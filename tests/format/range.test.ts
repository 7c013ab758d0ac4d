import { expect, test } from "vitest";
import { formatRange } from "../../src/index.js";
import { LineIndex } from "../../src/text/line-index.js";

/** Formats what stands between « and ». */
function formatMarked(marked: string, options = {}) {
  const source = marked.replace(/[«»]/g, "");
  const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  return formatRange(source, new LineIndex(source).rangeOf(span), options);
}

test.each([
  ["widens to the statement", "a=1\nf(«1»,\n2)\nc=3\n", "a=1\nf(1, 2)\nc=3\n"],
  ["takes a run", "a=«1\n\n\n\n\nb»=2\nc=3", "a <- 1\n\n\nb <- 2\nc=3"],
  ["stays in the deepest block", "f=function(){\n    a=1\n    «b=2»\n}\n", "f=function(){\n    a=1\n    b <- 2\n}\n"],
  [
    "widens to the block that holds both ends",
    "{\n  if(a){\n  «b=1}\n  c»=2\n  d=3\n}\n",
    "{\n  if (a) {\n    b <- 1\n  }\n  c <- 2\n  d=3\n}\n",
  ],
  [
    "keeps tabs where it stands",
    "{\n\t«if(a) b\n\telse c»\n\td\n}\n",
    "{\n\tif (a) {\n\t  b\n\t} else {\n\t  c\n\t}\n\td\n}\n",
  ],
  ["knows a block's last if for a value", "{\n  «if(a) b»\n}\n", "{\n  if (a) b\n}\n"],
  ["knows that it is inside an argument", "f({\n  «g={{x}}»\n})\n", "f({\n  g <- {{ x }}\n})\n"],
  ["knows that it is inside a formula", "~{\n  «a=1»\n}\n", "~{\n  a = 1\n}\n"],
  ["leaves its neighbour on the line", "«a=1»;b=2\n", "a <- 1;b=2\n"],
  ["takes its trailing comment", "«a=1»    # c\nb=2\n", "a <- 1 # c\nb=2\n"],
  ["takes selected comments", "{\n«# c\n  a=1»\n}\n", "{\n  # c\n  a <- 1\n}\n"],
  ["lets no comment swallow the rest of the line", "«a$ # c\nb»; d\n", "a$b # c\n; d\n"],
  ["puts a top-level statement at the edge", "a=1\n   «b=2»\n", "a=1\nb <- 2\n"],
  ["an empty range means the statement there", "a=1\nb«»=2\n", "a=1\nb <- 2\n"],
  ["also at the end of its line", "a=1«»\nb=2\n", "a <- 1\nb=2\n"],
  ["also in its indentation", "{\n«»  a=1\n  b=2\n}", "{\n  a <- 1\n  b=2\n}"],
  ["blank lines change nothing", "a=1\n«\n\n\n»b=2\n", "a=1\n\n\n\nb=2\n"],
  ["a cursor on a blank line changes nothing", "a=1\n«»\nb=2\n", "a=1\n\nb=2\n"],
  ["keeps CRLF", "a=1\r\n«if(a) b»\r\nc=3\r\n", "a=1\r\nif (a) {\r\n  b\r\n}\r\nc=3\r\n"],
  ["obeys skip above it", "# fmt: skip\n«a=1\nb=2»\n", "# fmt: skip\na=1\nb <- 2\n"],
  ["obeys skip around it", "# fmt: skip\n{\n  «a=1»\n}\n", "# fmt: skip\n{\n  a=1\n}\n"],
  ["obeys skip file", "# fmt: skip file\na=1\n«b=2»\n", "# fmt: skip file\na=1\nb=2\n"],
  ["obeys off", "# fmt: off\na=1\n«b=2\n# fmt: on\nc=3»\n", "# fmt: off\na=1\nb=2\n# fmt: on\nc <- 3\n"],
  ["obeys table", "# fmt: table\n«c(1,2)»\n", "# fmt: table\nc(\n  1 , 2\n)\n"],
  ["drops a semicolon that ends the line", "«a=1»;\nb=2\n", "a <- 1\nb=2\n"],
  ["indents below a brace on its line", "f=function() {«a=1;b=2»}\n", "f=function() {a <- 1\n  b <- 2}\n"],
  ["keeps a byte-order mark", "\ufeff«a=1»\nb=2\n", "\ufeffa <- 1\nb=2\n"],
  ["works below a syntax error", "a=)\n«b=2»\nc=3\n", "a=)\nb <- 2\nc=3\n"],
  ["works above a syntax error", "«a=1»\nb=(\n", "a <- 1\nb=(\n"],
])("%s", (_, marked, expected) => {
  expect(formatMarked(marked)).toBe(expected);
});

test("the width is what the indentation leaves", () => {
  expect(formatMarked("{\n      «f(a,b)»\n}", { lineWidth: 13 })).toBe("{\n      f(a, b)\n}");
  expect(formatMarked("{\n      «f(a,b)»\n}", { lineWidth: 12 })).toBe(
    "{\n      f(\n        a,\n        b\n      )\n}",
  );
});

test("a range in a broken statement throws", () => {
  expect(() => formatMarked("a=1\n«b=(»\n")).toThrow(/^2:3: this `\(` is never closed/);
});
