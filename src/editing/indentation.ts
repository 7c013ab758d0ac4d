/**
 * Indents a line as it is typed. The code is half written then, so this reads only the tokens above the line, and
 * follows the indentation that those lines have. It is a quick guess at what formatting will give, and no more.
 */
import { Indentation } from "../layout/indentation.js";
import { chunksOf, type KindName, KINDS } from "../sources/kinds.js";
import { whatHangs } from "../style/layouts.js";
import type { FormatOptions } from "../style/options.js";
import { Lexer } from "../syntax/lexer.js";
import { infixPrecedence, isCloser, isOpener, Precedence, Token } from "../syntax/tokens.js";
import type { Edit } from "../text/edits.js";
import { indentationAt, lineStartOf } from "../text/line-index.js";
import { textAt } from "../text/span.js";
import { displayWidth } from "../text/width.js";

const BLANKS = /[ \t]*/y;
const HEAD_KEYWORDS = [Token.If, Token.For, Token.While, Token.Function, Token.Backslash];

/** The edit for the line of the cursor, at `offset`, after `character` was typed: a newline or a closing bracket. */
export function indentTypedLine(
  text: string,
  offset: number,
  character: string,
  kind: KindName,
  options: FormatOptions,
): Edit | null {
  let start = offset;
  while (start > 0 && !"\r\n".includes(text.charAt(start - 1))) start--;
  const chunk = chunksOf(text, kind).find(
    ({ fragment }) =>
      fragment.code !== "" && fragment.toHost(0) <= offset && start <= fragment.toHost(fragment.code.length),
  );
  if (!chunk && !KINDS[kind].isAllCode) return null;
  // A chunk in a list or a quote has a prefix on each line, which a new line may still lack.
  const prefix = chunk?.prefix ?? "";
  const codeStart = start + (text.startsWith(prefix, start) ? prefix.length : 0);
  const end = codeStart + (textAt(BLANKS, codeStart, text) ?? "").length;
  if (character !== "\n" && !/^[)\]}]+$/.test(text.slice(end, offset))) return null;

  const above = chunk ? chunk.fragment.code.slice(0, chunk.fragment.fromHost(start)) : text.slice(0, start);
  const indentation = new Outline(above, options).indentationBelow(/[)\]}]/.test(text.charAt(end)));
  const wanted = indentation && prefix + indentation.text;
  return wanted === null || wanted === text.slice(start, end) ? null : { start, end, text: wanted };
}

/** A pair of brackets that is still open, or the top level. Lines are given by the offset of a token on them. */
interface Scope {
  readonly opener: Token;
  /** The token before the opening bracket, such as `if`. */
  readonly keyword: Token;
  /** The line from which the content is indented. */
  readonly base: number;
  /** The first item, if that is on the line of the bracket. */
  firstItem: number | null;
  /** The latest statement or argument that started a line. */
  latestItem: number | null;
  /** The lines that continue the current item, each with the precedence of the operator that ends the line above. */
  continued: { readonly line: number; readonly precedence: Precedence }[];
}

/**
 * Nothing above a top-level statement affects the lines from there on. So while the user types below `code`, we read
 * only from `statement`, the start of the last top-level statement in it, however long the file is.
 */
let alreadyRead = { code: "", statement: 0 };

/** What the code above a line leaves open. */
class Outline {
  private readonly scopes: Scope[] = [newScope(Token.End, Token.End, -1)];
  /** The current line, or after a closing bracket the line from which its content was indented. */
  private line = -1;
  private last = Token.End;
  /** The last token asks for more: it is an operator, or ends a head such as `if (a)`. */
  private awaits: Precedence | null = null;
  private isInString = false;

  constructor(
    private readonly code: string,
    private readonly options: FormatOptions,
  ) {
    let statement = code.slice(0, alreadyRead.code.length) === alreadyRead.code ? alreadyRead.statement : 0;
    for (const lexer = new Lexer(code, statement); lexer.next() !== Token.End;) {
      const { token, start } = lexer;
      this.isInString = lexer.unclosed && lexer.end === code.length;
      this.read(token, start, lexer.linesBefore > 0 || this.line < 0);
      if (this.scopes.length === 1 && this.scope.latestItem === start && start > statement) {
        alreadyRead = { code: code.slice(0, start), statement };
        statement = start;
      }
    }
  }

  private get scope(): Scope {
    return this.scopes[this.scopes.length - 1] as Scope;
  }

  private read(token: Token, start: number, startsLine: boolean): void {
    const { scope, awaits, last } = this;
    if (startsLine) this.line = start;
    if (awaits === null && (startsLine || last === Token.Comma) && scope.continued.length > 0) scope.continued = [];
    if (startsLine && awaits !== null) {
      scope.continued = [
        ...scope.continued.filter(({ precedence }) => precedence < awaits),
        { line: start, precedence: awaits },
      ];
    } else if (startsLine && !isCloser(token) && token !== Token.Else && token !== Token.Comma) {
      scope.latestItem = start;
    }
    if (!startsLine && isOpener(last) && !isCloser(token)) scope.firstItem = start;

    this.last = token;
    this.awaits = awaitedAfter(token);
    if (isOpener(token)) {
      if (token === Token.OpenDoubleBracket) this.scopes.push(newScope(token, last, this.line));
      this.scopes.push(newScope(token, last, this.line));
    } else if (isCloser(token) && this.scopes.length > 1) {
      this.scopes.pop();
      this.line = scope.base;
      if (HEAD_KEYWORDS.includes(scope.keyword) && scope.opener === Token.OpenParen) this.awaits = Precedence.None;
    }
  }

  /** Null inside a string. */
  indentationBelow(startsWithCloser: boolean): Indentation | null {
    const { scope, awaits } = this;
    if (this.isInString) return null;
    if (startsWithCloser) return this.indentationOf(scope.base);
    const hanging = scope.firstItem !== null && this.hangs(scope) ? this.under(scope.firstItem) : null;
    if (awaits === null) {
      if (scope.latestItem !== null) return this.indentationOf(scope.latestItem);
      return hanging ?? (scope.opener === Token.End ? this.indentationOf(-1) : this.indentationOf(scope.base).deeper());
    }
    // The operands of a chain are level, also below `x <-`. Only an operator that binds more tightly goes further in.
    const isInChain = awaits > Precedence.Formula;
    const level = scope.continued.find(({ precedence }) => precedence >= awaits) ?? scope.continued.at(-1);
    const isTighter =
      level &&
      level.precedence < awaits &&
      (level.precedence > Precedence.Formula || level.precedence === Precedence.None);
    if (isInChain && level && !isTighter) return this.indentationOf(level.line);
    if (hanging && scope.latestItem === null && isInChain) return hanging;
    return this.indentationOf(this.line).deeper();
  }

  private hangs({ opener, keyword }: Scope): boolean {
    const hangs = whatHangs(this.options);
    return (
      opener !== Token.OpenBrace && (hangs === "everywhere" || (hangs === "signatures" && keyword === Token.Function))
    );
  }

  private indentationOf(offset: number): Indentation {
    const { code, options } = this;
    const text = offset < 0 ? "" : indentationAt(offset, code);
    return new Indentation(text, displayWidth(text, options.indentWidth), options, text.endsWith(" "));
  }

  private under(offset: number): Indentation {
    const before = this.code.slice(lineStartOf(offset, this.code), offset);
    return this.indentationOf(offset).alignedAt(displayWidth(before, this.options.indentWidth));
  }
}

function newScope(opener: Token, keyword: Token, base: number): Scope {
  return { opener, keyword, base, firstItem: null, latestItem: null, continued: [] };
}

/** For a token that cannot end a statement or an argument: how tightly it binds what follows. */
function awaitedAfter(token: Token): Precedence | null {
  if (token === Token.Else || token === Token.Repeat) return Precedence.None;
  const precedence = infixPrecedence(token);
  if (precedence === Precedence.None || isOpener(token)) return null;
  // Pipes and arithmetic form one chain, as in `data |> ggplot() + geom_line()`.
  return precedence > Precedence.Sum && precedence <= Precedence.Special ? Precedence.Sum : precedence;
}
