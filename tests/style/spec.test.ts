import { expect, test } from "vitest";
import { format, FormatError } from "../../src/index.js";
import { styleExamples } from "../support/markdown.js";

const examples = styleExamples();

test.each(examples.filter(({ output }) => output !== null))("$name", ({ input, output, options }) => {
  expect(format(input, options)).toBe(output);
  expect(format(output, options)).toBe(output);
});

test.each(examples.filter(({ output }) => output === null))("$name is refused", ({ input }) => {
  expect(() => format(input)).toThrow(FormatError);
});
