/** All that is done to a piece of R, whatever holds it. Offsets come in and go out as those of its host. */
import type { Piece, Rewrite } from "../sources/piece.js";
import { findExamples } from "../sources/roxygen/examples.js";
import type { FormatOptions } from "../style/options.js";
import { parse } from "../syntax/parser.js";
import { applyEdits, type Edit } from "../text/edits.js";
import { failure, type Problem, type Result, success } from "../text/result.js";
import { contains, overlaps } from "../text/span.js";
import { formatCode, isFormatted } from "./code.js";
import { formatSelections } from "./ranges/format-selections.js";
import type { Selection } from "./ranges/selection.js";
import type { StatementFinder } from "./ranges/sound-part.js";

export interface Scope {
  /** With these, only the logical lines that they touch are formatted. */
  readonly selections?: readonly Selection[];
  readonly findStatements?: StatementFinder;
}

export function formatPiece(piece: Piece, scope: Scope): Result<Edit[]> {
  const { code, options } = piece;
  const selections = selectionsIn(piece, scope);
  if (selections?.length === 0) return success([]);
  if (piece.refusal) return failure(piece.refusal);
  const refuse = (problem: Problem): Result<Edit[]> => unlessIntended(problem, piece, []);

  if (selections) {
    const edits = formatSelections(code, selections, options, scope.findStatements);
    if (!edits.ok) return refuse(edits.error);
    return success(piece.putBack({ ...rewriteTo(applyEdits(code, edits.value)), edits: edits.value }));
  }
  const formatted = formatWhole(code, options);
  return formatted.ok ? success(piece.putBack(rewriteTo(formatted.value))) : refuse(formatted.error);
}

/** For a piece that is all of its host, where any change to the code is one to the host. */
export function wouldChange(piece: Piece, _: Scope, host: string): Result<boolean> {
  const { code, options } = piece;
  const answer = isFormatted(code, options);
  if (!answer.ok) return unlessIntended(answer.error, piece, false);
  return success(!answer.value || applyEdits(host, piece.putBack(rewriteTo(code))) !== host);
}

export function findSyntaxError(piece: Piece): Result<null> {
  if (piece.refusal) return failure(piece.refusal);
  const { error } = parse(piece.code);
  return error ? unlessIntended(error, piece, null) : success(null);
}

/** Examples come second, since their width depends on their final indentation. */
function formatWhole(code: string, options: FormatOptions): Result<string> {
  const formatted = formatCode(code, options);
  if (!formatted.ok || !options.roxygenExamples) return formatted;
  const edits = findExamples(formatted.value, options).flatMap((example) => {
    const result = formatPiece(example, {});
    return result.ok ? result.value : [];
  });
  return success(applyEdits(formatted.value, edits));
}

function rewriteTo(code: string): Rewrite {
  return {
    code,
    formatHidden(hidden, options) {
      const result = formatWhole(hidden, options);
      return result.ok ? result.value : null;
    },
  };
}

/** Null if they amount to everything, which equals formatting it whole, blank edges and final newline included. */
function selectionsIn(piece: Piece, { selections }: Scope): Selection[] | null {
  if (!selections) return null;
  const { code, extent } = piece;
  const touches = (selection: Selection): boolean =>
    overlaps(selection, extent) || (selection.start === selection.end && contains(extent, selection));
  const inside = selections
    .filter(touches)
    .map((selection) => ({ ...selection, start: piece.fromHost(selection.start), end: piece.fromHost(selection.end) }));
  const lastLineEnd = code.length - (code.endsWith("\n") ? 1 : 0);
  return inside.some(({ start, end }) => start === 0 && end > 0 && end >= lastLineEnd) ? null : inside;
}

/** Broken code may be there on purpose. A failure on sound code is our own bug, and is always told. */
function unlessIntended<Value>({ offset, message }: Problem, piece: Piece, asItIs: Value): Result<Value> {
  if (piece.mayBeBroken && parse(piece.code).error) return success(asItIs);
  return failure({ offset: piece.toHost(offset), message });
}
