/** Runs a CommonJS bundle without Node's loader, which can take neither saved bytecode nor a text without a file. */
import { dirname } from "node:path";
import { Script } from "node:vm";

/** Bytecode is of use only to the Node that made it. */
export const MAIN_BYTECODE: string = `main-${process.version}-${process.platform}-${process.arch}.bytecode`;

export interface BundleModule {
  exports: unknown;
}

export interface Surroundings {
  readonly module: BundleModule;
  readonly require: (id: string) => unknown;
  /** Takes the place of the disk for `readDistFile`. */
  readonly readEmbeddedFile?: (name: string) => Uint8Array;
}

export class Bundle {
  private readonly script: Script;

  constructor(
    private readonly path: string,
    source: string,
    bytecode?: Uint8Array,
  ) {
    const wrapped = `(function (exports, require, module, __filename, __dirname, readEmbeddedFile) {${source}\n})`;
    this.script = new Script(wrapped, { filename: path, cachedData: bytecode });
  }

  run({ module, require, readEmbeddedFile }: Surroundings): void {
    const body = this.script.runInThisContext() as (...parameters: unknown[]) => void;
    body(module.exports, require, module, this.path, dirname(this.path), readEmbeddedFile);
  }

  /** Holds the functions that have run so far. */
  bytecode(): Uint8Array {
    return this.script.createCachedData();
  }
}
