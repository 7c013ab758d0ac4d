import { firstIndexWhere } from "../text/span.js";
import { children, Kind, type Node } from "./tree.js";

/** Where an offset that lies between tokens stands in the tree. */
export interface Surroundings {
  /** The smallest node with tokens on both sides of the offset, or the program. */
  readonly enclosing: Node;
  /** Its last child before the offset, and its first child after. */
  readonly preceding: Node | null;
  readonly following: Node | null;
}

/** Searches from `near`, up and then down, so that a run of rising offsets costs one walk of the tree. */
export function surroundingsOf(offset: number, near: Node): Surroundings {
  let enclosing = near;
  while (enclosing.parent && !(enclosing.start < offset && offset < enclosing.end)) enclosing = enclosing.parent;
  for (;;) {
    const candidates = childrenNear(enclosing, offset);
    const index = firstIndexWhere(candidates, (child) => child.end > offset);
    const following = candidates[index] ?? null;
    if (!following || following.start >= offset) {
      return { enclosing, preceding: candidates[index - 1] ?? null, following };
    }
    enclosing = following;
  }
}

/** Spares a copy of a long list of arguments for each offset in it. */
function childrenNear(node: Node, offset: number): readonly Node[] {
  if (node.kind === Kind.Call) return offset > node.open ? node.items : [node.callee];
  if (node.kind === Kind.Function) return offset > node.close ? [node.body] : node.items;
  return children(node);
}

/** Answers whether a node lies inside one that passes a test. It remembers, since a chain can be long. */
export class AncestorTest {
  private readonly known = new Map<Node, boolean>();

  constructor(private readonly test: (node: Node) => boolean) {}

  holdsFor(node: Node): boolean {
    const path: Node[] = [];
    let answer: boolean | undefined;
    for (let ancestor = node.parent; ancestor && answer === undefined; ancestor = ancestor.parent) {
      answer = this.test(ancestor) || this.known.get(ancestor);
      path.push(ancestor);
    }
    for (const ancestor of path) this.known.set(ancestor, answer ?? false);
    return answer ?? false;
  }
}
