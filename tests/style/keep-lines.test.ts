import { describe, expect, test } from "vitest";
import { format, formatDocument, formatRange, type Options } from "../../src/index.js";
import { DEFAULT_OPTIONS } from "../../src/style/options.js";
import { parse } from "../../src/syntax/parser.js";
import { verify } from "../../src/verify/self-check.js";
import { examplesOf } from "../support/markdown.js";

const KEEP = { lineBreaks: "keep" } as const;
const text = (...lines: string[]) => lines.map((line) => `${line}\n`).join("");

function expectStable(source: string, expected: string, options: Options = {}) {
  expect(format(source, { ...KEEP, ...options })).toBe(expected);
  expect(format(expected, { ...KEEP, ...options })).toBe(expected);
}

test.each(examplesOf("tests/style/keep-lines-edge-cases.md"))("$title", ({ input, output, options }) => {
  expectStable(input, output, options);
});

test("blank lines and form feeds stay, except at the ends of the file", () => {
  expectStable("\n\na=1 \n \n\n\n\f\nf(\n\n\nb\n\n)\n\n\n", "a <- 1\n\n\n\n\f\nf(\n\n\n  b\n\n)\n");
  expectStable(" \n\n", "");
});

test("blank lines stay between the sections of a long file", () => {
  const source = text(`f(${"a, ".repeat(200)}a)`, "", "", "", "# next").repeat(3);
  expectStable(source, source);
});

test("wide characters count two columns", () => {
  expectStable(text('日本=f("語",a,', "            b)"), text('日本 <- f("語", a,', "                b)"));
});

test("a string of several lines stays, and what follows it is measured from its last line", () => {
  expectStable(
    text("{", 'f("a', '  b",g(c,', "       d))", "}"),
    text("{", '  f("a', '  b", g(c,', "        d))", "}"),
  );
});

test("code indented by 4 is not taken to be under the condition of its `if`", () => {
  expectStable(
    text("if (ok)", "    go()", "if (any(", "    x", ")) NULL"),
    text("if (ok)", "  go()", "if (any(", "  x", ")) NULL"),
  );
});

test("the operands of a chain below an assignment stay in one column", () => {
  expectStable(text("x <-", "a +", "b"), text("x <-", "  a +", "  b"));
});

test("a line that matches nothing joins the item above it", () => {
  expectStable(text("foo(a,", "    b,", "       c)"), text("foo(a,", "    b,", "    c)"));
});

test("a column of `=` loses only its usual space under space-equals = false", () => {
  expectStable(text("f(a   = 1,", "  bbb = 2)"), text("f(a  =1,", "  bbb=2)"), { spaceEquals: false });
});

test("what Air has made of a table stays", () => {
  const table = format(text("tribble(", "~name,~size,~note,", '"a",10.25,f(x),', "", '"bcdefg",2,NA', ")"));
  expectStable(table, table);
});

test("verbatim code stays, and the statements below it return to their level", () => {
  expectStable(
    text("{", "# fmt: off", "     a=c( 1,", " 2)  ", "# fmt: on", "b=2", "# fmt: skip", "d=f( 1 )", "e=3", "}"),
    text(
      "{",
      "  # fmt: off",
      "     a=c( 1,",
      " 2)",
      "  # fmt: on",
      "  b <- 2",
      "  # fmt: skip",
      "  d=f( 1 )",
      "  e <- 3",
      "}",
    ),
  );
});

describe("tabs", () => {
  test("are 8 wide where 4 spaces are one level", () => {
    expectStable(
      text("f <- function() {", "    if (a) {", "\tstop(b,", "\t     c)", "    }", "    paste(d,", "\t  e)", "}"),
      text(
        "f <- function() {",
        "    if (a) {",
        "        stop(b,",
        "             c)",
        "    }",
        "    paste(d,",
        "          e)",
        "}",
      ),
      { indentWidth: 4 },
    );
  });

  test("are 2 wide where that puts a line under an argument", () => {
    expectStable(
      text("f <- function() {", "\tpaste0(d,", "\t\t\t\t e)", "}"),
      text("f <- function() {", "  paste0(d,", "         e)", "}"),
    );
  });

  test("within lines are as wide as makes a column, which then needs no more room than its longest name", () => {
    expectStable(
      text("n\t\t\t\t<- 1", "long_prefix_1\t<- 2", "folder\t\t\t<- 3"),
      text("n             <- 1", "long_prefix_1 <- 2", "folder        <- 3"),
    );
  });

  test("indent under indent-style = tab, and spaces line up", () => {
    expectStable(
      text("{", "foo(a,", "    b)", "bar(", "c)", "}"),
      text("{", "\tfoo(a,", "\t    b)", "\tbar(", "\t\tc)", "}"),
      {
        indentStyle: "tab",
      },
    );
  });
});

describe("a range", () => {
  const onLine = (source: string, line: number, options: Options = {}) =>
    formatRange(
      source,
      { start: { line, character: 0 }, end: { line: line + 1, character: 0 } },
      { ...KEEP, ...options },
    );

  test("keeps the indentation of its first statement, and leaves the others", () => {
    expect(onLine(text("{", "     a=1", "     b=c(1,", "         2)", "}"), 2)).toBe(
      text("{", "     a=1", "     b <- c(1,", "            2)", "}"),
    );
  });

  test("stays lined up with the lines outside it", () => {
    expect(onLine(text("a   <- 1", "b   = f( 2 )", "ccc <- 3"), 1)).toBe(text("a   <- 1", "b   <- f(2)", "ccc <- 3"));
  });

  test("on a function's head leaves the body with narrow-ranges", () => {
    const source = text("f=function(a,", "           b){", "  x=1", "}");
    expect(onLine(source, 0, { narrowRanges: true })).toBe(
      text("f <- function(a,", "              b) {", "  x=1", "}"),
    );
    expect(onLine(source, 0)).toContain("x <- 1");
  });
});

test("chunks, notebooks and roxygen examples keep their line breaks too", () => {
  expect(formatDocument(text("> ```{r}", "> f(a,b,", ">   c)", "> ```"), KEEP)).toBe(
    text("> ```{r}", "> f(a, b,", ">   c)", "> ```"),
  );
  const notebook = (...source: string[]) =>
    JSON.stringify({ cells: [{ cell_type: "code", source }], metadata: { kernelspec: { name: "ir" } }, nbformat: 4 });
  expect(JSON.parse(formatDocument(notebook("f(a,b,\n", "c)"), { ...KEEP, kind: "notebook" })).cells[0].source).toEqual(
    ["f(a, b,\n", "  c)"],
  );
  expectStable(text("#' @examples", "#' f(a,b,", "#' c)", "f"), text("#' @examples", "#' f(a, b,", "#'   c)", "f"), {
    roxygenExamples: true,
  });
});

test("comments are spaced but not wrapped", () => {
  expectStable(text("#one two three four", "a"), text("# one two three four", "a"), {
    lineWidth: 10,
    wrapComments: true,
    spaceComments: true,
  });
});

describe("keep-unless-long", () => {
  const options = { lineBreaks: "keep-unless-long", lineWidth: 24 } as const;

  test("judges a line by its new width, and not by its comment", () => {
    expectStable(
      text("                    f(a,   b) # a very long remark"),
      text("f(a, b) # a very long remark"),
      options,
    );
    expectStable(text("total=sum(adults,chicks)"), text("total <- sum(", "  adults,", "  chicks", ")"), options);
  });

  test("judges an inner statement at the indentation that it gets", () => {
    expectStable(
      text("lapply(all_of_the_sites, function(x) {", "                  f(a, b,", "                    c)", "})"),
      text("lapply(", "  all_of_the_sites,", "  function(x) {", "    f(a, b,", "      c)", "  }", ")"),
      options,
    );
  });

  test("takes statements that share a long line apart", () => {
    expectStable(text("first_step(); second_step() # why"), text("first_step()", "second_step() # why"), options);
    expectStable(text("if (ready) { go(now, quickly) }"), text("if (ready) {", "  go(now, quickly)", "}"), options);
  });
});

test.each([
  ["a joined line", "f(a,\nb)", "f(a, b)"],
  ["a split line", "a; b", "a\nb"],
  ["a lost blank line", "a\n\nb", "a\nb"],
  ["new braces", "if (a) b", "if (a) { b }"],
  ["a comment on another line", "f(a, # why\nb)", "f(a,\nb) # why"],
])("the self-check refuses %s", (_, before, after) => {
  expect(verify(parse(before), parse(after), DEFAULT_OPTIONS).problem).toBeNull();
  expect(verify(parse(before), parse(after), { ...DEFAULT_OPTIONS, ...KEEP }).problem?.message).toContain(
    "join or split",
  );
});

test("a chained `][` that starts left of its call is stable at once", () => {
  const once = format(text("t(DT[", "  a > 1", "    ][, b])"), KEEP);
  expectStable(once, once);
});

test("keep-unless-long keeps the blank lines of a block that lies beyond the width", () => {
  const source = text("f(function() {", "g(function() {", "h(function() {", "a", "", "", "b", "})", "})", "})");
  expect(format(source, { lineBreaks: "keep-unless-long", lineWidth: 1 })).toMatch(/ a\n\n\n +b\n/);
});

test("keep-unless-long does not measure a line whose verbatim code has a tab", () => {
  const source = text("raw(", "\ta) + count(birds)");
  expectStable(source, source, { lineBreaks: "keep-unless-long", lineWidth: 16, skip: ["raw"] });
});

test("a tab that the next run would read as narrower is read so at once", () => {
  const source = text("n=if(i){{{", "    }}}else if", "(for(e in raw", "\t()){})b(", "\t)");
  const once = format(source, { lineBreaks: "keep-unless-long", skip: ["raw"] });
  expectStable(once, once, { lineBreaks: "keep-unless-long", skip: ["raw"] });
});

test("a range settles below a block that it leaves indented by another width", () => {
  const source = text("x[[e", "  = if (1) {", "     L", "  }]] - for (x in (r) | x) { if (", "  a) .$", "    u() }");
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
  expect(formatRange(source, range, { ...KEEP, narrowRanges: true })).toBe(source);
});
