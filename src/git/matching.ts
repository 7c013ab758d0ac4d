/** Finds the lines that two texts share, in time that grows about as their length does. */
import { firstIndexWhere } from "../text/span.js";

/** A line's number in the old text and in the new. */
export type Pair = readonly [old: number, current: number];

/** A search for the fewest edits takes the square of their number, so it looks no further than this at a time. */
const HORIZON = 256;

/** The pairs rise on both sides. */
export function matchingLines(oldLines: readonly string[], newLines: readonly string[]): Pair[] {
  const ids = new Map(oldLines.map((line, index) => [line, index]));
  const [oldIds = [], newIds = []] = [oldLines, newLines].map((lines) => lines.map((line) => ids.get(line) ?? -1));
  // Most edited lines have no twin on the other side. Leaving them out leaves few edits to search for.
  const inNew = new Set(newIds);
  const oldKept = [...oldIds.keys()].filter((line) => inNew.has(oldIds[line] as number));
  const newKept = [...newIds.keys()].filter((line) => newIds[line] !== -1);

  const pairs = match(
    oldKept.map((line) => oldIds[line] as number),
    newKept.map((line) => newIds[line] as number),
  );
  return pairs.map(([old, current]) => [oldKept[old] as number, newKept[current] as number]);
}

function match(old: readonly number[], current: readonly number[]): Pair[] {
  const end: Pair = [old.length, current.length];
  const direct = search(old, current, [0, 0], end);
  if (direct.isComplete) return direct.pairs;

  // Past the horizon a search can lose its way, so it goes from one sure match to the next.
  const pairs: Pair[] = [];
  let from: Pair = [0, 0];
  for (const anchor of [...anchorsOf(old, current), end]) {
    while (!isAtEdge(from, anchor)) {
      const leg = search(old, current, from, anchor);
      for (const pair of leg.pairs) pairs.push(pair);
      from = leg.reached;
    }
    if (anchor !== end) pairs.push(anchor);
    from = [anchor[0] + 1, anchor[1] + 1];
  }
  return pairs;
}

function isAtEdge(position: Pair, end: Pair): boolean {
  return position[0] === end[0] || position[1] === end[1];
}

/** Some edits, each followed by a run of equal lines. This is the last run, which ends before `old` and `current`. */
interface Path {
  readonly old: number;
  readonly current: number;
  readonly runLength: number;
  readonly before: Path | null;
}

/** Myers's search: the way to `end` with the fewest edits, or else the one that gets furthest within the horizon. */
function search(
  oldIds: readonly number[],
  newIds: readonly number[],
  from: Pair,
  [oldEnd, newEnd]: Pair,
): { pairs: Pair[]; reached: Pair; isComplete: boolean } {
  const runFrom = (old: number, current: number, before: Path | null): Path => {
    const most = Math.min(oldEnd - old, newEnd - current);
    let runLength = 0;
    while (runLength < most && oldIds[old + runLength] === newIds[current + runLength]) runLength++;
    return { old: old + runLength, current: current + runLength, runLength, before };
  };
  const afterEdit = (byDeleting?: Path, byInserting?: Path): Path | undefined => {
    const canDelete = byDeleting && byDeleting.old < oldEnd;
    const canInsert = byInserting && byInserting.current < newEnd;
    if (canInsert && !(canDelete && byDeleting.old >= byInserting.old)) {
      return runFrom(byInserting.old, byInserting.current + 1, byInserting);
    }
    return canDelete ? runFrom(byDeleting.old + 1, byDeleting.current, byDeleting) : undefined;
  };
  const progressOf = ({ old, current }: Path): number => old + current;

  let best = runFrom(...from, null);
  /** For each count of deletions among the edits so far, the path that gets furthest. */
  let paths: (Path | undefined)[] = [best];
  while (paths.length <= HORIZON && progressOf(best) < oldEnd + newEnd) {
    const shorter = paths;
    paths = [...shorter, undefined].map((path, index) => afterEdit(index > 0 ? shorter[index - 1] : undefined, path));
    for (const path of paths) if (path && progressOf(path) > progressOf(best)) best = path;
  }
  return { pairs: pairsOf(best), reached: [best.old, best.current], isComplete: progressOf(best) === oldEnd + newEnd };
}

function pairsOf(last: Path): Pair[] {
  const pairs: Pair[] = [];
  for (let path: Path | null = last; path; path = path.before) {
    for (let back = 1; back <= path.runLength; back++) pairs.push([path.old - back, path.current - back]);
  }
  return pairs.reverse();
}

/** Of the lines that occur once on each side, the most that stand in the same order on both. */
function anchorsOf(old: readonly number[], current: readonly number[]): Pair[] {
  const inNew = placesOfUnique(current);
  // For each length, the chain that ends earliest in the new text.
  const chains: Path[] = [];
  for (const [id, oldLine] of placesOfUnique(old)) {
    const newLine = inNew.get(id);
    if (newLine === undefined) continue;
    const length = firstIndexWhere(chains, (chain) => chain.current > newLine);
    chains[length] = { old: oldLine + 1, current: newLine + 1, runLength: 1, before: chains[length - 1] ?? null };
  }
  const longest = chains.at(-1);
  return longest ? pairsOf(longest) : [];
}

function placesOfUnique(ids: readonly number[]): Map<number, number> {
  const lastPlaces = new Map(ids.map((id, index) => [id, index]));
  ids.forEach((id, index) => {
    if (lastPlaces.get(id) !== index) lastPlaces.delete(id);
  });
  return lastPlaces;
}
