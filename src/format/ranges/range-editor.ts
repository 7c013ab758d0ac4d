import type { Context } from "../../style/context.js";
import { keptSpansNear, Layout } from "../../style/lay-out.js";
import type { FormatOptions } from "../../style/options.js";
import type { Parsed } from "../../syntax/parser.js";
import { surroundingsOf } from "../../syntax/search.js";
import type { Node } from "../../syntax/tree.js";
import type { Edit } from "../../text/edits.js";
import { contains, joined, overlapping, overlapsAny, type Span } from "../../text/span.js";
import { findInsides } from "./insides.js";
import { rewriteRun } from "./rewrite-run.js";
import { mergeRuns, type SelectedRun, widen, withoutKeptEnds } from "./runs.js";
import { type Selection, visiblePart } from "./selection.js";

/** Turns selections into edits. It checks nothing. */
export class RangeEditor {
  readonly context: Context;
  /** Where the last search of the tree ended. The next selection is mostly close by. */
  private near: Node;

  /** This attaches the tree's comments. */
  constructor(
    private readonly parsed: Parsed,
    options: FormatOptions,
  ) {
    const layout = new Layout(parsed.source, options);
    layout.attachComments(parsed);
    this.context = layout.context;
    this.near = parsed.program;
  }

  runsOf(selections: readonly Selection[]): SelectedRun[] {
    const { parsed, context } = this;
    const targets = selections.flatMap((selection) => visiblePart(selection, parsed.source) ?? []);
    const runs = targets.flatMap((target) => {
      this.near = surroundingsOf(target.start, this.near).enclosing;
      return widen(target, this.near, parsed, context) ?? [];
    });
    return mergeRuns(runs);
  }

  editsOf(runs: readonly SelectedRun[]): Edit[] {
    return this.editsAround(keptSpansNear(runs, this.parsed, this.context.options), runs);
  }

  /** `kept` is the code that stays as typed. */
  private editsAround(kept: readonly Span[], runs: readonly SelectedRun[]): Edit[] {
    return runs.flatMap((selected) => {
      const run = withoutKeptEnds(selected, kept, this.parsed.source);
      if (!run) return [];
      const edit = rewriteRun(run, this.context);
      return this.context.options.narrowRanges ? this.narrowed(edit, run, kept) : [edit];
    });
  }

  /** The selected parts of an edit that lie around the run's insides, and the edits of what is selected in those. */
  private narrowed(edit: Edit, run: SelectedRun, kept: readonly Span[]): Edit[] {
    const targets = joined(run.targets);
    const edits: Edit[] = [];
    let [start, printedStart] = [edit.start, 0];
    const takeUpTo = (end: number, printedEnd: number): void => {
      const part = { start, end, text: edit.text.slice(printedStart, printedEnd) };
      if (overlapsAny(targets, part)) edits.push(part);
    };
    for (const inside of findInsides(run, edit, this.context)) {
      const reaching = overlapping(targets, inside);
      if (reaching.some((target) => target.start < inside.start && inside.end <= target.end)) continue;
      const inner = this.runsOf(reaching.map((target) => partWithin(inside, target)));
      if (inner.some((it) => it.start < inside.start || !contains(run, it))) continue;
      takeUpTo(inside.start, inside.printed.start);
      for (const innerEdit of this.editsAround(kept, inner)) edits.push(innerEdit);
      // The last step of a chain takes its comma along.
      const taken = Math.max((edits.at(-1)?.end ?? 0) - inside.end, 0);
      [start, printedStart] = [inside.end + taken, inside.printed.end];
      if (taken > 0) return edits;
    }
    takeUpTo(edit.end, edit.text.length);
    return edits;
  }
}

function partWithin(outer: Span, target: Span): Selection {
  const [start, end] = [Math.max(outer.start, target.start), Math.min(outer.end, target.end)];
  return { start, end, isSeam: start === end };
}
