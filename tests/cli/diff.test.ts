import { expect, test } from "vitest";
import { forTerminal } from "../../src/apps/cli/diff.js";

const diff = "--- a/a.R\n+++ b/a.R\n@@ -1,2 +1,2 @@\n \t# \x1b[2J\r\n---x\r\n+- -x\r\n";

test("on a terminal, the diff is coloured by line, and the code's own escapes are spelled out", () => {
  expect(forTerminal(diff, true).split("\n")).toEqual([
    "\x1b[1m--- a/a.R\x1b[0m",
    "\x1b[1m+++ b/a.R\x1b[0m",
    "\x1b[36m@@ -1,2 +1,2 @@\x1b[0m",
    " \t# \\x1b[2J",
    "\x1b[31m---x\x1b[0m",
    "\x1b[32m+- -x\x1b[0m",
    "",
  ]);
});

test("without colour, it holds no escape at all", () => {
  expect(forTerminal(diff, false)).toBe("--- a/a.R\n+++ b/a.R\n@@ -1,2 +1,2 @@\n \t# \\x1b[2J\n---x\n+- -x\n");
});
