// Where blocks might lie on a chip, so that wires can be priced before there is a layout.

/** `weight` wires, usually a width in bits, between two blocks. */
export interface Connection {
  from: number;
  to: number;
  weight: number;
}

/** A square, by its centre. Lengths are in the unit whose square the areas are in. */
export interface PlacedBlock {
  x: number;
  y: number;
  side: number;
}

/** By block. No two overlap. */
export type Placement = readonly PlacedBlock[];

export interface WireTechnology {
  /** The width of a wire and its spacing. */
  pitch: number;
  layers: number;
  /** The share of the wiring that runs over blocks, and so takes no area. */
  overRouting: number;
}

/** In µm, from Mohamed, Peng and Eles, "A Heuristic for Wiring-Aware Built-In Self-Test Synthesis". */
export const TWO_LAYER_METAL: WireTechnology = { pitch: 0.8, layers: 2, overRouting: 0.5 };

/** A corner of a placed block, from which another could extend in the directions `dx` and `dy`. */
interface Site {
  x: number;
  y: number;
  dx: number;
  dy: number;
  /** The side of the largest square that fits. */
  room: number;
}

/** Lengths closer than this are equal, so that rounding neither decides a tie nor makes neighbours overlap. */
const TOLERANCE = 1e-7;

/**
 * Cluster growth: the block most heavily connected to those already placed goes next, against one of them, where its
 * wires to them are shortest. Ties go to the lower index and the site nearer the middle. The work is quadratic in blocks.
 */
export function place(areas: readonly number[], connections: readonly Connection[]): Placement {
  const neighbours = neighboursOf(areas, connections);
  const sides = areas.map(Math.sqrt);
  const smallest = Math.min(...sides) - TOLERANCE;
  const degree = neighbours.map((own) => [...own.values()].reduce((sum, weight) => sum + weight, 0));
  const pull = areas.map(() => 0);
  const placed = new Map<number, PlacedBlock>();
  let sites: Site[] = [];
  while (placed.size < areas.length) {
    let next = -1;
    for (let block = 0; block < areas.length; block++) {
      if (placed.has(block)) continue;
      if (next < 0 || (pull[block] - pull[next] || degree[block] - degree[next]) > 0) next = block;
    }
    const anchors = [...neighbours[next]].flatMap(([other, weight]) =>
      placed.has(other) ? [{ at: placed.get(other)!, weight }] : [],
    );
    const block = bestPosition(sides[next], sites, anchors);
    for (const site of sites) narrow(site, block);
    const around = sitesAround(block);
    for (const other of placed.values()) for (const site of around) narrow(site, other);
    sites = [...sites, ...around].filter(({ room }) => room >= smallest);
    placed.set(next, block);
    for (const [other, weight] of neighbours[next]) pull[other] += weight;
  }
  return areas.map((_, block) => placed.get(block)!);
}

/** The Manhattan distance between two blocks' centres. */
export function distance(placement: Placement, from: number, to: number): number {
  return manhattan(placement[from], placement[to]);
}

/** The sum of length times weight. The connections need not be those that the placement was made for. */
export function wireLength(placement: Placement, connections: readonly Connection[]): number {
  return connections.reduce((sum, { from, to, weight }) => sum + weight * distance(placement, from, to), 0);
}

/** The area that connections add. Pass further ones alone to price them with the blocks held where they are. */
export function wireArea(
  placement: Placement,
  connections: readonly Connection[],
  { pitch, layers, overRouting }: WireTechnology = TWO_LAYER_METAL,
): number {
  return (wireLength(placement, connections) * pitch * (1 - overRouting)) / layers;
}

/** By block, the total weight to each other block. */
function neighboursOf(areas: readonly number[], connections: readonly Connection[]): Map<number, number>[] {
  const neighbours = areas.map((area, block) => {
    if (!(area >= 0 && area < Infinity)) throw new RangeError(`block ${block} has an area of ${area}`);
    return new Map<number, number>();
  });
  for (const { from, to, weight } of connections) {
    if (!neighbours[from] || !neighbours[to]) {
      throw new RangeError(`a connection joins blocks ${from} and ${to}, but there are ${areas.length}`);
    }
    if (from === to) continue;
    const total = (neighbours[from].get(to) ?? 0) + weight;
    neighbours[from].set(to, total);
    neighbours[to].set(from, total);
  }
  return neighbours;
}

function bestPosition(
  side: number,
  sites: readonly Site[],
  anchors: readonly { at: PlacedBlock; weight: number }[],
): PlacedBlock {
  let best = { block: { x: 0, y: 0, side }, length: Infinity, spread: Infinity };
  for (const { x, y, dx, dy, room } of sites) {
    if (room < side - TOLERANCE) continue;
    const block = { x: x + (dx * side) / 2, y: y + (dy * side) / 2, side };
    let length = 0;
    for (const { at, weight } of anchors) length += weight * manhattan(block, at);
    const spread = Math.abs(block.x) + Math.abs(block.y);
    const tied = Math.abs(length - best.length) <= TOLERANCE;
    if (tied ? spread < best.spread - TOLERANCE : length < best.length) best = { block, length, spread };
  }
  return best.block;
}

/** Against each edge, flush with either end of it. */
function sitesAround({ x, y, side }: PlacedBlock): Site[] {
  return [1, -1].flatMap((dx) =>
    [1, -1].flatMap((dy) => {
      const corner = { x: x + (dx * side) / 2, y: y + (dy * side) / 2, room: Infinity };
      return [
        { ...corner, dx, dy: -dy },
        { ...corner, dx: -dx, dy },
      ];
    }),
  );
}

function narrow(site: Site, { x, y, side }: PlacedBlock): void {
  const across = (x - site.x) * site.dx;
  const along = (y - site.y) * site.dy;
  if (Math.min(across, along) + side / 2 > TOLERANCE) {
    site.room = Math.min(site.room, Math.max(across, along) - side / 2);
  }
}

function manhattan(a: PlacedBlock, b: PlacedBlock): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}
