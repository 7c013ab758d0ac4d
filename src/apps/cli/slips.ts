/** The command that was probably meant, for one in the manner of another formatter. */
import type { Command } from "commander";
import { KEYS } from "../../config/settings.js";
import { exists } from "../../files/paths.js";

const OTHER_NAMES: ReadonlyMap<string, readonly string[]> = new Map([
  ["check", ["--check"]],
  ["diff", ["--diff"]],
  ["fmt", []],
  ["style", []],
]);

/** Null if there is no better guess than what was typed. */
export function correctedCommand(typed: readonly string[], program: Command): string | null {
  const commands = program.commands.flatMap((command) => [command.name(), ...command.aliases()]);
  const format = program.commands.find((command) => command.name() === "format");
  const formatFlags = format?.options.map(({ long }) => long) ?? [];
  const words = withOurFlags(typed, formatFlags);
  const [first = "", ...rest] = words;
  const command = words.find((word) => commands.includes(word));

  let meant: readonly string[];
  if (command !== undefined) meant = command === first ? words : [command, ...words.filter((word) => word !== command)];
  else if (OTHER_NAMES.has(first)) meant = ["format", ...(OTHER_NAMES.get(first) ?? []), ...rest];
  else if (formatFlags.includes(first) || isPath(first)) meant = ["format", ...words];
  else return null;

  const isSame = meant.join("\0") === typed.join("\0");
  const isKnown = (word: string): boolean =>
    !word.startsWith("--") ||
    [...formatFlags, ...program.options.map(({ long }) => long)].includes(word.replace(/=.*/s, ""));
  return isSame || !meant.every(isKnown) ? null : ["air", ...meant.map(quoted)].join(" ");
}

/** `--dry-run` becomes `--check`, and `--line-width 100` becomes `--set line-width=100`. */
function withOurFlags(typed: readonly string[], flags: readonly (string | undefined)[]): string[] {
  const rest = [...typed];
  const words: string[] = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, name = "", value] = /^--([\w-]+)(?:=(.*))?$/s.exec(word) ?? [];
    const key = flags.includes(`--${name}`) ? undefined : KEYS.find((it) => it.name === name.replaceAll("_", "-"));
    if (!key) {
      words.push(/^--dry(?:-run)?$/.test(word) ? "--check" : word);
      continue;
    }
    const isSwitch = typeof key.spec.default === "boolean" && !/^(?:true|false)$/.test(rest[0] ?? "");
    const given = value ?? (isSwitch ? "true" : (rest.shift() ?? "VALUE"));
    const needsList = Array.isArray(key.spec.default) && !given.startsWith("[");
    words.push("--set", `${key.name}=${needsList ? JSON.stringify([given]) : given}`);
  }
  return words;
}

function isPath(word: string): boolean {
  return !word.startsWith("-") && (/[./]/.test(word) || exists(word));
}

function quoted(word: string): string {
  return /^[\p{L}\d_./:=,@+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
