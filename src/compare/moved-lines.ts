/** Finds the statements in which formatting has added or removed a line break. */
import { Char } from "../syntax/characters.js";
import { isLeftAssignment } from "../syntax/operators.js";
import type { Parsed } from "../syntax/parser.js";
import {
  type Expression,
  type If,
  isStatementList,
  Kind,
  lastOperandOf,
  type Node,
  type StatementList,
} from "../syntax/tree.js";

/** A list of statements, and what it was before: the same, or the one statement that has gained braces. */
interface Body {
  readonly old: Node;
  readonly block: StatementList;
}

/**
 * The outermost such statements of `after`, which has passed the self-check. The bodies of a statement are not part
 * of it, but those inside its arguments and operands are.
 */
export function statementsWithMovedLines(before: Parsed, after: Parsed): Expression[] {
  const moved: Expression[] = [];

  function search(oldStatement: Node, statement: Expression): void {
    const bodies = bodiesOf(oldStatement, statement);
    if (keepsLinesAround(bodies, oldStatement, statement)) bodies.forEach(searchBody);
    else moved.push(statement);
  }

  function searchBody({ old, block }: Body): void {
    const oldStatements = isStatementList(old) ? old.items : [old];
    block.items.forEach((statement, index) => search(oldStatements[index] as Node, statement));
  }

  function keepsLinesAround(bodies: readonly Body[], oldStatement: Node, statement: Node): boolean {
    let oldStart = oldStatement.start;
    let { start } = statement;
    const keepsLinesUpTo = (oldEnd: number, end: number): boolean =>
      haveSameLines(before.source.slice(oldStart, oldEnd), after.source.slice(start, end));
    for (const { old, block } of bodies) {
      if (!keepsLinesUpTo(old.start, block.start)) return false;
      oldStart = old.end;
      start = block.end;
    }
    return keepsLinesUpTo(oldStatement.end, statement.end);
  }

  searchBody({ old: before.program, block: after.program });
  return moved;
}

function bodiesOf(oldStatement: Node, statement: Node): Body[] {
  const bodies: Body[] = [];
  for (let old = oldStatement, node: Node | null = statement; node; node = nextTowardsBody(node)) {
    if (node.kind === Kind.Block) bodies.push({ old, block: node });
    if (node.kind === Kind.If && node.alternative && node.consequence.kind === Kind.Block) {
      bodies.push({ old: (old as If).consequence, block: node.consequence });
    }
    old = lastOperandOf(old) as Node;
  }
  return bodies;
}

/** Leads through `name <-`, `function(x)` and `else if (a)`, but not into a body without braces. */
function nextTowardsBody(node: Node): Node | null {
  if (node.kind === Kind.Binary) return isLeftAssignment(node.operator) ? node.right : null;
  if (node.kind === Kind.If && node.alternative?.kind === Kind.If) return node.alternative;
  const body = node.kind === Kind.Unary ? null : lastOperandOf(node);
  return body?.kind === Kind.Block ? body : null;
}

/** Whether two stretches of code differ only within their lines. */
function haveSameLines(old: string, text: string): boolean {
  if (old === text) return true;
  const [oldCode, code] = [old.trim(), text.trim()];
  if (!oldCode.includes("\n") && !code.includes("\n")) return true;
  for (let oldOffset = 0, offset = 0; oldOffset < oldCode.length || offset < code.length; oldOffset++, offset++) {
    while (isSpaceOrTab(oldCode.charCodeAt(oldOffset))) oldOffset++;
    while (isSpaceOrTab(code.charCodeAt(offset))) offset++;
    if (oldCode.charCodeAt(oldOffset) !== code.charCodeAt(offset)) return false;
  }
  return true;
}

function isSpaceOrTab(code: Char): boolean {
  return code === Char.Space || code === Char.Tab;
}
