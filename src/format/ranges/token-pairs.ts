import { Lexer } from "../../syntax/lexer.js";
import { isCloser, isOpener, Token } from "../../syntax/tokens.js";
import { isBlank } from "../../text/blank.js";
import type { Edit } from "../../text/edits.js";
import { matchesAt, type Span } from "../../text/span.js";

interface FormattedToken {
  /** The token's offsets in the formatted text. */
  readonly start: number;
  readonly end: number;
  /** How many comments come before the token in the formatted text. */
  readonly comments: number;
}

const ENDS_LINE = /[ \t]*[#\n]/y;

/**
 * Pairs the tokens of some code with the same tokens in its formatted text. When a range is formatted, this lets us use
 * only a part of the formatted text, and leave the rest of the code as the user wrote it.
 *
 * A token has a pair only if it is safe to switch between the two texts there. It is not safe inside braces that
 * formatting added, nor inside a bracket after which formatting added or removed a line break.
 */
export class TokenPairs {
  private readonly byOldEnd = new Map<number, FormattedToken & { readonly oldComments: number }>();
  private readonly old: Lexer;
  private readonly next: Lexer;
  /** The numbers `n` for which the first `n` comments are the same in both texts, in whatever order. */
  private readonly sameComments: ReadonlySet<number>;

  constructor(
    private readonly source: string,
    private readonly edit: Edit,
  ) {
    this.old = new Lexer(source, edit.start);
    this.next = new Lexer(edit.text);
    this.pairTokens();
    this.sameComments = countsOfSameComments(this.old, this.next);
  }

  private pairTokens(): void {
    const { old, next, source, edit } = this;
    const open: ("added" | "moved" | "same")[] = [];
    let unsafeDepth = 0;
    const advanceOld = (): void => {
      while (old.next() === Token.Semicolon);
    };
    for (advanceOld(); next.next() !== Token.End;) {
      const { token, start, end } = next;
      const isAdded = isCloser(token) ? open.at(-1) === "added" : token === Token.OpenBrace && old.token !== token;
      if (isCloser(token) && open.pop() !== "same") unsafeDepth--;
      if (!isAdded && !isSameToken(old.token, token)) return;
      if (!isAdded && unsafeDepth === 0) {
        this.byOldEnd.set(old.end, { start, end, comments: next.comments.length, oldComments: old.comments.length });
      }
      if (isOpener(token)) {
        const isSame = matchesAt(ENDS_LINE, old.end, source) === matchesAt(ENDS_LINE, end, edit.text);
        const state = isAdded ? "added" : isSame ? "same" : "moved";
        for (let count = end - start; count > 0; count--) open.push(state);
        if (state !== "same") unsafeDepth += end - start;
      }
      if (!isAdded) advanceOld();
    }
  }

  /**
   * Takes the end of the last token on a line of the source, and returns the end of that line in the formatted text. If
   * formatting has moved comments below the token, it returns the end of the last of those comments. Returns null if
   * the token has no pair, or no longer ends a line.
   */
  lineEndAfter(oldEnd: number): number | null {
    const pair = this.byOldEnd.get(oldEnd);
    if (!pair) return null;
    const { text } = this.edit;
    const comment = this.old.comments[pair.oldComments];
    const endsInComment = comment !== undefined && /^[ \t]*$/.test(this.source.slice(oldEnd, comment.start));
    const count = pair.oldComments + Number(endsInComment);
    if (!this.sameComments.has(count)) return null;
    const end = count === pair.comments ? pair.end : (this.next.comments[count - 1]?.end ?? -1);
    return end >= pair.end && text[end] === "\n" && isBlank(text.slice(pair.end, end).replace(/#.*/g, "")) ? end : null;
  }

  /**
   * Given where a token starts in the source, returns where it starts in the formatted text. The token must be one
   * character long, like a closing bracket.
   */
  startOfToken(oldStart: number): number | null {
    return this.pairBelowSameComments(oldStart + 1)?.start ?? null;
  }

  endOfToken(oldEnd: number): number | null {
    return this.pairBelowSameComments(oldEnd)?.end ?? null;
  }

  private pairBelowSameComments(oldEnd: number): FormattedToken | null {
    const pair = this.byOldEnd.get(oldEnd);
    return pair && pair.comments === pair.oldComments && this.sameComments.has(pair.comments) ? pair : null;
  }
}

/** Counting comments is not enough: formatting may move one of them up past a token, and another one down past it. */
function countsOfSameComments(old: Lexer, next: Lexer): Set<number> {
  const counts = new Set([0]);
  /** For each text, how many more comments have it in the old code than in the new. */
  const surplus = new Map<string, number>();
  const tally = ({ source, comments }: Lexer, index: number, step: number): void => {
    const { start, end } = comments[index] as Span;
    const text = source.slice(start, end).replace(/\s/g, "");
    const difference = (surplus.get(text) ?? 0) + step;
    if (difference === 0) surplus.delete(text);
    else surplus.set(text, difference);
  };
  for (let index = 0; index < Math.min(old.comments.length, next.comments.length); index++) {
    tally(old, index, 1);
    tally(next, index, -1);
    if (surplus.size === 0) counts.add(index + 1);
  }
  return counts;
}

function isSameToken(old: Token, next: Token): boolean {
  const assigns = (token: Token): boolean => token === Token.Equal || token === Token.LeftArrow;
  return old === next || (assigns(old) && assigns(next));
}
