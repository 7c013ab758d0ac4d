import ignore, { type Ignore } from "ignore";
import { pathBelow } from "./paths.js";

export interface PatternMatch {
  /** False where a pattern with `!` takes the path back in. */
  readonly isMatched: boolean;
  readonly pattern: string;
  readonly source: string;
}

/** Patterns in gitignore syntax, relative to a folder. */
export class Patterns {
  constructor(
    /** Where they come from, for `air explain`. */
    readonly source: string,
    readonly folder: string,
    private readonly matcher: Ignore,
  ) {}

  static of(source: string, folder: string, patterns: string | readonly string[]): Patterns {
    return new Patterns(source, folder, newMatcher().add(patterns));
  }

  /** The last pattern that speaks of the path or of a folder above it, or null. */
  match(path: string, isFolder: boolean, folder = this.folder): PatternMatch | null {
    const below = pathBelow(folder, path);
    if (!below) return null;
    const { ignored, unignored, rule } = this.matcher.test(isFolder ? `${below}/` : below);
    return ignored || unignored ? { isMatched: ignored, pattern: rule?.pattern ?? "", source: this.source } : null;
  }

  /** For a walk that enters a folder in spite of these patterns: what lies in it is judged by its own name. */
  entering(folder: string): Patterns {
    if (!this.match(folder, true)?.isMatched) return this;
    const names = (pathBelow(this.folder, folder) ?? "").split("/").map((name) => name.replace(/[\\*?[ ]/g, "\\$&"));
    const takenBack = names.map((_, index) => `!/${names.slice(0, index + 1).join("/")}/`);
    return new Patterns(this.source, this.folder, newMatcher().add(this.matcher).add(takenBack));
  }
}

/** `*.{R,r}` is two patterns. git knows no braces, but Posit's Air takes them in `exclude`. */
export function expandBraces(pattern: string): string[] {
  const [, before, choices, after] = /^(.*)(?<!\\)\{([^{}]*)\}(.*)$/.exec(pattern) ?? [];
  if (choices === undefined) return [pattern];
  return choices.split(",").flatMap((choice) => expandBraces(`${before}${choice}${after}`));
}

function newMatcher(): Ignore {
  return ignore({ ignoreCase: false, allowRelativePaths: true });
}
