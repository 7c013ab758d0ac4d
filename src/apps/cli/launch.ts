/**
 * Starts the command's bundle from the bytecode that the build has saved, which spares every run 15 ms of
 * compiling. Under another Node than the build's, Node's own compile cache steps in where there is one.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import * as modules from "node:module";
import { join } from "node:path";
import { Bundle, MAIN_BYTECODE } from "./bundle.js";

const main = join(__dirname, "main.cjs");
const bytecode = join(__dirname, MAIN_BYTECODE);
const isTraining = process.env.AIR_SAVE_BYTECODE !== undefined;

if (isTraining || existsSync(bytecode)) {
  const bundle = new Bundle(main, readFileSync(main, "latin1"), isTraining ? undefined : readFileSync(bytecode));
  // Saved at the exit, so that it holds the functions that a run has used.
  if (isTraining) process.on("exit", () => writeFileSync(bytecode, bundle.bytecode()));
  bundle.run({ module: { exports: {} }, require });
} else {
  (modules as { enableCompileCache?: () => void }).enableCompileCache?.();
  modules.createRequire(main)(main);
}
