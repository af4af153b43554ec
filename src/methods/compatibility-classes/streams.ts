import type { Generators } from './modules.js';

type Pair = Generators[number];

/**
 * The generators on one side of a class make one stream of patterns. A register has a single polynomial and seed, so
 * a generator that serves two classes joins their streams, and that must never bring one stream to both ports of a module.
 */
export class Streams {
  private readonly parent: number[] = [];
  /** By a stream's root, the generators across a module from it. */
  private readonly opposite: number[][] = [];

  constructor(generators: Generators) {
    for (const [left, right] of generators) {
      (this.opposite[left] ??= []).push(right);
      (this.opposite[right] ??= []).push(left);
      this.parent[left] = left;
      this.parent[right] = right;
    }
  }

  /** True if two modules with these generators can be given the same patterns. */
  canJoin(a: Pair, b: Pair): boolean {
    return (
      this.rootOf(a[0]) !== this.rootOf(b[1]) &&
      this.rootOf(a[1]) !== this.rootOf(b[0]) &&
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
    this.parent.forEach((_, register) => {
      const root = this.rootOf(register);
      if (members.has(root)) members.get(root)!.push(register);
      else members.set(root, [register]);
    });
    return [...members.values()].filter(({ length }) => length > 1);
  }

  private rootOf(register: number): number {
    let root = register;
    while (this.parent[root] !== root) root = this.parent[root];
    return root;
  }

  private areOpposite(a: number, b: number): boolean {
    const root = this.rootOf(a);
    return this.opposite[this.rootOf(b)].some((register) => this.rootOf(register) === root);
  }

  private merge(a: number, b: number): void {
    const [kept, gone] = [this.rootOf(a), this.rootOf(b)];
    if (kept === gone) return;
    this.parent[gone] = kept;
    this.opposite[kept].push(...this.opposite[gone]);
  }
}
