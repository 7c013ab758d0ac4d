/** `air init`: a starter `air.toml`. */
import { appendFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CONFIG_NAMES } from "../../config/resolver.js";
import { KEYS, toToml } from "../../config/settings.js";
import { causeOf } from "../../files/diagnostic.js";
import { exists } from "../../files/paths.js";
import { readText } from "../../files/read.js";
import { type Console, ExitCode } from "./console.js";

const STARTER_KEYS = ["line-width", "indent-width", "indent-style", "exclude"];
const BUILD_IGNORE_LINE = String.raw`^[.]?air[.]toml$`;

export function runInit(argument: string, console: Console): ExitCode {
  const folder = resolve(argument);
  const existing = CONFIG_NAMES.map((name) => join(folder, name)).find(exists);
  if (existing) {
    console.error({ path: existing, message: "already exists, and was left as it is" });
    return ExitCode.Error;
  }

  let path = join(folder, "air.toml");
  try {
    writeFileSync(path, starter(), { flag: "wx" });
    console.say([`Created ${console.nameOf(path)}`]);
    path = join(folder, ".Rbuildignore");
    if (exists(join(folder, "DESCRIPTION")) && addToBuildIgnore(path)) {
      console.say([`Added it to ${console.nameOf(path)}`]);
    }
    return ExitCode.Success;
  } catch (thrown) {
    console.error({ path, message: `cannot write the file: ${causeOf(thrown)}` });
    return ExitCode.Error;
  }
}

/** Only keys that Posit's Air knows too, so that a team can use both. */
function starter(): string {
  const keys = KEYS.filter(({ name }) => STARTER_KEYS.includes(name));
  return `[format]\n${keys.map(({ name, spec }) => `# ${spec.description}\n${name} = ${toToml(spec.default)}\n`).join("")}`;
}

/** `R CMD check` complains of a file that it does not know. Returns whether a line was needed. */
function addToBuildIgnore(path: string): boolean {
  const read = readText(path);
  const text = read.ok ? read.value : "";
  if (text.split(/\r?\n/).some(matchesConfigName)) return false;
  const ending = text.includes("\r\n") ? "\r\n" : "\n";
  appendFileSync(path, (/[^\n]$/.test(text) ? ending : "") + BUILD_IGNORE_LINE + ending);
  return true;
}

function matchesConfigName(pattern: string): boolean {
  try {
    return pattern !== "" && new RegExp(pattern, "i").test("air.toml");
  } catch {
    // R reads Perl's patterns, some of which JavaScript does not.
    return false;
  }
}
