/** The style's entrance: a tree in, text out. Nothing here checks that text. */
import { Printer } from "../layout/printer.js";
import type { Parsed } from "../syntax/parser.js";
import { overlapsAny, type Span } from "../text/span.js";
import { attachComments } from "./comments/attach.js";
import { Context } from "./context.js";
import { skipsFile } from "./directives.js";
import { optionalLayoutFor } from "./optional/layouts.js";
import type { FormatOptions } from "./options.js";
import { printNode } from "./rules/node.js";
import { printProgram } from "./rules/program.js";

/** Prints the sections of one text, in order. */
export class Layout {
  readonly context: Context;
  private readonly printer: Printer;

  constructor(source: string, options: FormatOptions) {
    this.context = new Context(source, options, optionalLayoutFor(options));
    this.printer = new Printer(options);
  }

  attachComments(parsed: Parsed): void {
    attachComments(parsed, this.context);
  }

  print(section: Parsed): string {
    this.attachComments(section);
    return this.printAttached(section);
  }

  /** A statement at a time, so that each Doc dies young. */
  printAttached({ program }: Parsed): string {
    let text = "";
    printProgram(program, this.context, (doc) => (text += this.printer.print(doc)));
    return text;
  }
}

/** The code that directives and options keep as typed, in order. This attaches the tree's comments. */
export function keptSpans(parsed: Parsed, options: FormatOptions): Span[] {
  new Layout(parsed.source, options).attachComments(parsed);
  return keptSpansNear([parsed.program], parsed, options);
}

/** The same for a tree that has its comments. It may leave out the top-level statements that no span reaches. */
export function keptSpansNear(spans: readonly Span[], parsed: Parsed, options: FormatOptions): Span[] {
  const { source, program } = parsed;
  if (skipsFile(parsed)) return [program];
  const { context } = new Layout(source, options);
  // `# fmt: off` can reach over any number of statements.
  if (context.hasDirectives) printProgram(program, context, () => undefined);
  else for (const statement of program.items) if (overlapsAny(spans, statement)) printNode(statement, context);
  // A table that stays as typed has tried its cells first, and those may have kept code too.
  const outermost: Span[] = [];
  for (const span of context.kept.sort((first, second) => first.start - second.start)) {
    if (span.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(span);
  }
  return outermost;
}
