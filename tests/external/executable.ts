/** What an executable must do on every system. */
import { spawn, type StdioOptions } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { closeSync, openSync, readdirSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { expect } from "vitest";
import { project } from "../support/project.js";
import { realFiles } from "./programs.js";

export function expectChecksumOf(name: string) {
  const hash = createHash("sha256").update(readFileSync(`release/${name}`));
  expect(readFileSync("release/SHA256SUMS", "utf8").split("\n")).toContain(`${hash.digest("hex")}  ${name}`);
}

export function expectAllLicences(text: string) {
  expect(text).toContain(readFileSync("LICENSE", "utf8"));
  expect(text).toContain(readFileSync("dist/THIRD-PARTY-LICENSES.md", "utf8"));
  expect(text).toMatch(/^Node\.js is licensed for use as follows[^]*V8[^]*OpenSSL/m);
}

/** By thread, the bytes that a process has written. Empty once it has ended. */
function bytesWritten(pid: number): [string, number][] {
  try {
    return readdirSync(`/proc/${pid}/task`).map((thread) => {
      const counters = readFileSync(`/proc/${pid}/task/${thread}/io`, "utf8");
      return [thread, Number(/^wchar: (\d+)/m.exec(counters)[1])];
    });
  } catch {
    return [];
  }
}

/**
 * Rewrites a copy of the real code on two threads, and another copy with the npm build. The main thread would do
 * the work of a worker that failed to start, so the kernel is asked who wrote.
 */
export async function expectRealCodeAsFromNpm([command, ...leading]: string[], env: Record<string, string>) {
  const paths = realFiles(/\.(?:r|rmd|qmd|rnw)$/i);
  const files = Object.fromEntries(paths.map((path) => [relative(process.env.R_CODE, path), readFileSync(path)]));
  const [ours, npm] = [project(files), project(files)];
  const args = ["format", ".", "--documents", "--no-cache", "--threads", "2"];

  // To start a worker, Node opens its streams, which under Wine it cannot do on a Unix pipe.
  const log = openSync(ours.path("../log"), "w");
  const stdio: StdioOptions = ["ignore", log, log];
  const child = spawn(command, [...leading, ...args], { cwd: ours.root, env: { ...ours.env, ...env }, stdio });
  closeSync(log);
  const writers = new Set<string>();
  const watch = setInterval(() => {
    for (const [thread, bytes] of bytesWritten(child.pid)) if (bytes > 500_000) writers.add(thread);
  }, 20);
  const [code] = await once(child, "close").finally(() => clearInterval(watch));

  const expected = npm.air(args);
  expect(ours.read("../log")).toBe(expected.stderr);
  expect(code).toBe(expected.code);
  const names = Object.keys(files);
  expect(names.filter((name) => !ours.readBytes(name).equals(npm.readBytes(name)))).toEqual([]);
  const changed = names.filter((name) => !ours.readBytes(name).equals(files[name]));
  console.log(`${names.length} files, of which ${changed.length} changed`);
  expect(writers.size, "threads that wrote; a second one starts only for 5 MB or so of untidy code").toBe(2);
}
