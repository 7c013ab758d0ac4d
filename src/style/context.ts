/**
 * What a rule knows besides the node that it prints. "Typed" means "as it is in the input", here and in all of
 * `style/`.
 */
import type { Doc } from "../layout/doc.js";
import type { Indentation } from "../layout/indentation.js";
import type { Parsed } from "../syntax/parser.js";
import type { Roles } from "../syntax/roles.js";
import type { Surroundings } from "../syntax/search.js";
import { Token } from "../syntax/tokens.js";
import { type Bracketed, type Call, type Comment, Kind, type Node, type Placement } from "../syntax/tree.js";
import type { Edit } from "../text/edits.js";
import type { Span } from "../text/span.js";
import { type VerbatimCode, NOTHING_VERBATIM } from "./verbatim-code.js";
import type { FormatOptions } from "./options.js";

/**
 * The hooks by which an option changes Air's layout. The rules never name such an option. They call these hooks, and
 * follow Air if a hook is missing or returns null or false.
 */
export interface OptionalLayout {
  /** Prints a node in place of its usual rule. */
  readonly printNode?: (node: Node, context: Context) => Doc | null;
  /** Prints arguments, parameters, a condition or what parentheses hold, with the brackets. */
  readonly printBrackets?: (owner: Bracketed, context: Context) => Doc | null;
  /** Puts a body without braces on the line of its `if (a)`, `function(x)` or other head, or below it. */
  readonly placeBareBody?: (body: Doc) => Doc;
  readonly placeComment?: (comment: Comment, around: Surroundings) => Placement | null;
  readonly respellString?: (typed: string) => string;
  /**
   * Whether the node has a layout of its own, which the rules must not take apart. They then do not hug it
   * (`rules/call.ts`), open it in place (`rules/last-argument.ts`) or print its steps one by one (`rules/steps.ts`).
   */
  readonly isIndivisible?: (node: Node, context: Context) => boolean;
  /** Whether several of a call's arguments, or of a chain's operands, may share a line even when it is broken. */
  readonly fillsLines?: (list: Node, context: Context) => boolean;
  /** The layout lines code up with spaces, even in a project that indents with tabs. */
  readonly alignsWithSpaces?: true;
  readonly ignoresCommentWidth?: true;
  /** See the same field of `Layout`. */
  readonly followsTypedLines?: true;
}

/**
 * A way of laying code out: one value of `line-breaks`. `layouts.ts` lists them. Code outside a layout's folder asks
 * this object what the layout does, and never which one it is.
 */
export interface Layout {
  /** Lays out a prepared program, or one section of it. */
  readonly print: (context: Context) => string;
  /**
   * Formats only some spans of a program, and returns one edit for each. Without this, the statements of a range are
   * laid out one by one by the rules in `rules/`.
   */
  readonly editSpans?: (spans: readonly EditableSpan[], context: Context) => Edit[];
  /** Whether it breaks lines by width, with the rules in `rules/`, at least in some statements. */
  readonly breaksByWidth: boolean;
  /** Whether each line keeps exactly its code and its comment. The self-check then verifies that. */
  readonly keepsEveryLine: boolean;
  /**
   * The result depends throughout on how the lines were typed. A second run cannot tell those from the ones that the
   * first run made, so all code that has changed is laid out again until it is stable.
   */
  readonly followsTypedLines?: true;
  /** See the same field of `OptionalLayout`. */
  readonly alignsWithSpaces?: true;
  /** Where a line that is being typed starts under the first item. Without this, `hanging-indent` says. */
  readonly hangs?: FormatOptions["hangingIndent"];
  /** It keeps what the author has lined up, also between neighbouring statements. */
  readonly keepsColumns?: true;
  /** What it changes in the rules. */
  readonly inRules?: OptionalLayout;
  /**
   * In a help page's example, it keeps blank lines above code, also after `\dontrun{`, and at most one at the end.
   * Otherwise those at the example's ends stay as they are, and those at the ends of a `\dontrun{ }` go.
   */
  readonly trimsExamplesAsStyler?: true;
  /** What `space-comments` makes of a comment, if the layout has its own rule for that. */
  readonly spaceComment?: (comment: string) => string;
  /** How wide the author's editor showed a tab, if that matters to the layout. */
  readonly tabWidthOf?: (source: string, options: FormatOptions) => number;
}

export interface EditableSpan extends Span {
  /** The indentation that its first statement, argument or step should have. */
  readonly margin: Indentation;
  /** The start of the first statement, if `margin` comes from other code than the line of the `{`. */
  readonly pivot?: number;
}

/** What is worked out once for a text, and shared by all of its sections and their formatted versions. */
export interface Style {
  readonly options: FormatOptions;
  readonly roles: Roles;
  readonly layout: Layout;
  /** All the optional layouts that the options turn on, combined. */
  readonly optional: OptionalLayout;
  /** The functions whose calls are laid out as tables. */
  readonly tables: readonly string[];
  /** The words to look for in each section, such as `fmt:`, since they suggest that some code must stay as typed. */
  readonly signsOfVerbatimCode: readonly string[];
  /** How wide the author's editor showed a tab. */
  readonly tabWidth: number;
}

/** One tree with its style. `prepare` in `lay-out.ts` makes it. */
export class Context {
  readonly source: string;
  readonly options: FormatOptions;
  readonly layout: Layout;
  readonly optional: OptionalLayout;
  verbatim: VerbatimCode = NOTHING_VERBATIM;
  /** Whether the layout goes by typed columns in this tree. If so, its result is laid out again until it is stable. */
  followsTypedLines: boolean;

  constructor(
    readonly parsed: Parsed,
    readonly style: Style,
  ) {
    this.source = parsed.source;
    this.options = style.options;
    this.layout = style.layout;
    this.optional = style.optional;
    this.followsTypedLines = style.layout.followsTypedLines ?? style.optional.followsTypedLines ?? false;
  }

  textOf(span: Span): string {
    return this.source.slice(span.start, span.end);
  }

  spells(span: Span, word: string): boolean {
    return span.end - span.start === word.length && this.source.startsWith(word, span.start);
  }

  /** Whether this is `name(…)` or `package::name(…)` for one of the names. */
  callsOneOf({ bracket, callee }: Call, names: readonly string[]): boolean {
    if (bracket !== Token.OpenParen) return false;
    const isQualified =
      callee.kind === Kind.Binary && (callee.operator === Token.DoubleColon || callee.operator === Token.TripleColon);
    for (const name of names) {
      if (this.spells(callee, name) || (isQualified && this.spells(callee.right, name))) return true;
    }
    return false;
  }

  /**
   * A *persistent break* is a line break in the input that keeps a list or a chain on several lines, although it would
   * fit on one. An example is the break in `list(⏎ a, b)`.
   */
  hasPersistentBreak(node: Node): boolean {
    return node.linesBefore > 0 && this.options.persistentLineBreaks;
  }
}
