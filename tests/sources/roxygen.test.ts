import { expect, test } from "vitest";
import { format } from "../../src/index.js";

const roxygen = (...lines: string[]) => `${lines.map((line) => `#' ${line}`.trimEnd()).join("\n")}\nNULL\n`;

function run(source: string, options = {}) {
  const output = format(source, { roxygenExamples: true, ...options });
  expect(format(output, { roxygenExamples: true, ...options })).toBe(output);
  return output;
}

test("is off by default", () => {
  expect(format(roxygen("@examples", "x=1"))).toBe(roxygen("@examples", "x=1"));
});

test.each([
  [
    "other tags and prose are untouched",
    ["x=1", "@examples", "x=1", "@param x=1"],
    ["x=1", "@examples", "x <- 1", "@param x=1"],
  ],
  ["the condition of examplesIf is untouched", ["@examplesIf a( )", "x=1"], ["@examplesIf a( )", "x <- 1"]],
  ["code on the tag's line stays there", ["@examples f(1,2)", "a=1;b=2"], ["@examples f(1, 2)", "a <- 1", "b <- 2"]],
  [
    "blank lines around the code stay",
    ["@examples", "", "x=1", "", "@export"],
    ["@examples", "", "x <- 1", "", "@export"],
  ],
  ["escapes stay", ["@examples", 'sub("\\\\.csv$","\\n",a%in%b)'], ["@examples", 'sub("\\\\.csv$", "\\n", a %in% b)']],
  ["a string keeps its lines", ["@examples", "s='a", "  b'"], ["@examples", "s <- 'a", "  b'"]],
  [
    "a brace in a string or a comment closes nothing",
    ["@examples", "\\dontrun{ # slow", '  f("}" ) # it\'s }', "}", "x=1"],
    ["@examples", "\\dontrun{ # slow", 'f("}") # it\'s }', "}", "x <- 1"],
  ],
  [
    "macros nest, in each other and in blocks",
    ["@examples", "if(a){", "\\donttest{", "\\dontshow{x=1}", "y=2}", "}"],
    ["@examples", "if (a) {", "  \\donttest{", "  \\dontshow{x <- 1}", "  y <- 2", "  }", "}"],
  ],
  [
    "a section that does not parse stays, and spoils no other",
    ["@examples", "x=1", "\\dontrun{", "not R", "}", "@examples", "x=1"],
    ["@examples", "x=1", "\\dontrun{", "not R", "}", "@examples", "x <- 1"],
  ],
  ["@@ is one @", ["@examples", "r=a@@b", "s='@@'"], ["@examples", "r <- a@@b", "s <- '@@'"]],
  [
    "an environment file stays",
    ["@examples", "x=1", "\\dontrun{", "  TZ=Europe/Oslo", "}"],
    ["@examples", "x <- 1", "\\dontrun{", "  TZ=Europe/Oslo", "}"],
  ],
  [
    "so does what shows no sign of being R",
    ["@examples", "x=1", "\\dontrun{", "  quarto --version", "}", "\\donttest{a -b}"],
    ["@examples", "x <- 1", "\\dontrun{", "  quarto --version", "}", "\\donttest{a - b}"],
  ],
  ["a tag behind two spaces is prose", [" @examples", "like=this"], [" @examples", "like=this"]],
  ["a macro inside an expression leaves the section", ["@examples", "x=\\dontrun{1}"], ["@examples", "x=\\dontrun{1}"]],
  ["so does one as a body", ["@examples", "if(a)", "\\donttest{b; c}"], ["@examples", "if(a)", "\\donttest{b; c}"]],
  ["and one that shares its line", ["@examples", "\\dontrun{a}; y=2"], ["@examples", "\\dontrun{a}; y=2"]],
])("%s", (_, before, after) => {
  expect(run(roxygen(...before))).toBe(roxygen(...after));
});

test("the width is what the indentation and the prefix leave", () => {
  const source = "list(\n#' @examples\n#' f(aaa,bbb)\na)";
  expect(run(source, { lineWidth: 16 })).toBe("list(\n  #' @examples\n  #' f(aaa, bbb)\n  a\n)\n");
  expect(run(source, { lineWidth: 15 })).toBe(
    "list(\n  #' @examples\n  #' f(\n  #'   aaa,\n  #'   bbb\n  #' )\n  a\n)\n",
  );
});

test("code moves below the tag if it does not fit beside it", () => {
  expect(run(roxygen("@examples f(aaa,bbb)"), { lineWidth: 16 })).toBe(roxygen("@examples", "f(aaa, bbb)"));
});

test.each([
  ["a string", "s <- \"\n#' @examples\n#' x=1\n\"\n"],
  ["skipped code", "# fmt: skip\n{\n#' @examples\n#' x=1\n}\n"],
  ["a skipped file", `# fmt: skip file\n${roxygen("@examples", "x=1")}`],
])("what looks like an example in %s stays", (_, source) => {
  expect(run(source)).toBe(source);
});

test("a plain comment does not end a section, and stays as it is", () => {
  expect(run("#' @examples\n#' if(a){\n# x=1\n#' b=2}\n# y=1\nNULL\n")).toBe(
    "#' @examples\n#' if (a) {\n# x=1\n#'   b <- 2\n#' }\n# y=1\nNULL\n",
  );
});
