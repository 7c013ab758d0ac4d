/** The short cut for tidy code must give just what the parser and the rules give without it. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { format } from "../../src/index.js";
import { DEFAULT_OPTIONS } from "../../src/style/options.js";
import { skipperFor } from "../../src/style/tidy-code.js";
import { options, programs } from "../support/programs.js";
import { runs } from "../support/property.js";

/** A file that mentions a directive takes no short cut, and is one section. */
const DIRECTIVE = "# fmt: none\n";

function outcome(source: string, chosen: object) {
  try {
    return format(source, chosen);
  } catch (error) {
    return error.message;
  }
}

function expectSameWithout(source: string, chosen: object) {
  const plain = "# fmt- none\n";
  expect(outcome(plain + source, chosen).replace(plain, DIRECTIVE)).toBe(outcome(DIRECTIVE + source, chosen));
}

const isSkipped = (line: string) => skipperFor(`${line}\n`, DEFAULT_OPTIONS).endOfStatement(0) === line.length;

test.each(["fit <- lm(y ~ x, data = d[d$n > 1 & !is.na(z), ])", 'x[[1L]]$a[, 2] |> pkg::f(\'a\', "\\"", -(1:2)^2)'])(
  "%s is known by sight",
  (line) => expect(isSkipped(line)).toBe(true),
);

test("so are a condition and parameters", () => {
  const skipperOf = (source: string) => skipperFor(source, DEFAULT_OPTIONS);
  expect(skipperOf("if (!is.na(x) && n > 1) y").endOfCondition(4)).toBe(22);
  expect(skipperOf('function(x, how = c("a", "b"), ...) y').endOfParameters(8)).toBe(35);
});

test("any line of tokens that is known by sight is valid and tidy", () => {
  const word = (...words: string[]) => fc.constantFrom(...words);
  const operand = fc.oneof(
    { weight: 12, arbitrary: word("a", "b.1", ".", "...", "2", "2.5", "3L", '"(,"', "'<'", "TRUE", "NULL", "p::q") },
    { weight: 1, arbitrary: word("", "if", "in", "_", "1.L", ".5", "1e", "r", "NA::a", "a::NA", "p:::q", "next") },
  );
  const joint = fc.oneof(
    { weight: 9, arbitrary: word(", ", " = ", " < ", " == ", " & ", " |> ", " <- ", " + ", " ~ ", ":", "^", "$", "@") },
    { weight: 1, arbitrary: word("", " ", ",", "=", " - -", " + !", " != ", " %in% ", "<-", " -> ", " => ", "::") },
  );
  const { line } = fc.letrec<{ line: string; part: string }>((tie) => ({
    line: fc
      .array(fc.tuple(joint, tie("part")), { minLength: 1, maxLength: 3 })
      .map((it) => it.flat().slice(1).join("")),
    part: fc.oneof(
      { maxDepth: 3 },
      operand,
      fc.tuple(operand, word("()", "()", "[]", "[[]]", "[, ]", "(]"), tie("line")).map(([head, pair, inside]) => {
        const middle = pair.search(/[)\]]/);
        return head + pair.slice(0, middle) + inside + pair.slice(middle);
      }),
    ),
  }));
  let skipped = 0;
  const places = word("_", "_", "if (_) b", "y <- if ((_)) b else c", "function(_) b", "f(a, function(p = _, q) b)");
  const property = fc.property(line, places, fc.constantFrom(10, 30, 320), (text, place, lineWidth) => {
    skipped += Number(isSkipped(text));
    expectSameWithout(`${place.replace("_", () => text)}\n`, { lineWidth });
  });
  const settings = runs(20);
  fc.assert(property, settings);
  expect(skipped).toBeGreaterThan(settings.numRuns / 20);
});

test("programs come out the same, as typed and once formatted at another width", () => {
  const property = fc.property(fc.array(programs(), { maxLength: 6 }), options, (sources, chosen) => {
    const source = sources.join("\n").replaceAll("tribble", "f");
    expectSameWithout(source, chosen);
    expectSameWithout(outcome(source, { lineWidth: 320, persistentLineBreaks: false }), chosen);
  });
  fc.assert(property, runs(0.5));
});
