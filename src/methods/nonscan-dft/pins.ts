import { type Addition, withAdditions } from './additions.js';
import { type Levels, levelsOf } from './levels.js';
import type { Connection, Feed, Place, UnitGraph } from './unit-graph.js';

/** In one clock, the points that must be active, and those that a value must get past. */
interface Needs {
  on: Set<Connection>;
  off: Set<Connection>;
}

/**
 * By addition, its pin, counted from 0. A pin may change in every clock, so two points need different pins only if they
 * are at one site, or if setting or seeing a node of level k or less needs one active in a clock when the other is not.
 */
export function assignPins(base: UnitGraph, additions: readonly Addition[], k: number): number[] {
  const levels = levelsOf(withAdditions(base, additions));
  const rivals = new Map<Connection, Set<Connection>>(
    additions.map((each) => [each, new Set(additions.filter((other) => isAt(other, each)))]),
  );
  const separate = (walk: Walk): void => {
    for (const { on, off } of walk.needs.values())
      for (const active of on)
        for (const idle of off) {
          rivals.get(active)!.add(idle);
          rivals.get(idle)!.add(active);
        }
  };
  base.nodes.forEach(({ from, index }, node) => {
    if (levels.control[node].level <= k) separate(new Walk(levels, additions).set(node, 0));
    if (levels.observation[node].level > k) return;
    const walk = new Walk(levels, additions);
    // A probe reads a unit after its control point, which would hide the unit's own result.
    if (from === 'unit') walk.pass({ site: 'unit', index }, 0);
    separate(walk.see(node, 0));
  });

  const pinOf = new Map<Connection, number>();
  for (const each of additions.toSorted((a, b) => rivals.get(b)!.size - rivals.get(a)!.size)) {
    const taken = new Set([...rivals.get(each)!].map((other) => pinOf.get(other)));
    let pin = 0;
    while (taken.has(pin)) pin++;
    pinOf.set(each, pin);
  }
  return additions.map((each) => pinOf.get(each)!);
}

/** Follows routes clock by clock, with both operands of a unit arriving together. */
class Walk {
  readonly needs = new Map<number, Needs>();
  private readonly done = new Set<string>();

  constructor(
    private readonly levels: Levels,
    private readonly additions: readonly Addition[],
  ) {}

  set(node: number, clock: number): this {
    if (this.done.has(`${node} ${clock}`)) return this;
    this.done.add(`${node} ${clock}`);
    const { data, side } = this.levels.control[node];
    for (const feed of [data, side]) if (feed) this.supply(feed, clock);
    return this;
  }

  see(node: number, clock: number): this {
    const { data, side } = this.levels.observation[node];
    const [next, arrival] = [data!.reader.to, clock + data!.clocks];
    this.cross(data!, clock);
    if (side) this.supply(side, arrival);
    return next < this.levels.observation.length ? this.see(next, arrival) : this;
  }

  pass(place: Place, clock: number, through?: Connection): void {
    if (!this.needs.has(clock)) this.needs.set(clock, { on: new Set(), off: new Set() });
    const { on, off } = this.needs.get(clock)!;
    for (const each of this.additions) if (isAt(each, place)) (each === through ? on : off).add(each);
  }

  private supply(feed: Feed, arrival: number): void {
    this.cross(feed, arrival - feed.clocks);
    if (feed.node !== undefined) this.set(feed.node, arrival - feed.clocks);
  }

  private cross({ stages, point }: Feed, clock: number): void {
    for (const stage of stages) this.pass(stage, clock + stage.after, point);
  }
}

function isAt(a: Place, b: Place): boolean {
  return a.site === b.site && a.index === b.index;
}
