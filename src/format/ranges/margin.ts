/**
 * A range takes its indentation, its *margin*, from its surroundings. Its own lines say nothing, since they may just
 * have been pasted.
 */
import { Indentation } from "../../layout/indentation.js";
import type { Context } from "../../style/context.js";
import { whatHangs } from "../../style/layouts.js";
import { nearestWhere } from "../../syntax/search.js";
import { Token } from "../../syntax/tokens.js";
import { type Call, isStatementList, type Item, Kind, type Node } from "../../syntax/tree.js";
import { indentationAt, isFirstOnLine, lineStartOf } from "../../text/line-index.js";
import { getOrCreate } from "../../text/maps.js";
import { firstIndexWhere, overlapsAny, type Span } from "../../text/span.js";
import { displayWidth } from "../../text/width.js";
import { type ItemRange, itemsOf } from "./item-range.js";

const statementAt = nearestWhere(({ parent }) => isStatementList(parent));
const parameterAt = nearestWhere(({ kind }) => kind === Kind.Parameter);

export class Margins {
  private readonly neighbours = new Map<Node, readonly Item[]>();

  /** `ranges` is all that is being formatted, in order. */
  constructor(
    private readonly ranges: readonly Span[],
    private readonly context: Context,
  ) {}

  of(range: ItemRange): Indentation {
    return this.ofNeighbour(range) ?? this.indentation(this.withoutNeighbours(range));
  }

  /**
   * Whether the margin of a range in a block comes from other code than the line of the `{`: from a neighbour, or from
   * the `}` if the `{` is on a line that only continues something.
   */
  overridesBrace(range: ItemRange): boolean {
    const { list, first, start } = range;
    const { source } = this.context;
    if (this.ofNeighbour(range)) return true;
    const fillsBlock = first === 0 && isFirstOnLine(start, source) && isFirstOnLine(list.end - 1, source);
    return fillsBlock && !this.opensOnFirstLine(list);
  }

  /** That of the nearest item above, or else below. An old file that is indented by four thus stays consistent. */
  private ofNeighbour({ list, start }: ItemRange): Indentation | null {
    if (list.kind === Kind.Program) return null;
    const { source, verbatim } = this.context;
    const isReliable = (item: Item): boolean =>
      isFirstOnLine(item.start, source) &&
      !overlapsAny(this.ranges, item) &&
      !overlapsAny(verbatim.spans, { start: item.start, end: item.start + 1 });
    const items = getOrCreate(this.neighbours, list, () => itemsOf(list).filter(isReliable));
    const neighbour = items[Math.max(firstIndexWhere(items, (item) => item.start > start) - 1, 0)];
    return neighbour ? this.indentation(this.lineIndentationAt(neighbour.start)) : null;
  }

  private withoutNeighbours({ list, first }: ItemRange): string {
    if (list.kind === Kind.Program) return "";
    if (list.kind === Kind.Block) return this.levelInFrom(this.braceAtLevel(list));
    const { start } = itemsOf(list)[first] as Item;
    if (list.kind === Kind.Call && (lineStartOf(start, this.context.source) <= list.open || this.bracketsAgree(list))) {
      return this.levelInFrom(list.open);
    }
    // How far other arguments and a chain's steps are indented depends on what stands before them, so they stay.
    return this.lineIndentationAt(start);
  }

  /** The brace whose line is one level further out than the statements of the block. */
  private braceAtLevel(block: Node): number {
    const { source, options } = this.context;
    const [opener, closer] = [block.start, block.end - 1];
    if (!isFirstOnLine(closer, source)) return opener;
    // Only the `}` shows whether the block hangs under a bracket further out.
    const hangs = whatHangs(options);
    if (hangs === "everywhere" || (hangs === "signatures" && parameterAt(block))) return closer;
    return this.opensOnFirstLine(block) ? opener : closer;
  }

  /** A later line of the statement can be at any level, as in `function(a, ⏎ b) {`. */
  private opensOnFirstLine(block: Node): boolean {
    const { source } = this.context;
    const { start } = statementAt(block) as Node;
    return lineStartOf(block.start, source) <= start && isFirstOnLine(start, source);
  }

  /** Whether the closing bracket starts a line that is indented like the opening bracket's. */
  private bracketsAgree({ bracket, open, end }: Call): boolean {
    const closer = end - (bracket === Token.OpenDoubleBracket ? 2 : 1);
    return (
      isFirstOnLine(closer, this.context.source) && this.lineIndentationAt(closer) === this.lineIndentationAt(open)
    );
  }

  private levelInFrom(offset: number): string {
    return this.indentation(this.lineIndentationAt(offset)).deeper().text;
  }

  private lineIndentationAt(offset: number): string {
    return indentationAt(offset, this.context.source);
  }

  private indentation(text: string): Indentation {
    const { options, optional, layout } = this.context;
    const isAligned = (optional.alignsWithSpaces ?? layout.alignsWithSpaces) && text.endsWith(" ");
    return new Indentation(text, displayWidth(text, options.indentWidth), options, isAligned);
  }
}
