/** By hand, since colour libraries open `process.stdout` as they load, at the cost that `streams.ts` avoids. */
const CODES = { bold: "1", boldRed: "1;31", red: "31", green: "32", cyan: "36" };

export type Colour = keyof typeof CODES;

export function inColour(colour: Colour, text: string): string {
  return `\x1b[${CODES[colour]}m${text}\x1b[0m`;
}
