/** A script is a single piece, and the only kind whose line endings follow `line-ending`. */
import { Source } from "../syntax/source.js";
import { applyLineEnding, chooseLineEnding } from "../text/line-endings.js";
import { success } from "../text/result.js";
import type { Piece, PieceFinder } from "./piece.js";

export const findScript: PieceFinder = (text, options) => {
  const source = new Source(text);
  const extent = { start: 0, end: text.length };
  const piece: Piece = {
    code: source.text,
    extent,
    options,
    mayBeBroken: false,
    toHost: (offset) => source.toOriginal(offset),
    fromHost: (offset) => source.fromOriginal(offset),
    putBack({ code, edits }) {
      if (!edits) return [{ ...extent, text: applyLineEnding(code, chooseLineEnding(options.lineEnding, text)) }];
      // The rest of the file keeps its line endings, so a range takes the file's and not the configured one.
      const ending = chooseLineEnding("auto", text);
      return edits.map((edit) => ({
        start: source.toOriginal(edit.start),
        end: source.toOriginal(edit.end),
        text: applyLineEnding(edit.text, ending),
      }));
    },
  };
  return success([piece]);
};
