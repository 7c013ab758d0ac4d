/** The layouts that Air does not have, and the options that turn them on. */
import type { OptionalLayout } from "../context.js";
import type { FormatOptions } from "../options.js";
import { doubleQuotes } from "./double-quotes.js";
import { filledCalls } from "./fill.js";
import { hangingEverywhere, hangingSignatures } from "./hanging-indent/layouts.js";
import { methodChains } from "./method-chains.js";
import { noNewBraces } from "./no-new-braces.js";

/** Where two would answer, the first does. */
const LAYOUTS: readonly [isOn: (options: FormatOptions) => boolean, layout: OptionalLayout][] = [
  [({ quoteStyle }) => quoteStyle === "double", doubleQuotes],
  [({ fill }) => fill.length > 0, filledCalls],
  [(options) => options.methodChains, methodChains],
  [({ addBraces }) => !addBraces, noNewBraces],
  [({ hangingIndent }) => hangingIndent === "signatures", hangingSignatures],
  [({ hangingIndent }) => hangingIndent === "everywhere", hangingEverywhere],
];

/** Null for Air's style alone. */
export function optionalLayoutFor(options: FormatOptions): Required<OptionalLayout> | null {
  const layouts = LAYOUTS.filter(([isOn]) => isOn(options)).map(([, layout]) => layout);
  if (layouts.length === 0) return null;
  const first = <Answer>(ask: (layout: OptionalLayout) => Answer | null | undefined): Answer | null =>
    layouts.reduce<Answer | null>((answer, layout) => answer ?? ask(layout) ?? null, null);
  return {
    ruleFor: (node, context) => first((it) => it.ruleFor?.(node, context)),
    printBrackets: (owner, context) => first((it) => it.printBrackets?.(owner, context)),
    placeComment: (comment, around) => first((it) => it.placeComment?.(comment, around)),
  };
}
