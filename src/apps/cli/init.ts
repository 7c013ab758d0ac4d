/** `air init`: a starter `air.toml`. */
import { CONFIG_NAMES } from "../../config/layers.js";
import { KEYS, toToml } from "../../config/settings.js";
import { appendLine, createFile } from "../../files/create.js";
import { exists, join, resolve } from "../../files/paths.js";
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

  const isWritten = (path: string, cause: string | null, done: string): boolean => {
    if (cause === null) console.say([`${done} ${console.nameOf(path)}`]);
    else console.error({ path, message: `cannot write the file: ${cause}` });
    return cause === null;
  };
  const [config, buildIgnore] = [join(folder, "air.toml"), join(folder, ".Rbuildignore")];
  if (!isWritten(config, createFile(config, starter()), "Created")) return ExitCode.Error;
  // `R CMD check` complains of a file that it does not know.
  if (!exists(join(folder, "DESCRIPTION")) || ignoresConfig(buildIgnore)) return ExitCode.Success;
  const cause = appendLine(buildIgnore, BUILD_IGNORE_LINE);
  return isWritten(buildIgnore, cause, "Added it to") ? ExitCode.Success : ExitCode.Error;
}

/** Only keys that Posit's Air knows too, so that a team can use both. */
function starter(): string {
  const keys = KEYS.filter(({ name }) => STARTER_KEYS.includes(name));
  return `[format]\n${keys.map(({ name, spec }) => `# ${spec.description}\n${name} = ${toToml(spec.default)}\n`).join("")}`;
}

function ignoresConfig(buildIgnore: string): boolean {
  const read = readText(buildIgnore);
  return read.ok && read.value.split(/\r?\n/).some(matchesConfigName);
}

function matchesConfigName(pattern: string): boolean {
  try {
    return pattern !== "" && new RegExp(pattern, "i").test("air.toml");
  } catch {
    // R reads Perl's patterns, some of which JavaScript does not.
    return false;
  }
}
