/** Code that is long in one way, to show that time grows in proportion with every key on. */

export const EVERY_KEY: readonly string[] = [
  'fill=["c"]',
  'pinned-comments=["nolint"]',
  "quote-style=double",
  "roxygen-examples=true",
  "narrow-ranges=true",
  "keep-alignment=true",
  "method-chains=true",
  "add-braces=false",
  "hanging-indent=everywhere",
  "wrap-comments=true",
  "space-comments=true",
];

const times = (count: number, text: string): string => text.repeat(count);
export const nested =
  (open: string, close: string, depth = 100) =>
  (count: number): string =>
    times(count / depth, `${times(depth, open)}a${times(depth, close)}\n`);

/** Each makes a script with so many steps. */
export const SHAPES: Readonly<Record<string, (count: number) => string>> = {
  "`[ … # comment ]`": (count) => `x${times(count, "[a # why\n]")}\n`,
  "`$ # comment`": (count) => `x${times(count, "$ # why\na")}\n`,
  "`$f() # nolint`": (count) => `x${times(count, "$ # nolint\nf()")}\n`,
  "`\\|> # comment`": (count) => `x${times(count, " |> # why\nf()")}\n`,
  "`+` in a condition": (count) => `if (a${times(count, "+b*f(1)")}) b\n`,
  "`~` between sums": (count) => `f(a${times(count, "~b+1")})\n`,
  "`else if`": (count) => `{${times(count, "if(a==1) b # why\nelse ")}b}\n`,
  "named arguments": (count) => `f(${times(count, "a  =1, # why\nbb =2,")}b)\n`,
  "numbers to fill": (count) => `c(${times(count, "1,")}1)\n`,
  "aligned statements": (count) => times(count / 2, "a  = 1 # why\nbb = 2 # why\n"),
  "protected lines": (count) => `f(${times(count, "a=1, # styler: off\n")}b)\n`,
  "a roxygen block": (count) => `${times(count, `#' ${times(20, "word ")}\n`)}f\n`,
  "lists, 100 deep": nested("f(a,\n", ")"),
  "callbacks, 100 deep": nested("f(a, function(x) {\n", "\n}, b)"),
};

/** Each makes a script in which every other line holds the test. `--changed` finds those edited. */
export const EDITED_SHAPES: Readonly<Record<string, (count: number, test: string) => string>> = {
  "`else if` conditions": (count, test) => `${times(count, `if (${test}) {\n  b\n} else `)}{\n  b\n}\n`,
  "steps of a pipeline": (count, test) => `x${times(count, ` |>\n  f(${test}) |>\n  g()`)}\n`,
  arguments: (count, test) => `f(\n${times(count, `  ${test},\n  b,\n`)}  b\n)\n`,
};
