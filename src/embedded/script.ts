import { formatCode } from "../format/format.js";
import type { FormatOptions } from "../format/options.js";
import { type Result, success } from "../text/result.js";
import { formatExamples } from "./roxygen.js";

/** Formats R code with LF line endings, and the examples in its comments if the options ask for that. */
export function formatScript(source: string, options: FormatOptions): Result<string> {
  const result = formatCode(source, options);
  return result.ok && options.roxygenExamples ? success(formatExamples(result.value, options)) : result;
}
