import { readFileSync } from "node:fs";
import { join } from "node:path";

// The build fills these in.
declare const AIR_VERSION: string;
declare const AIR_BUILD: string;

export const VERSION: string = AIR_VERSION;
/** A hash of the sources and the dependencies. */
export const BUILD: string = AIR_BUILD;
/** The folder of the bundles and the `.wasm` files. */
export const DIST: string = __dirname;

export function readDistFile(name: string): Uint8Array {
  return readFileSync(join(DIST, name));
}
