import {
  defaultsOf,
  FORMAT_OPTIONS,
  type FormatOptions,
  type OptionSpec,
  type OptionTable,
  type OptionValue,
} from "../style/options.js";

/** All of `air.toml`'s `[format]`: what shapes the output, and what chooses the files. */
export interface Settings extends FormatOptions {
  readonly exclude: readonly string[];
  readonly defaultExclude: boolean;
  readonly documents: boolean;
  readonly include: readonly string[];
}

export const DEFAULT_EXCLUDES: readonly string[] = [
  ".git/",
  "renv/",
  "revdep/",
  "cpp11.R",
  "RcppExports.R",
  "extendr-wrappers.R",
  "import-standalone-*.R",
];

const SETTINGS: OptionTable<Settings> = {
  ...FORMAT_OPTIONS,
  exclude: {
    default: [],
    description: "Files and folders to leave alone, in gitignore syntax, relative to this file.",
  },
  defaultExclude: { default: true, description: `Whether to leave these alone too: ${DEFAULT_EXCLUDES.join(", ")}.` },
  documents: {
    default: false,
    ours: true,
    description: "Whether formatting a folder also formats its .qmd, .Rmd and .Rnw files.",
  },
  include: {
    default: [],
    ours: true,
    description: "More files to format in a folder, such as notebooks and .Rprofile, in the syntax of exclude.",
  },
};

export const DEFAULT_SETTINGS: Settings = defaultsOf(SETTINGS);

/** One way to write a setting in `air.toml`. */
export interface Key {
  readonly name: string;
  readonly inFormatTable: boolean;
  readonly setting: keyof Settings;
  readonly spec: OptionSpec;
  /** The key says the opposite of the setting. */
  readonly isInverted?: true;
}

export const KEYS: readonly Key[] = Object.entries<OptionSpec>(SETTINGS).map(([setting, spec]) => ({
  name: setting.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
  inFormatTable: true,
  setting: setting as keyof Settings,
  spec,
}));

/** The format's first spellings, which still work. */
export const FIRST_SPELLINGS: readonly Key[] = [
  { name: "line-length", inFormatTable: false, setting: "lineWidth", spec: SETTINGS.lineWidth },
  { name: "indent-width", inFormatTable: false, setting: "indentWidth", spec: SETTINGS.indentWidth },
  {
    name: "ignore-magic-line-break",
    inFormatTable: true,
    setting: "persistentLineBreaks",
    spec: { default: false, description: "The opposite of persistent-line-breaks." },
    isInverted: true,
  },
];

/** The keys above `[format]` in `air-ts.toml`, with their descriptions. They are about the file, and no settings. */
export const FILE_KEYS: Readonly<Record<string, string>> = {
  extend: "Another file to start from, relative to this one.",
  "required-version": 'The versions of air-ts that may format this project, such as ">=0.2".',
};

/** A setting's value as TOML, whose numbers, booleans, strings and lists JSON also writes. */
export function toToml(value: OptionValue): string {
  return typeof value === "object"
    ? `[${value.map((item) => JSON.stringify(item)).join(", ")}]`
    : JSON.stringify(value);
}
