import fc from "fast-check";
import { expect, test } from "vitest";
import { newMatcher, PatternIndex } from "../../src/files/pattern-index.js";
import { Patterns } from "../../src/files/patterns.js";
import { runs } from "../support/property.js";

const NAMES = ["a", "abc", "data", ".R", "é", " ", "!", "#", "]", "-"];
const joined = (parts: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength }).map((chosen) => chosen.join(""));
const pattern = joined([...NAMES, "/", "*", "**", "?", "[a-c]", "[!a]", "[", "\\", "\\*"], 4);
const path = fc.array(joined([...NAMES, "*"], 2), { minLength: 1, maxLength: 3 }).map((names) => names.join("/"));

test("the index changes no answer of the whole list", () => {
  fc.assert(
    fc.property(fc.array(pattern, { maxLength: 12 }), path, fc.boolean(), (patterns, below, isFolder) => {
      const text = patterns.join("\n");
      const { ignored, unignored, rule } = newMatcher()
        .add(text)
        .test(isFolder ? `${below}/` : below);
      expect(Patterns.of("list", "/top", text).match(`/top/${below}`, isFolder)).toEqual(
        ignored || unignored ? { isMatched: ignored, pattern: rule?.pattern ?? "", source: "list" } : null,
      );
    }),
    runs(10),
  );
});

test("of 20,000 patterns, a path meets only its own", () => {
  const shapes = ["/data/run_N.csv", "*.extN", "**/tmp-N-*/", "outN/"];
  const index = new PatternIndex(Array.from({ length: 20_000 }, (_, n) => shapes[n % 4].replace("N", `${n + 1e5}`)));
  expect(["R/survey.R", "data/run_100400.csv"].map((it) => index.candidatesFor(it).length)).toEqual([0, 1]);
});
