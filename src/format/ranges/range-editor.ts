import type { Context, EditableSpan } from "../../style/context.js";
import { surroundingsOf } from "../../syntax/search.js";
import { Kind, type Node } from "../../syntax/tree.js";
import type { Edit } from "../../text/edits.js";
import { isFirstOnLine, lineEndOf, lineStartOf } from "../../text/line-index.js";
import { anyContains, contains, joined, overlapping, overlapsAny, type Span } from "../../text/span.js";
import { bodiesIn, findInsides } from "./insides.js";
import { itemsOf, rewriteItems } from "./item-range.js";
import { Margins } from "./margin.js";
import { type Selection, visiblePart } from "./selection.js";
import { mergeRanges, type SelectedItems, widen, withoutVerbatimEnds } from "./widen.js";

/** Turns selections into edits, which are not yet verified. */
export class RangeEditor {
  /**
   * Where the last search of the tree ended. The next search starts there, since selections tend to be close together.
   */
  private near: Node;

  constructor(private readonly context: Context) {
    this.near = context.parsed.program;
  }

  itemsTouchedBy(selections: readonly Selection[]): SelectedItems[] {
    const targets = selections.flatMap((selection) => visiblePart(selection, this.context.source) ?? []);
    const ranges = targets.flatMap((target) => {
      this.near = surroundingsOf(target.start, this.near).enclosing;
      return widen(target, this.near, this.context) ?? [];
    });
    return mergeRanges(ranges);
  }

  /**
   * A part of a statement is laid out from a guess at its indentation, and in unusual code the result can differ from
   * that of the whole statement. So it is not used if the top-level statement around it is formatted already.
   */
  editsOf(ranges: readonly SelectedItems[]): Edit[] {
    const { context } = this;
    const isChange = (edit: Edit): boolean => edit.text !== context.textOf(edit);
    const statementAround = (edit: Edit): Node[] =>
      overlapping(context.parsed.program.items, edit).filter(({ start, end }) => start < edit.start && edit.end <= end);

    const edits = this.layOut(ranges);
    const statements = [...new Set(edits.filter(isChange).flatMap(statementAround))];
    if (statements.length === 0) return edits;
    const changes = this.layOut(this.itemsTouchedBy(statements)).filter(isChange);
    const formatted = statements.filter((statement) => !overlapsAny(changes, statement));
    // The edit stays, though it changes nothing, since comments are wrapped and spaced only within edits.
    return edits.map((edit) => (anyContains(formatted, edit) ? { ...edit, text: context.textOf(edit) } : edit));
  }

  private layOut(ranges: readonly SelectedItems[]): Edit[] {
    const { context } = this;
    const margins = new Margins(ranges, context);
    if (context.layout.editSpans) {
      return context.layout.editSpans(
        ranges.flatMap((range) => this.linesOf(range, margins)),
        context,
      );
    }
    return ranges.flatMap((selected) => {
      const range = withoutVerbatimEnds(selected, context);
      if (!range) return [];
      const edit = rewriteItems(range, margins.of(range), context);
      return context.options.narrowRanges ? this.narrowed(edit, range) : [edit];
    });
  }

  /**
   * The spans to format for some statements, for a layout that edits spans. With `narrow-ranges`, the bodies in those
   * statements are left out, except for their selected parts.
   */
  private linesOf(range: SelectedItems, margins: Margins): EditableSpan[] {
    const { source, options, layout, verbatim } = this.context;
    const { list, first } = range;
    let start = isFirstOnLine(range.start, source) ? lineStartOf(range.start, source) : range.start;
    const margin = margins.of(range);
    const pivot = list.kind === Kind.Block && margins.overridesBrace(range) ? itemsOf(list)[first]?.start : undefined;
    const targets = joined(range.targets);
    const spans: EditableSpan[] = [];
    // A statement whose line breaks may move can only be laid out whole.
    for (const body of options.narrowRanges && layout.keepsEveryLine ? bodiesIn(range, source) : []) {
      const reaching = overlapping(targets, body);
      if (reaching.some((target) => contains(target, body))) continue;
      spans.push({ start, end: body.start, pivot, margin });
      const inner = this.itemsTouchedBy(reaching.map((target) => partWithin(body, target)));
      const innerMargins = new Margins(inner, this.context);
      for (const it of inner) {
        if (contains(body, it)) for (const span of this.linesOf(it, innerMargins)) spans.push(span);
      }
      start = body.end;
    }
    const rest = source.slice(range.end, lineEndOf(range.end, source));
    const takesRest = /^[\s;]*$/.test(rest) && !overlapsAny(verbatim.spans, { start: range.end, end: range.end });
    return [...spans, { start, end: range.end + (takesRest ? rest.length : 0), pivot, margin }];
  }

  /**
   * Cuts an edit into the parts before, between and after its insides (see `insides.ts`), and returns only the parts
   * that a selection touches. What is selected within an inside gets edits of its own.
   */
  private narrowed(edit: Edit, range: SelectedItems): Edit[] {
    const targets = joined(range.targets);
    const edits: Edit[] = [];
    let [start, printedStart] = [edit.start, 0];
    const takeUpTo = (end: number, printedEnd: number): void => {
      const part = { start, end, text: edit.text.slice(printedStart, printedEnd) };
      if (overlapsAny(targets, part)) edits.push(part);
    };
    for (const inside of findInsides(range, edit, this.context)) {
      const reaching = overlapping(targets, inside);
      if (reaching.some((target) => target.start < inside.start && inside.end <= target.end)) continue;
      const inner = this.itemsTouchedBy(reaching.map((target) => partWithin(inside, target)));
      if (inner.some((it) => it.start < inside.start || !contains(range, it))) continue;
      takeUpTo(inside.start, inside.printed.start);
      for (const innerEdit of this.layOut(inner)) edits.push(innerEdit);
      // The edit of a chain's last step includes the comma behind it, and then nothing is left to take.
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
  return { start, end, isDeletion: start === end };
}
