/**
 * On Unix a file's name is any bytes, such as `café.R` in Latin-1 from an old archive. In our strings, each byte that
 * is not UTF-8 is a lone surrogate from U+DC80 to U+DCFF, as in Python, so that the name finds its way back.
 */
import { bytePerCharacter, characterPerByte } from "./bytes.js";

const STRAY_BYTE = /[\udc80-\udcff]/u;
const FIRST_SURROGATE = 0xdc00;
/** In a string of a character for each byte: a sequence that may be UTF-8, or a byte that is not. */
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Node puts this character for what it cannot decode. */
export function mayBeOdd(name: string): boolean {
  return name.includes("\ufffd");
}

export function nameOf(bytes: Uint8Array): string {
  return characterPerByte(bytes).replace(SEQUENCE, (sequence) => {
    try {
      return decodeURIComponent(escape(sequence));
    } catch {
      return sequence.replace(/./gs, (byte) => String.fromCharCode(FIRST_SURROGATE + byte.charCodeAt(0)));
    }
  });
}

export function bytesOfName(name: string): Uint8Array {
  const bytesOf = (character: string): string =>
    STRAY_BYTE.test(character)
      ? String.fromCharCode(character.charCodeAt(0) - FIRST_SURROGATE)
      : unescape(encodeURIComponent(character));
  return bytePerCharacter(name.replace(/[^\0-\x7f]/gu, bytesOf));
}

export function isOdd(name: string): boolean {
  return STRAY_BYTE.test(name);
}

/** What Node makes of a name on the command line. */
export function asDecodedByNode(name: string): string {
  return isOdd(name) ? new TextDecoder().decode(bytesOfName(name)) : name;
}
