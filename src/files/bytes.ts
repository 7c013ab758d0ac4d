/** What Node's `Buffer` would do, for where there is none. */

/** Few enough to be the arguments of one call. */
const CHUNK_SIZE = 8192;

export function characterPerByte(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += CHUNK_SIZE) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + CHUNK_SIZE)) as string;
  }
  return text;
}

export function areSameBytes(first: Uint8Array, second: Uint8Array): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}
