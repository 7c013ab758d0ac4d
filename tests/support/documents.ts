import { expect } from "vitest";
import { formatDocument } from "../../src/index.js";

export const FENCE = "```";
export const chunk = (header: string, code: string) => `${FENCE}{${header}}\n${code}${FENCE}\n`;

/** Formats a document, and sees that a second run changes nothing. */
export function run(source: string, options = {}) {
  const errors: string[] = [];
  const text = formatDocument(source, { ...options, onError: ({ message }) => errors.push(message) });
  expect(formatDocument(text, options)).toBe(text);
  return { text, errors };
}
