import type { Parsed } from "../../syntax/parser.js";
import { surroundingsOf } from "../../syntax/search.js";
import type { AttachedComments, Comment, Node, Placement } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { isPinned, placePinned } from "./pinned.js";
import { placeComment, staysInItsGap } from "./placement.js";

/** Gives each comment to one node, once, before layout. */
export function attachComments({ source, program, comments }: Parsed, { options, optional }: Context): void {
  let near: Node = program;
  let lastLed: Node | null = null;
  for (const comment of comments) {
    // Below a comment that leads the next node, the others in that gap do too. One after a `;` or a comma would
    // otherwise trail the node before, and so pass it.
    if (lastLed?.comments && lastLed.start > comment.start) {
      lastLed.comments.leading.push(comment);
      continue;
    }
    const around = surroundingsOf(comment.start, near);
    const pinned = isPinned(comment, options.pinnedComments, source) ? placePinned(comment, around, source) : null;
    const placement: Placement =
      pinned ?? optional?.placeComment(comment, around) ?? placeComment(comment, around, source);
    const { node, slot } = placement;
    comment.isMoved = !staysInItsGap(comment, placement, around);
    lastLed = slot === "leading" && node === around.following ? node : null;
    const attached = (node.comments ??= { ...NO_COMMENTS });
    if (attached[slot] === NONE) attached[slot] = [comment];
    else attached[slot].push(comment);
    near = around.enclosing;
  }
}

/** Shared by the empty slots, which are most. */
const NONE: Comment[] = [];
const NO_COMMENTS: AttachedComments = {
  leading: NONE,
  trailing: NONE,
  dangling: NONE,
  opening: NONE,
  braceLine: NONE,
  lastLine: NONE,
};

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
