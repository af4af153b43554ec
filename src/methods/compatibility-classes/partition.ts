/** A larger graph keeps the colouring that saturation order finds first. */
const MOST_FOR_EXACT = 12;

/** By vertex, its colour, among as few as Brélaz's branch and bound finds. `neighbours` is by vertex too. */
export function fewestColours(neighbours: readonly (readonly number[])[]): number[] {
  const colours = neighbours.map(() => -1);
  let [best, fewest] = [colours, Infinity];
  // Saturation order is exact on a graph that two colours can do.
  const isSettled = (): boolean => fewest <= 3 || (fewest < Infinity && neighbours.length > MOST_FOR_EXACT);
  const extend = (used: number): void => {
    const next = mostSaturated(neighbours, colours);
    if (!next) {
      [best, fewest] = [[...colours], used];
      return;
    }
    for (let colour = 0; colour <= used && Math.max(used, colour + 1) < fewest && !isSettled(); colour++) {
      if (next.taken.has(colour)) continue;
      colours[next.vertex] = colour;
      extend(Math.max(used, colour + 1));
      colours[next.vertex] = -1;
    }
  };
  extend(0);
  return best;
}

function mostSaturated(
  neighbours: readonly (readonly number[])[],
  colours: readonly number[],
): { vertex: number; taken: Set<number> } | undefined {
  let best: { vertex: number; taken: Set<number> } | undefined;
  let most = -1;
  neighbours.forEach((own, vertex) => {
    if (colours[vertex] >= 0) return;
    const taken = new Set<number>();
    for (const other of own) if (colours[other] >= 0) taken.add(colours[other]);
    const merit = taken.size * neighbours.length + own.length;
    if (merit > most) [best, most] = [{ vertex, taken }, merit];
  });
  return best;
}
