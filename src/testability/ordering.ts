type Neighbours = readonly (readonly number[])[];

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

/** The sets of vertices that lie on cycles with each other, by Tarjan's algorithm. It keeps its own stack, as chains can be long. */
export function cyclesOf(next: Neighbours): number[][] {
  const [seen, low, tried] = [0, 1, 2].map(() => new Int32Array(next.length));
  const [open, path, cycles]: [number[], number[], number[][]] = [[], [], []];
  let count = 0;
  const enter = (vertex: number): void => {
    seen[vertex] = low[vertex] = ++count;
    open.push(vertex);
    path.push(vertex);
  };
  for (let root = 0; root < next.length; root++) {
    if (seen[root] === 0) enter(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      if (tried[vertex] < next[vertex].length) {
        const other = next[vertex][tried[vertex]];
        if (seen[other] === 0) enter(other);
        else [low[vertex], tried[vertex]] = [Math.min(low[vertex], low[other]), tried[vertex] + 1];
        continue;
      }
      path.pop();
      if (low[vertex] < seen[vertex]) continue;
      const members = open.splice(open.lastIndexOf(vertex));
      for (const member of members) low[member] = next.length + 1;
      if (members.length > 1 || next[vertex].includes(vertex)) cycles.push(members);
    }
  }
  return cycles;
}

/**
 * An order in which each vertex follows those that it needs, and otherwise keeps to `preferred`. A cycle is entered
 * where a source reaches it, and the needs that then come later are its feedback.
 */
export function orderWithFeedbackCut(
  needs: Neighbours,
  neededBy: Neighbours,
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
