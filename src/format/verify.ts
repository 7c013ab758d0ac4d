/** The formatter's check of its own output: the same tree and the same comments. */
import type { Parsed } from "../syntax/parser.js";
import { Token } from "../syntax/tokens.js";
import { type Atom, type Binary, type Comment, type Expression, Kind, type Node } from "../syntax/tree.js";
import type { Problem } from "../text/result.js";

/** What differs, at an offset into the input, or null if the output means the same. */
export function verify(before: Parsed, after: Parsed): Problem | null {
  if (after.error) return ownBug(offsetOfBrokenStatement(before, after), `would not parse (${after.error.message})`);
  const node = new TreeComparison(before.source, after.source).firstDifference(before.program, after.program);
  if (node) return ownBug(node.start, "would change the meaning of this code");
  const comment = firstChangedComment(before, after);
  return comment === null ? null : ownBug(comment, "would lose or change a comment");
}

export function ownBug(offset: number, effect: string): Problem {
  return { offset, message: `this is a bug in air-ts, not in your code: the output ${effect}. Nothing was changed` };
}

function offsetOfBrokenStatement(before: Parsed, after: Parsed): number {
  return before.program.items[after.program.items.length]?.start ?? 0;
}

class TreeComparison {
  /** Pairs that are still to compare. A stack of our own, since a chain can be deeper than the call stack. */
  private readonly pending: Node[] = [];

  constructor(
    private readonly oldText: string,
    private readonly newText: string,
  ) {}

  firstDifference(before: Node, after: Node): Node | null {
    const { pending } = this;
    pending.push(before, after);
    while (pending.length > 0) {
      const current = pending.pop() as Node;
      const old = pending.pop() as Node;
      if (old.kind !== current.kind || !this.matches(old, current)) return old;
    }
    return null;
  }

  /** Compares two nodes of one kind, and queues their children. */
  private matches(old: Node, other: Node): boolean {
    switch (old.kind) {
      case Kind.Atom:
        return this.sameAtom(old, other as typeof old);
      case Kind.Argument:
      case Kind.Parameter: {
        const { name, value } = other as typeof old;
        return this.queue(old.value, value) && this.queue(old.name, name);
      }
      case Kind.Call: {
        const { bracket, callee, items } = other as typeof old;
        return old.bracket === bracket && this.queueAll(old.items, items) && this.queue(old.callee, callee);
      }
      case Kind.Binary: {
        const current = other as typeof old;
        return (
          this.sameOperator(old, current) && this.queue(old.right, current.right) && this.queue(old.left, current.left)
        );
      }
      case Kind.Unary: {
        const { operator, operand } = other as typeof old;
        return old.operator === operator && this.queue(old.operand, operand);
      }
      case Kind.Function: {
        const { keyword, items, body } = other as typeof old;
        return old.keyword === keyword && this.queueBody(old.body, body) && this.queueAll(old.items, items);
      }
      case Kind.If: {
        const { condition, consequence, alternative } = other as typeof old;
        const branchesMatch =
          this.queueBody(old.alternative, alternative) && this.queueBody(old.consequence, consequence);
        return branchesMatch && this.queue(old.condition, condition);
      }
      case Kind.Loop: {
        const { variable, subject, body } = other as typeof old;
        return this.queueBody(old.body, body) && this.queue(old.subject, subject) && this.queue(old.variable, variable);
      }
      case Kind.Parentheses:
        return this.queue(old.body, (other as typeof old).body);
      case Kind.Block:
      case Kind.Program:
        return this.queueAll(old.items, (other as typeof old).items);
    }
  }

  private queue(old: Node | null, current: Node | null): boolean {
    if (!old || !current) return old === current;
    this.pending.push(old, current);
    return true;
  }

  private queueAll(old: readonly Node[], current: readonly Node[]): boolean {
    if (old.length !== current.length) return false;
    for (let index = old.length - 1; index >= 0; index--) this.pending.push(old[index] as Node, current[index] as Node);
    return true;
  }

  /** A body may have gained braces. */
  private queueBody(old: Expression | null, current: Expression | null): boolean {
    const gainedBraces = old?.kind !== Kind.Block && current?.kind === Kind.Block && current.items.length === 1;
    return this.queue(old, gainedBraces ? (current.items[0] as Node) : current);
  }

  private sameOperator(old: Binary, current: Binary): boolean {
    if (old.operator !== current.operator) return isAssignment(old.operator) && isAssignment(current.operator);
    if (old.operator !== Token.Special) return true;
    const end = this.oldText.indexOf("%", old.operatorStart + 1) + 1;
    return this.newText.startsWith(this.oldText.slice(old.operatorStart, end), current.operatorStart);
  }

  private sameAtom(old: Atom, current: Atom): boolean {
    const typed = this.oldText.slice(old.start, old.end);
    const printed = this.newText.slice(current.start, current.end);
    if (typed === printed) return true;
    return typed.startsWith("'") && printed.startsWith('"') && unquoted(typed) === unquoted(printed);
  }
}

function isAssignment(operator: Token): boolean {
  return operator === Token.Equal || operator === Token.LeftArrow;
}

/** A string's content with its quotes unescaped: equal for two strings only if their values are. */
function unquoted(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\([^])/g, (escape, character: string) => (/["']/.test(character) ? character : escape));
}

/** The offset of a comment that the output lacks, or 0 if it has gained one. */
function firstChangedComment(before: Parsed, after: Parsed): number | null {
  const textOf = ({ source }: Parsed, comment: Comment): string => source.slice(comment.start, comment.end);
  const isInPlace = (comment: Comment, index: number): boolean =>
    textOf(before, comment) === textOf(after, after.comments[index] as Comment);
  if (before.comments.length === after.comments.length && before.comments.every(isInPlace)) return null;

  // Comments may pass each other, and two may come to share a line, so count the pieces between `#` signs.
  const piecesOf = (parsed: Parsed, comment: Comment): string[] => textOf(parsed, comment).split("#").slice(1);
  const unclaimed = new Map<string, number>();
  const count = (piece: string, change: number): number => {
    const total = (unclaimed.get(piece.trimEnd()) ?? 0) + change;
    unclaimed.set(piece.trimEnd(), total);
    return total;
  };
  for (const comment of after.comments) for (const piece of piecesOf(after, comment)) count(piece, 1);
  const lost = before.comments.find((comment) => piecesOf(before, comment).some((piece) => count(piece, -1) < 0));
  if (lost) return lost.start;
  return [...unclaimed.values()].some((total) => total > 0) ? 0 : null;
}
