import type { Digraph } from './digraph.js';

/** Gives the least of its numbers first. */
export class MinHeap {
  private readonly items: number[] = [];

  get size(): number {
    return this.items.length;
  }

  push(item: number): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && items[(at - 1) >> 1] > item; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): number {
    const { items } = this;
    const [least, last] = [items[0], items.pop()!];
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1] < items[child]) child++;
      if (items[child] >= last) break;
      items[at] = items[child];
      at = child;
    }
    if (at < items.length) items[at] = last;
    return least;
  }
}

/**
 * An order in which each vertex follows those that it needs, and otherwise keeps to `preferred`. A cycle is entered
 * where a source reaches it, and the needs that then come later are its feedback.
 */
export function orderWithFeedbackCut(
  needs: Digraph,
  neededBy: Digraph,
  preferred: readonly number[],
  cycleOf: ArrayLike<number>,
  isSource: (vertex: number) => boolean,
): number[] {
  const place = new Int32Array(needs.length);
  preferred.forEach((vertex, index) => (place[vertex] = index));
  const waiting = needs.map(({ length }) => length);
  const isTaken = new Uint8Array(needs.length);
  const ready = new MinHeap();
  const take = (vertex: number): void => {
    isTaken[vertex] = 1;
    ready.push(place[vertex]);
  };
  const canCut = (vertex: number): boolean =>
    !isTaken[vertex] && needs[vertex].every((other) => isTaken[other] || cycleOf[other] === cycleOf[vertex]);
  const isFed = needs.map((_, vertex) => isSource(vertex));
  for (const vertex of preferred) if (waiting[vertex] === 0) take(vertex);
  const order: number[] = [];
  while (order.length < needs.length) {
    if (ready.size === 0)
      take(preferred.find((vertex) => isFed[vertex] && canCut(vertex)) ?? preferred.find(canCut)!);
    const vertex = preferred[ready.pop()];
    order.push(vertex);
    for (const other of neededBy[vertex]) {
      isFed[other] ||= isFed[vertex];
      if (--waiting[other] === 0 && !isTaken[other]) take(other);
    }
  }
  return order;
}
