/** Turns the command line's paths into the files to format, each with its settings. */
import type { Configuration, Resolution, Resolver } from "../config/resolver.js";
import { causeOf, type Diagnostic } from "../files/diagnostic.js";
import { isHiddenFile } from "../files/hidden-files.js";
import { dirname, isExistingFolder, isGlob, kindAt, resolve, respelled, sep } from "../files/paths.js";
import { recoverIn } from "../files/recover.js";
import { type Entry, system } from "../files/system.js";
import { IgnoreFiles } from "./ignore-files.js";
import { type Flags, namedTarget, recogniseFile, type Target, walkedTarget, whyExcluded } from "./target.js";

export interface DiscoveryOptions extends Flags {
  readonly cwd: string;
  /** The files are to be written, so what a killed run has left beside them is cleared up first. */
  readonly isWriting?: boolean;
}

export interface Discovered {
  readonly targets: readonly Target[];
  /** The files that were named, and not only met in a folder. */
  readonly named: ReadonlySet<string>;
  /** Named paths that are left alone, and why. */
  readonly skipped: readonly Diagnostic[];
  /** The documents that a walk met, and would have taken if it had been asked to. */
  readonly passedOver: readonly string[];
  /** Paths that could not be reached. The rest can go on. */
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** With one of these, nothing may be written. */
  readonly configErrors: readonly Diagnostic[];
}

const WITH_DOCUMENTS: Flags = { force: false, documents: true };

export async function discover(
  paths: readonly string[],
  resolver: Resolver,
  options: DiscoveryOptions,
): Promise<Discovered> {
  const discovery = new Discovery(resolver, options);
  for (const argument of paths) {
    const path = resolve(options.cwd, argument);
    const matches = isGlob(argument, path) ? (await import("./glob.js")).expandGlob(argument, options.cwd) : [path];
    if (matches.length === 0) {
      discovery.errors.push({ path, message: "no such file or directory, and no file matches it as a glob" });
    }
    for (const match of matches) discovery.add(match);
  }
  return discovery.finish();
}

/** Takes absolute paths, and no globs. */
export function discoverPaths(paths: readonly string[], resolver: Resolver, options: DiscoveryOptions): Discovered {
  const discovery = new Discovery(resolver, options);
  for (const path of paths) discovery.add(path);
  return discovery.finish();
}

class Discovery {
  /** By real path, so that a file that is reached twice is formatted once. */
  private readonly byRealPath = new Map<string, Target>();
  private readonly named = new Set<string>();
  private readonly skipped: Diagnostic[] = [];
  private readonly passedOver: string[] = [];
  readonly errors: Diagnostic[] = [];
  private readonly configErrors = new Set<Diagnostic>();
  /** Real folders that may hold a killed run's hidden files. */
  private readonly suspects = new Set<string>();

  constructor(
    private readonly resolver: Resolver,
    private readonly options: DiscoveryOptions,
  ) {}

  finish(): Discovered {
    const targets = [...this.byRealPath.values()].sort((first, second) => (first.path < second.path ? -1 : 1));
    const { named, skipped, passedOver, errors } = this;
    const configErrors = [...this.configErrors];
    const warnings = this.options.isWriting && configErrors.length === 0 ? [...this.suspects].flatMap(recoverIn) : [];
    return { targets, named, skipped, passedOver, errors, warnings, configErrors };
  }

  add(given: string): void {
    try {
      const path = respelled(given);
      const realPath = system.realPath(path);
      const isFolder = isExistingFolder(path);
      const configuration = this.usable(isFolder ? this.resolver.forFolder(path) : this.resolver.forFile(path));
      if (!configuration) return;
      const { force } = this.options;
      if (isFolder) {
        const message = force ? null : whyExcluded(path, true, configuration);
        if (message === null) this.walk(path, realPath, IgnoreFiles.above(path), false);
        else this.skipped.push({ path, message });
        return;
      }
      const target = namedTarget(path, recogniseFile(path), configuration, force);
      this.named.add(path);
      this.suspects.add(dirname(realPath));
      if (target.ok) this.keep(target.value, realPath);
      else this.skipped.push({ path, message: target.error });
    } catch (thrown) {
      this.errors.push({ path: given, message: causeOf(thrown) });
    }
  }

  /** In a hidden folder, only what `include` names is taken. */
  private walk(folder: string, realFolder: string, outer: IgnoreFiles, isHidden: boolean): void {
    const entries = this.list(folder);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const configuration = this.usable(this.resolver.forFolder(folder, has));
    if (!configuration) return;
    const ignoreFiles = outer.enter(folder, has);
    const isOpen = (path: string, isFolder: boolean): boolean =>
      !ignoreFiles.match(path, isFolder) && (this.options.force || !configuration.exclusionOf(path, isFolder));

    for (const entry of entries) {
      const { name, kind } = entry;
      const path = child(folder, name);
      const hasDot = name.startsWith(".");
      if (kind === "folder") {
        const isEntered = (!hasDot || configuration.reachesInto(path)) && isOpen(path, true);
        if (isEntered) this.walk(path, child(realFolder, name), ignoreFiles, isHidden || hasDot);
        continue;
      }
      if (isHiddenFile(name)) {
        this.suspects.add(realFolder);
        continue;
      }
      const isLink = kind === "link";
      if ((isLink ? kindAt(path) : kind) !== "file") continue;
      const targetWith = (flags: Flags): Target | null =>
        walkedTarget(path, name, isHidden || hasDot, configuration, flags);
      const target = targetWith(this.options);
      if (!target && targetWith(WITH_DOCUMENTS) && isOpen(path, false)) this.passedOver.push(path);
      if (!target || !isOpen(path, false)) continue;
      const realPath = isLink ? system.realPath(path) : child(realFolder, name);
      if (isLink) this.suspects.add(dirname(realPath));
      this.keep(target, realPath);
    }
  }

  /** A file's own name wins over a link to it, so that the order of a listing does not choose its settings. */
  private keep(target: Target, realPath: string): void {
    if (target.path === realPath || !this.byRealPath.has(realPath)) this.byRealPath.set(realPath, target);
  }

  private list(folder: string): Entry[] {
    try {
      return system.list(folder);
    } catch (thrown) {
      this.errors.push({ path: folder, message: `cannot read the folder: ${causeOf(thrown)}` });
      return [];
    }
  }

  private usable(resolution: Resolution): Configuration | null {
    if (!resolution.ok) this.configErrors.add(resolution.error);
    return resolution.ok ? resolution.value : null;
  }
}

/** `join` without its normalising, which a walk does not need. */
function child(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}
