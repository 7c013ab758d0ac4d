/** The lines of roxygen, which are also the prose of a rendered script. */

/** The indentation, `#'` and one space. */
export const ROXYGEN_PREFIX: RegExp = /^[ \t]*#+' ?/;
/** Behind two spaces, roxygen2 takes an `@` for text. */
export const ROXYGEN_TAG: RegExp = /^[ \t]*#+'[ \t]?@(\w+)[ \t]*/;

export function tagOf(line: string): string | undefined {
  return ROXYGEN_TAG.exec(line)?.[1];
}
