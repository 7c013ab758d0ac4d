/** The ways of laying code out, by their value of `line-breaks`. */
import type { Layout } from "./context.js";
import { KEEP, KEEP_UNLESS_LONG } from "./keep-lines/keep-lines.js";
import type { FormatOptions } from "./options.js";
import { FIT } from "./rules/program.js";
import { STYLER } from "./styler/styler.js";

const LAYOUTS: Readonly<Record<FormatOptions["lineBreaks"], Layout>> = {
  fit: FIT,
  styler: STYLER,
  keep: KEEP,
  "keep-unless-long": KEEP_UNLESS_LONG,
};

export function layoutOf({ lineBreaks }: Pick<FormatOptions, "lineBreaks">): Layout {
  return LAYOUTS[lineBreaks];
}

/** The lists whose later lines may line up with their first item. Some layouts decide that, whatever the setting. */
export function whatHangs(options: FormatOptions): FormatOptions["hangingIndent"] {
  return layoutOf(options).hangs ?? options.hangingIndent;
}
