/** The few chunk options that bear on formatting, from the header and from the `#|` lines below it. */

export interface ChunkOptions {
  readonly isR: boolean;
  /** False with `tidy = FALSE`. */
  readonly isTidied: boolean;
  /** With `eval = FALSE` or `error = TRUE`, code that does not parse is there on purpose. */
  readonly mayBeBroken: boolean;
}

/** The `#|` lines at the top of a chunk. */
export const OPTION_LINES: RegExp = /^(?:[ \t]*#\|.*\n)*/;

// An option, or a string or a bracket that has to be passed over since it may hold what looks like one.
const ASSIGNED_OPTION = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\([^()]*\)|([\w.]+)\s*=\s*("\w*"|'\w*'|\w+)\s*(?=,|$)/gm;
const YAML_OPTION = /^ ?([\w.-]+):\s+(\S+)\s*(?:#.*)?$/gm;

export function readChunkOptions(engine: string, header: string, code: string): ChunkOptions {
  const optionLines = (OPTION_LINES.exec(code)?.[0] ?? "").replace(/^[ \t]*#\|/gm, "");
  const values = new Map([["engine", engine.toLowerCase()]]);
  const matches = [
    ...header.matchAll(ASSIGNED_OPTION),
    ...optionLines.matchAll(ASSIGNED_OPTION),
    ...optionLines.matchAll(YAML_OPTION),
  ];
  for (const [, name, value] of matches) if (name && value) values.set(name, value.replace(/["']/g, "").toLowerCase());

  const says = (name: string, ...words: string[]): boolean => words.includes(values.get(name) ?? "");
  const isOff = (name: string): boolean => says(name, "false", "f", "no", "off");
  return {
    isR: engine.toLowerCase() === "r" && says("engine", "r"),
    isTidied: !isOff("tidy"),
    mayBeBroken: isOff("eval") || says("error", "true", "t", "yes", "on"),
  };
}
