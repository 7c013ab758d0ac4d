/** `knitr::knit_expand()` fills in `{{…}}` before R sees the code, and finds it only while its braces touch. */
import { parse, type Parsed } from "../../syntax/parser.js";
import { isInsideArgument, surroundingsOf } from "../../syntax/search.js";
import { Kind } from "../../syntax/tree.js";

const TAG = /\{\{([^{}\n]+)\}\}/g;

/** Whether there is a tag that the style would break up, as in `head(x, {{n + 1}})`, or that is no R: `fit_{{site}}`. */
export function isTemplate({ source, program, error }: Parsed): boolean {
  const tags = [...source.matchAll(TAG)];
  if (tags.length === 0) return false;
  if (error) return !parse(source.replace(TAG, "x")).error;
  return tags.some(({ index }) => {
    const inner = surroundingsOf(index + 2, program).enclosing;
    if (inner.kind !== Kind.Block || inner.start !== index + 1 || source[index - 1] === "{") return false;
    // rlang's `{{ column }}` keeps its braces together.
    return (inner.items.length !== 1 || inner.items[0]?.kind !== Kind.Atom) && isInsideArgument(inner);
  });
}
