/** Builds `release/airts_VERSION.tar.gz`, the R package. */
import { spawnSync } from "node:child_process";
import "./r-script.js";

const { error, status } = spawnSync("R", ["CMD", "build", "../r"], { cwd: "release", stdio: "inherit" });
if (error) console.error("The R package is built by `R CMD build`, and R is not on the PATH.");
if (status !== 0) process.exit(1);
