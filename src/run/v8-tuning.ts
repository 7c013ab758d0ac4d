import { setFlagsFromString } from "node:v8";

const FILES_OF_A_PACKAGE = 400;

/** Tunes V8 for a run of a second or less, in which optimising competes with formatting for the cores. */
export function tuneFor(fileCount: number): void {
  // By default it inlines the mutually recursive rules into each other, and compiles them again for each new kind of
  // node. This took a quarter off the corpus's `--check`.
  if (fileCount > 1) setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
  // A package is done before most compiling could repay. This took a seventh off dplyr's, and a tenth off one untidy
  // file's. Only Node 20 has the flag.
  if (fileCount < FILES_OF_A_PACKAGE && process.versions.v8.startsWith("11.3.")) {
    setFlagsFromString("--interrupt-budget=400000");
  }
}
