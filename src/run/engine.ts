import { setFlagsFromString } from "node:v8";

/**
 * Tunes V8 for a run of about a second, in which optimising competes with formatting for the cores. By default
 * it inlines the mutually recursive rules into each other and compiles them again for each new kind of node.
 * A smaller budget took the corpus's `--check` from 1.04 s to 0.78 s, and its processor time from 1.7 s to 1.1 s.
 */
export function tuneForLongRun(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
}
