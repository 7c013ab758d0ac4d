/** The layouts that Air does not have, and the options that turn them on. */
import type { Hook, OptionalLayout } from "../context.js";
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

const AIRS_OWN: OptionalLayout = {};

export function optionalLayoutFor(options: FormatOptions): OptionalLayout {
  return LAYOUTS.reduce((all, [isOn, layout]) => (isOn(options) ? combined(all, layout) : all), AIRS_OWN);
}

function combined(first: OptionalLayout, second: OptionalLayout): OptionalLayout {
  return {
    ruleFor: either(first.ruleFor, second.ruleFor),
    printBrackets: either(first.printBrackets, second.printBrackets),
    placeComment: either(first.placeComment, second.placeComment),
  };
}

function either<S, E, A>(first: Hook<S, E, A>, second: Hook<S, E, A>): Hook<S, E, A> {
  return first && second ? (subject, extra) => first(subject, extra) ?? second(subject, extra) : (first ?? second);
}
