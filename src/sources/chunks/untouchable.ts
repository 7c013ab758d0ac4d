/** The chunks whose text is read by something other than R's parser, so that any new layout could change a result. */
import { type Chunk, inlineCodeOf } from "./find.js";
import { NumberTest } from "./numbers.js";
import { type ChunkOptions, OPTION_LINES, wordOf } from "./options.js";
import { hideReferences, parsableCode, referencedLabels } from "./references.js";

const NAMED_LINES = ["code.line.numbers", "source.line.numbers"];

/** Takes the chunks of all engines. `parameters` are those of the front matter. */
export function findUntouchable(chunks: readonly Chunk[], text: string, parameters: ChunkOptions): Set<Chunk> {
  const allCode = (): string[] => [...chunks.map(parsableCode), ...inlineCodeOf(text)];
  const numbers = new NumberTest(allCode, parameters);
  const labels = new Labels(chunks);
  const untouchable = new Set<Chunk>();
  for (const chunk of chunks) {
    // Where a reference is not a whole statement, what it brings may be arguments, in which `=` does not assign.
    if (!chunk.isR || countsLines(chunk.options, numbers) || !hideReferences(chunk.fragment.code).standAlone()) {
      untouchable.add(chunk);
    }
  }
  // The loop also meets the chunks that it adds, so it follows references to any depth.
  for (const chunk of untouchable) for (const lender of labels.lendersOf(chunk)) untouchable.add(lender);
  return untouchable;
}

/** knitr counts blank lines and comments as well as expressions, and with `eval` false it counts lines. */
function countsLines(options: ChunkOptions, numbers: NumberTest): boolean {
  const picks = (name: string): boolean => {
    const value = options.get(name)?.trim();
    return value !== undefined && numbers.holdsFor(value);
  };
  return (
    picks("eval") ||
    picks("echo") ||
    NAMED_LINES.some((name) => /\d/.test(wordOf(options, name))) ||
    /line-numbers=\W*\d/.test(wordOf(options, "attr.source"))
  );
}

class Labels {
  private readonly byLabel = new Map<string, Chunk[]>();

  constructor(private readonly chunks: readonly Chunk[]) {
    for (const chunk of chunks) {
      const namesakes = this.byLabel.get(chunk.label);
      if (namesakes) namesakes.push(chunk);
      else this.byLabel.set(chunk.label, [chunk]);
    }
  }

  /** The chunks whose code this one shows or runs: by `<<label>>`, by `ref.label`, or empty under the same label. */
  lendersOf({ label, options, fragment }: Chunk): readonly Chunk[] {
    const refLabel = options.get("ref.label") ?? /knit_code\$get\((.*)/s.exec(options.get("code") ?? "")?.[1] ?? "";
    const named = refLabel.split(/\b[cI]\(|[,;"')]/).flatMap((part) => part.trim() || []);
    const isLiteral = /^[\s,)]*$/.test(refLabel.replace(/\b[cI]\(|"[^"]*"|'[^']*'/g, ""));
    // `all_labels()` or a variable can name any.
    if (!isLiteral && named.some((it) => !this.byLabel.has(it))) return this.chunks;
    const isEmpty = fragment.code.replace(OPTION_LINES, "") === "";
    const all = [...named, ...referencedLabels(fragment.code), ...(isEmpty && label !== "" ? [label] : [])];
    return all.flatMap((it) => this.byLabel.get(it.startsWith("unnamed-chunk-") ? "" : it) ?? []);
  }
}
