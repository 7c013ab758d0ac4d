/** Real signals to the built program, sent while a stand-in has a file's name. */
import { linkSync, readdirSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { AIR, project, TIDY, UNTIDY } from "../support/project.js";

/** Node loads this in every thread. It sends the signal after the first rename of the thread that is asked for. */
const SENDER = `
  const fs = require("fs");
  const { isMainThread } = require("worker_threads");
  const { SIGNAL, THREAD } = process.env;
  const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  const { renameSync } = fs;
  let renames = 0;
  fs.renameSync = (from, to) => {
    renameSync(from, to);
    if (isMainThread !== (THREAD === "main")) return sleep(20);
    if (renames++ > 0) return;
    fs.writeFileSync("../in-hand", to);
    process.kill(process.pid, SIGNAL);
    sleep(300);
  };
`;

/** Enough to start a worker. */
const [OLD, NEW] = [UNTIDY, TIDY].map((line) => `# ${"-".repeat(50_000)}\n${line}`);
const NAMES = Array.from({ length: 200 }, (_, index) => `${1000 + index}.R`);

function interrupted(signal: string, thread: string) {
  const folder = project({ ...Object.fromEntries(NAMES.map((name) => [name, OLD])), "../sender.cjs": SENDER });
  const { run, path, read } = folder;
  for (const name of NAMES.slice(0, 2)) linkSync(path(name), path(`../${name}`));
  const inodes = () => NAMES.map((name) => statSync(path(name)).ino);
  const originals = inodes();
  const command = [process.execPath, "--require", "../sender.cjs", AIR, "format", "--threads", "2", "."];
  // The shell tells which signal ended the program.
  const { stdout } = run("sh", ["-c", '"$@"; kill -l $?', "sh", ...command], {
    env: { SIGNAL: signal, THREAD: thread },
  });
  expect(`SIG${stdout.trim()}`).toBe(signal);
  expect(new Set(NAMES.map(read))).toEqual(new Set([OLD, NEW]));
  expect(read(read("../in-hand"))).toBe(NEW);
  const isIntact = () => [readdirSync(folder.root), inodes()].join() === [NAMES, originals].join();
  return { ...folder, isIntact };
}

test.each([
  ["SIGINT", "main"],
  ["SIGTERM", "main"],
  ["SIGHUP", "main"],
  ["SIGINT", "worker"],
  ["SIGTERM", "worker"],
])("%s lets the %s thread finish its file, and leaves nothing behind", (signal, thread) => {
  const { isIntact, read } = interrupted(signal, thread);
  expect(isIntact()).toBe(true);
  if (thread === "main") expect([read("../1000.R"), read("1001.R")]).toEqual([NEW, OLD]);
});

test.each([
  ["main", "."],
  ["worker", "."],
  ["main", "1199.R"],
])("after SIGKILL in the %s thread, `air format %s` puts the originals back, and a check does not", (thread, path) => {
  const { isIntact, air, read } = interrupted("SIGKILL", thread);
  air(["format", "--check", path]);
  expect(isIntact()).toBe(false);
  expect(air(["format", path])).toMatchObject({ code: 0, stderr: "" });
  expect([isIntact(), read("../1000.R")]).toEqual([true, NEW]);
});
