import { expect, test } from "vitest";
import { format, formatDocument, formatRange } from "../../src/index.js";

const FRONT = "#' ---\n#' title: Birds\n#' ---\n\n";

function expectFormatted(source: string, expected: string, options = {}) {
  expect(format(source, options)).toBe(expected);
  expect(format(expected, options)).toBe(expected);
}

test.each([
  ["{ #'a\nb}", "{ #'a\n  b\n}\n"],
  ["x[ #'a\nb]", "x[ #'a\n  b\n]\n"],
  ["function( #'a\nb) {}", "function( #'a\n  b\n) {}\n"],
  ["if (a) #'a\nb", "if (a) { #'a\n  b\n}\n"],
  ["f(a = #'a\nb)", "f(\n  a = #'a\n    b\n)\n"],
  ["{if (a) b #'a\nelse d}", "{\n  if (a) {\n    b #'a\n  } else {\n    d\n  }\n}\n"],
  ["function(a =\n#' a\n1) {}", "function(a =\n#' a\n1) {}\n"],
  ["; #' a\nb=1", "; #' a\nb=1\n"],
])("%j neither becomes roxygen nor stops being it", (source, expected) => expectFormatted(source, expected));

test.each(["#* @get /", "#+ a", "#- a", "# %% a", "## ---- a", "## @knitr a"])("%s stays off the edge", (comment) => {
  expectFormatted(`    ${comment}\na\n`, ` ${comment}\na\n`);
});

test.each(["#-----", "## ---- ----", "#*****", "#' a"])("%s has no role at the edge", (comment) => {
  expectFormatted(`    ${comment}\n{\n${comment}\n}`, `${comment}\n{\n  ${comment}\n}\n`);
});

test("in a rendered script, prose and options stay off the edge, however far down", () => {
  const long = "a <- 1\n".repeat(100);
  expectFormatted(`${FRONT}${long}  #' a\n  #| b: c\nd=1`, `${FRONT}${long} #' a\n #| b: c\nd <- 1\n`);
});

test("a mark is pinned behind a remark too", () => {
  expectFormatted("if(a){ # why # nocov\nb}", "if (a) { # why # nocov\n  b\n}\n", { pinnedComments: ["nocov"] });
  expect(formatDocument("```{r}\nf( # why #<<\nb)\n```\n")).toBe("```{r}\nf( # why #<<\n  b\n)\n```\n");
});

test.each(["f = function(x) # <1>\n{ # <2>\nx}", "a$ # <1>\nb # <2>", "f(a # <1>\n, # <2>\nb)", "a$ # <1>\nb # why"])(
  "only the statement %j stays as typed, since an annotation would not end a line",
  (statement) => {
    const chunk = (code: string) => `\`\`\`{r}\n${code}\n\`\`\`\n`;
    expect(formatDocument(chunk(`{\nz=1\n${statement}\n}`))).toBe(chunk(`{\n  z <- 1\n  ${statement}\n}`));
  },
);

test.each([
  ["f(x = {\n#' a\n{b}})", {}],
  ["f(!{\n#' a\n{b}})", {}],
  ["f(x, {\n#' a\n{b}})", { hangingIndent: "everywhere" }],
])("%j stays as typed, since `{{ b }}` would bring its roxygen behind code", (statement, options) => {
  expectFormatted(`z=1\n${statement}\n`, `z <- 1\n${statement}\n`, options);
});

test("spaces in an example's string stay, and other final spaces go", () => {
  const block = (gap: string) =>
    `#' It's${gap}\n#' "so${gap}\n#' @examples${gap}\n#' f('a  \n#'   \n#' b')${gap}\n#' # it's${gap}\n#' @note 'a${gap}\n#' b'\nf\n`;
  expectFormatted(block("  "), block(""));
});

test("two spaces stay where they break a line of prose", () => {
  expectFormatted(`${FRONT}#' a  \n#' b \n#' c  \n#'\n#' d  \ne`, `${FRONT}#' a  \n#' b\n#' c\n#'\n#' d\ne\n`);
  expectFormatted("#' a  \n#' b\ne", "#' a\n#' b\ne\n");
});

test("in a range, a label that leaves a loop's head keeps the left edge", () => {
  const cursor = { line: 2, character: 1 };
  expect(formatRange("{for\n## ---- a\n(b in d) {}}", { start: cursor, end: cursor })).toBe(
    "{\n## ---- a\n  for (b in d) {}}",
  );
});

test.each(["%...>%", "%...T>%", "%...!%", "%...T!%"])("a bare dot after %s gets no braces", (pipe) => {
  expectFormatted(`v ${pipe} if(k) {f(.)} else .`, `v ${pipe}\n  if (k) {\n    f(.)\n  } else .\n`);
});

test.each([
  ["to the end of the file", "a=1\n# styler: off\nb=1\n\nd=1", "a <- 1\n# styler: off\nb=1\n\nd=1\n"],
  [
    "with a reason",
    "## styler: off, aligned\nb=1 # styler: on\nd=1",
    "## styler: off, aligned\nb=1 # styler: on\nd <- 1\n",
  ],
  ["for one line", "a=1\nb=1;d=1   # styler: off\ne=1", "a <- 1\nb=1;d=1   # styler: off\ne <- 1\n"],
  [
    "in a block",
    "{\na=1\n# styler: off\n b=1\n# styler: on\n}",
    "{\n  a <- 1\n  # styler: off\n b=1\n  # styler: on\n}\n",
  ],
  ["out of a block", "{\n# styler: off\n}\na=1\n# styler: on\nb=1", "{\n# styler: off\n}\na=1\n# styler: on\nb <- 1\n"],
  ["between empty arguments", "x[\n,# styler: off\n]", "x[\n  ,# styler: off\n]\n"],
  ["that moves up to a cell", "x=tribble(a\n,# styler: off\n,)", "x <- tribble(\n  a , # styler: off\n  ,\n)\n"],
  ["in a table's cell", "x=tribble(f(a,\nb # styler: off\n))", "x <- tribble(f(a,\nb # styler: off\n))\n"],
  ["not in a string", "'# styler: off'\na=1", "'# styler: off'\na <- 1\n"],
])("styler's marker works %s", (_, source, expected) => expectFormatted(source, expected));

test("a statement stays as typed if only narrow lines would put its roxygen comment behind code", () => {
  const source = "(((i))#\n(v=for(a in\n#'\n.)L))\n";
  expectFormatted(source, source, { lineWidth: 1, hangingIndent: "everywhere" });
});
