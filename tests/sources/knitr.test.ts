/** What knitr and Quarto read besides R's tree. In each document `x=1` must be formatted, and all else must stay. */
import { describe, expect, test } from "vitest";
import { chunk, run } from "../support/documents.js";

const X = "x=1\n";
const KEPT = "y=2\n\n\n\n\nz\n";
const BROKEN = "connect(<host>)\n";
const frontMatter = (yaml: string) => `---\n${yaml}\n---\n`;
const setup = (code: string, header = "r") => chunk(header, `${code}\n`);

function expectOnlyXFormatted(source: string) {
  expect(source).toContain(X);
  expect(run(source)).toEqual({ text: source.replaceAll(X, "x <- 1\n"), errors: [] });
}

describe("a chunk whose lines are counted stays", () => {
  test.each([
    ["eval=-5", ""],
    ["echo=1", ""],
    ["echo=c(1, 3), eval=FALSE", ""],
    ["echo=seq_len(n)", ""],
    ["eval=if (fast) 1:2 else TRUE", ""],
    ["", "#| echo: [2]\n"],
    ["", "#| echo:\n#|   - 1\n#|   - 3\n"],
    ["", "#| eval: !expr -1\n"],
    ["", '#| echo: !expr "c(1, 2)"\n'],
    ["", "#| echo=-1\n"],
    ["", '#| code-line-numbers: "1|2-3"\n'],
    ['code.line.numbers="2"', ""],
    ['`code-line-numbers`="2"', ""],
    ["attr.source='code-line-numbers=\"2\"'", ""],
  ])("%s %j", (header, lines) => expectOnlyXFormatted(chunk(`r, ${header}`, lines + KEPT) + chunk("r", X)));

  test.each([
    ["by ref.label", chunk("r a", KEPT) + chunk('r, ref.label="a", echo=2', "")],
    ["among several", chunk("r a", KEPT) + chunk("r b", KEPT) + chunk("r, ref.label=I(c('a', 'b')), eval=2", "")],
    ["in YAML, from below", chunk("r", "#| ref-label: [a]\n#| echo: 2\n") + chunk("r", `#| label: a\n${KEPT}`)],
    ["by a repeated label", chunk("r a", KEPT) + chunk("r a, echo=2", "")],
    ["through references", chunk("r a", KEPT) + chunk("r b", "<<a>>\n") + chunk("r, echo=2", "<<b>>\n")],
    ["as arguments", chunk("r a, eval=FALSE", KEPT) + chunk("r", "list(\n<<a>>\n)\n")],
    ["by a variable", setup("shown <- c(1, 3)") + chunk("r, echo=shown", KEPT)],
    ["by a field", setup("cfg <- list(hide = -1)") + chunk("r, echo=cfg$hide", KEPT)],
    ["by an element", setup("cfg$hide <- -1") + chunk('r, echo=cfg[["hide"]]', KEPT)],
    ["by a function", setup("pick <- function() {\n  2\n}") + chunk("r, eval=pick()", KEPT)],
    ["by an option", setup("options(k = 2)") + chunk('r, eval=getOption("k")', KEPT)],
    ["by a variable of a branch", setup("if (a) {\n  2 -> k\n}") + chunk("r, eval=k", KEPT)],
    ["by a variable of inline code", "`r k <- 2`\n" + chunk("r, eval=k", KEPT)],
    ["by its id", chunk("r", `#| id: a\n${KEPT}`) + chunk('r, ref.label="a", eval=2', "")],
    ["by knitr's own label", chunk("r", KEPT) + chunk('r, ref.label="unnamed-chunk-1", eval=2', "")],
    ["through knit_code", chunk("r a", KEPT) + chunk('r, code=knitr::knit_code$get("a"), eval=2', "")],
    ["by a parameter", frontMatter("params:\n  shown: [1, 3]") + chunk("r, echo=params$shown", KEPT)],
    ["by a template", setup("opts_template$set(t = list(echo = 1))") + chunk("r, opts.label='t'", KEPT)],
  ])("also when picked %s", (_, source) => expectOnlyXFormatted(source + chunk("r other", X)));

  test("also when the document picks for all chunks, or a chunk from all", () => {
    expectOnlyXFormatted(setup("opts_chunk$set(echo = -1)") + chunk("r", KEPT) + chunk("r, echo=TRUE", X));
    expectOnlyXFormatted(chunk("r", X) + "`r knitr::opts_chunk$set(eval = 2)`\n" + chunk("r", KEPT));
    const slides = frontMatter('format:\n  revealjs:\n    code-line-numbers: "2"');
    expectOnlyXFormatted(slides + chunk("r", KEPT) + chunk("r", `#| code-line-numbers: false\n${X}`));
    const all = chunk("r a", KEPT) + chunk("r, ref.label=knitr::all_labels(), echo=1", "");
    expect(run(all).text).toBe(all);
  });
});

test.each([
  "eval=n > 2",
  'eval=getRversion() >= "4.1"',
  "eval=requireNamespace('x2', quietly=TRUE)",
  "eval=!skip, echo=show2",
  "code.line.numbers=TRUE, fig.width=3",
  "ref.label='elsewhere'",
])("%s picks nothing", (header) => expectOnlyXFormatted(chunk(`r, ${header}`, X)));

test("a switch picks nothing, whatever numbers lie near it", () => {
  const top = setup("n <- 3\ncfg <- list(size = 2, run = n > 1)\nplot(slow = 1)\nslow <- FALSE");
  expectOnlyXFormatted(top + chunk("r, eval=cfg$run, echo=slow", X));
});

describe("options for the whole document", () => {
  test.each([
    frontMatter("execute:\n  eval: false"),
    frontMatter("execute: { error: true }"),
    frontMatter("knitr:\n  opts_chunk:\n    eval: no"),
    setup("knitr::opts_chunk$set(comment = '#>', eval = FALSE)"),
    setup("opts_chunk$set(list(error = TRUE))"),
    frontMatter("execute:\n  enabled: false"),
    "`r knitr::opts_chunk$set(eval = FALSE)`\n",
    setup("knitr::knit_exit()"),
  ])("excuse broken code: %j", (top) => expectOnlyXFormatted(top + chunk("r", BROKEN) + chunk("r", X)));

  test.each([
    ["a chunk's own option wins", frontMatter("execute:\n  eval: false") + chunk("r, eval=TRUE", BROKEN)],
    ["they count only below", chunk("r", BROKEN) + setup("opts_chunk$set(eval = FALSE)")],
    ["a call that is only shown", setup("opts_chunk$set(eval = FALSE)", "r, eval=FALSE") + chunk("r", BROKEN)],
    ["a call in a function", setup("off <- function() opts_chunk$set(eval = FALSE)") + chunk("r", BROKEN)],
    ["a call under a condition", setup("if (a) opts_chunk$set(eval = FALSE)") + chunk("r", BROKEN)],
    ["an exit under a condition", setup("if (a) {\n  knit_exit()\n}") + chunk("r", BROKEN)],
    ["a later call", setup("opts_chunk$set(eval = FALSE)\nopts_chunk$set(eval = ok)") + chunk("r", BROKEN)],
    ["a hint without an exercise", chunk("r a", X) + chunk("r a-hint", BROKEN)],
  ])("excuse nothing: %s", (_, source) => expect(run(source).errors).toHaveLength(1));

  test("another engine holds until a chunk names R", () => {
    expectOnlyXFormatted(setup('opts_chunk$set(engine = "bash")') + chunk("r", KEPT) + chunk("r, engine='R'", X));
  });

  test.each([
    setup("opts_chunk$set(tidy = FALSE)"),
    frontMatter("execute:\n  engine: knitr"),
    frontMatter("knitr: [*a"),
  ])("switch nothing off: %j", (top) => expectOnlyXFormatted(top + chunk("r", X)));
});

test("learnr's exercises, hints and solutions may be broken", () => {
  const support = ["a-hint", "a-hint-2", "a-solution"].map((label) => chunk(`r ${label}`, "sum(___\n"));
  expectOnlyXFormatted(support.join("") + chunk("r a, exercise=TRUE", "sum(___)\n") + chunk("r a-hint-3", X));
});

test("a shortcode's line stays, and the rest is formatted", () => {
  expectOnlyXFormatted(chunk("r", `${X}{{< include  _a.R >}} \n${X}`));
});

test("xaringan's marks stay on their lines", () => {
  expectOnlyXFormatted(chunk("r", `plot( #<<\n  a\n)\n{{mean(a)}}\n${X}`));
});

test("an environment file stays in a chunk that does not run", () => {
  const settings = "# mine\nTZ=Europe/Oslo\nno_proxy=localhost\n";
  expectOnlyXFormatted(chunk("r, eval=FALSE", settings) + chunk("r, eval=FALSE", X));
  expect(run(chunk("r", "N=a-b\n")).text).toBe(chunk("r", "N <- a - b\n"));
});

test("Sweave ends a chunk at any line that starts with @", () => {
  expect(run("<<>>=\nx=1\n@text\n", { kind: "sweave" })).toEqual({ text: "<<>>=\nx <- 1\n@text\n", errors: [] });
});
