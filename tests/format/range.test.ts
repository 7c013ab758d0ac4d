import { describe, expect, test } from "vitest";
import { format, formatRange } from "../../src/index.js";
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
  ["gives a line to a comment that moves up", "a;«for # c\n(i in x) {}?b»\n", "a;\n# c\nfor (i in x) {}?b\n"],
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
  const marked = "{\n      x\n      «f(a,b)»\n}";
  expect(formatMarked(marked, { lineWidth: 13 })).toBe("{\n      x\n      f(a, b)\n}");
  expect(formatMarked(marked, { lineWidth: 12 })).toBe("{\n      x\n      f(\n        a,\n        b\n      )\n}");
});

describe.each(["fit", "keep", "keep-unless-long", "styler"])("pasted code under %s", (lineBreaks) => {
  test.each([
    ["follows the statement above", "{\n  a\n«b\n  d»\n  a\n}\n", "{\n  a\n  b\n  d\n  a\n}\n"],
    ["follows the statement below", "{\n«b»\n    a\n}\n", "{\n    b\n    a\n}\n"],
    ["follows an old file", "{\n    a\n«  b»\n    d\n}\n", "{\n    a\n    b\n    d\n}\n"],
    ["goes a level in when alone", "{\n  if (a) {\n«b»\n  }\n}\n", "{\n  if (a) {\n    b\n  }\n}\n"],
    ["is not misled by a string", '{\n  if (a == "b\nc") {\n«d»\n  }\n}\n', '{\n  if (a == "b\nc") {\n    d\n  }\n}\n'],
    ["is indented under skip", "{\n  a\n  # fmt: skip\n«b=1»\n}\n", "{\n  a\n  # fmt: skip\n  b=1\n}\n"],
    ["follows the `}` of a continued line", "a +\n  b ~ {\n«d»\n}$e\n", "a +\n  b ~ {\n  d\n}$e\n"],
    ["moves as a whole", "{\n  a\n«if (b) {\n  d\n}»\n}\n", "{\n  a\n  if (b) {\n    d\n  }\n}\n"],
  ])("%s", (_, marked, expected) => {
    expect(formatMarked(marked, { lineBreaks })).toBe(expected);
  });
});

test.each([
  ["a block", "f(\n  a +\n    1?{\n«    b»\n  } # c\n)\n", { lineBreaks: "keep-unless-long", lineWidth: 1 }],
  ["a chain among tabs", "{ a\n  if (b) {\n«    a» +\n      b\n  }\n}\n", { lineBreaks: "keep", indentStyle: "tab" }],
  ["a call", "f(\n  a$ # c\n    g(\n«    b»\n    # fmt: skip\n    =\n    )\n)\n", { lineBreaks: "styler" }],
])("formatted code stays even where %s is not one level in from its bracket's line", (_, marked, options) => {
  const source = marked.replace(/[«»]/g, "");
  expect(format(source, options)).toBe(source);
  expect(formatMarked(marked, { ...options, narrowRanges: true })).toBe(source);
});

test("under keep, no tab follows the spaces of a neighbour's indentation", () => {
  const options = { lineBreaks: "keep", indentStyle: "tab" };
  expect(formatMarked("{\n a\n«f(\nb)»\n}\n", options)).toBe("{\n a\n f(\n   b)\n}\n");
});

test("a range in a broken statement throws", () => {
  expect(() => formatMarked("a=1\n«b=(»\n")).toThrow(/^2:3: this `\(` is never closed/);
});

test("any number of broken statements is no obstacle", () => {
  const broken = "a=]\nf(x,\ng=function() {\n  1 2\n}\n".repeat(1000);
  expect(formatMarked(`${broken}\nz\n«b=2»\n${broken}`)).toBe(`${broken}\nz\nb <- 2\n${broken}`);
});

describe("with narrow-ranges", () => {
  test.each([
    [
      "an argument",
      "ui=page(\n    a( 1 ),\n«    b=c( 2 ) ,  # c\n»    d( 3 )\n)\n",
      "ui=page(\n    a( 1 ),\n    b = c(2), # c\n    d( 3 )\n)\n",
    ],
    ["the last argument", "f(a ,\n«  b=1+2\n»)\n", "f(a ,\n  b = 1 + 2\n)\n"],
    ["arguments that share a line", "f(\n«  a=1,b=2,\n»  c=3)\n", "f(\n  a = 1,\n  b = 2,\n  c=3)\n"],
    ["a step", "x=a|>\n  b( 1 )|>\n«  c( 2 )|>\n»  d( 3 )\n", "x=a|>\n  b( 1 )|>\n  c(2) |>\n  d( 3 )\n"],
    ["the last step of an argument", "f(\n  a+\n«    b( 1 ) ,\n»  c=1\n)\n", "f(\n  a+\n    b(1),\n  c=1\n)\n"],
    ["the first line of a chain", "«x=a( 1 )+\n»  b( 2 )\n", "x <- a(1) +\n  b( 2 )\n"],
    ["a function's head", "«f=function(a,b){\n»    a=1\n}\n", "f <- function(a, b) {\n    a=1\n}\n"],
    ["a head above its brace", "«for(i in x) # c\n»{\n    a=1\n}\n", "for (i in x) {\n  # c\n    a=1\n}\n"],
    ["an else", "if(a){\n  b=1\n«}else if(c){\n»  d=1\n}\n", "if(a){\n  b=1\n} else if (c) {\n  d=1\n}\n"],
    ["a callback's head", "«map(x,function(i){\n»  a=1\n} )\n", "map(x, function(i) {\n  a=1\n} )\n"],
    ["a call's first line", "«ui=page (\n»    a( 1 )\n)\n", "ui <- page(\n    a( 1 )\n)\n"],
    ["a comment line, and not the argument below", "«f(\n  # c\n»  a=1,  b=2\n)\n", "f(\n  # c\n  a=1,  b=2\n)\n"],
    [
      "a chain's head and the start of a step",
      "«a+\n  f(\n    b=1,\n»    c=2\n  )+\n  d\n",
      "a +\n  f(\n    b = 1,\n    c=2\n  )+\n  d\n",
    ],
    ["a closing brace", "f=function(){\n  a=1\n«}\n»", "f=function(){\n  a=1\n}\n"],
    ["a head and a statement", "«if(a){\n    b=1\n»    c=2\n}\n", "if (a) {\n    b <- 1\n    c=2\n}\n"],
    ["all of a new function", "z=1\n«f=function(){\n    a=1\n}\n»", "z=1\nf <- function() {\n  a <- 1\n}\n"],
    ["all of a call that is not spread", "f(a=1,\n«  b=2)\n»z=1\n", "f(a = 1, b = 2)\nz=1\n"],
    ["all of a table", "tribble(\n~a,\n«10,\n»2\n)\n", "tribble(\n  ~a ,\n  10 ,\n   2\n)\n"],
    ["all of a body that gets braces", "«if(a) f(\n»b=1\n)\nz=1\n", "if (a) {\n  f(\n    b = 1\n  )\n}\nz=1\n"],
    ["nothing in skipped code", "# fmt: skip\nf(\n«  a=1,\n»  b=2\n)\n", "# fmt: skip\nf(\n  a=1,\n  b=2\n)\n"],
  ])("%s", (_, marked, expected) => {
    expect(formatMarked(marked, { narrowRanges: true })).toBe(expected);
  });

  test("a head is not cut off from comments that change places around its body", () => {
    const source = "while ( # nolint\nfor (i in x) {\na\n} # c\n) {}\n";
    const options = { narrowRanges: true, pinnedComments: ["nolint"] };
    expect(formatMarked(`«w»${source.slice(1)}`, options)).toBe(format(source, options));
  });

  test("a statement whose part would not settle is formatted whole", () => {
    const source = "size[[if({{}}){}\n,n(\ne\n)\n    ]]\n";
    const options = { narrowRanges: true, hangingIndent: "everywhere" };
    expect(formatMarked(`«s»${source.slice(1)}`, options)).toBe(format(source, options));
  });

  test("the width is what the indentation and the comma leave", () => {
    const marked = "f(\n      «g(a,b)»,\n      c\n)\n";
    expect(formatMarked(marked, { narrowRanges: true, lineWidth: 14 })).toContain("      g(a, b),\n");
    expect(formatMarked(marked, { narrowRanges: true, lineWidth: 13 })).toContain("      g(\n        a,\n");
  });
});

test("a range obeys the layout keys", () => {
  expect(formatMarked("a   = 1\n«b =2»\nccc = 3\n", { keepAlignment: true })).toBe("a   = 1\nb   <- 2\nccc = 3\n");
  expect(formatMarked("«if(a) b»\nc=1\n", { addBraces: false })).toBe("if (a) b\nc=1\n");
  expect(formatMarked("«a$\nb()$c()»\nc=1\n", { methodChains: true })).toBe("a$\n  b()$\n  c()\nc=1\n");
});

test.each([
  [
    "stays in its neighbours' column",
    "«n    <- 6     # a\n»rate <- 0.25  # b\n",
    "n    <- 6     # a\nrate <- 0.25  # b\n",
  ],
  ["joins a wide column", "a      <- 1\n«bb=5\n»ccc    <- 3\n", "a      <- 1\nbb     <- 5\nccc    <- 3\n"],
  ["is not drawn to a stray line", "«a   = 1\n»bbb <- 2\nlonger <- 3\n", "a   <- 1\nbbb <- 2\nlonger <- 3\n"],
  ["may be too long for the column", "a  <- 1\nbb <- 2\n«longer=3\n»", "a  <- 1\nbb <- 2\nlonger <- 3\n"],
])("among aligned lines, a selected one %s", (_, marked, expected) => {
  expect(formatMarked(marked, { keepAlignment: true })).toBe(expected);
});
