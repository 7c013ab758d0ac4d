import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { format } from "../../src/index.js";
import { Source } from "../../src/syntax/source.js";
import { decode, encode } from "../../src/text/encoding.js";
import { LineIndex } from "../../src/text/line-index.js";
import { runs } from "../support/property.js";

describe("line endings", () => {
  test.each([
    ["auto takes the first, CRLF", "a\r\nb\nc", "auto", "a\r\nb\r\nc\r\n"],
    ["auto takes the first, LF", "a\nb\r\nc", "auto", "a\nb\nc\n"],
    ["strings get the ending", "'a\r\nb'\r\n", "lf", "'a\nb'\n"],
    ["skipped code gets it", "# fmt: skip\nf( 1,\n2)\n", "crlf", "# fmt: skip\r\nf( 1,\r\n2)\r\n"],
    ["a skipped file gets it", "# fmt: skip file\r\na=1\n", "auto", "# fmt: skip file\r\na=1\r\n"],
    ["a lone CR ends a line", "a # c\rb\r", "auto", "a # c\nb\n"],
    ["a lone CR stays in a string", "'a\rb'\r\n", "auto", "'a\rb'\r\n"],
    ["a CR before CRLF stays in a string", "x\n'a\r\r\nb'\n", "auto", "x\n'a\r\r\nb'\n"],
    ["native", "a\r\n", "native", process.platform === "win32" ? "a\r\n" : "a\n"],
  ] as const)("%s", (_, source, lineEnding, expected) => {
    expect(format(source, { lineEnding })).toBe(expected);
  });

  test("offsets map between the text as read and the text with LF", () => {
    const source = new Source("a\r\nb\r\nc");
    expect([0, 1, 2, 4].map((offset) => source.toOriginal(offset))).toEqual([0, 1, 3, 6]);
    expect([0, 1, 3, 6].map((offset) => source.fromOriginal(offset))).toEqual([0, 1, 2, 4]);
  });
});

test("whatever decodes is encoded to the same bytes", () => {
  const marks = fc.constantFrom([], [], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const property = fc.property(marks, fc.array(fc.integer({ min: 1, max: 255 })), (mark, rest) => {
    const bytes = Uint8Array.from([...mark, ...rest]);
    const decoded = decode(bytes);
    fc.pre(decoded.ok);
    expect(encode(decoded.value.text, decoded.value.encoding)).toEqual(bytes);
  });
  fc.assert(property, runs());
});

test("positions past an end mean that end", () => {
  const index = new LineIndex("ab\r\nc\rd");
  expect(index.offsetAt({ line: 0, character: 9 })).toBe(2);
  expect(index.offsetAt({ line: 9, character: 0 })).toBe(7);
  expect(index.positionAt(6)).toEqual({ line: 2, character: 0 });
});
