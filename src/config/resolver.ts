import type { Diagnostic } from "../files/diagnostic.js";
import { basename, dirname, exists, folderAndParents, join, pathBelow, xdgFolder } from "../files/paths.js";
import { type PatternMatch, expandBraces, Patterns, patternWarnings } from "../files/patterns.js";
import { system } from "../files/system.js";
import { type Result, success } from "../text/result.js";
import { readConfig } from "./read-config.js";
import { DEFAULT_EXCLUDES, DEFAULT_SETTINGS, type Settings } from "./settings.js";

export const CONFIG_NAMES: readonly string[] = ["air.toml", ".air.toml"];

export interface ResolverOptions {
  readonly cwd: string;
  /** One file for every path, or null for none. By default each path gets its nearest. */
  readonly configFile?: string | null;
  readonly overrides?: Partial<Settings>;
}

/** The settings of one `air.toml`, or the defaults. */
export class Configuration {
  private readonly excludes: Patterns;
  private readonly inclusions: Patterns;
  /** The parts of the patterns of `include` that start with a dot. */
  private readonly hiddenNames: Patterns;

  constructor(
    readonly file: string | null,
    readonly settings: Settings,
    private readonly cwd: string,
  ) {
    const patterns = [...(settings.defaultExclude ? DEFAULT_EXCLUDES : []), ...settings.exclude.flatMap(expandBraces)];
    const [source, folder] = file === null ? ["the defaults", cwd] : [file, dirname(file)];
    const included = settings.include.flatMap(expandBraces);
    const hiddenNames = included.flatMap((pattern) => pattern.split("/").filter((name) => name.startsWith(".")));
    this.excludes = Patterns.of(source, folder, patterns);
    this.inclusions = Patterns.of(source, folder, included);
    this.hiddenNames = Patterns.of(source, folder, hiddenNames);
  }

  /** The pattern that excludes a path, or null. */
  exclusionOf(path: string, isFolder: boolean): PatternMatch | null {
    return this.match(this.excludes, path, isFolder);
  }

  includes(path: string): boolean {
    return this.settings.include.length > 0 && this.match(this.inclusions, path, false) !== null;
  }

  /** A pattern must name a hidden folder to reach into it, so that `*.ipynb` spares `.ipynb_checkpoints`. */
  reachesInto(hiddenFolder: string): boolean {
    const name = basename(hiddenFolder);
    return name !== ".git" && this.hiddenNames.match(hiddenFolder, true, dirname(hiddenFolder)) !== null;
  }

  private match(patterns: Patterns, path: string, isFolder: boolean): PatternMatch | null {
    const holds = (folder: string): boolean => pathBelow(folder, path) !== null;
    // The user's own file lies above no project, so its patterns start where the path and the working folder part.
    const folder = holds(patterns.folder) ? patterns.folder : folderAndParents(this.cwd).find(holds);
    const match = patterns.match(path, isFolder, folder ?? folderAndParents(path).at(-1));
    return match?.isMatched ? match : null;
  }
}

export type Resolution = Result<Configuration, Diagnostic>;

/** Gives every file the settings of its nearest `air.toml`. Each is read once, and none are merged. */
export class Resolver {
  /** About the settings that were read so far. */
  readonly warnings: Diagnostic[] = [];
  private readonly byFolder = new Map<string, Resolution>();
  private readonly byFile = new Map<string | null, Resolution>();

  constructor(private readonly options: ResolverOptions) {
    this.checkPatterns(null, options.overrides ?? {});
  }

  forFile(path: string): Resolution {
    return this.forFolder(dirname(path));
  }

  /** `has` spares a walk, which has the folder's listing, from asking the disk. */
  forFolder(folder: string, has = (name: string): boolean => exists(join(folder, name))): Resolution {
    const { configFile } = this.options;
    if (configFile !== undefined) return this.load(configFile);

    let resolution = this.byFolder.get(folder);
    if (!resolution) {
      const name = CONFIG_NAMES.find((it) => has(it));
      if (name) resolution = this.load(join(folder, name));
      else resolution = dirname(folder) === folder ? this.forUser() : this.forFolder(dirname(folder));
      this.byFolder.set(folder, resolution);
    }
    return resolution;
  }

  /** What holds where no project's file does. */
  forUser(): Resolution {
    return this.load(userConfigFile());
  }

  private load(file: string | null): Resolution {
    let resolution = this.byFile.get(file);
    if (!resolution) {
      const { cwd, overrides } = this.options;
      const read = file === null ? success({}) : readConfig(file);
      if (read.ok) this.checkPatterns(file, read.value);
      resolution = read.ok
        ? success(new Configuration(file, { ...DEFAULT_SETTINGS, ...read.value, ...overrides }, cwd))
        : read;
      this.byFile.set(file, resolution);
    }
    return resolution;
  }

  private checkPatterns(path: string | null, { exclude = [], include = [] }: Partial<Settings>): void {
    const messages = [...patternWarnings("exclude", exclude), ...patternWarnings("include", include)];
    this.warnings.push(...messages.map((message) => ({ path, message })));
  }
}

function userConfigFile(): string | null {
  const appData = system.isWindows && !system.variable("XDG_CONFIG_HOME") && system.variable("APPDATA");
  const path = join(appData || xdgFolder("XDG_CONFIG_HOME", ".config"), "air", "air.toml");
  return exists(path) ? path : null;
}
