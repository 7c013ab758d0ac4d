/** What the server is asked for besides formatting. */

const FEATURES = ["diagnostics", "symbols", "folding", "selection", "semantic-tokens"];

export interface Surroundings {
  readonly appName: string;
  /** The R extension is installed, and its language server is not turned off. */
  readonly hasRLanguageServer: boolean;
}

/** `auto` gives way to another R server, or every error and every symbol would be listed twice. */
export function wantedFeatures(settingOf: (feature: string) => unknown, surroundings: Surroundings): string[] {
  const isAlone = !/positron/i.test(surroundings.appName) && !surroundings.hasRLanguageServer;
  return FEATURES.filter((feature) => settingOf(feature) === "on" || (settingOf(feature) !== "off" && isAlone));
}
