import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence of each package that some of a bundle's input files come from, as Markdown. */
export function licenceNotices(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} is bundled, but has no licence file.`);
    return `## ${name}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  });
  return [...new Set(notices)];
}
