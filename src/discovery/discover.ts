/** Turns the command line's paths into the files to format, each with its settings. */
import type { Configuration, Resolution, Resolver } from "../config/resolver.js";
import { causeOf, type Diagnostic } from "../files/diagnostic.js";
import { isExistingFolder, isGlob, kindAt, resolve, sep } from "../files/paths.js";
import { type Entry, system } from "../files/system.js";
import { IgnoreFiles } from "./ignore-files.js";
import { type Flags, namedTarget, recogniseFile, type Target, walkedTarget, whyExcluded } from "./target.js";

export interface DiscoveryOptions extends Flags {
  readonly cwd: string;
}

export interface Discovered {
  readonly targets: readonly Target[];
  /** The files that were named, and not only met in a folder. */
  readonly named: ReadonlySet<string>;
  /** Named paths that are left alone, and why. */
  readonly skipped: readonly Diagnostic[];
  /** Paths that could not be reached. The rest can go on. */
  readonly errors: readonly Diagnostic[];
  /** With one of these, nothing may be written. */
  readonly configErrors: readonly Diagnostic[];
}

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
  const targets = [...discovery.byRealPath.values()].sort((first, second) => (first.path < second.path ? -1 : 1));
  const { named, skipped, errors } = discovery;
  return { targets, named, skipped, errors, configErrors: [...discovery.configErrors] };
}

class Discovery {
  /** By real path, so that a file that is reached twice is formatted once. */
  readonly byRealPath = new Map<string, Target>();
  readonly named = new Set<string>();
  readonly skipped: Diagnostic[] = [];
  readonly errors: Diagnostic[] = [];
  readonly configErrors = new Set<Diagnostic>();

  constructor(
    private readonly resolver: Resolver,
    private readonly options: DiscoveryOptions,
  ) {}

  add(path: string): void {
    try {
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
      if (target.ok) this.keep(target.value, realPath);
      else this.skipped.push({ path, message: target.error });
    } catch (thrown) {
      this.errors.push({ path, message: causeOf(thrown) });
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
      const isLink = kind === "link";
      if ((isLink ? kindAt(path) : kind) !== "file") continue;
      const target = walkedTarget(path, name, isHidden || hasDot, configuration, this.options);
      if (target && isOpen(path, false)) {
        this.keep(target, isLink ? system.realPath(path) : child(realFolder, name));
      }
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
