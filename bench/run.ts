/** `npm run bench -- DIR [ROW…]`: times whole processes, ours beside Air and arity, on a copy of a folder's R code. */
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join, resolve } from "node:path";
import { ROUNDS } from "./measure.js";
import { DEFAULT_ROWS, rowsOf } from "./rows.js";
import { Workbench } from "./workbench.js";

const [argument, ...named] = process.argv.slice(2);
const folder = resolve(process.env.INIT_CWD ?? ".", argument ?? "");
const workbench = argument !== undefined && existsSync(folder) ? new Workbench(folder) : null;
if (!workbench?.fileCount) {
  console.error("Usage: npm run bench -- DIR [ROW… | all], where DIR holds R code.");
  process.exit(2);
}

// Extra certificates add 50 ms to every start of Node.
delete process.env.NODE_EXTRA_CA_CERTS;
delete process.env.AIR_CACHE_DIR;
process.env.XDG_CACHE_HOME = join(workbench.root, "cache");
process.env.XDG_CONFIG_HOME = join(workbench.root, "config");

const rows = rowsOf(workbench);
const wanted = named.includes("all") ? Object.keys(rows) : named.length > 0 ? named : DEFAULT_ROWS;
const unknown = wanted.find((name) => !Object.hasOwn(rows, name));
if (unknown !== undefined) {
  console.error(`Unknown row \`${unknown}\`. The rows are ${Object.keys(rows).join(", ")}, or all.`);
  process.exit(2);
}

const size = `${workbench.fileCount} files, ${(workbench.bytes / 1e6).toFixed(1)} MB`;
console.log(`${size}. ${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}.`);
console.log(`Each time is the median of at least ${ROUNDS} rounds (ROUNDS), with the lowest and highest ratio.`);
for (const [name, run] of Object.entries(rows)) if (wanted.includes(name)) await run();
