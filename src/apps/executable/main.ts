/** Where a single executable starts. */
import { MAIN_BYTECODE } from "../cli/bundle.js";
import { loadBundle, viewOf } from "./embedded.js";

/** Packaging fills this in. An executable that was made on another system than its own has no bytecode. */
declare const AIR_HAS_BYTECODE: boolean;

loadBundle("main.cjs", AIR_HAS_BYTECODE ? viewOf(MAIN_BYTECODE) : undefined);
