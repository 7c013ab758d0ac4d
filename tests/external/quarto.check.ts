/**
 * Real Quarto must run, show, highlight and annotate the same code before and after formatting. The code is marked:
 * `cat(toupper("mark_1"))` puts `mark_1` on the page if it is shown, and `MARK_1` if it is run.
 */
import { expect, test } from "vitest";
import { chunk } from "../support/documents.js";
import { codeCell, notebook } from "../support/notebooks.js";
import { project } from "../support/project.js";
import { need } from "./programs.js";

const MARK = 'cat(toupper("mark_"))';
/** Any new layout moves its marks to other lines and expressions. */
const COUNTED = `${MARK};${MARK}\n${MARK}\nif(TRUE) ${MARK}\n${MARK}\n`;
const BROKEN = `connect(<host>, "mark_")\n`;
/** It overrules all that a document may say, so it is formatted in each. */
const FREE = `#| echo: true\n#| code-line-numbers: false\n#| attr.source: ""\nfree=${MARK}\n`;
const HIDES_FIRST = "knitr:\n  opts_chunk:\n    echo: -1";
const SLIDES = "format: revealjs\nexecute:\n  echo: true";

const block = (yaml: string) => `---\n${yaml}\n---\n\n`;
const indented = (yaml: string) => yaml.replace(/^/gm, "    ");
const document = (top: string, code: string) => `${top}${chunk("r", code)}\n${chunk("r", FREE)}`;
const script = (yaml: string, code: string) => `${block(yaml).trim().replace(/^/gm, "#' ")}\n\n${code}\n${FREE}`;

/** The first file is the one to render. */
const CASES: Record<string, Record<string, string>> = {
  "numbers for one format": { "a.qmd": document(block(`format:\n  html:\n${indented(HIDES_FIRST)}`), COUNTED) },
  "numbers in a later block": { "a.qmd": document(`${block("title: Wrens")}Text\n\n${block(HIDES_FIRST)}`, COUNTED) },
  "numbers below a blank line": { "a.qmd": document(`\n${block(HIDES_FIRST)}`, COUNTED) },
  "lines after a bar": { "a.qmd": document(block(`${SLIDES}\ncode-line-numbers: "|2|3"`), COUNTED) },
  "lines in attr.source": {
    "a.qmd": document(block(`${SLIDES}\nknitr:\n  opts_chunk:\n    attr.source: 'code-line-numbers="2"'`), COUNTED),
  },
  "eval at the top level": { "a.qmd": document(block("eval: false"), BROKEN) },
  "errors allowed for one format": { "a.qmd": document(block("format:\n  html:\n    error: true"), BROKEN) },
  "the engine markdown": { "a.qmd": document(block("engine: markdown"), BROKEN) },
  "a project's numbers": { "a.qmd": document("", COUNTED), "_quarto.yml": `project:\n  type: default\n${HIDES_FIRST}` },
  "a profile's numbers": {
    "a.qmd": document("", COUNTED),
    "_quarto.yml": "project:\n  type: default\nprofile:\n  default: short",
    "_quarto-short.yml": HIDES_FIRST,
  },
  "a folder's lines": {
    "talks/a.qmd": document("", COUNTED),
    "talks/_metadata.yml": 'code-line-numbers: "2"',
    "_quarto.yml": `project:\n  type: default\n${SLIDES}`,
  },
  "a notebook's lines": {
    "a.ipynb": JSON.stringify(
      notebook([
        { cell_type: "raw", metadata: {}, source: [block(`${SLIDES}\ncode-line-numbers: "2"`).trim()] },
        ...[COUNTED, FREE].map((code) => codeCell(code.split(/(?<=\n)/))),
      ]),
    ),
  },
  "a script's numbers": { "a.R": script(HIDES_FIRST, COUNTED) },
  "a script's lines": { "a.R": script(SLIDES, `#| code-line-numbers: "2"\n${COUNTED}`) },
  "a script's broken chunk": { "a.R": script("title: Wrens", `#+ eval=FALSE\n${BROKEN}`) },
  "a script's annotation": { "a.R": script("title: Wrens", `c("mark_", list( # <1>\n"mark_"))\n\n#' 1. One\n`) },
  "a script in a project": {
    "a.R": script("title: Wrens", COUNTED),
    "_quarto.yml": `project:\n  type: default\n${HIDES_FIRST}`,
  },
};

/** The page's marks, and those on each line that is highlighted or annotated. */
function seenOn(page: string) {
  const marksOf = (html = "") => html.match(/mark_\d+/gi) ?? [];
  const listings = [...page.matchAll(/data-code-line-numbers="([^"]*\d[^"]*)".*?<code.*?>(.*?)<\/code>/gs)];
  return {
    marks: marksOf(page),
    highlighted: listings.flatMap(([, numbers, code]) =>
      numbers.match(/\d+/g).map((number) => marksOf(code.split("\n")[Number(number) - 1])),
    ),
    annotated: page.match(/data-target-annotation="\d+"/g)?.length ?? 0,
    // An annotation that has lost its code stands on a line that shows nothing.
    annotatedCode: page.match(/class="code-annotation-target">.*/g)?.map((line) => /class="fu"/.test(line)),
  };
}

function render({ run, read }: ReturnType<typeof project>, name: string) {
  const { code, stderr } = run("quarto", ["render", name], { env: { ...process.env, LC_ALL: "C.UTF-8" } });
  expect(code, stderr).toBe(0);
  return seenOn(read(name.replace(/\w+$/, "html")));
}

test.each(Object.entries(CASES))("%s", (title, unnumbered) => {
  need("install Quarto", "quarto", "--version");
  need("install rmarkdown", "Rscript", "-e", "library(rmarkdown)");
  const [name] = Object.keys(unnumbered);
  let count = 0;
  const files = { ...unnumbered, [name]: unnumbered[name].replaceAll("mark_", () => `mark_${++count}`) };
  const [before, after] = [project(files), project(files)];
  expect(after.air(`format ${name}`)).toMatchObject({ code: 0, stderr: "" });
  expect(after.read(name)).toContain("free <- ");

  const seen = render(before, name);
  expect(seen.marks).not.toEqual([]);
  expect(seen.highlighted.length > 0).toBe(title.includes("lines"));
  expect(seen.annotated > 0).toBe(title.includes("annotation"));
  expect(render(after, name)).toEqual(seen);
});
