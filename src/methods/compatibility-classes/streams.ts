import { DisjointSets } from '../../netlist/disjoint-sets.js';
import type { Generators } from './modules.js';

type Pair = Generators[number];

/**
 * The generators on one side of a class make one stream of patterns. A register has a single polynomial and seed, so
 * a generator that serves two classes joins their streams, and that must never bring one stream to both ports of a module.
 */
export class Streams {
  private readonly sets: DisjointSets;
  /** By a stream's root, the generators across a module from it. */
  private readonly opposite: number[][] = [];

  constructor(generators: Generators) {
    for (const [left, right] of generators) {
      (this.opposite[left] ??= []).push(right);
      (this.opposite[right] ??= []).push(left);
    }
    this.sets = new DisjointSets(this.opposite.length);
  }

  /** True if two modules with these generators can be given the same patterns. */
  canJoin(a: Pair, b: Pair): boolean {
    return (
      this.sets.root(a[0]) !== this.sets.root(b[1]) &&
      this.sets.root(a[1]) !== this.sets.root(b[0]) &&
      !this.areOpposite(a[0], b[0]) &&
      !this.areOpposite(a[1], b[1])
    );
  }

  join(a: Pair, b: Pair): void {
    this.merge(a[0], b[0]);
    this.merge(a[1], b[1]);
  }

  /** The streams that more than one generator makes. */
  twins(): number[][] {
    const members = new Map<number, number[]>();
    this.opposite.forEach((_, register) => {
      const root = this.sets.root(register);
      if (members.has(root)) members.get(root)!.push(register);
      else members.set(root, [register]);
    });
    return [...members.values()].filter(({ length }) => length > 1);
  }

  private areOpposite(a: number, b: number): boolean {
    const root = this.sets.root(a);
    return this.opposite[this.sets.root(b)].some((register) => this.sets.root(register) === root);
  }

  private merge(a: number, b: number): void {
    const roots = [this.sets.root(a), this.sets.root(b)];
    if (roots[0] === roots[1]) return;
    this.sets.join(a, b);
    this.opposite[this.sets.root(a)] = roots.flatMap((root) => this.opposite[root]);
  }
}
