/** A half-open run of UTF-16 offsets into a text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The index of the first item that passes a test which all later items pass too, else the length. */
export function firstIndexWhere<Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle] as Item, middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(first: Span, second: Span): boolean {
  return first.start < second.end && second.start < first.end;
}

/** The spans must be in order and apart. */
export function overlapsAny(spans: readonly Span[], span: Span): boolean {
  const nearest = spans[firstIndexWhere(spans, ({ end }) => end > span.start)];
  return nearest !== undefined && overlaps(nearest, span);
}

/** Those of some spans, in order and apart, that overlap another. */
export function overlapping<Item extends Span>(spans: readonly Item[], span: Span): Item[] {
  const first = firstIndexWhere(spans, ({ end }) => end > span.start);
  const end = firstIndexWhere(spans, ({ start }) => start >= span.end);
  return spans.slice(first, end);
}

/** In order, with those that overlap made one. */
export function joined(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((one, other) => one.start - other.start || one.end - other.end)) {
    const last = result.at(-1);
    if (!last || span.start >= last.end) result.push(span);
    else result[result.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
  }
  return result;
}

/** A half-open run of lines, from 0. An empty one is the seam where lines were deleted. */
export interface LineSpan {
  readonly start: number;
  readonly end: number;
}
