/** The few chunk options that bear on formatting, from the header and from the `#|` lines below it. */
import { Lexer } from "../../syntax/lexer.js";
import { isCloser, isOpener, Token } from "../../syntax/tokens.js";

export interface ChunkOptions {
  readonly isR: boolean;
  /** False with `tidy = FALSE`. */
  readonly isTidied: boolean;
  /** With `eval = FALSE` or `error = TRUE`, code that does not parse is there on purpose. */
  readonly mayBeBroken: boolean;
  /** `eval = -2` or `echo = 1:3` picks expressions by number, and knitr counts those on one line as one. */
  readonly picksExpressions: boolean;
}

/** The `#|` lines at the top of a chunk. */
export const OPTION_LINES: RegExp = /^(?:[ \t]*#\|.*\n)*/;

type Option = [name: string, value: string];

export function readChunkOptions(engine: string, header: string, code: string): ChunkOptions {
  const lines = (OPTION_LINES.exec(code)?.[0] ?? "").replace(/^[ \t]*#\| ?/gm, "");
  // A label needs no quotes, so it need not be R.
  const afterLabel = header.replace(/^\s*,?[^,=]*(?:,|$)/, "");
  const options = [
    ...readArguments(afterLabel),
    ...(/^[^ :]+:\s/.test(lines) ? readYaml(lines) : readArguments(lines)),
  ];
  const values = new Map(options.map(([name, value]) => [name, value.replace(/["']/g, "").trim().toLowerCase()]));

  const says = (name: string, ...words: string[]): boolean => words.includes(values.get(name) ?? "");
  const isOff = (name: string): boolean => says(name, "false", "f", "no", "off");
  return {
    isR: engine.toLowerCase() === "r" && says("engine", "r", ""),
    isTidied: !isOff("tidy"),
    mayBeBroken: isOff("eval") || says("error", "true", "t", "yes", "on"),
    picksExpressions: ["eval", "echo"].some((name) => /\b\d/.test(values.get(name) ?? "")),
  };
}

function readYaml(lines: string): Option[] {
  return [...lines.matchAll(/^([\w.-]+):[ \t]([^#\n]*)/gm)].map(([, name = "", value = ""]) => [name, value]);
}

/** `a = 1, b = c(2, 3)`. */
function readArguments(text: string): Option[] {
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
    const [, name = "", value = ""] = /([\w.]+)\s*=(.*)/s.exec(piece) ?? [];
    return [name, value];
  });
}
