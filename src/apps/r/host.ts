/**
 * The way to R, whose side is `r/R/system.R`. QuickJSR carries text but no bytes, so these travel as a character each,
 * with U+0100 for the NUL that R's strings cannot hold. Paths travel as bytes too, so that no locale can spoil them.
 */
import { bytePerCharacter, characterPerByte } from "../../files/bytes.js";
import { bytesOfName, nameOf } from "../../files/odd-names.js";

/** Bytes on their way to or from R. */
export type Packed = string;

type Answer = { value: unknown } | { code: string; message: string };

/** An R environment. */
declare const host: { answer(call: string, ...parameters: (string | number)[]): Answer };

export function ask<Value>(call: string, ...parameters: (string | number)[]): Value {
  // Looked up each time: QuickJSR's wrapper of an R function survives only one call.
  const answer = host.answer(call, ...parameters);
  if ("code" in answer) throw Object.assign(new Error(answer.message), { code: answer.code });
  return answer.value as Value;
}

export const pack = (bytes: Uint8Array): Packed => characterPerByte(bytes).replaceAll("\0", "\u0100");
/** A byte keeps only the low bits of U+0100. */
export const unpack: (packed: Packed) => Uint8Array = bytePerCharacter;

const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);
export const packPath = (path: string): Packed => (isAscii(path) ? path : pack(bytesOfName(path)));
export const unpackPath = (packed: Packed): string => (isAscii(packed) ? packed : nameOf(unpack(packed)));
