/** Our Docs are prettier's, so its printer can judge ours. */
import fc from "fast-check";
import { builders, printer } from "prettier/doc";
import { expect, test } from "vitest";
import * as ours from "../../src/layout/doc.js";
import { Printer } from "../../src/layout/printer.js";
import { runs } from "../support/property.js";

/** The same document twice: from our functions, and from prettier's builders alone. */
type Pair = [ours: ours.Doc, theirs: builders.Doc];

const word = fc.constantFrom("a", "bb", "word", "a_longer_word");
const { doc } = fc.letrec<{ doc: Pair; list: Pair }>((tie) => ({
  list: fc.array(tie("doc"), { maxLength: 5 }).map((pairs): Pair => [0, 1].map((side) => pairs.map((it) => it[side]))),
  doc: fc.oneof(
    { maxDepth: 4 },
    { weight: 6, arbitrary: word.map((text): Pair => [text, text]) },
    { weight: 3, arbitrary: fc.constant<Pair>([ours.softline, builders.softline]) },
    // prettier measures the space of a `line` only if text follows it. Our rules end no line in a space.
    {
      weight: 3,
      arbitrary: tie("list").map(([one, other]): Pair => [
        [ours.line, ours.group(["(", one])],
        [builders.line, builders.group(["(", other])],
      ]),
    },
    fc.constantFrom("hardline", "breakParent").map((name): Pair => [ours[name], builders[name]]),
    fc.constant<Pair>([ours.text("日本\né"), ["日本", builders.literalline, "é"]]),
    fc.tuple(word, word).map((texts): Pair => [ours.ifBreak(...texts), builders.ifBreak(...texts)]),
    { weight: 3, arbitrary: tie("list").map(([one, other]): Pair => [ours.indent(one), builders.indent(other)]) },
    { weight: 6, arbitrary: tie("list").map(([one, other]): Pair => [ours.group(one), builders.group(other)]) },
    tie("list").map(([one, other]): Pair => [ours.group(one, true), builders.group(other, { shouldBreak: true })]),
    word.map((text): Pair => [
      [ours.lineSuffix(text), ours.hardline],
      [builders.lineSuffix(text), builders.hardline],
    ]),
  ),
}));

test("prettier's printer gives the same text as ours", () => {
  const property = fc.property(doc, fc.integer({ min: 4, max: 40 }), fc.boolean(), ([one, other], width, useTabs) => {
    const options = { printWidth: width, tabWidth: 2, useTabs };
    const byPrettier = (it: builders.Doc) => printer.printDocToString([it, "."], options).formatted;
    const byUs = new Printer({ lineWidth: width, indentWidth: 2, indentStyle: useTabs ? "tab" : "space" });
    const printed = byUs.print([one, "."]);
    expect(printed).toBe(byPrettier(other));
    expect(printed).toBe(byPrettier(one));
  });
  fc.assert(property, runs(3));
});
