/** Lines of a chunk that stand for other code, as `<<setup>>` does. */
import type { Span } from "../../text/span.js";
import { Placeholders } from "../placeholders.js";
import type { Chunk } from "./find.js";

const REFERENCE_LINE = /^([ \t]*)<<.+>>[ \t]*$/gm;

export function hideReferences(code: string): Placeholders<Span & { line: string }> {
  const references = [...code.matchAll(REFERENCE_LINE)].map(({ 0: line, 1: indentation = "", index }) => ({
    start: index + indentation.length,
    end: index + line.length,
    line,
  }));
  return new Placeholders(code, references);
}

export function withoutReferences(code: string): string {
  return code.replace(REFERENCE_LINE, "");
}

/** A chunk's code with a name in place of each reference. */
export function parsableCode({ fragment }: Chunk): string {
  return hideReferences(fragment.code).code;
}
