import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";

const formatted = (source: string) => project().air("format --stdin-file-path a.R", { input: source });
const repeat = (count: number, text: string, separator: string) => new Array(count).fill(text).join(separator);

describe("long is not deep", () => {
  test.each([
    ["50,000 terms", repeat(50_000, "a", "+"), `${repeat(50_000, "a", " +\n  ")}\n`],
    ["5,000 pipe steps with comments", repeat(5000, "f()", "|># c\n"), `${repeat(5000, "f()", " |> # c\n  ")}\n`],
    ["5,000 $ steps", repeat(5000, "f( )", " $ "), `${repeat(5000, "f()", "$")}\n`],
    ["5,000 formulas", repeat(5000, "a", "~"), `${repeat(5000, "a", " ~ ")}\n`],
    ["5,000 branches", repeat(5000, "if(a)b", " else "), `${repeat(5000, "if (a) {\n  b\n}", " else ")}\n`],
    ["500,000 numbers", `c(${repeat(500_000, "1", ",")})`, `c(\n  ${repeat(500_000, "1", ",\n  ")}\n)\n`],
  ])("%s", (_, source, expected) => {
    const { stdout, stderr } = formatted(source);
    expect(stderr).toBe("");
    expect(stdout === expected).toBe(true);
  });
});

describe("nesting", () => {
  const shapes = [
    ["(", ")"],
    ["f(a, ", ")"],
    ["x[", "]"],
    ["{", "}"],
    ["if (a) {", "}"],
    ["if (a) ", ""],
    ["function() ", ""],
    ["a + f(x = ", ")"],
    ["!", ""],
    ["a <- ", ""],
  ];
  const nest = (depth: number, open: string, close: string) => `${open.repeat(depth)}1${close.repeat(depth)}\n`;

  test.each(shapes)("500 levels of %j are formatted, and 501 refused", (open, close) => {
    expect(formatted(nest(500, open, close))).toMatchObject({ code: 0, stderr: "" });
    const { code, stderr } = formatted(nest(501, open, close));
    expect(code).toBe(255);
    expect(stderr).toMatch(/^error: a\.R:1:\d+: the code is nested deeper than the limit of 500 levels\n.*\n.*\^\n$/);
  });

  test("a ladder of operators on every level gives a result or the same refusal, never a stack trace", () => {
    const { stderr } = formatted(nest(500, "a ? a -> a ~ a | a & a == a + a * a %in% a : f(a, b = ", ")"));
    expect(stderr).toMatch(/^$|^error: .*nested deeper than the limit.*\n.*\n.*\n$/);
  });

  test("callbacks 45 deep share their bodies between layouts", () => {
    const lines = formatted(nest(45, "f(a, function(x) {\n", "\n})")).stdout.split("\n");
    expect(lines.slice(0, 2)).toEqual(["f(a, function(x) {", "  f(a, function(x) {"]);
    expect(lines.at(-2)).toBe("})");
  });
});

test("more than 20 MB is refused, from a file or from stdin", () => {
  const big = "#".repeat(20 * 1024 * 1024 + 1);
  const { air } = project({ "big.R": big });
  expect(air("format big.R")).toMatchObject({ code: 255, stderr: expect.stringMatching(/big\.R.*limit of 20 MB\n$/) });
  expect(formatted(big)).toMatchObject({ code: 255, stderr: expect.stringContaining("limit of 20 MB") });
});

test("a statement of more than 5 million tokens is refused at its start", () => {
  const { code, stderr } = formatted(`a <- 1\nb <- c(${"1,".repeat(2_500_000)}1)\n`);
  expect(code).toBe(255);
  expect(stderr).toMatch(/^error: a\.R:2:1: this statement is longer than the limit of 5 million tokens/);
});
