import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";

describe("--lines", () => {
  const onLines = (lines: string, input: string, name = "a.R") =>
    project().air(`format --stdin-file-path ${name} ${lines}`, { input });

  test("counts from 1, includes its last line and can be repeated", () => {
    const { air, read } = project({ "a.R": "a=1\nb=2\nc=3\nd=4\ne=5\n" });
    expect(air("format --check --lines 2:3 a.R").code).toBe(1);
    expect(air("format --lines 2:3 --lines 5:99 --lines 3:3 a.R").code).toBe(0);
    expect(read("a.R")).toBe("a=1\nb <- 2\nc <- 3\nd=4\ne <- 5\n");
    expect(air("format --check --lines 2:3 a.R").code).toBe(0);
    expect(air("format --check a.R").code).toBe(1);
  });

  test.each([
    ["below a broken statement", "a=1\nb=1 +* 2\nc=3\n", "3:3", "a=1\nb=1 +* 2\nc <- 3\n"],
    ["below what only R rejects", "a=1 000\nc=3\n", "2:2", "a=1 000\nc <- 3\n"],
    ["below a stray bracket", "a=1)\n\nc=3\nd=4\n", "3:3", "a=1)\n\nc <- 3\nd=4\n"],
    [
      "in a block that is not closed yet",
      "f=function() {\n  if(a) {\n    b=2\n",
      "3:3",
      "f=function() {\n  if(a) {\n    b <- 2\n",
    ],
    [
      "below a call that is not closed yet",
      "f(a,\n  b=1\nc=3\ng(\n\nd=4\n",
      "3:3 --lines 6:6",
      "f(a,\n  b=1\nc <- 3\ng(\n\nd <- 4\n",
    ],
    ["below a broken head", "if (a {\n  b=1\n}\nc=3\n", "4:4", "if (a {\n  b=1\n}\nc <- 3\n"],
    ["below an error, in spite of its indentation", "a=1 +* 2\n    b=2\n", "2:2", "a=1 +* 2\nb <- 2\n"],
    ["below a call that its block cuts short", "{\n  f(\n}\nb=2\n", "4:4", "{\n  f(\n}\nb <- 2\n"],
    ["between two errors", "a=)\nb=2\nc=(\n", "2:2", "a=)\nb <- 2\nc=(\n"],
    [
      "beside an error in one function",
      "f=function() {\n  a=g(1 2)\n  b=2\n}\n",
      "3:3",
      "f=function() {\n  a=g(1 2)\n  b <- 2\n}\n",
    ],
  ])("works %s", (_, input, lines, stdout) => {
    expect(onLines(`--lines ${lines}`, input)).toMatchObject({ code: 0, stdout });
  });

  test.each([
    ["in a broken statement", "a=1\nb=f(1 2)\nc=3\n", "1:2"],
    ["among what may be arguments", "f(a=1,\nb=2\n", "2:2"],
    ["among arguments that lack a comma", "x=list(\na=1\n\nb=2\n)\n", "4:4"],
    ["among arguments of a call that is not closed", "f(a=1,\n\nb=2,\nc=3\n", "4:4"],
    ["on the head of a block that is not closed", "f=function() {\n  a\n", "1:1"],
    ["behind a quote that is never closed", "a='1\nb=2\n", "2:2"],
  ])("fails %s", (_, input, lines) => {
    expect(onLines(`--lines ${lines}`, input)).toMatchObject({ code: 255, stdout: "" });
  });

  test("takes a document's lines", () => {
    const input = "```{r}\n1 2\n```\ntext\n> ```{r}\n> #| echo: false\n> <<a>>  \n> a=1\n> if(b) c\n> d=4\n> ```\n";
    expect(onLines("--lines 4:6 --lines 9:9", input, "a.qmd")).toMatchObject({
      code: 0,
      stdout: input.replace("if(b) c", "if (b) {\n>   c\n> }"),
    });
  });
});
