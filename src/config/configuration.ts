import { basename, dirname, folderAndParents, join, pathBelow, realPathOf } from "../files/paths.js";
import { expandBraces, type PatternMatch, Patterns } from "../files/patterns.js";
import type { Layer } from "./layers.js";
import { DEFAULT_EXCLUDES, DEFAULT_SETTINGS, type Settings } from "./settings.js";

/** The settings of one project's files, or the defaults. */
export class Configuration {
  /** The strongest of its files. */
  readonly file: string | null;
  readonly settings: Settings;
  private readonly excludes: Patterns;
  private readonly inclusions: Patterns;
  /** The parts of the patterns of `include` that start with a dot. */
  private readonly hiddenNames: Patterns;
  private readonly realFolders = new Map<string, string>();

  constructor(
    readonly layers: readonly Layer[],
    readonly overrides: Partial<Settings>,
    private readonly cwd: string,
  ) {
    this.file = layers.at(-1)?.file ?? null;
    const parts = [...layers.map(({ settings }) => settings), overrides];
    this.settings = parts.reduce<Settings>((below, part) => ({ ...below, ...part }), DEFAULT_SETTINGS);
    const { defaultExclude, include } = this.settings;
    const names = include.flatMap(expandBraces).flatMap((pattern) => pattern.split("/"));
    this.excludes = this.patternsOf("exclude", defaultExclude ? DEFAULT_EXCLUDES : []);
    this.inclusions = this.patternsOf("include", []);
    this.hiddenNames = Patterns.of(
      "include",
      cwd,
      names.filter((name) => name.startsWith(".")),
    );
  }

  /** The file that decides a setting, unless an override or the default does. */
  layerOf(setting: keyof Settings): Layer | undefined {
    return setting in this.overrides ? undefined : this.layers.findLast(({ settings }) => setting in settings);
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

  /** Patterns are relative to the file that holds them, which `extend` may have found anywhere. */
  private patternsOf(key: "exclude" | "include", defaults: readonly string[]): Patterns {
    const patterns = this.settings[key].flatMap(expandBraces);
    const project = this.file === null ? this.cwd : dirname(this.file);
    const holder = this.layerOf(key)?.file;
    const home = holder === undefined ? project : dirname(holder);
    if (home === project || pathBelow(this.real(home), this.real(project)) !== null) {
      return Patterns.of(key, home, [...defaults, ...patterns]);
    }
    const way = pathBelow(this.real(project), this.real(home));
    return Patterns.of(key, project, [...defaults, ...patterns.flatMap((pattern) => seenFromAbove(pattern, way))]);
  }

  private match(patterns: Patterns, path: string, isFolder: boolean): PatternMatch | null {
    const match = this.lastMatch(patterns, path, isFolder);
    return match?.isMatched ? match : null;
  }

  private lastMatch(patterns: Patterns, path: string, isFolder: boolean): PatternMatch | null {
    const holds = (folder: string): boolean => pathBelow(folder, path) !== null;
    if (holds(patterns.folder)) return patterns.match(path, isFolder);
    if (this.file !== null) {
      // A link can give the file's folder, or the path, another name.
      const realPath = isFolder ? this.real(path) : join(this.real(dirname(path)), basename(path));
      const realFolder = this.real(patterns.folder);
      if (pathBelow(realFolder, realPath) !== null) return patterns.match(realPath, isFolder, realFolder);
    }
    // The user's own file lies above no project, so its patterns start where the path and the working folder part.
    return patterns.match(path, isFolder, folderAndParents(this.cwd).find(holds) ?? folderAndParents(path).at(-1));
  }

  private real(folder: string): string {
    let real = this.realFolders.get(folder);
    if (real === undefined) this.realFolders.set(folder, (real = realPathOf(folder)));
    return real;
  }
}

/**
 * A pattern of the folder at the end of `way`, or of one outside the project. A name such as `*.gen.R` holds
 * anywhere, and a path such as `R/old.R` only in that folder.
 */
function seenFromAbove(pattern: string, way: string | null): string[] {
  const [, negation = "", path] = /^(!?)(?=.*\/.)(?!\*\*\/)\/?(.*)$/.exec(pattern) ?? [];
  if (path === undefined) return [pattern];
  return way === null ? [] : [`${negation}${way.replace(/[\\*?[!#]/g, "\\$&")}/${path}`];
}
