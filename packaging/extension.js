/** Builds `release/air-ts.vsix`: the extension, with the command of `bin/` and `dist/` inside. */
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { licenceNotices } from "../scripts/licences.js";

/** The library, and bytecode that only the build's own Node could use. */
const NOT_FOR_THE_COMMAND = /^(?:types|index\.js)$|\.bytecode$/;

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

const stage = mkdtempSync(join(tmpdir(), "air-extension-"));
try {
  for (const name of ["bin", "LICENSE", "air.schema.json"]) cpSync(name, join(stage, name), { recursive: true });
  cpSync("dist", join(stage, "dist"), {
    recursive: true,
    filter: (path) => !NOT_FOR_THE_COMMAND.test(relative("dist", path)),
  });
  cpSync("src/apps/extension/README.md", join(stage, "README.md"));

  const { metafile } = await build({
    entryPoints: ["src/apps/extension/extension.ts"],
    outfile: join(stage, "extension.cjs"),
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    external: ["vscode"],
    nodePaths: ["packaging/node_modules"],
    minify: true,
    metafile: true,
    legalComments: "none",
    logLevel: "warning",
  });
  const licences = join(stage, "dist/THIRD-PARTY-LICENSES.md");
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const listed = readFileSync(licences, "utf8");
  for (const notice of licenceNotices(bundled)) if (!listed.includes(notice)) appendFileSync(licences, `\n${notice}`);

  const manifest = { ...readJson("src/apps/extension/manifest.json"), version: readJson("package.json").version };
  writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, null, 2));
  // The stage holds only what ships, but vsce warns without this file.
  writeFileSync(join(stage, ".vscodeignore"), "");
  await createVSIX({
    cwd: stage,
    packagePath: resolve("release/air-ts.vsix"),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
