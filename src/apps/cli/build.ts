import { readFileSync } from "node:fs";
import { join } from "node:path";

// The build fills these in.
declare const AIR_VERSION: string;
declare const AIR_BUILD: string;
// An executable hands this to its bundles, since it has no folder of them.
declare const readEmbeddedFile: ((name: string) => Uint8Array) | undefined;

export const VERSION: string = AIR_VERSION;
/** A hash of the sources and the dependencies. */
export const BUILD: string = AIR_BUILD;
/** The folder of the bundles and the `.wasm` files. */
export const DIST: string = __dirname;

export function readDistFile(name: string): Uint8Array {
  return typeof readEmbeddedFile === "function" ? readEmbeddedFile(name) : readFileSync(join(DIST, name));
}
