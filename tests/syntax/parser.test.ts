import { describe, expect, test } from "vitest";
import { findSyntaxErrors } from "../../src/syntax/errors.js";
import { parse } from "../../src/syntax/parser.js";
import { children } from "../../src/syntax/tree.js";
import { Kind } from "../../src/syntax/tree.js";
import { LineIndex } from "../../src/text/line-index.js";
import { grouping } from "../support/grouping.js";

describe("operators group as in R", () => {
  test.each([
    ["-a^b", "(- (a ^ b))"],
    ["-a:b", "((- a) : b)"],
    ["a^-b^c", "(a ^ (- (b ^ c)))"],
    ["a ** b ** c", "(a ** (b ** c))"],
    ["a + !b == c", "(a + (! (b == c)))"],
    ["!a & b", "((! a) & b)"],
    ["a * b %in% c |> d", "(a * ((b %in% c) |> d))"],
    ["a | b && c", "(a | (b && c))"],
    ["~a + b ~ c", "((~ (a + b)) ~ c)"],
    ["a -> b -> c", "((a -> b) -> c)"],
    ["a <- b := c + d", "(a <- (b := (c + d)))"],
    ["a <- b = c", "((a <- b) = c)"],
    ["a = b <- c ? d", "((a = (b <- c)) ? d)"],
    ["?a = b", "(? (a = b))"],
    ["-a$b@c(d)[e]", "(- ((((a $ b) @ c) ( d) [ e))"],
    ["a::b$c", "((a :: b) $ c)"],
    ["function(x) a = b ? c", "((function x (a = b)) ? c)"],
    ["1 + if (a) b else c + d", "(1 + (if a b (c + d)))"],
    ["if (a) if (b) c else d", "(if a (if b c d))"],
    ["f(a ? b, c <- d)", "(f ( (a ? b) (c <- d))"],
  ])("%s", (source, expected) => {
    expect(grouping(source)).toEqual([expected]);
  });
});

describe("newlines", () => {
  test.each([
    ["a\n-b", 2],
    ["a -\nb", 1],
    ["(a\n-b)", 1],
    ["f\n(x)", 2],
    ["a$\n\nb", 1],
    ["function\n(x)\ny", 1],
    ["{if (a) b\n\nelse c}", 1],
    ["f(if (a) b\nelse c\n+ d)", 1],
    ["a;;b;", 2],
  ])("%j holds %i", (source, statements) => {
    expect(parse(source)).toMatchObject({ error: null, program: { items: { length: statements } } });
  });

  test("a block inside brackets counts them again", () => {
    expect(grouping("f({a\n-b})")).toEqual(["(f ( ({ a (- b)))"]);
  });
});

test.each([
  ..."1 1. .5 1e-3L 1i 0x1F 0x1.8 0x1.8p-3 0x.8P1L ... ..1 .a a_1 größe 名前 _ NA_integer_ NA_complex_ iffy".split(" "),
  ...["`a b`", "`a\\`b`", '"a\\"b"', "'a\nb'", 'r"(a"b)"', "R'--[a]-']--'", 'r"{a}"', 'r"|a|"'],
])("%s is one token", (source) => {
  expect(parse(source)).toMatchObject({
    error: null,
    program: { items: [{ kind: Kind.Atom, start: 0, end: source.length }] },
  });
});

test.each([
  'f("a" = 1, NULL = 2, ... = 3, b = , , )',
  "x[[1] ]",
  "x[[y[1]]]",
  "x[[1]\n]",
  "x |> f(y = _)",
  "\\(x, y = 2) x",
  '"pkg"::"name"',
  "f <- \\\n(x) x",
  "f(if (a) if (b) y,\nz, w\n+ 1)",
  "a %x\\y% b",
  "for (... in x) {}",
  "a\u3000+\fb",
  "#!/usr/bin/env Rscript\n1",
])("%j parses", (source) => {
  expect(parse(source).error).toBeNull();
});

test("errors tell the place, what was found and what was expected", async () => {
  const sources = [
    "speed 30",
    "x <- 1 000",
    "f(a b)",
    "f(a,\n  b",
    "x[[1]",
    "{\n  f(x\n}",
    "f(x]",
    "x <- 'abc\ny",
    "r'(abc",
    'r"abc"',
    "`abc",
    "x <-\n\n",
    "a %in b",
    "if (a) b\nelse c",
    "f(if (a) b\n+ c)",
    "f(if (a) if (b) y, z\n+ 1)",
    "(if (a) b ? c\n+ d)",
    "function(p = if (a) if (b) y,\nq) 1",
    "if (a = 1) b",
    "a < b < c",
    "a::\nb",
    "a::b::c",
    "a$1",
    "\\\n(x) x",
    "function(a,) 1",
    "for (i 1:2) {}",
    "f(TRUE = 1)",
    "(a; b)",
    "1e",
    "0x1.8.1",
    "_x",
    "x => 1",
    "x <-\u00a01",
    "x\u00a0<- 1",
    "f(\u201cquoted\u201d)",
    "f(it\u2019s)",
    "a \u2013 b",
    "a\u200b",
    "a \x1b b",
    "}",
  ];
  const report = sources.map((source) => {
    const [{ offset, message }] = findSyntaxErrors(source);
    const { line, character } = new LineIndex(source).positionAt(offset);
    return `${JSON.stringify(source)}\n  ${line + 1}:${character + 1}: ${message}\n`;
  });
  await expect(report.join("")).toMatchFileSnapshot("../../snapshots/syntax-errors.txt");
});

test("the nodes of all kinds share four shapes", () => {
  const shapes = new Set<string>();
  const kinds = new Set<number>();
  const visit = (node) => {
    shapes.add(Object.keys(node).join());
    kinds.add(node.kind);
    children(node).forEach(visit);
  };
  visit(parse("f(-a + (b), function(x) { if (x) for (i in x) i })").program);
  expect([kinds.size, shapes.size]).toEqual([12, 4]);
});
