import { describe, expect, test } from "vitest";
import { project, untidyFiles } from "../support/project.js";

describe("air init", () => {
  test("writes a file that changes nothing, and never over another", () => {
    const { air, read, write } = project();
    const settings = () => air("explain a.R").stdout.split("[format]")[1];
    const defaults = settings();
    expect(air("init")).toMatchObject({ code: 0, stderr: "Created air.toml\n" });
    expect(settings()).toBe(defaults);
    write({ "air.toml": "# mine", "sub/.air.toml": "" });
    expect([air("init").code, air("init sub").code, air("init missing").code]).toEqual([255, 255, 255]);
    expect(read("air.toml")).toBe("# mine");
  });

  test.each([
    [undefined, "^[.]?air[.]toml$\n"],
    ["^docs$\r\n^a$", "^docs$\r\n^a$\r\n^[.]?air[.]toml$\r\n"],
    ["^air\\.toml$\n", "^air\\.toml$\n"],
  ])("tells a package's .Rbuildignore, which holds %j", (before, after) => {
    const { air, read } = project({ DESCRIPTION: "Package: a\n", ...(before ? { ".Rbuildignore": before } : {}) });
    air("init");
    expect(read(".Rbuildignore")).toBe(after);
  });
});

describe("air explain", () => {
  const files = {
    "air.toml": '[format]\nline-width = 100\nexclude = ["vendor/"]\n',
    ".gitignore": "tmp/\n",
    "vendor/own/air.toml": "",
    "py.ipynb": '{"cells": [], "metadata": {"kernelspec": {"language": "python"}}, "nbformat": 4}',
    ...untidyFiles("a.R", "tmp/a.R"),
  };

  test("shows the settings", async () => {
    await expect(project(files).air("explain a.R --set fill=['c']").stdout).toMatchFileSnapshot(
      "../../snapshots/explain.txt",
    );
  });

  test.each([
    ["vendor/a.R", "excluded by `vendor/` in air.toml\n"],
    ["vendor/own/a.R", "excluded by `vendor/` in air.toml: walks pass it over"],
    ["R/RcppExports.R", "excluded by the default pattern `RcppExports.R`"],
    ["tmp/a.R", "ignored by `tmp/` in .gitignore: walks pass it over"],
    [".hidden/a.R", "hidden"],
    ["a.qmd", "a document"],
    ["a.txt", "passed over, since its extension"],
    ["tool", "passed over, since it has no extension"],
    ["py.ipynb", "passed over, since the notebook's kernel is not R"],
    [".", "included"],
  ])("tells why for %s", (path, status) => {
    expect(project(files).air(["explain", path]).stdout).toContain(`Status: ${status}`);
  });
});

test.each(["bash", "zsh", "fish", "powershell", "elvish"])(
  "%s completion has every flag and command of the help",
  (shell) => {
    const { air } = project();
    const words = [
      ...air("help format").stdout.matchAll(/^ +(?:-\w, )?--([\w-]+)/gm),
      ...air("--help").stdout.matchAll(/^ {2}([a-z][\w-]+)/gm),
    ];
    const { stdout } = air(["generate-shell-completion", shell]);
    expect(words.length).toBeGreaterThan(20);
    for (const [, word] of words) expect(stdout).toContain(word);
  },
);
