/**
 * Picks the few patterns of a long list that could match a path. `ignore` tries them all, and a generated
 * `.gitignore` can have 20,000.
 */
import ignore, { type Ignore } from "ignore";

const KEY_LENGTH = 3;
/** All but the text that a matching path must hold: `!/data/run_*.csv` leaves `data`, `run_` and `.csv`. */
const NOT_LITERAL = /^\s*!|\\.?|\[.*|[*?/\s]/s;

interface Rule {
  readonly order: number;
  readonly pattern: string;
  readonly literals: readonly string[];
  matcher?: Ignore;
}

export class PatternIndex {
  /** Each rule stands under one key: a few letters of its literal text, or "" if it has too little. */
  private readonly byKey = new Map<string, Rule[]>();

  constructor(patterns: readonly string[]) {
    for (const [order, pattern] of patterns.entries()) {
      if (pattern === "" || pattern.startsWith("#")) continue;
      const literals = pattern.split(NOT_LITERAL);
      const key = this.rarestKeyOf(literals);
      if (!this.byKey.has(key)) this.byKey.set(key, []);
      this.byKey.get(key)?.push({ order, pattern, literals });
    }
  }

  /** In the list's order. */
  candidatesFor(path: string): Ignore[] {
    const rules = new Set<Rule>();
    const take = (key: string): void =>
      this.byKey.get(key)?.forEach((rule) => rule.literals.every((it) => path.includes(it)) && rules.add(rule));
    take("");
    for (let start = 0; start + KEY_LENGTH <= path.length; start++) take(path.slice(start, start + KEY_LENGTH));
    return [...rules]
      .sort((first, second) => first.order - second.order)
      .map((rule) => (rule.matcher ??= newMatcher().add([rule.pattern])));
  }

  private rarestKeyOf(literals: readonly string[]): string {
    let [rarest, fewest] = ["", Infinity];
    for (const literal of literals) {
      for (let start = 0; start + KEY_LENGTH <= literal.length; start++) {
        const key = literal.slice(start, start + KEY_LENGTH);
        const count = this.byKey.get(key)?.length ?? 0;
        if (count < fewest) [rarest, fewest] = [key, count];
      }
    }
    return rarest;
  }
}

export function newMatcher(): Ignore {
  return ignore({ ignoreCase: false, allowRelativePaths: true });
}
