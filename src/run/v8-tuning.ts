import { setFlagsFromString } from "node:v8";

const FILES_OF_A_PACKAGE = 400;

/** V8 complains of a flag that it lacks, so those of its newer compiler are set only where they were measured. */
const isNode24 = process.versions.v8.startsWith("13.");

/** Tunes V8 for a run of a few seconds or less, in which optimising competes with formatting for the cores. */
export function tuneFor(fileCount: number): void {
  if (fileCount <= 1) return;
  // By default it inlines the mutually recursive rules into each other, and compiles them again for each new kind of
  // node. This took a quarter off the corpus's `--check`.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
  if (!isNode24) return;
  // Maglev's code is nearly as quick as TurboFan's, and far cheaper to make, so only the hottest functions get both.
  // This took a seventh off a rewrite.
  setFlagsFromString("--invocation-count-for-turbofan=300000");
  // A package is done before inlining could repay.
  if (fileCount < FILES_OF_A_PACKAGE) setFlagsFromString("--no-maglev-inlining");
}
