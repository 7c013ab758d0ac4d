import { setFlagsFromString } from "node:v8";

const FILES_OF_A_PACKAGE = 400;

// V8 complains of a flag that it lacks, so those of one version are set only there.
const isNode20 = process.versions.v8.startsWith("11.3.");
const isNode24 = process.versions.v8.startsWith("13.");

/** Tunes V8 for a run of a few seconds or less, in which optimising competes with formatting for the cores. */
export function tuneFor(fileCount: number): void {
  // A package is done before most compiling could repay. This takes a tenth off one untidy file.
  const isSmall = fileCount < FILES_OF_A_PACKAGE;
  if (isSmall && isNode20) setFlagsFromString("--interrupt-budget=400000");
  if (isSmall && isNode24) setFlagsFromString("--no-maglev-inlining");
  if (fileCount <= 1) return;
  // By default it inlines the mutually recursive rules into each other, and compiles them again for each new kind of
  // node. This takes a quarter off a large `--check`.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
  // Maglev's code is nearly as quick as TurboFan's, and far cheaper to make, so only the hottest functions get both.
  if (isNode24) setFlagsFromString("--invocation-count-for-turbofan=300000");
}
