import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../../src/verify/self-check.js";
import { format, FormatError, formatRange } from "../../src/index.js";
import { DEFAULT_OPTIONS } from "../../src/style/options.js";
import { findSyntaxErrors } from "../../src/syntax/errors.js";
import { Lexer } from "../../src/syntax/lexer.js";
import { parse, type Parsed } from "../../src/syntax/parser.js";
import { ROLES } from "../../src/syntax/roles.js";
import { Token } from "../../src/syntax/tokens.js";
import { children, type Comment, isStatementList } from "../../src/syntax/tree.js";
import { isFirstOnLine, LineIndex, lineStartOf } from "../../src/text/line-index.js";
import type { Span } from "../../src/text/span.js";
import { styleExamples } from "../support/markdown.js";
import { mutatedPrograms, options, programs, ROLE_SAMPLES } from "../support/programs.js";
import { runs } from "../support/property.js";

const isValid = (source: string) => !parse(source).error;
const valid = programs({ withDirectives: true }).filter(isValid);

/** Takes the comments out of a tree, for what neither moving, spacing nor wrapping them changes. */
function takeCommentCharacters({ source, comments }: Parsed): string {
  const text = (comments as Comment[]).splice(0).map(({ start, end }) => source.slice(start, end));
  return [...text.join("").replace(/[#'\s]/g, "")].sort().join("");
}

/** The order of comments is the formatter's own check, since it depends on each of its passes. */
function expectSameMeaning(source: string, output: string, chosen: object) {
  const all = { ...DEFAULT_OPTIONS, ...chosen };
  const [before, after] = [parse(source), parse(output)];
  for (const comment of before.comments) comment.isMoved = true;
  if (all.wrapComments || all.spaceComments) {
    const [typed, printed] = [before, after].map(takeCommentCharacters);
    expect(printed).toBe(typed);
  }
  expect(verify(before, after, all).problem).toBeNull();
}

function expectSoundAndStable(source: string, chosen: object) {
  const output = format(source, chosen);
  expectSameMeaning(source, output, chosen);
  expect(format(output, chosen)).toBe(output);
}

test("the output parses, keeps tree and comments, and is stable", () => {
  fc.assert(fc.property(valid, options, expectSoundAndStable), runs(3));
});

test("with kept line breaks, each line has the same characters as before, other than spaces", () => {
  const linesOf = (text: string) => text.trim().replace(/[ \t]/g, "").split("\n");
  const property = fc.property(valid, options, (source, chosen) => {
    const kept = { ...chosen, lineBreaks: "keep", assignmentStyle: "preserve", quoteStyle: "preserve" } as const;
    expect(linesOf(format(source, kept))).toEqual(linesOf(source));
  });
  fc.assert(property, runs(0.5));
});

test("no line ends in a space", () => {
  // Verbatim code, such as a long expression in `{{ }}`, keeps the spaces that it has.
  const withoutSpaceAtEnds = valid.map((source) => source.replace(/[ \t]+$/gm, ""));
  const property = fc.property(withoutSpaceAtEnds, options, (source, chosen) => {
    expect(format(source, chosen)).not.toMatch(/[ \t]$/m);
  });
  fc.assert(property, runs(0.5));
});

test("a comment can stand between any two tokens of the style's examples", () => {
  let tried = 0;
  for (const { input, options: chosen } of styleExamples().filter(({ toml }) => !toml.includes("roxygen"))) {
    const lexer = new Lexer(input);
    while (lexer.next() !== Token.End) {
      for (const comment of [" # note\n", "\n# note\n"]) {
        const source = input.slice(0, lexer.end) + comment + input.slice(lexer.end);
        if (!isValid(source)) continue;
        expectSoundAndStable(source, chosen);
        expectSoundAndStable(source, { ...chosen, persistentLineBreaks: false, pinnedComments: ["note"] });
        tried++;
      }
    }
  }
  expect(tried).toBeGreaterThan(2000);
});

/** Judged without the table's own test of places. */
function placesOf(comment: string, text: string): string[] {
  const { program } = parse(text);
  const isTop = (offset: number) => !program.items.some(({ start, end }) => start < offset && offset < end);
  const start = text.lastIndexOf(comment);
  const before = text.slice(text.lastIndexOf("\n", start) + 1, start);
  if (before.trim() !== "") return ["behind code"];
  return before !== "" ? ["own line"] : ["own line", "left edge", ...(isTop(start) ? ["top"] : [])];
}

test.each([...ROLES, { name: "mark", liveAt: "behind code" }])(
  "$name keeps its role between any two tokens of the style's examples",
  ({ name, liveAt, onlyIfRendered }) => {
    const comment = `${{ ...ROLE_SAMPLES, mark: "# why # nocov" }[name]} here`;
    const frontMatter = onlyIfRendered ? "#' ---\n#' title: A\n#' ---\n" : "";
    let tried = 0;
    for (const { input, options: chosen } of styleExamples().filter(({ page }) =>
      /arguments|braces|operators/.test(page),
    )) {
      for (const lexer = new Lexer(input); lexer.next() !== Token.End;) {
        for (const gap of [" ", "\n", "\n "]) {
          const source = `${frontMatter}${input.slice(0, lexer.end)}${gap}${comment}\n${input.slice(lexer.end)}`;
          if (!isValid(source)) continue;
          const output = format(source, { ...chosen, pinnedComments: ["nocov"] });
          expect(placesOf(comment, output).includes(liveAt), source).toBe(placesOf(comment, source).includes(liveAt));
          tried++;
        }
      }
    }
    expect(tried).toBeGreaterThan(1500);
  },
);

test("CRLF input gives what LF input gives", () => {
  const property = fc.property(valid, options, (source, chosen) => {
    const crlf = source.replaceAll("\n", "\r\n");
    expect(format(crlf, { ...chosen, lineEnding: "lf" })).toBe(format(source, chosen));
    expect(format(crlf, { ...chosen, lineEnding: "crlf" })).toBe(format(source, chosen).replaceAll("\n", "\r\n"));
  });
  fc.assert(property, runs(0.5));
});

test("mutated text gives a result or a positioned syntax error", () => {
  const property = fc.property(mutatedPrograms(), options, (source, chosen) => {
    if (isValid(source)) return expectSoundAndStable(source, chosen);
    const [error] = findSyntaxErrors(source);
    expect(error.offset).toBeLessThanOrEqual(source.length);
    expect(() => format(source, chosen)).toThrow(
      new FormatError(error.message, new LineIndex(source).positionAt(error.offset)),
    );
  });
  fc.assert(property, runs());
});

function rangeIn(text: string, [first, second]: number[]) {
  const [start, end] = [first % (text.length + 1), second % (text.length + 1)].sort((a, b) => a - b);
  return { start, end, range: new LineIndex(text).rangeOf({ start, end }) };
}
const twoOffsets = fc.oneof(
  fc.tuple(fc.nat(), fc.nat()),
  fc.tuple(fc.nat(), fc.nat(8)).map(([start, length]) => [start, start + length]),
);

test("selecting everything equals formatting the file", () => {
  const property = fc.property(valid, options, (source, chosen) => {
    expect(formatRange(source, rangeIn(source, [0, source.length]).range, chosen)).toBe(format(source, chosen));
  });
  fc.assert(property, runs(0.2));
});

test("any range of a formatted file changes nothing", () => {
  const property = fc.property(valid, options, twoOffsets, (source, chosen, offsets) => {
    const formatted = format(source, chosen);
    expect(formatRange(formatted, rangeIn(formatted, offsets).range, chosen)).toBe(formatted);
  });
  fc.assert(property, runs(2));
});

const lineRange = (line: number) => ({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } });

test.each(["fit", "keep", "keep-unless-long", "styler"] as const)(
  "under %s, formatting a wrongly indented statement restores the file",
  (lineBreaks) => {
    const bodies = programs({ withComments: false }).map((body) => `f <- function() {\n${body}\n}\n`);
    const property = fc.property(bodies.filter(isValid), fc.nat(), fc.nat(9), (source, pick, spaces) => {
      const formatted = format(source, { lineBreaks });
      const statements = statementsOnOwnLines(formatted);
      fc.pre(statements.length > 0);
      const { start, end } = statements[pick % statements.length];
      const above = formatted.slice(0, lineStartOf(start, formatted)) + " ".repeat(spaces);
      const spoiled = above + formatted.slice(start);
      // The author's own columns can make the wrong indentation mean something, even to the whole file's formatting.
      fc.pre(format(spoiled, { lineBreaks }) === formatted);
      const range = new LineIndex(spoiled).rangeOf({ start: above.length, end: above.length + end - start });
      expect(formatRange(spoiled, range, { lineBreaks })).toBe(formatted);
    });
    fc.assert(property, runs(0.3));
  },
);

function statementsOnOwnLines(text: string): Span[] {
  const within = (node): Span[] => [
    ...(isStatementList(node.parent) && isFirstOnLine(node.start, text) ? [node] : []),
    ...children(node).flatMap(within),
  ];
  return within(parse(text).program);
}

test("with narrow ranges, no line of a formatted file changes it", () => {
  const property = fc.property(valid, options, (source, chosen) => {
    const formatted = format(source, chosen);
    for (let line = 0; line < Math.min(formatted.split("\n").length, 30); line++) {
      expect(formatRange(formatted, lineRange(line), { ...chosen, narrowRanges: true })).toBe(formatted);
    }
  });
  fc.assert(property, runs(0.3));
});

test("with narrow ranges, a line that was only spaced wrongly is fixed, and no other", () => {
  const property = fc.property(programs({ withComments: false }).filter(isValid), fc.nat(), (source, pick) => {
    const lines = format(source).split("\n");
    fc.pre(!/"two|tribble|\{\{/.test(lines.join()));
    const line = pick % lines.length;
    const spoiled = lines.with(line, lines[line].replace(/(?<=\S) (?![^`]*`(?:[^`]*`[^`]*`)*[^`]*$)/g, "   "));
    expect(formatRange(spoiled.join("\n"), lineRange(line), { narrowRanges: true })).toBe(lines.join("\n"));
  });
  fc.assert(property, runs());
});

test("among aligned lines, formatting a line twice is formatting it once", () => {
  const gap = fc.constantFrom(" ", "  ", "   ", "    ");
  const line = fc.tuple(
    fc.constantFrom("a", "bb", "ccc"),
    gap,
    fc.constantFrom("<- 1", "= 22"),
    gap,
    fc.constant("# c\n"),
  );
  const property = fc.property(fc.array(line, { minLength: 2, maxLength: 4 }), fc.nat(3), (lines, index) => {
    const once = formatRange(lines.flat().join(""), lineRange(index), { keepAlignment: true });
    expect(formatRange(once, lineRange(index), { keepAlignment: true })).toBe(once);
  });
  fc.assert(property, runs());
});

test("keeping alignment adds only padding, and is stable", () => {
  const padded = valid.map((source) =>
    format(source).replace(/^( *[\w.]+) (<-|=) /gm, (_, name, operator) => `${name.padEnd(50)} ${operator} `),
  );
  const property = fc.property(padded, options, (source, chosen) => {
    expectSoundAndStable(source, { ...chosen, keepAlignment: true });
    const withoutPadding = (text: string) => text.replace(/(?<=\S) +/g, " ").replaceAll(" =", "=");
    const [aligned, plain] = [true, false].map((keepAlignment) => format(source, { ...chosen, keepAlignment }));
    expect(withoutPadding(aligned)).toBe(withoutPadding(plain));
  });
  fc.assert(property, runs(0.5));
});

test("a range keeps the meaning, and every byte of the statements that it does not touch", () => {
  const property = fc.property(valid, options, twoOffsets, (source, chosen, offsets) => {
    const { start, end, range } = rangeIn(source, offsets);
    const output = formatRange(source, range, chosen);
    const before = parse(source);
    expectSameMeaning(source, output, chosen);

    const index = new LineIndex(source);
    const above = before.program.items.findLast((item) => index.lineAt(item.end) < index.lineAt(start));
    const below = before.program.items.find((item) => index.lineAt(item.start) > index.lineAt(end));
    if (above) expect(output.slice(0, above.end)).toBe(source.slice(0, above.end));
    if (below) expect(output.slice(below.start - source.length)).toBe(source.slice(below.start));
  });
  fc.assert(property, runs(2));
});

test("a range in mutated text gives a result or a syntax error", () => {
  const property = fc.property(mutatedPrograms(), programs(), twoOffsets, (broken, sound, offsets) => {
    const source = `${broken}\n${sound}`;
    const visible = (text: string) => [...text.replace(/[\s{};=<-]/g, "")].sort().join("");
    let output: string;
    try {
      output = formatRange(source, rangeIn(source, offsets).range);
    } catch (thrown) {
      expect(thrown.message).toContain(findSyntaxErrors(source)[0].message);
      return;
    }
    expect(visible(output)).toBe(visible(source));
  });
  fc.assert(property, runs());
});
