import { pathBelow } from "./paths.js";
import { newMatcher, PatternIndex } from "./pattern-index.js";

export interface PatternMatch {
  /** False where a pattern with `!` takes the path back in. */
  readonly isMatched: boolean;
  readonly pattern: string;
  readonly source: string;
}

/** Patterns in gitignore syntax, relative to a folder. */
export class Patterns {
  private constructor(
    /** Where they come from, for `air explain`. */
    readonly source: string,
    readonly folder: string,
    private readonly index: PatternIndex,
    private readonly takenBack: readonly string[] = [],
  ) {}

  static of(source: string, folder: string, patterns: string | readonly string[]): Patterns {
    return new Patterns(
      source,
      folder,
      new PatternIndex(typeof patterns === "string" ? patterns.split(/\r?\n/) : patterns),
    );
  }

  /** The last pattern that speaks of the path or of a folder above it, or null. */
  match(path: string, isFolder: boolean, folder = this.folder): PatternMatch | null {
    const below = pathBelow(folder, path);
    if (!below) return null;
    const candidates = this.index.candidatesFor(below);
    if (candidates.length === 0) return null;
    const matcher = newMatcher().add(candidates).add(this.takenBack);
    const { ignored, unignored, rule } = matcher.test(isFolder ? `${below}/` : below);
    return ignored || unignored ? { isMatched: ignored, pattern: rule?.pattern ?? "", source: this.source } : null;
  }

  /** For a walk that enters a folder in spite of these patterns: what lies in it is judged by its own name. */
  entering(folder: string): Patterns {
    if (!this.match(folder, true)?.isMatched) return this;
    const names = (pathBelow(this.folder, folder) ?? "").split("/").map((name) => name.replace(/[\\*?[ ]/g, "\\$&"));
    const takenBack = names.map((_, index) => `!/${names.slice(0, index + 1).join("/")}/`);
    return new Patterns(this.source, this.folder, this.index, [...this.takenBack, ...takenBack]);
  }
}

/** `*.{R,r}` is two patterns. git knows no braces, but Posit's Air takes them in `exclude`. */
export function expandBraces(pattern: string): string[] {
  const [, before, choices, after] = /^(.*)(?<!\\)\{([^{}]*)\}(.*)$/.exec(pattern) ?? [];
  if (choices === undefined) return [pattern];
  return choices.split(",").flatMap((choice) => expandBraces(`${before}${choice}${after}`));
}

/** A message for each malformed pattern in the value of a key, such as `exclude`. These would fail in silence. */
export function patternWarnings(key: string, patterns: readonly string[]): string[] {
  return patterns.flatMap((pattern) => {
    const flaw = expandBraces(pattern).map(flawOf).find(Boolean);
    return flaw ? `the pattern \`${pattern}\` in \`${key}\` is malformed: ${flaw}` : [];
  });
}

/** An escaped character, or a class. A `]` that comes first in a class is one of its characters. */
const ESCAPE_OR_CLASS = /\\.|\[(?=([!^]?\]?))\1((?:\[:\w*:\]|\\.|(?!\[:\w*:\])[^\]\\])*)\]/gs;
const NAMED_CLASS = /^\[:(?:alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit):\]$/;

function flawOf(pattern: string): string | undefined {
  if (pattern.startsWith("#")) return undefined;
  const rest = pattern.replace(ESCAPE_OR_CLASS, "_");
  if (rest.includes("[")) return "its `[` is never closed; write `\\[` for the character itself";
  if (rest.endsWith("\\")) return "it ends in a backslash; folders are parted by `/`";
  if (/[{}]/.test(rest) && rest.includes(",")) return "its braces do not pair up";
  if (/(?:^!?|\/)\.\.?(?:\/|$)|\/\//.test(rest)) return "no path that it is compared with holds `./`, `../` or `//`";
  return [...pattern.matchAll(ESCAPE_OR_CLASS)].map(([, , members = ""]) => flawOfClass(members)).find(Boolean);
}

function flawOfClass(members: string): string | undefined {
  for (const [member, first, last] of members.matchAll(/\[:\w*:\]|\\?(.)(?:-\\?(.))?/gs)) {
    if (first === undefined && !NAMED_CLASS.test(member)) return `there is no class \`${member}\``;
    if (first && last && first > last) return `the range \`${member}\` runs backwards`;
  }
  return undefined;
}
