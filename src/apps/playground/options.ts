/** The options that the page offers, and their `air.toml`. */
import { type Key, KEYS, toToml } from "../../config/settings.js";
import { FORMAT_OPTIONS, type OptionValue } from "../../style/options.js";
import type { ChosenOptions } from "./draft.js";

/** The page always formats the whole text. */
const ONLY_FOR_RANGES: readonly string[] = ["narrowRanges"];

export const OFFERED_KEYS: readonly Key[] = KEYS.filter(
  ({ setting }) => Object.hasOwn(FORMAT_OPTIONS, setting) && !ONLY_FOR_RANGES.includes(setting),
);

export function valueOf({ setting, spec }: Key, options: ChosenOptions): OptionValue {
  return options[setting] ?? spec.default;
}

export function isChanged(key: Key, options: ChosenOptions): boolean {
  return toToml(valueOf(key, options)) !== toToml(key.spec.default);
}

/** Defaults are left out, so that Posit's Air can read the file unless a key of ours is really wanted. */
export function airToml(options: ChosenOptions): string {
  const changed = OFFERED_KEYS.filter((key) => isChanged(key, options));
  const lineOf = (key: Key): string => `${key.name} = ${toToml(valueOf(key, options))}`;
  const shared = changed.filter(({ spec }) => !spec.ours).map(lineOf);
  const ours = changed.filter(({ spec }) => spec.ours).map(lineOf);
  const lines = [...shared, ...(ours.length > 0 ? ["# These go into air-ts.toml, under [format]:", ...ours] : [])];
  return ["[format]", ...(lines.length > 0 ? lines : ["# All at their defaults."]), ""].join("\n");
}

/** Takes `a, b`, and also the quotes of a list that was copied from R or TOML. */
export function parseList(text: string): string[] {
  return text.match(/[^\s,"']+/g) ?? [];
}
