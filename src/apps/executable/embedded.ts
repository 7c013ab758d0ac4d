/** Gives the command's bundles, unchanged, what they would find in `dist/`: each other, their files and threads. */
import { basename, join } from "node:path";
import { getRawAsset } from "node:sea";
import type * as Threads from "node:worker_threads";
import { Bundle, type BundleModule } from "../cli/bundle.js";

const loaded = new Map<string, BundleModule>();
let threads: typeof Threads | undefined;

/** The memory is part of the program's image: writing to it would end the process. */
export function viewOf(name: string): Buffer {
  return Buffer.from(getRawAsset(name) as ArrayBuffer);
}

export function loadBundle(name: string, bytecode?: Uint8Array): unknown {
  let module = loaded.get(name);
  if (!module) {
    loaded.set(name, (module = { exports: {} }));
    // No folder can have the executable's own path, so nothing on the disk is ever taken for a part of it.
    const bundle = new Bundle(join(process.execPath, name), viewOf(name).toString(), bytecode);
    bundle.run({ module, require: requireEmbedded, readEmbeddedFile: (file) => Buffer.from(viewOf(file)) });
  }
  return module.exports;
}

function requireEmbedded(id: string): unknown {
  if (id.startsWith("./")) return loadBundle(id.slice(2));
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the bundles ask for built-ins as they run
  const builtin: unknown = require(id);
  return id === "node:worker_threads" ? (threads ??= withEmbeddedWorkers(builtin as typeof Threads)) : builtin;
}

/** Node starts a worker from a file or from a text, and here there is no file. */
function withEmbeddedWorkers(builtin: typeof Threads): typeof Threads {
  class Worker extends builtin.Worker {
    constructor(file: string | URL, options?: Threads.WorkerOptions) {
      super(viewOf("executable-thread.cjs").toString(), { ...options, eval: true, argv: [basename(String(file))] });
    }
  }
  return { ...builtin, Worker };
}
