/** With `add-braces = false`, no body gets braces. */
import { type Doc, group, hangingOrOpen, hardline, indent, line, willBreak } from "../../layout/doc.js";
import { isInsideBrackets, type Surroundings } from "../../syntax/search.js";
import { type Comment, type Expression, type If, Kind, type Placement } from "../../syntax/tree.js";
import { trailing } from "../comments/placement.js";
import type { Context, OptionalLayout } from "../context.js";
import { besideOrBelow, printBareBody } from "../rules/body.js";
import { printFunctionHead } from "../rules/function.js";
import { printLoopHead } from "../rules/loop.js";
import { printNode } from "../rules/node.js";
import { printCondition } from "../rules/parentheses.js";

export const noNewBraces: OptionalLayout = {
  ruleFor(node, context) {
    if (node.kind === Kind.If) return () => printIfWithoutNewBraces(node, context);
    if ((node.kind !== Kind.Function && node.kind !== Kind.Loop) || node.body.kind === Kind.Block) return null;
    if (node.kind === Kind.Loop) return () => [printLoopHead(node, context), printBodyAsItIs(node.body, context)];
    return () => group([printFunctionHead(node, context), printBodyAsItIs(node.body, context)]);
  },
  placeComment: behindBareBranch,
};

function printBodyAsItIs(body: Expression, context: Context): Doc {
  if (body.kind === Kind.Block) return [" ", printNode(body, context)];
  return printBareBody(body, context, context.options.hangingIndent === "everywhere" ? hangingBeside : besideOrBelow);
}

/** A break that is kept in `if (bad) stop(a, ⏎ b)` does not send the body down. */
function hangingBeside(body: Doc): Doc {
  return willBreak(body) ? hangingOrOpen([" ", body], indent([hardline, body])) : besideOrBelow(body);
}

/** The comment in `if (a) b # why ⏎ else` stays where it is, since there will be no braces for it to move into. */
function behindBareBranch(comment: Comment, around: Surroundings): Placement | null {
  const { enclosing, preceding } = around;
  if (enclosing.kind !== Kind.If || preceding !== enclosing.consequence) return null;
  const endsBranch = comment.linesBefore === 0 && comment.start < enclosing.elseStart;
  return endsBranch && preceding.kind !== Kind.Block ? trailing(preceding) : null;
}

/**
 * Unless it all fits on one line, an `else` after a branch without braces starts a line:
 *
 *     if (n > 0) mean(x)
 *     else NA
 *
 * No token comes or goes, so each `else` stays with its own `if`.
 */
function printIfWithoutNewBraces(node: If, context: Context): Doc {
  const parts: Doc[] = [];
  let rest: Expression | null = node;
  while (rest?.kind === Kind.If) {
    parts.push(rest === node ? "if " : " if ", printCondition(rest, rest.condition, context));
    parts.push(printBodyAsItIs(rest.consequence, context), rest.alternative ? [gapBeforeElse(rest), "else"] : "");
    rest = rest.alternative;
  }
  if (rest) parts.push(printBodyAsItIs(rest, context));
  return group(parts);
}

function gapBeforeElse(node: If): Doc {
  const { consequence, linesBeforeElse } = node;
  // Outside all brackets, R has ended the statement before it sees an `else` on the next line.
  if (!isInsideBrackets(node)) return " ";
  if (consequence.comments?.trailing.length) return hardline;
  if (consequence.kind === Kind.Block) return " ";
  return linesBeforeElse > 0 ? hardline : line;
}
