import { join } from "node:path";
import { failure, type Result } from "../text/result.js";
import type { Edited } from "./baseline.js";
import { mapBlobs } from "./blobs.js";
import type { Git } from "./command.js";
import { type Changes, compareWithBlobs } from "./contents.js";
import { canBeFiltered, compareThroughFilters, filteredAmong } from "./filters.js";

/** The changes of each file of one work tree. The number of git processes does not depend on that of the files. */
export async function changesOf<File extends Edited>(git: Git, files: readonly File[]): Promise<Map<File, Changes>> {
  const changes = new Map<File, Changes>();
  const record = (group: readonly File[], answers: Result<Changes[], string>): void => {
    for (const [index, file] of group.entries()) {
      changes.set(
        file,
        answers.ok ? (answers.value[index] as Changes) : failure(`cannot tell which lines changed: ${answers.error}`),
      );
    }
  };
  if (files.length === 0) return changes;
  const names = files.map(({ name }) => name);
  const filteredNames = filteredAmong(git, names);
  if (!filteredNames.ok) {
    record(files, filteredNames);
    return changes;
  }

  const plain = files.filter(({ name }) => !filteredNames.value.has(name));
  const filtered = files.filter(({ name }) => filteredNames.value.has(name));
  const compare = ({ name }: File, blobs: Buffer[]): Changes => compareWithBlobs(join(git.folder, name), blobs);
  record(plain, await mapBlobs(git, plain, "stored", compare));

  const wellNamed = filtered.filter(({ name }) => canBeFiltered(name));
  const illNamed = filtered.filter(({ name }) => !canBeFiltered(name));
  record(wellNamed, await compareThroughFilters(git, wellNamed));
  record(illNamed, failure("git cannot filter a name that holds a line break, or starts with a space or a quote"));
  return changes;
}
