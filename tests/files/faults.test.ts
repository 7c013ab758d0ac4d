/** As SQLite is tested: the 1st, 2nd, … call fails, or is the last, until the write gets through. */
import { existsSync, linkSync, readdirSync, renameSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { appendLine, createFile } from "../../src/files/create.js";
import { recoverIn } from "../../src/files/recover.js";
import { system } from "../../src/files/system.js";
import { replaceContent } from "../../src/files/write.js";
import { project, utf16 } from "../support/project.js";
import { type Call, type Disk, KILLED, onDisk } from "./faulty-disk.js";

const ERRORS = "EIO ENOSPC EDQUOT EACCES EPERM EROFS EBUSY EINVAL ENOTSUP ENOSYS EMFILE ESTALE ENOENT".split(" ");
const SAVED = "saved <- TRUE\n";

const CHANGES = {
  "a short file that grows": ["x=1\n", "x <- 1\n"],
  "a short file that shrinks": ["x    =    1\n", "x <- 1\n"],
  "a long file that grows": ["x=1\n".repeat(1100), "x <- 1\n".repeat(1100)],
  "a long file that shrinks": ["x    =    1\n".repeat(700), "x <- 1\n".repeat(700)],
};

/** The calls that each kind of disk always refuses. */
const REFUSING: Record<string, Call["name"][]> = {
  nothing: [],
  "owners and modes": ["setOwner", "setMode"],
  links: ["link"],
  renames: ["rename"],
  "all that it may": ["setOwner", "setMode", "link", "rename"],
};

/** Each `attempt` starts from a folder with only `a.R` in it, and with `hasLink` a second name outside. */
function trial([before, after]: string[], refused: Call["name"][] = [], hasLink = false) {
  const folder = project();
  const { root, path, write, read } = folder;
  const attempt = ({ fault, isShare }: Disk) => {
    for (const name of [...readdirSync(root), "../link.R"]) rmSync(path(name), { force: true });
    write({ "a.R": before });
    if (hasLink) linkSync(path("a.R"), path("../link.R"));
    const { ino } = statSync(path("a.R"));
    const disk = {
      isShare,
      fault: (call: Call) => fault?.(call) ?? (refused.includes(call.name) ? "EPERM" : undefined),
    };
    const { value, calls } = onDisk(disk, () => replaceContent(path("a.R"), Buffer.from(before), Buffer.from(after)));
    return { cause: value, calls, isOriginal: () => statSync(path("a.R")).ino === ino };
  };
  const state = (name = "a.R") =>
    existsSync(path(name)) ? ({ [before]: "old", [after]: "new", [SAVED]: "saved" }[read(name)] ?? "torn") : "gone";
  const leftovers = () => readdirSync(root).filter((name) => name !== "a.R");
  return { ...folder, attempt, state, leftovers, calls: attempt({}).calls };
}

const at = (number: number, code: string) => (call: Call) => (call.number === number ? code : undefined);
const from = (number: number, code: string) => (call: Call) => (call.number >= number ? code : undefined);

describe.each(Object.entries(CHANGES))("%s", (_, change) => {
  describe.each(Object.entries(REFUSING))("on a disk that refuses %s", (_, refused) => {
    const keepsOriginal = !refused.includes("link") || refused.includes("rename");

    test.each([false, true])("is written, and nothing is left (second name: %s)", (hasLink) => {
      const { attempt, state, leftovers } = trial(change, refused, hasLink);
      const { cause, isOriginal } = attempt({});
      expect([cause, state(), leftovers()]).toEqual([null, "new", []]);
      if (hasLink || keepsOriginal) expect(isOriginal()).toBe(true);
    });

    test("is whole whichever call fails, and new if no error is reported", () => {
      const { attempt, state, leftovers, calls, root } = trial(change, refused);
      for (const { name, number } of calls) {
        for (const code of ERRORS) {
          const { cause } = attempt({ fault: at(number, code) });
          const label = `${code} from ${name}, call ${number}`;
          expect(cause === null ? ["new"] : ["old", "new"], label).toContain(state());
          if (name === "remove" || name === "status") recoverIn(root);
          expect(leftovers(), label).toEqual([]);
        }
      }
    });

    test.each([false, true])("is mended by the next run, wherever it is killed (second name: %s)", (hasLink) => {
      const { attempt, state, leftovers, calls, root } = trial(change, refused, hasLink);
      const isInPlace = refused.includes("rename") || (hasLink && refused.includes("link"));
      for (const { name, number } of calls) {
        const { isOriginal } = attempt({ fault: from(number, KILLED) });
        const label = `killed at ${name}, call ${number}`;
        if (!isInPlace) expect(["old", "new"], label).toContain(state());
        expect([recoverIn(root), leftovers()], label).toEqual([[], []]);
        expect(["old", "new"], label).toContain(state());
        if (hasLink || keepsOriginal) expect(isOriginal(), label).toBe(true);
      }
    });
  });

  test("is whole on a disk that fills up, and stays full", () => {
    const { attempt, state, leftovers, calls, root } = trial(change);
    for (const { number } of calls) {
      const fault = (call: Call) => (call.name === "write" ? from(number, "ENOSPC")(call) : undefined);
      const { cause, isOriginal } = attempt({ fault });
      expect(cause === null ? ["new"] : ["old", "new"]).toContain(state());
      recoverIn(root);
      expect([isOriginal(), leftovers()]).toEqual([true, []]);
    }
  });

  test("keeps its name on a share, also if a rename removes it and then fails", () => {
    const { attempt, state, leftovers, calls } = trial(change);
    for (const { number } of [{ number: 0 }, ...calls.filter(({ name }) => name === "rename")]) {
      const { cause, isOriginal } = attempt({ isShare: true, fault: at(number, "EACCES") });
      expect([cause, state(), isOriginal(), leftovers()]).toEqual([null, "new", true, []]);
    }
  });

  test.each(["in place", "by a rename"])("loses no save that an editor makes %s meanwhile", (how) => {
    const { attempt, state, leftovers, calls, write, path } = trial(change);
    const save = () => {
      write({ [how === "in place" ? "a.R" : "../saved"]: SAVED });
      if (how !== "in place") renameSync(path("../saved"), path("a.R"));
    };
    const names = calls.map(({ name }) => name);
    for (const { name, number } of calls) {
      // No call both compares and replaces, so a moment is left between the two.
      const isBetween = how === "in place" ? !names.includes("rename") && name === "write" : name === "rename";
      if (isBetween) continue;
      attempt({ fault: (call) => void (call.number === number && save()) });
      expect([state(), leftovers()], `saved before ${name}, call ${number}`).toEqual(["saved", []]);
    }
  });
});

const LONG = CHANGES["a long file that shrinks"];

/** Killed with the stand-in under the name, and the original half written. */
function killedHalfway(hasLink = false) {
  const folder = trial(LONG, [], hasLink);
  const { number } = folder.calls.findLast(({ name }) => name === "write");
  const kill = () => folder.attempt({ fault: from(number, KILLED) });
  const { isOriginal } = kill();
  expect([folder.state(), isOriginal()]).toEqual(["new", false]);
  return { ...folder, kill, isOriginal };
}

test("if a share removes the name and takes no rename any more, the copies stay and the error names one", () => {
  const { attempt, read, root } = trial(LONG, ["rename"]);
  const { cause } = attempt({ isShare: true });
  const [, copy] = /its new content is in (.*)/.exec(cause);
  expect(recoverIn(root)).toMatchObject([{ message: expect.stringContaining("its file is gone") }]);
  expect(read(copy)).toBe(LONG[1]);
});

describe("the next run", () => {
  test.each([false, true])("can itself be killed at any call (second name: %s)", (hasLink) => {
    const { kill, state, leftovers, root } = killedHalfway(hasLink);
    const recover = () => (Object.assign(system, { processId: 1 }), recoverIn(root));
    for (const { number } of onDisk({}, recover).calls) {
      const { isOriginal } = kill();
      onDisk({ fault: from(number, KILLED) }, recover);
      expect(state()).toBe("new");
      recoverIn(root);
      expect([state(), isOriginal(), leftovers()]).toEqual(["new", true, []]);
    }
  });

  test.each(["in place", "by a rename"])("leaves a file that was edited %s, and mends its other name", (how) => {
    const { write, path, root, state, leftovers } = killedHalfway(true);
    if (how !== "in place") rmSync(path("a.R"));
    write({ "a.R": SAVED });
    utimesSync(path("a.R"), new Date(), new Date(Date.now() + 1000));
    const { ino, mtimeMs } = statSync(path("a.R"));
    recoverIn(root);
    expect([state(), state("../link.R"), leftovers()]).toEqual(["saved", "new", []]);
    expect(statSync(path("a.R"))).toMatchObject({ ino, mtimeMs });
  });

  test("leaves an edit that was made under the other name", () => {
    const { write, root, state, leftovers } = killedHalfway(true);
    write({ "../link.R": SAVED });
    recoverIn(root);
    expect([state(), state("../link.R"), leftovers()]).toEqual(["new", "saved", []]);
  });

  test("leaves the work of a run that is alive", () => {
    const { root, leftovers } = killedHalfway();
    const isRunning = vi.spyOn(system, "isRunning").mockReturnValue(true);
    onTestFinished(() => isRunning.mockRestore());
    expect([recoverIn(root), leftovers().length]).toEqual([[], 2]);
  });

  test("gives a run on another machine ten minutes", () => {
    const { root, leftovers, isOriginal } = killedHalfway();
    vi.spyOn(system, "hostName").mockReturnValue("elsewhere");
    onTestFinished(() => void vi.restoreAllMocks());
    recoverIn(root);
    expect(leftovers()).toHaveLength(2);
    vi.spyOn(Date, "now").mockReturnValue(Date.now() + 11 * 60 * 1000);
    recoverIn(root);
    expect([isOriginal(), leftovers()]).toEqual([true, []]);
  });

  test("writes through no link that has a hidden file's name", () => {
    const { root, path, write, leftovers, state } = killedHalfway();
    const original = path(leftovers().find((name) => name.includes("original")));
    write({ "../other.R": SAVED });
    rmSync(original);
    symlinkSync(path("../other.R"), original);
    recoverIn(root);
    expect([state(), state("../other.R")]).toEqual(["new", "saved"]);
  });

  test("finishes UTF-16 that was padded in place, and not yet cut", () => {
    const [before, after] = [utf16("x    =    1\n"), utf16("x <- 1\n")];
    const { path, readBytes, root } = project({ "a.R": before });
    let isKilled = false;
    const fault = ({ name }: Call) => {
      isKilled ||= name === "truncate";
      return isKilled ? KILLED : { rename: "EPERM" }[name];
    };
    onDisk({ fault }, () => replaceContent(path("a.R"), before, after));
    expect(readBytes("a.R")).toEqual(utf16("x <- 1\n\n\n\n\n\n"));
    recoverIn(root);
    expect(readBytes("a.R")).toEqual(after);
  });
});

test("a new file is whole or absent, whichever call fails", () => {
  const { path, root, read } = project();
  for (let number = 1; onDisk({ fault: at(number, "ENOSPC") }, () => createFile(path("a"), SAVED)).value; number++) {
    expect(readdirSync(root)).toEqual([]);
  }
  expect(createFile(path("a"), "other")).toBe("file already exists");
  expect(read("a")).toBe(SAVED);
});

test("a line is added in the file's own encoding and line ending", () => {
  const { path, readBytes } = project({ a: utf16("é\r\nb") });
  expect([appendLine(path("a"), "c"), appendLine(path("b"), "c")]).toEqual([null, null]);
  expect([readBytes("a"), readBytes("b")]).toEqual([utf16("é\r\nb\r\nc\r\n"), Buffer.from("c\n")]);
});
