/**
 * Starts the command's bundle from the bytecode that the build has saved, which spares every run 15 ms of
 * compiling. Under another Node than the build's, Node's own compile cache steps in where there is one.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import * as modules from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

const bundle = join(__dirname, "main.cjs");
const bytecode = join(__dirname, `main-${process.version}-${process.platform}-${process.arch}.bytecode`);
const isTraining = process.env.AIR_SAVE_BYTECODE !== undefined;

if (isTraining || existsSync(bytecode)) {
  const source = `(function (require, __dirname) {${readFileSync(bundle, "latin1")}\n})`;
  const script = new Script(source, { filename: bundle, cachedData: isTraining ? undefined : readFileSync(bytecode) });
  // Saved at the exit, so that it holds the functions that a run has used.
  if (isTraining) process.on("exit", () => writeFileSync(bytecode, script.createCachedData()));
  (script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
} else {
  (modules as { enableCompileCache?: () => void }).enableCompileCache?.();
  modules.createRequire(bundle)(bundle);
}
