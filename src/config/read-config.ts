/** Reads and validates `air.toml` and `--set`. */
import { parse as parseToml, TomlError } from "smol-toml";
import { diagnose, type Diagnostic } from "../files/diagnostic.js";
import { readText } from "../files/read.js";
import { describeAllowed, isAllowed } from "../style/options.js";
import { lineEndOf, LineIndex, lineStartOf } from "../text/line-index.js";
import { findLookalike } from "../text/lookalikes.js";
import { failure, type Problem, type Result, success } from "../text/result.js";
import { FIRST_SPELLINGS, type Key, KEYS, type Settings } from "./settings.js";

type Table = Record<string, unknown>;

/** What is wrong with a key, before its place in the file is known. */
interface KeyProblem {
  readonly name: string;
  readonly inFormatTable: boolean;
  readonly message: string;
}

const ALL_KEYS = [...KEYS, ...FIRST_SPELLINGS];

export function readConfig(path: string): Result<Partial<Settings>, Diagnostic> {
  const read = readText(path);
  if (!read.ok) return failure({ path, message: `cannot read the configuration: ${read.error}` });
  const text = read.value;
  const failAt = (offset: number, message: string): Result<never, Diagnostic> =>
    failure(diagnose(path, text, [{ offset, message }])[0] as Diagnostic);

  let table: Table;
  try {
    table = parseToml(text);
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
    const cause = thrown.message.split("\n")[0]?.replace("Invalid TOML document: ", "") ?? "";
    const index = new LineIndex(text);
    const offset = index.offsetAt({ line: thrown.line - 1, character: thrown.column - 1 });
    // The parser stops at such a character or, after an opening quote that it did take, at the end of the line.
    const lookalike = lookalikeOnLine(offset, blanked(text, STRING_OR_COMMENT));
    return failAt(lookalike?.offset ?? offset, `invalid TOML: ${lookalike?.message ?? cause}`);
  }
  const settings = validate(table);
  if (settings.ok) return settings;
  const offset = offsetOfKey(text, settings.error);
  const lookalike = lookalikeOnLine(offset, withoutComments(text));
  return failAt(lookalike?.offset ?? offset, settings.error.message + (lookalike ? `; ${lookalike.message}` : ""));
}

function lookalikeOnLine(offset: number, text: string): Problem | null {
  const start = lineStartOf(offset, text);
  const found = findLookalike(text.slice(start, lineEndOf(offset, text)));
  return found && { ...found, offset: start + found.offset };
}

const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*/g;

function blanked(text: string, pattern: RegExp): string {
  return text.replace(pattern, (token) => " ".repeat(token.length));
}

function withoutComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (token) => (token.startsWith("#") ? " ".repeat(token.length) : token));
}

/** Reads `line-width=100`. A word needs no quotes: `indent-style=tab`. The error is a message. */
export function parseOverride(assignment: string): Result<Partial<Settings>, string> {
  const [, name, written] = /^\s*(?:format\.)?([^=]+?)\s*=\s*(.*?)\s*$/s.exec(assignment) ?? [];
  if (name === undefined || written === undefined) return failure("expected KEY=VALUE, such as line-width=100");
  let value: unknown = written;
  try {
    value = parseToml(`value = ${written}`).value;
  } catch (thrown) {
    if (!(thrown instanceof TomlError)) throw thrown;
  }
  const isTopLevel = ALL_KEYS.find((key) => key.name === name)?.inFormatTable === false;
  const settings = validate(isTopLevel ? { [name]: value } : { format: { [name]: value } });
  return settings.ok ? settings : failure(settings.error.message);
}

function validate({ format = {}, ...topLevel }: Table): Result<Partial<Settings>, KeyProblem> {
  if (typeof format !== "object" || format === null || Array.isArray(format)) {
    return failure({ name: "format", inFormatTable: false, message: "`format` must be a table: write `[format]`" });
  }
  const entries = [
    ...Object.entries(topLevel).map(([name, value]) => ({ name, value, inFormatTable: false })),
    ...Object.entries(format as Table).map(([name, value]) => ({ name, value, inFormatTable: true })),
  ];

  const settings: Table = {};
  const setBy = new Map<string, Key>();
  for (const { name, value, inFormatTable } of entries) {
    const reject = (message: string): Result<never, KeyProblem> => failure({ name, inFormatTable, message });
    const key = ALL_KEYS.find((known) => known.name === name && known.inFormatTable === inFormatTable);
    if (!key) return reject(`unknown key \`${name}\`; ${suggestionFor(name, inFormatTable, value)}`);
    if (!isAllowed(key.spec, value)) return reject(`\`${name}\` must be ${describeAllowed(key.spec)}`);
    const rival = setBy.get(key.setting);
    if (rival) {
      return reject(`${describeKey(rival)} and ${describeKey(key)} are two spellings of one setting; keep one`);
    }
    setBy.set(key.setting, key);
    settings[key.setting] = key.isInverted ? !value : value;
  }
  return success(settings);
}

function describeKey({ name, inFormatTable }: Key): string {
  return inFormatTable ? `\`${name}\` in [format]` : `top-level \`${name}\``;
}

function suggestionFor(name: string, inFormatTable: boolean, value: unknown): string {
  const isTable = typeof value === "object" && !Array.isArray(value);
  if (isTable && !inFormatTable) return "the only table is `[format]`";
  const distanceTo = (key: Key): number => editDistance(name.toLowerCase().replaceAll("_", "-"), key.name);
  const nearest = ALL_KEYS.reduce((best, key) => (distanceTo(key) < distanceTo(best) ? key : best));
  // In [format], `line-length` is best answered with the spelling that belongs there.
  const key =
    inFormatTable && !nearest.inFormatTable
      ? (KEYS.find(({ setting }) => setting === nearest.setting) ?? nearest)
      : nearest;
  const guess = `did you mean \`${key.name}\`${key.inFormatTable && !inFormatTable ? " under [format]" : ""}?`;
  return distanceTo(nearest) <= 3
    ? guess
    : `${guess} The keys of [format] are ${KEYS.map((known) => known.name).join(", ")}`;
}

function editDistance(first: string, second: string): number {
  let row = Array.from({ length: second.length + 1 }, (_, index) => index);
  for (let index = 0; index < first.length; index++) {
    const above = row;
    row = [index + 1];
    for (let column = 0; column < second.length; column++) {
      const [left = 0, up = 0, diagonal = 0] = [row[column], above[column + 1], above[column]];
      row.push(Math.min(left + 1, up + 1, diagonal + (first[index] === second[column] ? 0 : 1)));
    }
  }
  return row[second.length] ?? 0;
}

/** The TOML parser keeps no positions, so the key is looked for outside comments, from its table's start. */
function offsetOfKey(text: string, { name, inFormatTable }: KeyProblem): number {
  const code = withoutComments(text);
  const find = (key: string, from: number): number => {
    const pattern = new RegExp(`(?<=^\\s*|[[{,.]\\s*)["']?${key.replace(/[^\w-]/g, "\\$&")}["']?\\s*[=.\\]]`, "gm");
    pattern.lastIndex = from;
    return pattern.exec(code)?.index ?? from;
  };
  return find(name, inFormatTable ? find("format", 0) : 0);
}
