/**
 * What YAML says for all chunks of a document: its own blocks, and the files of its Quarto project. Which of them
 * wins depends on the format and the profile that someone renders with, so each counts.
 */
import { isBlank } from "../../text/blank.js";
import { type ChunkOptions, entriesAt, gather, isOff, type Option, optionsInYaml, readYaml } from "./options.js";

export interface Metadata {
  readonly options: ChunkOptions;
  readonly parameters: ChunkOptions;
  /** `engine: markdown`, which no chunk can overrule. */
  readonly runsNothing: boolean;
}

/** Most YAML says nothing to us, and then the library is not even loaded. */
const SAYS_SOMETHING = /\b(?:execute|knitr|params|eval|echo|error|engine|enabled|line-numbers)\b/;
/** Any other key at the top level is the author's own, even if a chunk's option has its name. */
const QUARTO_OPTIONS = ["eval", "echo", "error", "code.line.numbers"];

export function readMetadata(texts: readonly string[]): Metadata {
  const tops = texts.filter((text) => SAYS_SOMETHING.test(text)).map(readYaml);
  const scopes = tops.flatMap((top) => [top, ...entriesAt(top, "format").map(([, format]) => format)]);
  const quarto = scopes.flatMap((scope) => [...optionsInYaml(scope), ...optionsInYaml(scope, "execute")]);
  const knitr = scopes.flatMap((scope) => optionsInYaml(scope, "knitr", "opts_chunk"));
  const said = gather(quarto);
  const disabled: Option[] = isOff(said, "enabled") || isOff(said, "execute") ? [["eval", "false"]] : [];
  return {
    options: gather([...quarto.filter(([name]) => QUARTO_OPTIONS.includes(name)), ...knitr, ...disabled]),
    parameters: gather(tops.flatMap((top) => optionsInYaml(top, "params"))),
    runsNothing: said.get("engine")?.includes("markdown") ?? false,
  };
}

export const NO_METADATA: Metadata = readMetadata([]);

/** Quarto reads them anywhere in Markdown, but not in a listing or an HTML comment. */
export function yamlBlocksOf(lines: readonly string[]): string[] {
  const blocks: string[] = [];
  const next = (from: number, test: (line: string) => boolean): number => {
    let line = from;
    while (line < lines.length && !test(lines[line] as string)) line++;
    return line;
  };
  for (let line = 0; line < lines.length; line++) {
    const text = lines[line] as string;
    const fence = /^([\t >]*`{3,})[^`]*$/.exec(text)?.[1];
    if (fence !== undefined) {
      line = next(line + 1, (it) => it.trimEnd() === fence);
    } else if (text.lastIndexOf("<!--") > text.lastIndexOf("-->")) {
      line = next(line + 1, (it) => it.includes("-->"));
    } else if (text.trimEnd() === "---" && !isBlank(lines[line + 1] ?? "")) {
      const end = next(line + 1, (it) => /^(?:(?:---|\.\.\.)\s*$|```)/.test(it));
      // A fence or the end of the text shows that the dashes were a rule or a heading's.
      const isBlock = /^[-.]/.test(lines[end] ?? "");
      if (isBlock) blocks.push(lines.slice(line + 1, end).join("\n"));
      line = isBlock ? end : line;
    }
  }
  return blocks;
}
