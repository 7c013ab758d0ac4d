/**
 * Walks the tree in the order of its tokens. It tells the scanner which space belongs before each token, and tells the
 * indenter where scopes open and close.
 *
 * A line's indentation depends on the scopes around its first expression, not on the scopes which that expression
 * opens. So the caller creates an expression's first word, and then passes it to `expression`, which sets its text.
 */
import { Indentation } from "../../layout/indentation.js";
import { isAssignmentLike, isLeftAssignment, operatorText } from "../../syntax/operators.js";
import { spelling, Token } from "../../syntax/tokens.js";
import {
  type Argument,
  type Atom,
  type Binary,
  type Block,
  type Call,
  type Expression,
  type FunctionDefinition,
  type If,
  isHole,
  Kind,
  type Loop,
  type Node,
  type Parameter,
  type StatementList,
  type Unary,
} from "../../syntax/tree.js";
import { isBlank } from "../../text/blank.js";
import type { Span } from "../../text/span.js";
import type { Context } from "../context.js";
import { NOTHING_VERBATIM } from "../verbatim-code.js";
import { assignmentOperator } from "../rules/assignment.js";
import { closerOf } from "../rules/call.js";
import { isTable } from "../rules/table.js";
import * as spacing from "../spacing.js";
import { Indenter, type Scope, type ScopeKind, under } from "./indenter.js";
import { ColumnKind, type Line, lineAt, type LinePlacement, type Word } from "./lines.js";
import { startsLine } from "./rows.js";
import { Scanner } from "./scanner.js";

/** Decides where a line starts, in case the word turns out to start one. */
type Place = (line: Line, indenter: Indenter) => LinePlacement;

const INSIDE: Place = (line, indenter) => indenter.placeInside(line);
const SEPARATOR: Place = (line, indenter) => indenter.placeSeparator(line);
const UNINDENTED_OR_INSIDE: Place = (line, indenter) => indenter.placeUnindentedOrInside(line);
const COMMA: Place = (line, indenter) => indenter.placeComma(line);
const CLOSER: Place = (line, indenter) => indenter.placeCloser(line, false);
const CHAINED_CLOSER: Place = (line, indenter) => indenter.placeCloser(line, true);

const ASSIGNMENT_KINDS = { operator: ColumnKind.Assignment, right: ColumnKind.Value };
const OPERATOR_KINDS = { operator: ColumnKind.Operator, right: ColumnKind.Operand };
/** Nobody lines up the parts of `a$b` or `a:b`. */
const TIGHT_KINDS = { operator: ColumnKind.None, right: ColumnKind.None };

export class Reader {
  private readonly scanner: Scanner;
  private readonly indenter: Indenter;
  /** How many of the scanner's lines have been given a placement so far. */
  private placed = 0;

  /** `span` is the text of some statements, and `margin` is their indentation. */
  constructor(
    private readonly context: Context,
    span: Span,
    margin: Indentation,
    /** Leave out the statements of blocks that span lines. */
    private readonly skipsBlocks: boolean,
  ) {
    const { options } = context;
    this.scanner = new Scanner(context, span);
    this.indenter = new Indenter(lineAt(margin), lineAt(new Indentation("", 0, options)), options.indentWidth);
  }

  readAll(list: StatementList): Line[] {
    this.statements(list, " ", null);
    this.scanner.next("", ColumnKind.None);
    this.placeLines(null, CLOSER);
    return this.scanner.lines;
  }

  /** Creates the word for the next token. If the token starts a line, this also decides where that line starts. */
  private word(gap: string, kind: ColumnKind, owner: Node, place: Place): Word {
    const word = this.scanner.next(gap, kind) as Word;
    word.owner = owner;
    if (this.placed < this.scanner.lines.length) this.placeLines(word.line, place);
    return word;
  }

  /** Places the line of a token, and the lines above it that hold only a comment or a stray `;`. */
  private placeLines(line: Line | null, place: Place): void {
    const { indenter } = this;
    const { lines } = this.scanner;
    if (line) {
      line.placement = place(line, indenter);
      indenter.base = line;
    }
    const below = place === CLOSER || place === CHAINED_CLOSER ? null : line;
    for (; this.placed < lines.length; this.placed++) {
      const other = lines[this.placed] as Line;
      other.placement ??= indenter.placeComment(other, below);
    }
  }

  /** Reads a token whose text is known in advance, such as `,` or `else`. */
  private token(text: string, gap: string, owner: Node, place = INSIDE, kind = ColumnKind.None): Word {
    const word = this.word(gap, kind, owner, place);
    this.scanner.finish(word, word.start + text.length);
    return word;
  }

  private child(node: Expression, gap: string, kind: ColumnKind): Word {
    const first = this.word(gap, kind, node.parent as Node, INSIDE);
    this.expression(node, first);
    return first;
  }

  /** One space if the word was typed with any white space after it. */
  private spaceIfTyped({ end }: Word): string {
    return isBlank(this.context.source.charAt(end)) ? " " : "";
  }

  /** `~x` and `~ x` are both common. `a ~~ b` is spaced as if `~~` were one operator. */
  private spaceAfterTilde(node: Unary, tilde: Word): string {
    const isSecondTilde = isDoubleTilde(node.parent) && (node.parent as Binary).right === node;
    return isSecondTilde && this.context.source[tilde.end] !== "~" ? " " : this.spaceIfTyped(tilde);
  }

  private spansLines(node: Span): boolean {
    return node.end > this.scanner.lineEnd;
  }

  /** Reads an expression. The caller has already created its first word, `first`, but has not finished it. */
  private expression(node: Expression, first: Word): void {
    const { scanner } = this;
    switch (node.kind) {
      case Kind.Atom:
        return this.atom(node, first);
      case Kind.Binary:
      case Kind.Call:
        return this.steps(node, first);
      case Kind.Unary: {
        scanner.finish(first, first.start + 1);
        const scope = node.operand.linesBefore > 0 ? this.indenter.open("chain", first) : null;
        const gap = node.operator === Token.Tilde ? this.spaceAfterTilde(node, first) : spacing.spaceAfterUnary(node);
        this.child(node.operand, gap, ColumnKind.None);
        return this.close(scope);
      }
      case Kind.Block:
        return this.block(node, first, first);
      case Kind.Parentheses:
        scanner.finish(first, first.start + 1);
        return this.parenthesised(node.body, first, first, node.end - 1);
      case Kind.Function:
        return this.functionDefinition(node, first);
      case Kind.If:
        return this.ifChain(node, first);
      case Kind.Loop:
        return this.loop(node, first);
    }
  }

  private atom(node: Atom, word: Word): void {
    const { scanner, context } = this;
    if (node.token === Token.ExoticName) scanner.finishMeasured(word, node.end);
    else if (node.token !== Token.String) scanner.finish(word, node.end);
    else scanner.finishMeasured(word, node.end, context.optional.respellString?.(context.textOf(node)));
  }

  private close(scope: Scope | null): void {
    if (scope) this.indenter.close(scope);
  }

  /**
   * Reads a chain of operators and calls, such as `a + b + c` or `f(x)$y`, as one scope. It uses a loop instead of
   * recursion, since a chain can be very long.
   */
  private steps(last: Binary | Call, first: Word): void {
    const { indenter } = this;
    const scope = this.spansLines(last) ? indenter.open("chain", first) : null;
    if (scope) {
      indenter.addAnchor(first);
      const isOnContinuedLine = scope.base !== scope.outer?.base || scope.outer.levels === 0;
      if (isOnContinuedLine && continuesAssignment(last)) scope.levels = 0;
    }
    let head: Expression = last;
    while (head.kind === Kind.Binary || head.kind === Kind.Call) {
      head = head.kind === Kind.Call ? head.callee : head.left;
    }
    this.expression(head, first);
    for (let step: Node = head; step !== last;) {
      step = step.parent as Binary | Call;
      if (step.kind === Kind.Call) this.call(step, first);
      else this.operation(step, scope);
    }
    this.close(scope);
  }

  private operation(node: Binary, scope: Scope | null): void {
    const { scanner, context } = this;
    const { right, operator } = node;
    const gap = spacing.spaceAroundOperator(node);
    const assigns = isAssignmentLike(operator);
    const kinds = assigns ? ASSIGNMENT_KINDS : gap === "" ? TIGHT_KINDS : OPERATOR_KINDS;
    const typed = operatorText(node, context.source);
    if (gap !== "" || !this.tryToAttach(typed)) {
      const word = this.word(gap, kinds.operator, node, SEPARATOR);
      const printed = assigns ? assignmentOperator(node, context) : operator;
      if (operator === Token.Special) scanner.finishMeasured(word, word.start + typed.length);
      else scanner.finish(word, word.start + typed.length, printed === operator ? null : spelling(printed));
    }

    const first = this.word(isDoubleTilde(node) ? "" : gap, kinds.right, node, assigns ? placeOf(right) : INSIDE);
    if (gap !== "" && !this.spansLines(right)) first.value = right;
    if (scope && (gap !== "" || operator === Token.Dollar)) this.indenter.addAnchor(first);
    this.expression(right, first);
  }

  private call(node: Call, head: Word): void {
    const bracket = spelling(node.bracket);
    const closer = closerOf(node.bracket);
    const scope =
      !this.spansLines(node) && this.tryToAttach(bracket)
        ? null
        : this.openBrackets("brackets", head, this.token(bracket, "", node), node.end - closer.length);
    const gap = this.items(node, scope);
    this.closer(closer.charAt(0), gap, node);
    if (closer.length > 1) this.closer("]", "", node);
    this.close(scope);
  }

  /** Verbatim code may start or end at a bracket, which must then be a word of its own. */
  private tryToAttach(bracket: string): boolean {
    return this.context.verbatim === NOTHING_VERBATIM && this.scanner.tryToAttach(bracket);
  }

  private closer(bracket: string, gap: string, owner: Node): void {
    if (gap === "" && this.tryToAttach(bracket)) return;
    const isChained = bracket === "]" && this.context.source[owner.end] === "[";
    this.token(bracket, gap, owner, isChained ? CHAINED_CLOSER : CLOSER);
  }

  /** Opens a scope for brackets, unless they close on the same line. `closer` is the closing bracket's offset. */
  private openBrackets(kind: ScopeKind, head: Word, opener: Word, closer: number): Scope | null {
    if (closer < this.scanner.lineEnd) return null;
    return this.indenter.openBrackets(kind, head, opener, this.scanner.indentationBefore(closer));
  }

  /** Creates the first word of an item in brackets, and records it as a word that later lines may start under. */
  private itemWord(item: Node, gap: string, kind: ColumnKind, scope: Scope | null, place: Place): Word {
    const word = this.word(gap, kind, item.parent as Node, place);
    if (!scope) return word;
    if (word.line === scope.opener?.line) scope.hangsFrom ??= word;
    if (scope.kind !== "block") this.indenter.addAnchor(word);
    return word;
  }

  /** Reads the arguments of a call or the parameters of a function. Returns the gap before the closing bracket. */
  private items(owner: Call | FunctionDefinition, scope: Scope | null): string {
    let gap = "";
    let isAtStart = true;
    for (let index = 0; index < owner.items.length; index++) {
      const item = owner.items[index] as Argument | Parameter;
      if (index > 0) {
        const comma = this.token(",", gap, owner, COMMA, ColumnKind.Comma);
        if (scope && comma.line === scope.opener?.line && isAtStart) scope.hangsFrom ??= comma;
        // `x[,, 1]` and `x[, , 1]` are both common.
        gap = isAtStart && isHole(item) ? this.spaceIfTyped(comma) : spacing.SPACE_AFTER_COMMA;
      }
      if (isHole(item)) continue;
      isAtStart = false;
      const first = this.itemWord(item, gap, ColumnKind.Cell, scope, placeOf(item.name ?? item.value));
      gap = this.item(item, first, scope);
    }
    return gap;
  }

  /**
   * Reads an argument or a parameter. Returns the gap after it, which is empty unless it is `name = ` with no value.
   */
  private item(item: Argument | Parameter, first: Word, list: Scope | null): string {
    const { name, value } = item;
    if (name && value) first.value = name;
    else if (!this.spansLines(item)) first.value = value ?? item;
    this.expression(name ?? (value as Expression), first);
    if (!name || (!value && item.kind === Kind.Parameter)) return "";
    const scope = list && this.spansLines(item) ? this.indenter.open("chain", first) : null;
    // In a table's header, as in `rowwiseDT(id=, name=,`, a space would push the columns apart.
    const isHeader = !value && isTable(item.parent as Call, this.context);
    const gap = isHeader ? this.spaceIfTyped(first) : spacing.spaceAroundEqualSign(this.context.options);
    this.token("=", gap, item, SEPARATOR, ColumnKind.Assignment);
    if (value) {
      const word = this.word(gap, ColumnKind.Value, item, placeOf(value));
      if (!this.spansLines(value)) word.value = value;
      if (scope) this.indenter.addAnchor(word);
      this.expression(value, word);
    }
    this.close(scope);
    return value || isHeader ? "" : gap;
  }

  private parenthesised(content: Expression, head: Word, opener: Word, closer: number): void {
    const scope = this.openBrackets("brackets", head, opener, closer);
    this.expression(content, this.itemWord(content, "", ColumnKind.Cell, scope, placeOf(content)));
    this.closer(")", "", content.parent as Node);
    this.close(scope);
  }

  private block(node: Block, head: Word, opener: Word): void {
    const { source } = this.context;
    this.scanner.finish(opener, opener.start + 1);
    const scope = this.openBrackets("block", head, opener, node.end - 1);
    if (scope && source[node.end] === "," && node.items[0]) {
      const [inner, closer] = [node.items[0].start, node.end - 1].map((it) => this.scanner.indentationBefore(it));
      if (inner && closer && inner > closer) this.indenter.indentBlockAsArgument(closer);
    }
    const gap = spacing.spaceInsideBraces(node, source);
    if (scope && this.skipsBlocks) this.scanner.skipTo(node.end - 1);
    else this.statements(node, gap, scope);
    this.token("}", gap, node, CLOSER);
    this.close(scope);
  }

  private statements({ items }: StatementList, firstGap: string, scope: Scope | null): void {
    for (let index = 0; index < items.length; index++) {
      const statement = items[index] as Expression;
      const kind = index === 0 ? ColumnKind.None : ColumnKind.Operand;
      this.expression(statement, this.itemWord(statement, index === 0 ? firstGap : " ", kind, scope, INSIDE));
    }
  }

  private functionDefinition(node: FunctionDefinition, head: Word): void {
    this.scanner.finish(head, head.start + (node.keyword === Token.Backslash ? 1 : "function".length));
    const scope = this.openBrackets("parameters", head, this.token("(", "", node), node.close);
    this.items(node, scope);
    this.closer(")", "", node);
    this.close(scope);
    this.body(node.body, head);
  }

  private loop(node: Loop, head: Word): void {
    const { variable, subject, headEnd } = node;
    const space = spacing.SPACE_BESIDE_KEYWORD;
    this.scanner.finish(head, head.start + (variable ? "for" : subject ? "while" : "repeat").length);
    const opener = subject && this.token("(", space, node);
    if (opener && !variable) this.parenthesised(subject, head, opener, headEnd - 1);
    else if (opener && variable) {
      const scope = this.openBrackets("brackets", head, opener, headEnd - 1);
      this.atom(variable, this.itemWord(variable, "", ColumnKind.None, scope, INSIDE));
      this.token("in", space, node);
      this.expression(subject, this.itemWord(subject, space, ColumnKind.None, scope, INSIDE));
      this.closer(")", "", node);
      this.close(scope);
    }
    this.body(node.body, head);
  }

  private ifChain(chain: If, first: Word): void {
    const space = spacing.SPACE_BESIDE_KEYWORD;
    for (let node = chain, head = first; ;) {
      const { base } = this.indenter;
      this.scanner.finish(head, head.start + "if".length);
      this.parenthesised(node.condition, head, this.token("(", space, node, INSIDE, ColumnKind.Operator), node.close);
      const branch = this.body(node.consequence, head);
      const { alternative } = node;
      if (!alternative) return;
      const ifWords = [head, first];
      const place: Place = (line, indenter) => indenter.placeElse(line, base, ifWords);
      const keyword = this.token("else", space, node, place, ColumnKind.Operand);
      // An `if` on the line below `else` continues the chain if the author did not indent it differently. Otherwise it
      // is treated as the body of the `else`.
      const isIndented =
        alternative.linesBefore > 0 &&
        this.scanner.indentationBefore(alternative.start) !== this.indenter.base.typedColumn;
      if (alternative.kind !== Kind.If || isIndented) {
        this.body(alternative, keyword, branch.line === keyword.line ? branch : null);
        return;
      }
      const level = under(this.indenter.base);
      head = this.word(space, ColumnKind.Operand, node, () => level);
      node = alternative;
    }
  }

  /** Whether this is an `if` in the middle of a line, with an `else` that starts further right than that line. */
  private hasIndentedElse(node: Node, head: Word): boolean {
    if (node.kind !== Kind.If || node.linesBeforeElse === 0 || head.text !== "if" || startsLine(head)) return false;
    return (this.scanner.indentationBefore(node.elseStart) ?? 0) > head.line.typedColumn;
  }

  /** Returns the body's first word. The body of an `else` may start a line under `branchAbove`, that of its `if`. */
  private body(node: Expression, head: Word, branchAbove: Word | null = null): Word {
    const { indenter } = this;
    const gap = spacing.SPACE_BEFORE_BODY;
    if (node.kind !== Kind.Block) {
      const scope = node.linesBefore > 0 ? indenter.open("body", head) : null;
      if (scope) scope.mayGoTwoLevels = this.hasIndentedElse(node.parent as Node, head);
      if (scope && branchAbove !== branchAbove?.line.words[0]) scope.hangsFrom = branchAbove;
      const first = this.child(node, gap, ColumnKind.Operand);
      this.close(scope);
      return first;
    }
    const brace = this.word(gap, ColumnKind.Operand, node.parent as Node, (line) => indenter.placeBrace(line, head));
    this.block(node, head, brace);
    return brace;
  }
}

/**
 * Whether this is a chain that starts on the line below `x <-`, or the `b <- c` of `a <- b <- c`. On a line that is
 * already indented as the continuation of an assignment, neither indents its further operands again.
 */
function continuesAssignment(node: Binary | Call): boolean {
  const { parent } = node;
  const isAssigned = parent?.kind === Kind.Binary && isAssignmentLike(parent.operator) && parent.right === node;
  if (!isAssigned || node.kind !== Kind.Binary) return false;
  return node.linesBefore > 0 || (isLeftAssignment(node.operator) && isLeftAssignment(parent.operator));
}

/** R reads `a ~~ b` as two operators, but in a plot's label it is written for a wide space. */
function isDoubleTilde(node: Node | null): boolean {
  if (node?.kind !== Kind.Binary || node.operator !== Token.Tilde) return false;
  const { right, operatorStart } = node;
  return right.kind === Kind.Unary && right.operator === Token.Tilde && right.start === operatorStart + 1;
}

/**
 * How to place a line that starts with this node. A `{` that starts a line may stay unindented. So may the `function`
 * of `f <- ⏎ function(x) ⏎ {`, which is how R's `dump()` writes a function.
 */
function placeOf(node: Node | null): Place {
  const isDumped = node?.kind === Kind.Function && node.parent?.kind === Kind.Binary && node.body.linesBefore > 0;
  return node?.kind === Kind.Block || isDumped ? UNINDENTED_OR_INSIDE : INSIDE;
}
