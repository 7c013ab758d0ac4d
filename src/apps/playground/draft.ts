import type { DocumentKind } from "../../index.js";
import type { OptionValue } from "../../style/options.js";

export type Kind = "script" | DocumentKind;

/** Options by the library's names. One that is missing has its default. */
export type ChosenOptions = Readonly<Record<string, OptionValue>>;

/** All that the user has entered: what is formatted, and what a link holds. */
export interface Draft {
  readonly code: string;
  readonly kind: Kind;
  readonly options: ChosenOptions;
}

const KINDS: Readonly<Record<Kind, true>> = { script: true, markdown: true, sweave: true };

export function isKind(value: unknown): value is Kind {
  return typeof value === "string" && Object.hasOwn(KINDS, value);
}
