import type { Context } from "../../style/context.js";
import { keptSpansNear, Layout } from "../../style/lay-out.js";
import type { FormatOptions } from "../../style/options.js";
import type { Parsed } from "../../syntax/parser.js";
import type { Edit } from "../../text/edits.js";
import { contains, overlaps, type Span } from "../../text/span.js";
import { findInsides } from "./insides.js";
import { rewriteRun } from "./rewrite-run.js";
import { mergeRuns, type SelectedRun, widen, withoutKeptEnds } from "./runs.js";
import { type Selection, visiblePart } from "./selection.js";

/** Turns selections into edits. It checks nothing. */
export class RangeEditor {
  readonly context: Context;

  /** This attaches the tree's comments. */
  constructor(
    private readonly parsed: Parsed,
    options: FormatOptions,
  ) {
    const layout = new Layout(parsed.source, options);
    layout.attachComments(parsed);
    this.context = layout.context;
  }

  runsOf(selections: readonly Selection[]): SelectedRun[] {
    const { parsed, context } = this;
    const targets = selections.flatMap((selection) => visiblePart(selection, parsed.source) ?? []);
    return mergeRuns(targets.flatMap((target) => widen(target, parsed, context) ?? []));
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
    const { targets } = run;
    const edits: Edit[] = [];
    let [start, printedStart] = [edit.start, 0];
    const takeUpTo = (end: number, printedEnd: number): void => {
      const part = { start, end, text: edit.text.slice(printedStart, printedEnd) };
      if (targets.some((target) => overlaps(target, part))) edits.push(part);
    };
    for (const inside of findInsides(run, edit, this.context)) {
      if (targets.some((target) => target.start < inside.start && inside.end <= target.end)) continue;
      const inner = this.runsOf(targets.flatMap((target) => partWithin(inside, target) ?? []));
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

function partWithin(outer: Span, target: Span): Selection | null {
  if (!overlaps(outer, target)) return null;
  const [start, end] = [Math.max(outer.start, target.start), Math.min(outer.end, target.end)];
  return { start, end, isSeam: start === end };
}
