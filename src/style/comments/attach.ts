import type { Parsed } from "../../syntax/parser.js";
import { type Role, standsAt } from "../../syntax/roles.js";
import { surroundingsOf } from "../../syntax/search.js";
import {
  type Comment,
  commentsOf,
  isStatementList,
  Kind,
  type Node,
  type Placement,
  type StatementList,
} from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { keepMeaningfulSpaces } from "./final-spaces.js";
import { placePinned } from "./pinned.js";
import { placeComment, staysInItsGap } from "./placement.js";

/**
 * Gives each comment to one node, once, before layout. Returns the nodes whose layout could change a comment's role, as
 * with the `#'` in `c( #'x`, for `role-trial.ts` to try.
 */
export function attachComments(parsed: Parsed, { roles, optional }: Context): Node[] {
  const { source } = parsed;
  const doubtful: Node[] = [];
  let near: Node = parsed.program;
  let lastLed: Node | null = null;
  keepMeaningfulSpaces(parsed, roles);
  for (const comment of parsed.comments) {
    const possible = roles.possibleFor(comment, source);
    if (possible.length > 0) comment.leftEdge = leftEdgeFor(comment, possible, parsed);
    // Below a comment that leads the next node, the others in that gap do too. One after a `;` or a comma would
    // otherwise trail the node before, and so pass it.
    if (lastLed?.comments && lastLed.start > comment.start) {
      lastLed.comments.leading.push(comment);
      if (possible.length > 0 && comment.linesBefore === 0) doubtful.push(lastLed);
      continue;
    }
    const around = surroundingsOf(comment.start, near);
    const isPinned = possible.some(pins) && standsAt("behind code", comment, parsed);
    const placement: Placement =
      (isPinned ? placePinned(comment, around, source) : null) ??
      optional.placeComment?.(comment, around) ??
      placeComment(comment, around, source);
    const { node, slot } = placement;
    comment.isMoved = !staysInItsGap(comment, placement, around);
    lastLed = slot === "leading" && node === around.following ? node : null;
    const attached = commentsOf(node);
    if (attached[slot].length === 0) attached[slot] = [comment];
    else attached[slot].push(comment);
    near = around.enclosing;
    if (!isStatementList(near) || mayBeCurlyCurly(near)) {
      if (possible.length > 0) doubtful.push(near);
    } else if (isPinned) doubtful.push(slot === "leading" ? node : (around.preceding ?? near));
  }
  return doubtful;
}

/** `{{ name }}` is laid out as one word, so its comments may not get lines of their own. */
function mayBeCurlyCurly(list: StatementList): boolean {
  return list.kind === Kind.Block && list.items.length === 1 && list.items[0]?.kind === Kind.Block;
}

/** A mark must stay behind code, and so must a `#'`, which would become roxygen. */
function pins({ liveAt }: Role): boolean {
  return liveAt === "behind code" || liveAt === "own line";
}

function leftEdgeFor(comment: Comment, possible: readonly Role[], parsed: Parsed): Comment["leftEdge"] {
  const places = possible.map(({ liveAt }) => liveAt).filter((place) => place === "left edge" || place === "top");
  if (places.length === 0) return null;
  return places.some((place) => standsAt(place, comment, parsed)) ? "on" : "off";
}

export function hasLeadingComments({ comments }: Node): boolean {
  return comments !== null && comments.leading.length > 0;
}

/** Whether a comment has a line of its own above the node. One that ends the line before does not count. */
export function hasCommentAbove({ comments, start }: Node): boolean {
  return comments !== null && comments.leading.some((comment) => comment.linesBefore > 0 && comment.start < start);
}

/** Whether comments stand before or after the node. Those inside it do not count. */
export function hasOuterComments(node: Node | null): boolean {
  const comments = node?.comments;
  return comments ? comments.leading.length > 0 || comments.trailing.length > 0 : false;
}

/** Whether comments stand right inside the node's brackets, apart from any of its children. */
export function hasInnerComments({ comments }: Node): boolean {
  return comments !== null && (comments.dangling.length > 0 || comments.opening.length > 0);
}
