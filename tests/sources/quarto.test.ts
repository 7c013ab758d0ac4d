/** Options wherever Quarto finds them, and code that is not R. */
import { describe, expect, test } from "vitest";
import { chunksLeftAlone, type KindName } from "../../src/sources/kinds.js";
import { DEFAULT_OPTIONS } from "../../src/style/options.js";
import { LineIndex } from "../../src/text/line-index.js";
import { chunk, FENCE, run } from "../support/documents.js";
import { codeCell, notebook, SAVED_BY } from "../support/notebooks.js";
import { project } from "../support/project.js";

const X = "x=1\n";
const KEPT = "y=2;z\n";
const BROKEN = "connect(<host>)\n";
const block = (yaml: string) => `---\n${yaml}\n---\n`;

function expectOnlyXFormatted(source: string) {
  expect(run(source)).toEqual({ text: source.replaceAll("x=1", "x <- 1"), errors: [] });
}

describe("YAML", () => {
  const OVERRULED = chunk("r, echo=TRUE, attr.source=NULL", `#| code-line-numbers: false\n${X}`);

  test.each([
    block('code-line-numbers: "|2|3"'),
    block("format:\n  html: default\n  gfm:\n    knitr:\n      opts_chunk:\n        echo: -1"),
    block("echo: true\nformat:\n  gfm:\n    echo: false\nknitr:\n  opts_chunk:\n    echo: [2]"),
    block("knitr:\n  opts_chunk:\n    attr.source: 'code-line-numbers=\"2\"'"),
    block("slides: &slides\n  code-line-numbers: 2\nformat:\n  revealjs:\n    <<: *slides"),
    `\n${block("code-line-numbers: 2")}`,
    `${block("title: Wrens")}\nText\n\n---\n\n${FENCE}\n---\n${FENCE}\n\n---\ncode-line-numbers: 2\n...\n`,
    block("format:\n  pdf:\n    eval: false") + chunk("r", "opts_chunk$set(echo = -1)\n"),
  ])("picks by number, unless the chunk says otherwise: %j", (top) => {
    expectOnlyXFormatted(top + chunk("r", KEPT) + OVERRULED);
  });

  test.each([
    block("eval: false"),
    block("execute: false"),
    block("engine: markdown"),
    block("eval: true\nformat:\n  pdf:\n    execute:\n      eval: false"),
    block("format:\n  html:\n    error: true"),
    `${block("title: Wrens")}\nText\n\n${block("execute:\n  eval: false")}`,
  ])("excuses an error: %j", (top) => expectOnlyXFormatted(top + chunk("r", BROKEN) + chunk("r", X)));

  test.each([
    `${FENCE}yaml\n${block("eval: false")}${FENCE}\n`,
    `<!-- For a draft:\n${block("eval: false")}-->\n`,
    "---\n\neval: false\n\n---\n",
    block("exercise: 3\nengine: knitr\nauthor:\n  eval: false"),
  ])("says nothing in %j", (top) => expect(run(top + chunk("r", BROKEN)).errors).toHaveLength(1));

  test("no chunk can overrule the engine markdown", () => {
    expectOnlyXFormatted(block("engine: markdown") + chunk("r, eval=TRUE", BROKEN));
  });

  test("counts in a notebook", () => {
    const top = { cell_type: "raw", metadata: {}, source: ["---\n", "code-line-numbers: '2'\n", "---"] };
    const [before, after] = ["x=1", "x <- 1"].map((code) =>
      SAVED_BY.Jupyter(notebook([top, codeCell([KEPT]), codeCell(["#| code-line-numbers: false\n", code])])),
    );
    expect(run(before, { kind: "notebook" })).toEqual({ text: after, errors: [] });
  });
});

describe("a project's files", () => {
  const PICKS = "knitr:\n  opts_chunk:\n    echo: -1\n";
  const FILES = {
    "a.qmd": chunk("r", X),
    "plain.R": X,
    "report.R": `#' ---\n#' title: Wrens\n#' ---\n${X}`,
    "talks/day/b.qmd": chunk("r", X),
  };

  test.each([
    [{ "_quarto.yml": PICKS }, ["plain.R"]],
    [{ "_quarto.yaml": "", "_quarto-slides.yml": PICKS }, ["plain.R"]],
    [{ "_quarto.yml": "", "talks/_metadata.yml": PICKS }, ["a.qmd", "plain.R", "report.R"]],
    [{ "_quarto.yml": PICKS, "talks/_quarto.yml": "" }, ["plain.R", "talks/day/b.qmd"]],
    [{ "talks/_metadata.yml": PICKS }, Object.keys(FILES)],
    [{ "_quarto.yml": "echo: [\n\t*" }, Object.keys(FILES)],
  ])("%j leave %j to format", (files, untidy) => {
    expect(project({ ...FILES, ...files }).untidy("--documents .")).toEqual(untidy);
  });

  test("count for standard input", () => {
    const { air } = project({ "_quarto.yml": PICKS });
    expect(air("format --stdin-file-path new/a.qmd", { input: chunk("r", X) }).stdout).toBe(chunk("r", X));
  });

  test("are seen anew in spite of the cache", () => {
    const { untidy, write } = project({ "_quarto.yml": PICKS, "a.qmd": chunk("r", X), "b.qmd": chunk("r", KEPT) });
    expect(untidy("--documents .")).toEqual([]);
    write({ "_quarto.yml": "" });
    expect(untidy("--documents .")).toEqual(["a.qmd", "b.qmd"]);
  });
});

describe("a chunk that is not run", () => {
  test.each([
    "output:\n  html_document:\n    toc: true\n",
    "date: Sys.Date()\noutput: bookdown::gitbook\n",
    "ls -la\nquarto --version\n",
    "cd /usr/local\necho $HOME\n",
    '{"wrens": 4}\n',
    "CXXFLAGS = -O3\n",
  ])("stays if it is %j", (code) => expectOnlyXFormatted(chunk("r, eval=FALSE", code)));

  test.each(["# a  ", "f( a )", "a[1,2]", "a<-1", "a|>b", "a%>%b", "a$b+1", "if(a) b", "\\(a)a", "ls -la\nf( a )"])(
    "is formatted if it is %j",
    (code) => {
      expect(run(chunk("r, eval=FALSE", `${code}\n`)).text).not.toContain(code);
    },
  );

  test("needs no sign of R if it is run", () => {
    expect(run(chunk("r", "a -b\n")).text).toBe(chunk("r", "a - b\n"));
  });
});

describe("knit_expand()", () => {
  test.each(["y=head(visits, {{n + 1}})\n", "fit_{{site}}=lm(mass~wing)\n", "y=f(g(a, b = {{sites[1]}}))\n"])(
    "keeps its template %j",
    (code) => expectOnlyXFormatted(chunk("r", code) + chunk("r", X)),
  );

  test("is not suspected behind rlang's braces, or in a string", () => {
    expectOnlyXFormatted(chunk("r", `f({{ a }}, "{{n + 1}}")\n${X}`));
    expect(run(chunk("r", "f({{ a }} b)\n")).errors).toHaveLength(1);
  });
});

describe("the reasons for leaving a chunk alone", () => {
  const reasons = (text: string, kind: KindName, projectYaml: string[] = []) =>
    chunksLeftAlone(text, kind, { ...DEFAULT_OPTIONS, projectYaml }).map(
      ({ offset, reason }) => `${new LineIndex(text).lineAt(offset) + 1}: ${reason}`,
    );

  test("in a document", () => {
    const chunks = [
      chunk("r", X),
      chunk("python", X),
      chunk("r a", X),
      chunk("r, echo=2", "<<a>>\n"),
      chunk("r, tidy=FALSE", X),
      chunk("r, eval=FALSE", BROKEN),
      chunk("r, eval=FALSE", "ls -la\n"),
      chunk("r", "fit_{{site}}\n"),
      chunk("r", BROKEN),
      chunk("r", "\n"),
    ];
    expect(reasons(chunks.join(""), "markdown")).toEqual([
      "4: its engine is `python`, not R",
      "7: another chunk borrows its code, and needs it as typed",
      "10: its option `echo` picks lines by number",
      "13: its option `tidy` is false",
      "16: it is not valid R, and need not be: it is not run",
      "19: it is not run, and shows no sign of being R",
      "22: it is a template, with `{{…}}` for `knit_expand()` to fill in",
    ]);
  });

  test("from a project", () => {
    expect(reasons(chunk("r", X), "markdown", ["code-line-numbers: 2"])).toEqual([
      "1: the document's or the project's option `code-line-numbers` highlights lines by number",
    ]);
  });

  test("in a script and in a notebook", () => {
    expect(reasons("a\r\nb\r\nc\r\n#| tidy: false\r\nd\r\n", "script")).toEqual(["4: its option `tidy` is false"]);
    expect(reasons(JSON.stringify(notebook([codeCell("%%sh\nls")])), "notebook")).toEqual([
      "1: it starts with the magic `%%sh`",
    ]);
  });
});
