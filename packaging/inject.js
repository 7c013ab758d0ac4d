/** Puts an application into a copy of Node, and leaves no signature that the change has made invalid. */
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import postject from "postject";

/** Node looks for this mark in itself to learn that it holds an application. */
const SENTINEL_FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

export async function inject({ target, runtime, blob, output }) {
  const isMac = target.startsWith("macos");
  const program = readFileSync(runtime);
  rmSync(output, { force: true });
  writeFileSync(output, target.startsWith("windows") ? withoutAuthenticode(program) : program, { mode: 0o755 });
  if (isMac) execFileSync("codesign", ["--remove-signature", output]);
  await postject.inject(output, "NODE_SEA_BLOB", blob, { sentinelFuse: SENTINEL_FUSE, machoSegmentName: "NODE_SEA" });
  // Apple's processors run nothing unsigned. This signature names nobody.
  if (isMac) execFileSync("codesign", ["--sign", "-", output]);
}

/** The signature is the end of the file, and the fifth data directory of the PE32+ header says where it starts. */
function withoutAuthenticode(program) {
  const optionalHeader = program.readUInt32LE(0x3c) + 24;
  const directory = optionalHeader + 112 + 4 * 8;
  const signatureStart = program.readUInt32LE(directory);
  return program.fill(0, directory, directory + 8).subarray(0, signatureStart || program.length);
}
