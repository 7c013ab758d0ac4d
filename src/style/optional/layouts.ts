/** The layouts that Air does not have, and the options that turn them on. A new one is a row of a table here. */
import type { OptionalLayout } from "../context.js";
import type { FormatOptions } from "../options.js";
import { doubleQuotes } from "./double-quotes.js";
import { filledCalls } from "./fill.js";
import { alignmentEdits } from "./keep-alignment/alignment.js";
import { methodChains } from "./method-chains.js";
import { noNewBraces } from "./no-new-braces.js";
import type { Pass } from "./pass.js";

/** Where two would answer, the first does. */
const LAYOUTS: readonly Row<OptionalLayout>[] = [
  [({ quoteStyle }) => quoteStyle === "double", doubleQuotes],
  [({ fill }) => fill.length > 0, filledCalls],
  [(options) => options.methodChains, methodChains],
  [({ addBraces }) => !addBraces, noNewBraces],
];

/** What never moves a line break of the code is done to the finished text, in this order. */
const PASSES: readonly Row<Pass>[] = [[({ keepAlignment }) => keepAlignment, alignmentEdits]];

type Row<Value> = readonly [isOn: (options: FormatOptions) => boolean, value: Value];

function chosen<Value>(rows: readonly Row<Value>[], options: FormatOptions): Value[] {
  return rows.filter(([isOn]) => isOn(options)).map(([, value]) => value);
}

export function passesFor(options: FormatOptions): Pass[] {
  return chosen(PASSES, options);
}

/** Null for Air's style alone. */
export function optionalLayoutFor(options: FormatOptions): Required<OptionalLayout> | null {
  const layouts = chosen(LAYOUTS, options);
  if (layouts.length === 0) return null;
  const first = <Answer>(ask: (layout: OptionalLayout) => Answer | null | undefined): Answer | null =>
    layouts.reduce<Answer | null>((answer, layout) => answer ?? ask(layout) ?? null, null);
  return {
    ruleFor: (node, context) => first((it) => it.ruleFor?.(node, context)),
    printBrackets: (owner, context) => first((it) => it.printBrackets?.(owner, context)),
    placeComment: (comment, around) => first((it) => it.placeComment?.(comment, around)),
  };
}
