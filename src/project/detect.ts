/** `air init --detect`: the settings under which a project's code changes least, and a report of what each saves. */
import { type Key, type Settings, toToml } from "../config/settings.js";
import type { Target } from "../discovery/target.js";
import { basename } from "../files/paths.js";
import { type Change, changeTo, excerptsOf, lineCountOf, readSample, sizeOf } from "./detect/sample.js";
import { search } from "./detect/search.js";
import { statedSettings } from "./detect/stated.js";

export interface Project {
  readonly folder: string;
  readonly targets: readonly Target[];
  /** The defaults, under what the project has configured already. */
  readonly given: Settings;
  /** The keys that may be chosen. */
  readonly openKeys: readonly Key[];
}

export interface Detected {
  readonly settings: Partial<Settings>;
  readonly lines: string[];
}

export function detectSettings({ folder, targets, given, ...project }: Project): Detected {
  // Dropping the authors' line breaks is tried last, after the keys that keep them.
  const isLast = ({ setting }: Key): number => Number(setting === "persistentLineBreaks");
  const openKeys = project.openKeys.toSorted((first, second) => isLast(first) - isLast(second));
  const sample = readSample(folder, targets);
  const stated = statedSettings(folder, targets.find(({ kind }) => kind === "script")?.path);
  const word = Object.fromEntries(
    openKeys.flatMap(({ setting }) => (stated[setting] ? [[setting, stated[setting].value]] : [])),
  );
  const { settings, doubts } = search(excerptsOf(sample), { ...given, ...word }, openKeys, Object.keys(word));

  const total = lineCountOf(sample.codes);
  const share =
    sample.fileCount === null ? "" : `, in ${figure(sample.fileCount)} of the ${figure(targets.length)} files`;
  const subject = openKeys.length < Object.keys(given).length ? "Your settings" : "The defaults";
  let current = given;
  let change = changeTo(sample.codes, current);
  const lines = [
    total === 0
      ? "There is no R code to learn from."
      : `${subject} would change ${figure(change.changed)} of ${figure(total)} lines and add ${figure(change.added)}${share}.`,
  ];
  for (const { name, setting } of openKeys.filter((key) => settings[key.setting] !== given[key.setting])) {
    const before = change;
    current = { ...current, [setting]: settings[setting] };
    change = changeTo(sample.codes, current);
    const source = stated[setting] ? `, as ${basename(stated[setting].file)} says` : "";
    lines.push(`  ${`${name} = ${toToml(settings[setting])}`.padEnd(32)}${describeGain(before, change)}${source}`);
  }
  if (current !== given && total > 0) {
    lines.push(`With these, ${figure(change.changed)} lines change and ${figure(change.added)} are added.`);
  } else if (total > 0) lines.push("No other setting does clearly better.");

  for (const { name, setting } of openKeys) {
    const [doubt, statement] = [doubts[setting], stated[setting]];
    if (doubt === undefined || !statement) continue;
    lines.push(
      `The code is nearer to ${name} = ${toToml(doubt)}, but ${basename(statement.file)} says ${toToml(statement.value)}.`,
    );
  }
  return { settings, lines };
}

function describeGain(before: Change, after: Change): string {
  const gain = sizeOf(before) - sizeOf(after);
  return `${figure(Math.abs(gain)).padStart(7)} lines ${gain < 0 ? "more" : "fewer"}`;
}

/** R's engine has no `Intl`. */
function figure(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");
}
