const SETTING = /^(?:[A-Z_][A-Z\d_]*|[a-z]+_proxy)=/;
/** Beside such a setting, this is one too. */
const PLAIN_SETTING = /^[\w.]+=[^\s(]*$/;

/**
 * Whether text is the content of a `.Renviron`, shown to the reader. `TZ=Europe/Oslo` parses as R, and
 * `TZ <- Europe / Oslo` would be wrong advice.
 */
export function isEnvironmentFile(text: string): boolean {
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
  const isSetting = (line: string): boolean => SETTING.test(line);
  return lines.some(isSetting) && lines.every((line) => isSetting(line) || PLAIN_SETTING.test(line));
}
