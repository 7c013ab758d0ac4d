/** `npm run package [-- PART…]`: builds the parts into `release/`, from what `npm run build` left in `dist/`. */
import { mkdirSync } from "node:fs";
import "./fetch.js";

const PARTS = ["executables", "extension", "playground", "r"];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const unknown = wanted.find((part) => !PARTS.includes(part));
if (unknown !== undefined) {
  console.error(`Unknown part \`${unknown}\`. The parts are ${PARTS.join(", ")}.`);
  process.exit(2);
}

mkdirSync("release", { recursive: true });
for (const part of wanted) await import(`./${part}.js`);
