import { expect, test } from "vitest";
import { TIDY, UNTIDY } from "../support/project.js";
import { repository } from "./repository.js";

const OLD = "a=1\n\nb=1\n\nc=1\n\nd=1\n\nf(1,\n  2,\n  3)\n";
const raised = (...names: string[]) => names.reduce((text, name) => text.replace(`${name}=1`, `${name}=2`), OLD);

function diverged(theirs: Record<string, string>) {
  const made = repository({ "a.R": OLD });
  made.branch("theirs", theirs);
  made.branch("third", { "a.R": raised("c") });
  made.write({ "a.R": raised("a") });
  made.commit();
  return made;
}

test.each([[["theirs"]], [["theirs", "third"]]])(
  "a merge of %j changes only what differs from every parent",
  (heads) => {
    const { git, air, untidy, read, write } = diverged({ "a.R": raised("b").replace("  2,\n", ""), "b.R": UNTIDY });
    git("merge", "--no-commit", ...heads);
    expect(untidy("--changed")).toEqual([]);
    expect(untidy("--since HEAD")).toEqual(["a.R", "b.R"]);

    const merged = read("a.R");
    write({ "a.R": merged.replace("d=1", "d=2"), "b.R": "x=1\ny=2\n", "new.R": UNTIDY });
    git("add", "new.R");
    air("format --changed");
    expect(["a.R", "b.R", "new.R"].map(read)).toEqual([merged.replace("d=1", "d <- 2"), "x=1\ny <- 2\n", TIDY]);
  },
);

test("a line that is deleted in the merge itself changes its statement", () => {
  const { git, air, read, write } = diverged({ "a.R": raised("b") });
  git("merge", "--no-commit", "theirs");
  write({ "a.R": raised("a", "b").replace("  2,\n", "") });
  air("format --changed");
  expect(read("a.R")).toBe(raised("a", "b").replace("f(1,\n  2,\n  3)", "f(1, 3)"));
});

test("a conflict is an error until it is resolved, and then only new lines count", () => {
  const { git, air, read, write } = diverged({ "a.R": raised("b").replace("a=1", "a=3") });
  expect(() => git("merge", "theirs")).toThrow();
  const conflicted = read("a.R");
  expect(air("format --changed")).toMatchObject({ code: 255, stderr: expect.stringContaining("a.R:1:") });
  expect(read("a.R")).toBe(conflicted);

  write({ "a.R": raised("b").replace("a=1", "a=2\na=3\na=4") });
  expect(air("format --changed").code).toBe(0);
  expect(read("a.R")).toBe(raised("b").replace("a=1", "a=2\na=3\na <- 4"));
});

test("a file that the other side renamed keeps the lines of both", () => {
  const { git, untidy } = diverged({ "b.R": UNTIDY });
  git("checkout", "-q", "theirs");
  git("mv", "a.R", "moved.R");
  git("commit", "-m", "Move");
  git("checkout", "-q", "main");
  git("merge", "--no-commit", "theirs");
  expect(untidy("--changed")).toEqual([]);
});

test("a linked work tree has its own merge", () => {
  const { git, untidy } = diverged({ "b.R": UNTIDY });
  git("worktree", "add", "-q", "../linked");
  git("-C", "../linked", "merge", "--no-commit", "theirs");
  expect(untidy("--changed", { cwd: "../linked" })).toEqual([]);
});

test("the hook pre-merge-commit, which runs before MERGE_HEAD is written, sees the merge too", () => {
  const { git, hook, read } = diverged({ "a.R": raised("b") });
  hook("pre-merge-commit", "air format --changed && echo ran > log");
  git("merge", "--no-edit", "theirs", "third");
  expect(["a.R", "log"].map(read)).toEqual([raised("a", "b", "c"), "ran\n"]);
});
