/** Formats a copy of the example project, and shows what changed. */
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const copy = mkdtempSync(join(tmpdir(), "air-example-"));
const air = (...flags) =>
  spawnSync(process.execPath, [resolve("bin/air.js"), "format", "--documents", ...flags, "."], {
    cwd: copy,
    stdio: "inherit",
  });

cpSync("examples/birds", copy, { recursive: true });
air("--diff");
air();
process.exitCode = air("--check").status;
rmSync(copy, { recursive: true });
