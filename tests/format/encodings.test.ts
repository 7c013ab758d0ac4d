import { expect, test } from "vitest";
import { latin1, project } from "../support/project.js";

// In Shift-JIS, the second byte of ポ looks like `|`, and that of あ like a no-break space.
const PO = "\x83\x7c\x83\x50";
const A = "\x82\xa0";

function formatBytes(name: string, bytes: string) {
  const { air, readBytes } = project({ [name]: latin1(bytes) });
  const { code, stderr } = air(["format", "--set", "roxygen-examples=true", name]);
  return { code, stderr, bytes: readBytes(name).toString("latin1") };
}

test("a chunk that reads differently in Shift-JIS is refused, and the others are formatted", () => {
  const document = (other: string) => `\`\`\`{r}\nn=d$${PO}\n\`\`\`\n\`\`\`{r}\n${other} # ${A}\n\`\`\`\n`;
  expect(formatBytes("a.Rmd", document("x=1"))).toEqual({
    code: 255,
    stderr: expect.stringMatching(/^error: a.Rmd:2:\d+: the file is not UTF-8/),
    bytes: document("x <- 1"),
  });
});

test.each([`#' n=d$${PO}\n`, `#' \\dontrun{\n#' n=d$${PO}\n#' }\n`])("such an example stays: %j", (example) => {
  const script = `#' @examples\n${example}NULL\n`;
  expect(formatBytes("a.R", script)).toEqual({ code: 0, stderr: "", bytes: script });
});

test.each([
  `#' @examples\n#' x=1 # ${A}\nNULL\n`,
  `#' @examples\n#' \\dontrun{ # ${A}\n#' x=1 # ${A}\n#' }\nNULL\n`,
  `x=1\n# fmt: off\ny # ${A}\n`,
])("a character that ends a line stays whole: %j", (script) => {
  expect(formatBytes("a.R", script)).toEqual({ code: 0, stderr: "", bytes: script.replace("x=1", "x <- 1") });
});

test("a syntax error at a byte above 127 names the encoding", () => {
  expect(formatBytes("a.R", "\xd7\xe8\xf1\xeb\xee <- 1\n").stderr).toMatch(/1:1: .*Windows-1251.*save it as UTF-8/);
  expect(formatBytes("a.R", "1 2 # \xd7\n").stderr).not.toContain("UTF-8");
});
