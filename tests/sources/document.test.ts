import { describe, expect, test } from "vitest";
import { chunk, FENCE, run } from "../support/documents.js";

describe("is formatted", () => {
  test.each([
    ["a plain chunk", chunk("r", "x=1\n")],
    ["with a label and options", chunk("R first, fig.cap = 'a, tidy=FALSE, b'", "x=1\n")],
    ["with a comma after the engine", chunk("r, echo=FALSE", "x=1\n")],
    ["in a longer fence", "````{r}\nx=1\n````\n"],
    ["with spaces around the fences", "``` {r}  \nx=1\n```  \n"],
    ["in a list", "- a\n\n  ```{r}\n  x=1\n  ```\n"],
    ["in a quote", "> ```{r}\n> x=1\n>\n> y\n> ```\n"],
    ["with CRLF", "a \r\n```{r}\r\nx=1\r\n```\r\n"],
    ["without a final newline", "```{r}\nx=1\n```"],
    ["below front matter", `---\ntitle: y=2\n---\n\`r y=2\`\n${chunk("r", "x=1\n")}`],
    ["with option lines as typed", chunk("r", "#| label:   a  \n#|   echo: false\n\nx=1\n")],
    ["with references as typed", chunk("r", "<<set up>>  \nx=1\n{\n<<body>>\n}\n")],
    ["with a blank line above a comment that would be an option", chunk("r", "\n#| eval: false\nx=1\n")],
    ["with a caption that only looks like an option", chunk("r", "#| fig-cap: Results, engine=V8\nx=1\n")],
    ["with a label that is not R", chunk("r it's-2, echo=TRUE", "x=1\n")],
    ["behind a byte-order mark", `\ufeff${chunk("r", "x=1\n")}`],
    ["between two rules", "---\n\n  ```{r}\n  x=1\n  ```\n\n---\n"],
    ["with eval false, if it parses", chunk("r, eval=FALSE", "x=1\n")],
    ["with a fence that knitr takes though it does not match", "```{r}\nx=1\n````\n"],
  ])("%s", (_, source) => {
    expect(run(source)).toEqual({ text: source.replace("x=1", "x <- 1"), errors: [] });
  });
});

describe("is left alone without a word", () => {
  test.each([
    ["a listing", "```r\nx=1\n```\n"],
    ["a class", chunk(".r", "x=1\n")],
    ["double braces", chunk("{r}", "x=1\n")],
    ["another language", chunk("python", "x=1\n")],
    ["a language that starts with r", chunk("ruby", "x=1\n")],
    ["another engine", chunk("r, engine='bash'", "x=1\n")],
    ["another engine in an option line", chunk("r", "#| engine: bash\nx=1\n")],
    ["a chunk shown inside a verbatim one", `\`${FENCE}{verbatim}\n${chunk("r", "x=1\n")}\`${FENCE}\n`],
    ["a chunk defused with inline code", `\`\`\`\`md\n\`r ''\`${chunk("r", "x=1\n")}\`\`\`\`\n`],
    ["tidy=FALSE", chunk("r a, tidy = F", "x=1\n")],
    ["tidy=FALSE among other options", chunk("r, a=c('a)', b[[1]]), tidy=FALSE, x='c'", "x=1\n")],
    ["tidy=FALSE in an option line", chunk("r", "#| echo=FALSE,\n#| tidy=FALSE\nx=1\n")],
    ["expressions that are picked by number", chunk("r, eval=-2", "x=1; y\nz\n")],
    ["a reference as a body", chunk("r", "if (a)\n<<b>>\nx=1\n")],
    ["a reference that brings its comma", chunk("r", "f(\n<<a>>\nb=1)\n")],
    ["tidy: false", chunk("r", "#| tidy: false\nx=1\n")],
    ["skip file", chunk("r", "#| echo: false\n# fmt: skip file\nx=1 2\n")],
    ["an empty chunk", chunk("r", "")],
    ["a chunk of blank lines", chunk("r", "\n  \n")],
    ["only options", chunk("r", "#| child: a.Rmd\n")],
    ["broken with eval=FALSE", chunk("r, eval=FALSE", "x=1 2\n")],
    ["broken with error=TRUE", chunk("r, error=TRUE", "x=1 2\n")],
    ["broken with eval: false", chunk("r", "#| eval: false\nx=1 2\n")],
    ["broken with error: true", chunk("r", "#| error: true # shown\nx=1 2\n")],
    ["a reference inside an expression", chunk("r", "x=f(a,\n<<b>>\n)\n")],
  ])("%s", (_, source) => {
    expect(run(source)).toEqual({ text: source, errors: [] });
  });
});

test("a broken chunk is an error at the document's own place, and spoils no other", () => {
  const broken = "  ```{r}\n  #| echo: false\n  <<a>>\n  f(a b)\n  ```\n";
  expect(run(chunk("r", "a=1\n") + broken + chunk("r", "b=2\n"))).toEqual({
    text: chunk("r", "a <- 1\n") + broken + chunk("r", "b <- 2\n"),
    errors: ["7:7: found `b`, expected `,` or `)`"],
  });
});

test("an expression does not go on into the next chunk", () => {
  expect(run(chunk("r", "cars |>\n") + chunk("r", "head( 3 )\n")).errors).toEqual([
    "2:8: found the end of the input, expected an expression",
  ]);
});

test.each([
  "```{r}\nx=1\n\n```{r}\nx=1\n```\n```{r}\nx=1\n",
  "```{r}\nx=1",
  "  ```{r}\r\n  x=1\r\n  ```{r}\r\n  y\r\n  x=1",
])("the next header or the end of the file ends a chunk: %j", (source) => {
  expect(run(source)).toEqual({ text: source.replaceAll("x=1", "x <- 1"), errors: [] });
});

test("width is counted without the indentation, and a string keeps its value", () => {
  const source = "    ```{r}\n    f(aaa,bbb)\n    s='one\n      two\n\n    three'\n    if(a) b\n    ```\n";
  expect(run(source, { lineWidth: 11 }).text).toBe(
    "    ```{r}\n    f(aaa, bbb)\n    s <- 'one\n      two\n\n    three'\n    if (a) {\n      b\n    }\n    ```\n",
  );
});

test("new lines get the chunk's own ending, whatever the setting", () => {
  expect(run("a\n```{r}\r\nif(a) b\r\n```\r\n", { lineEnding: "lf" }).text).toBe(
    "a\n```{r}\r\nif (a) {\r\n  b\r\n}\r\n```\r\n",
  );
});

test("code annotations stay at the end of their lines", () => {
  expect(run(chunk("r", "f=function(x){   # <1>\nlist(   # <2>\na=1 # <10>\n)}\n")).text).toBe(
    chunk("r", "f <- function(x) { # <1>\n  list( # <2>\n    a = 1 # <10>\n  )\n}\n"),
  );
});

test("Sweave chunks end at @ or at the next chunk", () => {
  const source = "\\Sexpr{y=2}\n<<a, echo=FALSE>>=\nx=1\n<<b>>=\n<<a>>\nx=1\n@ %def x\ny=2\n<<eval=false>>=\n1 2\n@\n";
  expect(run(source, { kind: "sweave" })).toEqual({ text: source.replaceAll("x=1", "x <- 1"), errors: [] });
});

test("in Sweave, @ and some text ends a chunk, but not inside a string", () => {
  const source = "<<>>=\nx=1\n@ Then y=2.\n<<>>=\ns <- 'a\n@ b'\nx=1\n@\n\\SweaveOpts{eval=FALSE}\n<<>>=\n1 2\n@\n";
  expect(run(source, { kind: "sweave" })).toEqual({ text: source.replaceAll("x=1", "x <- 1"), errors: [] });
});

test("chunks obey the layout keys", () => {
  const options = { keepAlignment: true, methodChains: true, addBraces: false };
  expect(run("> ```{r}\n> n  =1\n> id =2\n> if(a) b$\n> c()$d()\n> ```\n", options).text).toBe(
    "> ```{r}\n> n  <- 1\n> id <- 2\n> if (a)\n>   b$\n>     c()$\n>     d()\n> ```\n",
  );
});
