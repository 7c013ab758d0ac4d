/** Reads knitr's options, from a header, from `#|` lines and from YAML. */
import { parseDocument } from "yaml";
import { Lexer } from "../../syntax/lexer.js";
import { isCloser, isOpener, Token } from "../../syntax/tokens.js";

/** Each value is the text that was typed, and a YAML list is `c(…)`. Names have dots in place of hyphens. */
export type ChunkOptions = ReadonlyMap<string, string>;
export type Option = [name: string, value: string];

/** The `#|` lines at the top of a chunk. */
export const OPTION_LINES: RegExp = /^(?:[ \t]*#\|.*\n)*/;

export function readOwnOptions(header: string, code: string): ChunkOptions {
  const lines = (OPTION_LINES.exec(code)?.[0] ?? "").replace(/^[ \t]*#\| ?/gm, "");
  // A label needs no quotes, so it need not be R.
  const [upToOptions = "", label] = /^\s*,?([^,=]*)(?:,|$)/.exec(header) ?? [];
  const below = /^[^ :]+:\s/.test(lines) ? optionsInYaml(readYaml(lines)) : readArguments(lines);
  return new Map([
    ["label", below.find(([name]) => name === "id")?.[1] ?? label ?? ""],
    ...readArguments(header.slice(upToOptions.length)),
    ...below,
  ]);
}

/** An option's value without quotes, or "" if it is not set. */
export function wordOf(options: ChunkOptions, name: string): string {
  return (options.get(name) ?? "").replace(/["']/g, "").trim();
}

export function isOn(options: ChunkOptions, name: string): boolean {
  return /^(?:true|t|yes|on)$/i.test(wordOf(options, name));
}

export function isOff(options: ChunkOptions, name: string): boolean {
  return /^(?:false|f|no|off)$/i.test(wordOf(options, name));
}

/** Every scalar is a string, also after `!expr`. Of broken YAML, what can be read counts. */
export function readYaml(text: string): unknown {
  try {
    return parseDocument(text, { schema: "failsafe", uniqueKeys: false, logLevel: "silent" }).toJS();
  } catch {
    // An alias that leads nowhere.
    return null;
  }
}

/** The options in the mapping that some keys lead to. */
export function optionsInYaml(yaml: unknown, ...keys: string[]): Option[] {
  const entriesOf = (value: unknown): [string, unknown][] =>
    typeof value === "object" && value !== null ? Object.entries(value) : [];
  const mapping = keys.reduce((outer, key) => entriesOf(outer).find(([name]) => name === key)?.[1], yaml);
  return entriesOf(mapping).flatMap(([name, value]): Option[] => {
    if (Array.isArray(value)) return [[dotted(name), `c(${value.filter((it) => typeof it === "string").join(", ")})`]];
    return typeof value === "string" ? [[dotted(name), value]] : [];
  });
}

/** `a = 1, b = c(2, 3)`. */
export function readArguments(text: string): Option[] {
  const lexer = new Lexer(text);
  const pieces: string[] = [];
  let start = 0;
  let depth = 0;
  while (lexer.next() !== Token.End) {
    if (isOpener(lexer.token)) depth += lexer.end - lexer.start;
    else if (isCloser(lexer.token)) depth--;
    else if (lexer.token === Token.Comma && depth === 0) {
      pieces.push(text.slice(start, lexer.start));
      start = lexer.end;
    }
  }
  return [...pieces, text.slice(start)].map((piece) => {
    const [, name = "", value = ""] = /(?<![\w.-])([\w.-]+)["'`]?\s*=(.*)/s.exec(piece) ?? [];
    return [dotted(name), value];
  });
}

export function dotted(name: string): string {
  return name.replaceAll("-", ".");
}
