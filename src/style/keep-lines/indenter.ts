/**
 * Decides where each line starts. The usual place is one level right of the line on which the innermost *scope* began.
 * A scope is a pair of brackets, a chain of operators, or a body without braces. But if the author started the line
 * under something above it, the line stays under that, wherever it moves:
 *
 *     fit=lm(y~x,          fit <- lm(y ~ x,
 *            data=d)                 data = d)
 *
 * This file compares only "typed" columns, which are those of the input. Its result for each line is a relation, such
 * as "under `y`", which `columns.ts` later turns into a column of the output.
 */
import { SPACE_BEFORE_COMMENT } from "../spacing.js";
import { ColumnKind, type Line, lineAt, type LinePlacement, Word } from "./lines.js";

export type ScopeKind = "block" | "brackets" | "parameters" | "chain" | "body";

/** A line *drifts* from its column when something is renamed above it, mostly by no more than this. */
const USUAL_DRIFT = 4;

export class Scope {
  /**
   * The line or word from which the scope's lines are indented, and under which its closing bracket goes. It is `base`,
   * unless the author typed that bracket under another word, such as the `if` of `x <- if (a) {`.
   */
  reference: Line | Word;
  /** The first item, if it is on the line of the opening bracket. For the body of an `else`, the branch before it. */
  hangsFrom: Word | null = null;
  /** Whether the closing bracket starts a line. */
  isClosedBelow = false;
  /** The last line that began directly in this scope. */
  latest: Line | null = null;
  /** Its lines that have had no evident place so far. */
  readonly strays: Line[] = [];
  /** How many levels its lines are usually indented. */
  levels = 1;
  /** Two levels set a function's parameters apart from its body, and a branch from an `else` that is one level in. */
  mayGoTwoLevels: boolean;
  isOpen = true;

  constructor(
    readonly kind: ScopeKind,
    readonly outer: Scope | null,
    /** The line on which the scope began. See `Indenter.base`. */
    readonly base: Line,
    /** The first word of the construct: the name of a call, or the `if` or `function` before a body. */
    readonly head: Word | null,
    readonly opener: Word | null,
  ) {
    this.reference = base;
    this.mayGoTwoLevels = kind === "parameters";
  }

  /**
   * Whether the scope is a block, or is laid out like one: its content starts below the opening bracket, and the
   * closing bracket starts a line. Lines in such a scope are never lined up with words outside it.
   */
  get isLikeBlock(): boolean {
    return this.kind === "block" || (this.isClosedBelow && !this.hangsFrom);
  }
}

/** An item or an operand, under which later lines may start for as long as its scope is open. */
interface Anchor {
  readonly word: Word;
  readonly scope: Scope;
  /** The previous anchor in the same typed column, which applies again once this one's scope has closed. */
  readonly earlier: Anchor | undefined;
}

export class Indenter {
  scope: Scope;
  /**
   * The line from which a scope that opens now is indented. That is the current line, unless the current line began
   * inside a scope that has since closed. For the `{` of `function(a, ⏎ b) {`, it is the line of `function`.
   */
  base: Line;
  private readonly anchors = new Map<number, Anchor | undefined>();
  /** The columns by which the author indents a level, as last seen in a block of this top-level statement. */
  private typedLevel: number;

  constructor(
    margin: Line,
    private readonly leftEdge: Line,
    private readonly indentWidth: number,
  ) {
    this.base = margin;
    this.scope = new Scope("block", null, margin, null, null);
    this.scope.levels = 0;
    this.typedLevel = indentWidth;
  }

  open(kind: ScopeKind, head: Word): Scope {
    return (this.scope = new Scope(kind, this.scope, this.base, head, null));
  }

  /** `closerColumn` is the typed column of the closing bracket if that starts a line, and otherwise null. */
  openBrackets(kind: ScopeKind, head: Word, opener: Word, closerColumn: number | null): Scope {
    // The `else` of `} else {` is two columns in, where a `}` easily lands by accident.
    const name = head.line.words[0]?.text === "}" && kind === "block" && /^(?:else|if)$/.test(head.text) ? null : head;
    const reference =
      typedAt(closerColumn, [this.base, head.line, name]) ??
      // Emacs puts the `}` of `lapply(x, function(i) {` under `x`.
      (kind === "block" ? typedAt(closerColumn, [this.innermostList().hangsFrom]) : null);
    const scope = (this.scope = new Scope(kind, this.scope, this.base, head, opener));
    scope.reference = reference ?? scope.base;
    scope.isClosedBelow = closerColumn !== null;
    return scope;
  }

  close(scope: Scope): void {
    scope.isOpen = false;
    this.base = scope.base;
    this.scope = scope.outer ?? scope;
  }

  /**
   * Many indent the `}` of `tryCatch({` like the arguments that follow it, and the block's statements one level more.
   * This keeps that layout for the block that has just been opened, if its `}` was typed so.
   */
  indentBlockAsArgument(closerColumn: number): void {
    const { scope } = this;
    if (scope.reference !== scope.base || !this.isOneLevel(closerColumn - scope.base.typedColumn)) return;
    scope.reference = lineAt(null, closerColumn);
    scope.reference.placement = { from: scope.base, levels: 1 };
  }

  addAnchor(word: Word): void {
    const { anchors, scope } = this;
    anchors.set(word.typedColumn, { word, scope, earlier: anchors.get(word.typedColumn) });
  }

  /** Places a line that starts with a statement, an argument, an operand or a body. */
  placeInside(line: Line): LinePlacement {
    const { scope } = this;
    const { kind, outer, reference, levels, latest } = scope;
    const evident = this.evidentPlace(line);
    if (!outer) this.typedLevel = this.indentWidth;
    else if (kind === "block" && !latest && !scope.hangsFrom && line.typedColumn > reference.typedColumn) {
      this.typedLevel = line.typedColumn - reference.typedColumn;
    }
    const usual = { from: reference, levels };
    const { hangsFrom, opener } = scope;
    const isRightOfBracket = hangsFrom && opener && line.typedColumn >= opener.typedEnd;
    line.leftmost = isRightOfBracket ? { from: opener, levels: 0, offset: opener.width } : usual;
    if (kind === "brackets" || kind === "parameters") {
      line.isInList = true;
      line.itemAbove = latest?.words[0] ?? hangsFrom;
    }
    scope.latest = line;
    // A line under the first item shows that the stray lines above it belong there too.
    if (evident && evident.from === hangsFrom) for (const stray of scope.strays.splice(0)) stray.placement = evident;
    else if (hangsFrom && (!evident || (evident === latest?.placement && scope.strays.at(-1) === latest))) {
      scope.strays.push(line);
    }
    // A line with no evident place joins the previous line of its scope, so that a list stays in one column.
    return evident ?? latest?.placement ?? this.nearestPlace(line) ?? usual;
  }

  /**
   * For a line with no evident place: the column in which it would hang, if that is nearer than the usual indentation.
   */
  private nearestPlace({ typedColumn }: Line): LinePlacement | null {
    const { kind, reference, levels, head } = this.scope;
    if (kind === "block") return null;
    const list = this.innermostList();
    const isInChain = kind === "chain" && head !== head?.line.words[0];
    const hanging = [list.kind === "block" ? null : list.hangsFrom, isInChain ? head : null];
    const usual = reference.typedColumn + levels * this.typedLevel;
    // Many indent the rest of a statement by two levels.
    const miss = Math.min(
      distance(typedColumn, usual),
      list.kind === "block" ? distance(typedColumn, usual + this.typedLevel) : Infinity,
    );
    const nearest = nearestTo(typedColumn, hanging, miss);
    if (nearest) return under(nearest);
    // In `f(a = g(b, ⏎ c), ⏎ d)` with `d` under `a`, the usual indentation would put `c` left of both.
    const item = list.kind === "brackets" && list.outer ? this.innermostList(list.outer).hangsFrom : null;
    const isRightOfItem = item && item.line === list.opener?.line && typedColumn > item.typedColumn;
    return isRightOfItem && item.typedColumn > usual ? { from: item, levels: 1 } : null;
  }

  /** The place that the author evidently meant for a line inside the scope, or null. */
  private evidentPlace(line: Line): LinePlacement | null {
    const { typedColumn } = line;
    const { kind, hangsFrom, latest, reference, base, head, opener, levels, outer } = this.scope;
    // All statements of a block start in one column.
    if (kind === "block" && latest) return levelWith(latest);
    if (hangsFrom?.typedColumn === typedColumn) return under(hangsFrom);
    if (kind === "block") return null;
    if (latest?.typedColumn === typedColumn) return latest.placement;
    // In `if (a && ⏎ b)`, a line under `a` stays there, even if that is also where one level would put it.
    if (head && head === outer?.hangsFrom && outer.kind !== "block" && head.typedColumn === typedColumn) {
      return under(head);
    }

    const offset = typedColumn - reference.typedColumn;
    if (offset === 0 && levels === 0) return under(reference);
    if (offset === 0 && this.followsCloser(line)) return { from: reference, levels: 0 };
    // In a ladder of `ifelse()`, each call starts under the one that it is an argument of.
    const isLadder = offset === 0 && hangsFrom && reference === base && base.placement?.from instanceof Word;
    if (isLadder && base.placement?.levels === 0) return base.placement;
    if (this.isOneLevel(offset)) return { from: reference, levels: 1 };
    if (this.scope.mayGoTwoLevels && offset === 2 * this.indentWidth) return { from: reference, levels: 2 };
    const anchor = this.anchorAt(typedColumn);
    if (anchor) return under(anchor);
    if (latest || this.scope.isLikeBlock || offset <= this.typedLevel) return null;
    // Emacs, RStudio and Bioconductor also indent from the middle of a line: from an `if`, an operand or the name of a
    // call. After a short name, it is likelier that the line has drifted from under the first argument.
    const hasDrifted = opener && hangsFrom && distance(typedColumn, hangsFrom.typedColumn) <= USUAL_DRIFT;
    const from =
      typedAt(typedColumn - this.typedLevel, [head?.line, hasDrifted ? null : head]) ??
      (opener ? null : this.anchorAt(typedColumn - this.typedLevel)) ??
      // In a range, the blocks above may keep the author's width, while this line has been given ours.
      typedAt(typedColumn - this.indentWidth, [head?.line]);
    return from && { from, levels: 1 };
  }

  /** Whether a line starts under the closing bracket above it, as in `tryCatch({ ⏎ … ⏎ }, ⏎ error = …`. */
  private followsCloser({ above, typedColumn }: Line): boolean {
    const { kind, reference } = this.scope;
    if (kind !== "brackets" || above?.placement?.from !== reference) return false;
    const isContentIndented = (above.above?.typedColumn ?? 0) > typedColumn;
    return /^[)\]}]/.test(above.words[0]?.text ?? "") && above.typedColumn === typedColumn && isContentIndented;
  }

  private isOneLevel(columns: number): boolean {
    return columns === this.typedLevel || columns === this.indentWidth;
  }

  private anchorAt(column: number): Word | null {
    let anchor = this.anchors.get(column);
    while (anchor && !anchor.scope.isOpen) anchor = anchor.earlier;
    this.anchors.set(column, anchor);
    if (!anchor) return null;
    // An anchor does not count if a block, or brackets that are laid out like one, have opened since its scope did.
    for (let scope: Scope | null = this.scope; scope && scope !== anchor.scope; scope = scope.outer) {
      if (scope.isLikeBlock) return null;
    }
    // A line that starts under the start of its statement, or of the line that opens its list, is not lined up with
    // anything. The author just did not indent it.
    const { kind, latest, hangsFrom, base } = this.innermostList();
    const edge = kind === "block" ? (latest ?? hangsFrom ?? base) : base;
    const { start } = edge instanceof Word ? edge : (edge.words[0] ?? anchor.word);
    return column > edge.typedColumn && anchor.word.start > start ? anchor.word : null;
  }

  private innermostList(scope = this.scope): Scope {
    while (scope.outer && (scope.kind === "chain" || scope.kind === "body")) scope = scope.outer;
    return scope;
  }

  placeUnindentedOrInside(line: Line): LinePlacement {
    const { base, latest } = this.scope;
    return line.typedColumn === base.typedColumn && !latest ? under(base) : this.placeInside(line);
  }

  /** Places a line that starts with the `{` of a body. `head` is the body's `if`, `function` or other keyword. */
  placeBrace({ typedColumn }: Line, head: Word): LinePlacement {
    const { base, scope } = this;
    // Base R puts `function` on the line below `name <-`, and the `{` back under the name.
    const assignment = scope.kind === "chain" ? scope.base : null;
    // Bioconductor does the same with the last argument of `setMethod()`, whose `{` goes back under that name.
    const list = this.innermostList();
    const call = list.kind === "brackets" && head.line !== list.opener?.line ? list.base : null;
    const typed = typedAt(typedColumn, [assignment, base, head, list.hangsFrom, call]);
    const hanging = list.kind === "brackets" && head === list.hangsFrom ? head : null;
    return under(typed ?? nearestTo(typedColumn, [hanging], distance(typedColumn, base.typedColumn) - 1) ?? base);
  }

  /**
   * Places a line that starts with a closing bracket. `isChained` means that it is the `]` of `][`, which stays
   * indented by one level if the author indented it, as users of data.table do.
   */
  placeCloser({ typedColumn }: Line, isChained: boolean): LinePlacement {
    const { kind, reference, hangsFrom, opener, latest } = this.scope;
    const offset = typedColumn - reference.typedColumn;
    const hanging = hangsFrom && offset !== 0 ? typedAt(typedColumn, [hangsFrom, opener]) : null;
    // If the items have drifted, the bracket has drifted with them.
    const drift =
      hangsFrom && latest?.placement?.from === hangsFrom ? latest.typedColumn - hangsFrom.typedColumn : null;
    if (hanging && !drift) return under(hanging);
    // The `[` of `][` may also be under the `[` above it.
    const isOutdented = isChained && opener?.typedColumn === typedColumn + 1 && offset > 0;
    if (isOutdented && !this.isOneLevel(offset)) return { from: opener, levels: 0, offset: -1 };
    const mayHang = drift !== null && kind !== "block" && !(isChained && this.isOneLevel(offset));
    const nearest = mayHang ? nearestTo(typedColumn - drift, [hangsFrom, opener], Math.abs(offset) - 1) : null;
    return nearest ? under(nearest) : { from: reference, levels: Number(isChained && offset > 0) };
  }

  /** Places a line that starts with a comma or an operator. Such a line may also stay under the opening bracket. */
  placeSeparator(line: Line): LinePlacement {
    const { opener, hangsFrom } = this.innermostList();
    const isUnderOpener = hangsFrom && opener?.typedColumn === line.typedColumn && !this.evidentPlace(line);
    return isUnderOpener ? under(opener) : this.placeInside(line);
  }

  /** Places a line that starts with a comma. The comma may stand left of the bracket, so that the items line up. */
  placeComma(line: Line): LinePlacement {
    const { hangsFrom, opener, reference } = this.scope;
    const { typedColumn } = line;
    (line.suspects ??= []).push(line.words[0] as Word);
    const offset = typedColumn - reference.typedColumn;
    const isOutdented = hangsFrom?.typedColumn === typedColumn + 2 && opener?.typedColumn !== typedColumn;
    if (!isOutdented || offset <= 0 || this.isOneLevel(offset)) return this.placeSeparator(line);
    return { from: hangsFrom, levels: 0, offset: -2 };
  }

  /** Places a line that starts with `else`. It goes to the level of its `if`, whose line was `base`. */
  placeElse({ typedColumn }: Line, base: Line, ifWords: readonly Word[]): LinePlacement {
    const own = ifWords[0] as Word;
    const typed = typedAt(typedColumn, [base, ...ifWords]);
    if (typed) return under(typed);
    // If the `if` is a value in the middle of a line, its `else` may also be indented like any continued line.
    const offset = typedColumn - base.typedColumn;
    if (own === ifWords.at(-1) && own !== own.line.words[0] && this.isOneLevel(offset)) {
      return { from: base, levels: 1 };
    }
    return under(nearestTo(typedColumn, ifWords.slice(-1), Math.abs(offset) - 1) ?? base);
  }

  /** Places a comment line. It is indented like the code below, unless the author lined it up with something above. */
  placeComment(line: Line, below: Line | null): LinePlacement {
    const { above } = line;
    line.isInList = below?.isInList ?? false;
    const remark = above?.words.at(-1);
    const isRemark = remark !== above?.words[0] || above?.placement?.from instanceof Word;
    if (remark?.kind === ColumnKind.Comment && isRemark && this.continues(remark, line, below)) {
      // If the lines of a comment disagree about its column, the author has not chosen one, and it gets the usual gap.
      if (remark.typedColumn !== line.typedColumn) remark.usualGap = SPACE_BEFORE_COMMENT.length;
      return under(remark);
    }
    if (below?.typedColumn === line.typedColumn) return levelWith(below);
    if (line.typedColumn === 0 && isMeantForLeftEdge(line, this.leftEdge)) return under(this.leftEdge);
    // Above an `else`, a comment may belong to the branch before it.
    if (below?.words[0]?.text === "else") return under(typedAt(line.typedColumn, [above]) ?? below);
    const { reference, levels, latest } = this.scope;
    const neighbour = below ?? latest;
    return this.evidentPlace(line) ?? (neighbour ? levelWith(neighbour) : { from: reference, levels });
  }

  /** Whether a comment line starts under the comment that ends the line above, or nearer to that than to the code. */
  private continues(remark: Word, { typedColumn, linesBefore }: Line, below: Line | null): boolean {
    const miss = distance(typedColumn, remark.typedColumn);
    const { reference, levels, latest } = this.scope;
    const code = (below ?? latest)?.typedColumn ?? reference.typedColumn + levels * this.typedLevel;
    return miss === 0 || (linesBefore === 1 && miss <= USUAL_DRIFT && miss < distance(typedColumn, code));
  }
}

/**
 * Whether a comment in column 0 should stay there. That holds for code that was commented out from column 0, which has
 * its indentation after the `#`, and for `###`, which Emacs keeps there. In a block of comment lines, the first line
 * decides for all.
 */
function isMeantForLeftEdge({ above, words, linesBefore }: Line, leftEdge: Line): boolean {
  const isContinued = linesBefore === 1 && above?.typedColumn === 0 && above.words[0]?.kind === ColumnKind.Comment;
  if (isContinued) return above.placement?.from === leftEdge;
  return /^(?:###|#+(?: {3}|\t))/.test(words[0]?.text ?? "");
}

function levelWith(sibling: Line): LinePlacement {
  return { from: sibling, levels: 0, isSibling: true };
}

export function under(from: Line | Word): LinePlacement {
  return { from, levels: 0 };
}

function distance(column: number, other: number): number {
  return Math.abs(column - other);
}

/** The word that was typed nearest to the column, if it is at most `limit` columns away. In a tie, the first wins. */
function nearestTo(column: number, words: readonly (Word | null)[], limit: number): Word | null {
  let nearest: Word | null = null;
  for (const word of words.toReversed()) {
    if (!word || distance(column, word.typedColumn) > limit) continue;
    nearest = word;
    limit = distance(column, word.typedColumn);
  }
  return nearest;
}

/** The first of the candidates that was typed in the column. */
function typedAt(column: number | null, candidates: readonly (Line | Word | null | undefined)[]): Line | Word | null {
  return candidates.find((it) => it?.typedColumn === column) ?? null;
}
