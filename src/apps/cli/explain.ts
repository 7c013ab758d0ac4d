/** `air explain PATH`: which settings a path gets, and whether it would be formatted. */
import type { Configuration, Resolver } from "../../config/resolver.js";
import { DEFAULT_EXCLUDES, KEYS, toToml } from "../../config/settings.js";
import { IgnoreFiles } from "../../discovery/ignore-files.js";
import { recogniseFile, walkedTarget, whyNotR } from "../../discovery/target.js";
import {
  basename,
  dirname,
  exists,
  folderAndParents,
  isExistingFolder,
  pathBelow,
  resolve,
} from "../../files/paths.js";
import { repositoryAround } from "../../git/repository.js";
import { runJob } from "../../run/job.js";
import { printable } from "../../text/terminal.js";
import { type ConfigFlags, resolverFor } from "./config-flags.js";
import { type Console, ExitCode } from "./console.js";
import { STDOUT, write } from "./streams.js";

export function runExplain(argument: string, flags: ConfigFlags, console: Console): ExitCode {
  const path = resolve(argument);
  const isFolder = isExistingFolder(path);
  const resolver = resolverFor(flags, console.cwd);
  const resolution = isFolder ? resolver.forFolder(path) : resolver.forFile(path);
  if (!resolution.ok) {
    console.error(resolution.error);
    return ExitCode.Error;
  }

  for (const warning of resolver.warnings) console.warn(warning);
  const { file, settings } = resolution.value;
  const lines = [
    `Path: ${console.nameOf(path)}${exists(path) ? "" : " (does not exist)"}`,
    `Configuration: ${file === null ? "none, so the defaults apply" : console.nameOf(file)}`,
    `Status: ${statusOf({ path, isFolder }, resolution.value, resolver, console)}`,
    "",
    "[format]",
    ...KEYS.map(({ name, setting }) => `${name} = ${toToml(settings[setting])}`),
  ];
  write(STDOUT, lines.map((line) => `${printable(line)}\n`).join(""));
  return ExitCode.Success;
}

const NO_FLAGS = { force: false, documents: false };

interface Entry {
  readonly path: string;
  readonly isFolder: boolean;
}

function statusOf(entry: Entry, configuration: Configuration, resolver: Resolver, console: Console): string {
  const exclusion = describeExclusion(entry, configuration, console);
  if (exclusion) return exclusion;
  const { path } = entry;
  const recognised = entry.isFolder ? null : recogniseFile(path);
  if (!entry.isFolder && !recognised) return `passed over, since ${whyNotR(path)}`;
  const { skipped } = recognised
    ? runJob({ path, kind: recognised.kind, settings: configuration.settings }, "check", {})
    : {};
  if (skipped !== undefined) return `passed over, since ${skipped}`;

  const isTaken = entry.isFolder || walkedTarget(path, basename(path), false, configuration, NO_FLAGS) !== null;
  const missingKey =
    recognised?.admission === "documents" ? "a document, and `documents` is false" : "not matched by `include`";
  const obstacle = obstacleInWalk(entry, resolver, console) ?? (isTaken ? null : missingKey);
  return obstacle ? `${obstacle}: walks pass it over, but it is included when named` : "included";
}

function describeExclusion({ path, isFolder }: Entry, configuration: Configuration, console: Console): string | null {
  const match = configuration.exclusionOf(path, isFolder);
  if (!match) return null;
  const isDefault = DEFAULT_EXCLUDES.includes(match.pattern) && !configuration.settings.exclude.includes(match.pattern);
  if (isDefault) return `excluded by the default pattern \`${match.pattern}\``;
  return `excluded by \`${match.pattern}\` in ${configuration.file === null ? "--set" : console.nameOf(configuration.file)}`;
}

/** Follows a walk down to the entry: from the working folder if it lies there, else from its repository or folder. */
function obstacleInWalk(entry: Entry, resolver: Resolver, console: Console): string | null {
  const above = folderAndParents(dirname(entry.path));
  const isBelowCwd = pathBelow(console.cwd, dirname(entry.path)) !== null;
  const start = isBelowCwd ? console.cwd : (repositoryAround(dirname(entry.path)) ?? dirname(entry.path));
  const folders = above.slice(0, above.indexOf(start) + 1).reverse();

  let ignoreFiles = IgnoreFiles.above(start);
  for (const [index, folder] of folders.entries()) {
    const next = folders[index + 1];
    const step = next === undefined ? entry : { path: next, isFolder: true };
    const outer = resolver.forFolder(folder);
    const isReached = outer.ok && (!step.isFolder || outer.value.reachesInto(step.path));
    const isIncluded = isReached && (entry.isFolder || outer.value.includes(entry.path));
    const name = basename(step.path);
    if (name.startsWith(".") && !isIncluded) return `hidden, as \`${name}\` starts with a dot`;
    ignoreFiles = ignoreFiles.enter(folder);
    const match = ignoreFiles.match(step.path, step.isFolder);
    if (match) return `ignored by \`${match.pattern}\` in ${console.nameOf(match.source)}`;
    const exclusion = outer.ok ? describeExclusion(step, outer.value, console) : null;
    if (exclusion) return exclusion;
  }
  return null;
}
