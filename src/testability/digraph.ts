/** By vertex, those that its edges lead to. */
export type Digraph = readonly (readonly number[])[];

/** The sets of vertices that lie on cycles with each other, by Tarjan's algorithm. It keeps its own stack, as chains can be long. */
export function cyclesOf(next: Digraph): number[][] {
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

/** The same vertices, with no edge at those that are cut. */
export function withoutVertices(next: Digraph, cut: Iterable<number>): number[][] {
  const gone = new Set(cut);
  return next.map((own, vertex) => (gone.has(vertex) ? [] : own.filter((other) => !gone.has(other))));
}

export function withoutSelfLoops(next: Digraph): number[][] {
  return next.map((own, vertex) => own.filter((other) => other !== vertex));
}

/** The vertices that a path of no edges or more leads to. */
export function reachedFrom(next: Digraph, starts: Iterable<number>): Set<number> {
  const reached = new Set(starts);
  for (const vertex of reached) for (const other of next[vertex]) reached.add(other);
  return reached;
}
