/**
 * A short cut past the parser and the rules. Most statements, conditions, arguments and parameters are one line that
 * is typed just as the rules would print it flat: `fit <- lm(y ~ x, data = d)`. The parser leaves such code unread, and
 * its text is its Doc. It is read, and goes through the rules, only if it turns out not to fit.
 *
 * So this is a small grammar of what is both valid and tidy. It may turn down what it likes, but must accept nothing
 * else, which a property test holds against the parser and the rules. It is made of regular expressions because they
 * run as machine code at once, while a package is formatted before V8 has compiled our own functions.
 */
import { deferred, type Doc } from "../layout/doc.js";
import type { Atom, Call, FunctionDefinition } from "../syntax/tree.js";
import { readArguments, readExpression, readParameters, type Skipper } from "../syntax/unread.js";
import { lineEndOf } from "../text/line-index.js";
import { type Context, tablesOf } from "./context.js";
import type { FormatOptions } from "./options.js";
import { printArguments } from "./rules/call.js";
import { printParameters } from "./rules/function.js";
import { printNode } from "./rules/node.js";

const r = String.raw;

const KEYWORD = "if|else|for|in|while|repeat|function";
const CONSTANT = r`TRUE|FALSE|NULL|NaN|Inf|NA|NA_\w+|break|next`;
const wordOtherThan = (reserved: string): string => r`(?!(?:${reserved})(?![\w.]))(?:[A-Za-z]|\.(?!\d))[\w.]*`;
const NAME = wordOtherThan(`${KEYWORD}|${CONSTANT}`);

// First, where the code ends: its brackets pair up, three deep.
const STRING = r`"[ !#-[\]-~]*(?:\\[ -~][ !#-[\]-~]*)*"|'[ -&(-[\]-~]*'`;
const runOf = (plain: string, special: string): string => `${plain}*(?:(?:${special})${plain}*)*`;
const inside = (brackets?: string): string => runOf(r`[^()[\]"'#\n]`, brackets ? `${brackets}|${STRING}` : STRING);
const around = (inner: string): string => r`\(${inner}\)|\[(?:\[${inside()}\]|(?!\[)${inner})\]`;
const BRACKETS = around(inside(around(inside(around(inside())))));
const UP_TO_A_COMMA = runOf(r`[^()[\]{"'#,\n]`, `${BRACKETS}|${STRING}`);
const ARGUMENTS_EXTENT = new RegExp(BRACKETS, "y");
const PARAMETERS_EXTENT = new RegExp(r`\((?:${NAME}(?: = ${UP_TO_A_COMMA})?(?:, |(?=\))))+\)`, "y");
/** Not a lone name, which could be that of `{{ name }}`. */
const STATEMENT_EXTENT = new RegExp(r`[\w.]+(?= [^#]|[([$:])${UP_TO_A_COMMA}(?=\n| #)`, "y");
const CONDITION_EXTENT = new RegExp(r`[\w.!]${UP_TO_A_COMMA}(?=\))`, "y");

// Second, whether each token may follow the one before it, and is spaced as it should be.
const ATOM = r`${wordOtherThan(KEYWORD)}(?:::(?<!(?<![\w.])(?:${CONSTANT})::)${NAME})?|\d+(?:\.\d*|L)?|${STRING}`;
/** Parentheses that only group hold no comma and no `=`. */
const GROUPING = r`\((?=(?:[^(),"'=]|[=!<>]=|\([^()"']*\))*\))`;
/** `a < b < c` is no R, so the next comparison must come after a comma, `&`, `|` or a closing bracket. */
const COMPARISON = r`(?:[<>]=?|[=!]=)(?=[^()[\]"'<>=]*(?:[,)\]]|[&|] )|(?:[^<>=]| = )*$)`;
const OPERATOR = r` (?:[-+*/~]|<-|&&?|\|[|>]?|%[\w*/>]*%|${COMPARISON}) |[:^]`;
/** Of empty arguments, only those of `x[, j]` and `x[i, ]`. */
const BEFORE_ARGUMENT = r`(?:\(|\[(?:\[|, )?|, )(?:${NAME} = )?`;
const AFTER_OPERAND = r`[$@]${NAME}|\(\)|\)|(?:, )?\]`;
/** Arguments start as if their function had just ended. */
const OPERAND = r`^(?=[([])|(?:[-!]|${GROUPING})*(?:${ATOM})`;
const TIDY = new RegExp(r`(?:(?:${OPERAND})(?:${AFTER_OPERAND})*(?:(?:${OPERATOR}|${BEFORE_ARGUMENT})(?!$)|$))+`, "y");

/** The pattern may stop short, since one that had to reach the end would backtrack through all untidy code. */
function isTidy(code: string): boolean {
  TIDY.lastIndex = 0;
  return TIDY.test(code) && TIDY.lastIndex === code.length;
}

/** A longer line cannot fit, and trying each of its brackets would take quadratic time. */
const LONGEST_LINE = 400;

class TidySkipper implements Skipper {
  private lineEnd = 0;

  constructor(private readonly source: string) {}

  endOfArguments(open: number): number {
    return this.endIfTidy(ARGUMENTS_EXTENT, open);
  }

  endOfParameters(open: number): number {
    return this.endIfTidy(PARAMETERS_EXTENT, open);
  }

  endOfStatement(start: number): number {
    return this.endIfTidy(STATEMENT_EXTENT, start);
  }

  endOfCondition(start: number): number {
    return this.endIfTidy(CONDITION_EXTENT, start);
  }

  private endIfTidy(extent: RegExp, start: number): number {
    const { source } = this;
    if (start >= this.lineEnd) this.lineEnd = lineEndOf(start, source);
    if (this.lineEnd - start > LONGEST_LINE) return -1;
    extent.lastIndex = start;
    return extent.test(source) && isTidy(source.slice(start, extent.lastIndex)) ? extent.lastIndex : -1;
  }
}

/** Null where the options or the code give the rules more to do with a line than to space it. */
export function skipperFor(source: string, options: FormatOptions): Skipper | null {
  const respells = options.quoteStyle !== "preserve" || options.assignmentStyle === "equal";
  return respells || ["fmt:", ...tablesOf(options)].some((word) => source.includes(word))
    ? null
    : new TidySkipper(source);
}

export function printUnreadArguments(call: Call, context: Context): Doc {
  return deferred(context.source.slice(call.open, call.end), () => {
    readArguments(call, context.source);
    return printArguments(call, context);
  });
}

export function printUnreadParameters(node: FunctionDefinition, context: Context): Doc {
  return deferred(context.source.slice(node.open, node.close + 1), () => {
    readParameters(node, context.source);
    return printParameters(node, context);
  });
}

export function printUnreadExpression(unread: Atom, context: Context): Doc {
  return deferred(context.textOf(unread), () => printNode(readExpression(unread, context.source), context));
}
