/** Tries one key after another, and keeps a value only if it clearly lessens the change. */
import type { Key, Settings } from "../../config/settings.js";
import { FORMAT_OPTIONS, type OptionValue } from "../../style/options.js";
import { displayWidth } from "../../text/width.js";
import { changeTo, lineCountOf } from "./sample.js";

type Setting = keyof Settings;

export interface Choice {
  readonly settings: Settings;
  /** For a setting that the project has stated, the value that suits its code clearly better. */
  readonly doubts: Partial<Record<Setting, OptionValue>>;
}

/** A gain is clear if it is this many lines, and these shares of all the lines and of the change that is left. */
const CLEAR_GAIN = { lines: 5, ofAll: 0.005, ofChange: 0.04 };

/** Any other key of the layout is tried with each value that it can have. */
const CANDIDATES: Partial<Record<Setting, readonly OptionValue[]>> = {
  indentWidth: [2, 4, 3, 8],
  fill: [["c"]],
  pinnedComments: [["nolint", "nocov"]],
  // These say what is formatted, or how it is saved.
  lineEnding: [],
  narrowRanges: [],
  roxygenExamples: [],
};

export function search(
  excerpts: readonly string[],
  start: Settings,
  keys: readonly Key[],
  stated: readonly string[],
): Choice {
  const costOf = (settings: Settings): number => {
    const { changed, added } = changeTo(excerpts, settings);
    return changed + added;
  };
  const leastGain = Math.max(CLEAR_GAIN.lines, CLEAR_GAIN.ofAll * lineCountOf(excerpts));
  const doubts: Choice["doubts"] = {};
  let [settings, cost] = [start, costOf(start)];
  for (const key of keys) {
    const { setting } = key;
    let [best, lowest] = [settings, cost];
    // Each must clearly beat the best so far, so `"preserve"`, which can never lose, wins only in mixed code.
    for (const value of candidatesFor(key, excerpts).filter((it) => it !== settings[setting])) {
      const trial = { ...settings, [setting]: value };
      const trialCost = costOf(trial);
      if (lowest - trialCost >= Math.max(leastGain, CLEAR_GAIN.ofChange * lowest)) [best, lowest] = [trial, trialCost];
    }
    if (!stated.includes(setting)) [settings, cost] = [best, lowest];
    else if (best !== settings) doubts[setting] = best[setting];
  }
  return { settings, doubts };
}

function candidatesFor({ setting, spec }: Key, excerpts: readonly string[]): readonly OptionValue[] {
  if (!(setting in FORMAT_OPTIONS)) return [];
  if (setting === "lineWidth") return widthKeptTo(excerpts);
  return CANDIDATES[setting] ?? spec.choices ?? (typeof spec.default === "boolean" ? [true, false] : []);
}

/**
 * A wider line always means fewer breaks, so the gain alone says nothing. A width is tried only if the authors break
 * their lines there: many pass 80 columns, and hardly any that width.
 */
function widthKeptTo(excerpts: readonly string[]): number[] {
  const widths = (excerpts.join("\n").match(/^[ \t]*[^\s#].*/gm) ?? []).map((line) => displayWidth(line, 4));
  const beyond = (width: number): number => widths.filter((it) => it > width).length;
  if (beyond(80) < 0.04 * widths.length) return [];
  return [100, 120].filter((width) => beyond(width) < 0.1 * beyond(width - 20)).slice(0, 1);
}
