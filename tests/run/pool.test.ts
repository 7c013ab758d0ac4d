import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../src/config/settings.js";
import { runBatch } from "../../src/run/pool.js";
import { project, TIDY, UNTIDY } from "../support/project.js";

const LONG_LINE = `f(${"'a long enough argument', ".repeat(2)}1)\n`;
/** Nine megabytes, which is enough to start workers: tidy, untidy and broken files in turn. */
const files = Object.fromEntries(
  Array.from({ length: 90 }, (_, index) => [`${index}.R`, LONG_LINE.repeat(1700) + [TIDY, UNTIDY, "1 2\n"][index % 3]]),
);

test("messages, their order, the exit code and the files do not depend on the thread count", () => {
  const [one, many] = ["1", "3"].map((threads) => {
    const { air, read } = project(files);
    const check = air(`format --check --no-cache --threads ${threads} .`);
    return { check, write: air(`format --threads ${threads} .`), texts: Object.keys(files).map(read).join("") };
  });
  expect(one.check.stderr.match(/^(error|Would reformat)/gm)).toHaveLength(60);
  expect([many.check, many.write]).toEqual([one.check, one.write]);
  expect(many.texts === one.texts).toBe(true);
});

async function runWithWorker(script: string, names: string[]) {
  const { path } = project({ ...files, "worker.cjs": script });
  const jobs = names.map((name) => ({ path: path(name), kind: "script" as const, settings: DEFAULT_SETTINGS }));
  // The main thread dawdles, so that a worker has the time to start and take a job.
  const onProgress = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  const outcomes = await runBatch(
    { jobs, mode: "check", cache: null },
    { threads: 2, workerFile: path("worker.cjs"), onProgress },
  );
  return outcomes.flatMap(({ diagnostics }) => diagnostics).filter(({ message }) => message.includes("worker"));
}
const TAKES_A_JOB = 'Atomics.add(require("node:worker_threads").workerData.counters, 0, 1);';

test.each([
  ['throw new Error("out of luck");', "out of luck"],
  ["process.exit(1);", "it exited"],
])("a worker that dies of `%s` is an error that names its file", async (death, cause) => {
  expect(await runWithWorker(TAKES_A_JOB + death, Object.keys(files))).toEqual([
    { path: expect.stringMatching(/\d+\.R$/), message: `the worker thread that had this file died: ${cause}` },
  ]);
});

test("a small batch starts no worker", async () => {
  expect(await runWithWorker(TAKES_A_JOB, Object.keys(files).slice(0, 30))).toEqual([]);
});
