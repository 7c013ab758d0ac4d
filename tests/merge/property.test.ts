import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runs } from "../support/property.js";
import { mergeEditsOf, NO_FAULTS, SCENARIOS } from "./property.js";

// Each case starts git several times. For many cases there is `check:merge`, which also has many sources.
const sources = Array(Math.min(runs(0.02).numRuns, 200)).fill(
  readFileSync("snapshots/formatted/input/ringing.R", "utf8"),
);

describe.each(["fit", "styler", "keep"] as const)(
  'under "%s", a clean merge keeps its meaning and nearly always stays clean',
  (lineBreaks) => {
    test.each(SCENARIOS)("if main %s", (scenario) => {
      const { cleanBefore, conflictsOfGitAlone, exceptions, faults } = mergeEditsOf(sources, scenario, { lineBreaks });
      expect(faults).toEqual(NO_FAULTS);
      expect(conflictsOfGitAlone.length).toBeGreaterThan(cleanBefore.length / 2);
      expect(exceptions.length).toBeLessThanOrEqual(scenario === "only formats" ? 0 : cleanBefore.length / 5);
    });
  },
);
