/** Turns the command line's paths into the files to format, each with its settings. */
import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import type { Configuration, Resolution, Resolver } from "../config/resolver.js";
import type { Settings } from "../config/settings.js";
import { causeOf, type Diagnostic } from "../files/diagnostic.js";
import { exists, isGlob } from "../files/paths.js";
import { kindOfName, type KindName } from "../sources/kinds.js";
import { IgnoreFiles } from "./ignore-files.js";

export interface Target {
  readonly path: string;
  readonly kind: KindName;
  readonly settings: Settings;
}

export interface DiscoveryOptions {
  readonly cwd: string;
  /** Lifts exclusions and the test of the extension. */
  readonly force: boolean;
  /** Walks take documents, whatever the settings say. */
  readonly documents: boolean;
}

export interface Discovered {
  readonly targets: readonly Target[];
  /** Paths that could not be reached. The rest can go on. */
  readonly errors: readonly Diagnostic[];
  /** With one of these, nothing may be written. */
  readonly configErrors: readonly Diagnostic[];
}

/** The kind of a file that is named directly, or null if it is to be left alone. */
export function kindOfNamedFile(path: string, configuration: Configuration, force: boolean): KindName | null {
  if (force) return kindOfName(path) ?? "script";
  return configuration.exclusionOf(path, false) ? null : kindOfName(path);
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
  return { targets, errors: discovery.errors, configErrors: [...discovery.configErrors] };
}

class Discovery {
  /** By real path, so that a file that is reached twice is formatted once. */
  readonly byRealPath = new Map<string, Target>();
  readonly errors: Diagnostic[] = [];
  readonly configErrors = new Set<Diagnostic>();

  constructor(
    private readonly resolver: Resolver,
    private readonly options: DiscoveryOptions,
  ) {}

  add(path: string): void {
    try {
      const isFolder = statSync(path).isDirectory();
      const configuration = this.usable(isFolder ? this.resolver.forFolder(path) : this.resolver.forFile(path));
      if (!configuration) return;
      const realPath = realpathSync.native(path);
      if (isFolder) {
        if (this.options.force || !configuration.exclusionOf(path, true)) {
          this.walk(path, realPath, IgnoreFiles.above(path));
        }
        return;
      }
      const kind = kindOfNamedFile(path, configuration, this.options.force);
      if (kind) this.keep({ path, kind, settings: configuration.settings }, realPath);
    } catch (thrown) {
      this.errors.push({ path, message: causeOf(thrown) });
    }
  }

  private walk(folder: string, realFolder: string, outer: IgnoreFiles): void {
    const entries = this.list(folder);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const configuration = this.usable(this.resolver.forFolder(folder, has));
    if (!configuration) return;
    const { settings } = configuration;
    const ignoreFiles = outer.enter(folder, has);

    for (const entry of entries) {
      const { name } = entry;
      const kind = entry.isDirectory() ? null : this.kindInWalk(name, settings);
      if (name.startsWith(".") || !(kind || entry.isDirectory())) continue;
      const path = child(folder, name);
      if (ignoreFiles.match(path, !kind) || (!this.options.force && configuration.exclusionOf(path, !kind))) continue;

      if (!kind) this.walk(path, child(realFolder, name), ignoreFiles);
      else if (entry.isFile()) this.keep({ path, kind, settings }, child(realFolder, name));
      else if (entry.isSymbolicLink() && exists(path) && statSync(path).isFile()) {
        this.keep({ path, kind, settings }, realpathSync.native(path));
      }
    }
  }

  private kindInWalk(name: string, settings: Settings): KindName | null {
    const kind = kindOfName(name);
    if (this.options.force) return kind ?? "script";
    return kind === "script" || this.options.documents || settings.documents ? kind : null;
  }

  /** A file's own name wins over a link to it, so that the order of a listing does not choose its settings. */
  private keep(target: Target, realPath: string): void {
    if (target.path === realPath || !this.byRealPath.has(realPath)) this.byRealPath.set(realPath, target);
  }

  private list(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true });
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
