import { expect, test } from "vitest";
import { format, formatRange } from "../../src/index.js";

test.each([
  ["an empty file", "", ""],
  ["only white space", " \n\t\n", ""],
  ["no final newline", "a", "a\n"],
  ["only comments", "\n\n# a  \n\n\n# b", "# a\n\n# b\n"],
  ["only comments, and a blank line after them", "# a\n\n\n", "# a\n\n"],
  ["a shebang", "#!/usr/bin/env Rscript\nx=1", "#!/usr/bin/env Rscript\nx <- 1\n"],
  ["form feeds and tabs", "a\n\f\n\tb\t+\tc", "a\n\nb + c\n"],
  ["a no-break space that ends a comment", "a # b\u00a0\n", "a # b\u00a0\n"],
  ["a byte-order mark in a string of text", "\ufeffx=1", "\ufeffx <- 1\n"],
  ["= in a one-sided formula", "~(a=b)", "~ (a = b)\n"],
  ["= deep in a formula, and beside it", "f=y~g((a=b))", "f <- y ~ g((a = b))\n"],
  ["a longer chain that would regroup", "x=a<<-b=5", "x = a <<- b = 5\n"],
  ["a chain that would not", "a=b<-5", "a <- b <- 5\n"],
  ["a dot as the second branch", "v %<>% if(k) {f(.)} else .", "v %<>%\n  if (k) {\n    f(.)\n  } else .\n"],
  ["a dot after the native pipe", "v |> if(k) {f(.)} else .", "v |>\n  if (k) {\n    f(.)\n  } else {\n    .\n  }\n"],
  ["a comment before a piped dot", "v %>% if(k) # c\n.", "v %>%\n  # c\n  if (k) .\n"],
  ["a table of one row in a cell", "fcase(a,fcase(b,1))", "fcase(\n  a , fcase(b , 1 )\n)\n"],
  ["a comment behind a table's empty cells", "tribble(1,, # c\n)", "tribble(\n  1 , , # c\n)\n"],
  [
    "parameters that R could not read if broken",
    "function(a=if(b)\nc?if(d) e, f) {}",
    "function(a=if(b)\nc?if(d) e, f) {}\n",
  ],
  ["a comment after ::", "f(a::\n# c\nb)", "f(\n  a::b\n  # c\n)\n"],
  [
    "off before a leading comma",
    "f(a\n# fmt: off\n, # c\n  b  =  1\n)",
    "f(\n  a\n  # fmt: off\n, # c\n  b  =  1\n)\n",
  ],
  [
    "off among parameters",
    "function(\n# fmt: off\na  =  1,\n# fmt: on\nb=2) {}",
    "function(\n  # fmt: off\na  =  1,\n  # fmt: on\n  b = 2\n) {}\n",
  ],
])("%s", (_, source, expected) => {
  expect(format(source)).toBe(expected);
  expect(format(expected)).toBe(expected);
});

test.each([
  ["a blank line before the first argument", "f(\n\na)", { persistentLineBreaks: false }, "f(a)\n"],
  ["two comments that leave a head", "(function # a\n# b\n() 1)", {}, "(\n  # a\n  # b\n  function() 1\n)\n"],
  [
    "a comment that would go round in a head",
    "a^while( # c\n{b}) {}",
    {},
    "a^\n  # c\n  while (\n    {\n      b\n    }\n  ) {}\n",
  ],
  ["a chain that = would regroup", "a<-b=5", { assignmentStyle: "equal" }, "a <- b = 5\n"],
  ["a skipped name with its package", "a::f( 1 )\nb::f( 1 )", { skip: ["a::f"] }, "a::f( 1 )\nb::f(1)\n"],
  ["<- in a formula", "y~(a<-b)", { assignmentStyle: "equal" }, "y ~ (a <- b)\n"],
  [
    "a word that only starts like a pinned one",
    "{ # nolinter\na}",
    { pinnedComments: ["nolint"] },
    "{\n  # nolinter\n  a\n}\n",
  ],
  ["a pinned comment after a head", "if(a) # nolint\nb", { pinnedComments: ["nolint"] }, "if (a) { # nolint\n  b\n}\n"],
  [
    "a pinned comment after =",
    "f(a= # nolint\n1, # nolint\nb)",
    { pinnedComments: ["nolint"] },
    "f(\n  a = # nolint\n    1, # nolint\n  b\n)\n",
  ],
  [
    "a pinned comment in a kept run",
    "f(\n# fmt: off\n, # nolint\na)",
    { pinnedComments: ["nolint"] },
    "f(\n  # fmt: off\n, # nolint\na\n)\n",
  ],
  ["a pinned comment after a value", "x=if(a) b # nolint", { pinnedComments: ["nolint"] }, "x <- if (a) b # nolint\n"],
])("%s", (_, source, options, expected) => {
  expect(format(source, options)).toBe(expected);
  expect(format(expected, options)).toBe(expected);
});

test("a pinned comment behind skipped code is kept", () => {
  const source = "# fmt: skip\nif(a)  b # nolint\n";
  expect(format(source, { pinnedComments: ["nolint"] })).toBe(source);
});

test("a cell that was open keeps the space of its empty last argument", () => {
  expect(format("tribble(x[\na,\n])")).toBe("tribble(\n  x[a, ]\n)\n");
});

test.each([
  "tribble(a # one\n# two\n, b)",
  'f("a", # one\n# two\n{x})',
  "function(a # one\n= # two\n1) a",
  "f(a\n# one\n, # two\nb)",
])("comments keep their order in %j", (source) => expect(format(source)).toMatch(/# one[^]*# two/));

test("an indented #line is a plain comment, also in a range", () => {
  const source = "f <- function() {\n#line 1\n  a=1\n    #line 2\n  b=2\n}\n";
  const formatted = "f <- function() {\n#line 1\n  a <- 1\n  #line 2\n  b <- 2\n}\n";
  expect(format(source)).toBe(formatted);
  expect(formatRange(source, { start: { line: 1, character: 0 }, end: { line: 5, character: 0 } })).toBe(formatted);
});

test("a comment that is no #line directive does not become one", () => {
  expect(format("a=1\n    #line 7\nb=2\n")).toBe("a <- 1\n #line 7\nb <- 2\n");
  expect(format("for (i in x #line 7\n) {}\n")).toBe(" #line 7\nfor (i in x) {}\n");
});

test("in a method chain, a field below a comment is indented like the calls", () => {
  const chain = "df$\n  filter(a)$\n  # not yet run\n  lazy$\n  head(2)\n";
  expect(format(chain, { methodChains: true })).toBe(chain);
});

test("a comment above the `$` of a lone method makes a chain at once", () => {
  expect(format("f(g()\n# c\n$h())", { methodChains: true })).toBe("f(\n  g()$\n    # c\n    h()\n)\n");
});

test("a comment that leaves its parentheses may pass one in skipped code", () => {
  expect(format("(a\n# 1\n)^keep(\n# 2\n)", { skip: ["keep"] })).toBe("(a)^keep(\n# 2\n)\n# 1\n");
});
