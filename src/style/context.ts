import { type Doc, text } from "../layout/doc.js";
import { AncestorTest } from "../syntax/search.js";
import { isFormula, Kind, type Node } from "../syntax/tree.js";
import type { Span } from "../text/span.js";
import type { FormatOptions } from "./options.js";
import { hasCountedChunk } from "./rules/spin-chunk.js";

const DEFAULT_TABLES = ["tribble", "fcase", "rowwiseDT"];
const BRACKETED = [Kind.Block, Kind.Parentheses, Kind.Argument, Kind.Parameter];

/** The functions whose calls are tables. */
export function tablesOf({ table, defaultTable }: FormatOptions): readonly string[] {
  return defaultTable ? [...table, ...DEFAULT_TABLES] : table;
}

/** What the rules know besides the node in hand. */
export class Context {
  readonly tables: readonly string[];
  /** False spares the rules every search for one. */
  readonly hasDirectives: boolean;
  /** The code that the rules have left as typed so far. */
  readonly kept: Span[] = [];
  private readonly insideArgument = new AncestorTest((node) => node.kind === Kind.Argument);
  private readonly insideBrackets = new AncestorTest(({ kind }) => BRACKETED.includes(kind));
  private readonly insideFormula = new AncestorTest(isFormula);

  constructor(
    readonly source: string,
    readonly options: FormatOptions,
  ) {
    this.hasDirectives = source.includes("fmt:") || hasCountedChunk(source);
    this.tables = tablesOf(options);
  }

  textOf(span: Span): string {
    return this.source.slice(span.start, span.end);
  }

  spells(span: Span, word: string): boolean {
    return span.end - span.start === word.length && this.source.startsWith(word, span.start);
  }

  keepAsTyped(span: Span): Doc {
    this.kept.push(span);
    return text(this.textOf(span));
  }

  /** Whether the input asks for a break before the node, where such a wish counts. */
  hasPersistentBreak(node: Node): boolean {
    return node.linesBefore > 0 && this.options.persistentLineBreaks;
  }

  isInsideArgument(node: Node): boolean {
    return this.insideArgument.holdsFor(node);
  }

  isInsideBrackets(node: Node): boolean {
    return this.insideBrackets.holdsFor(node);
  }

  isInsideFormula(node: Node): boolean {
    return this.insideFormula.holdsFor(node);
  }
}
