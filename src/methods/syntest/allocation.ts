import { type Binding, NO_REGISTER } from '../../hls/binding.js';
import type { UnitType } from '../../hls/units.js';
import { type Block, blockOf, costOf, type Home, homeWith, type Rules } from './blocks.js';

/** Some blocks, and those that take their place. */
export interface Change {
  before: readonly Block[];
  after: readonly Block[];
}

/** Areas are sums of fractions, so a difference below this is none. */
export const TOLERANCE = 1e-6;

/** A data path of blocks. A value that no block owns, such as an input, has a register to itself. */
export class Allocation {
  blocks: Block[] = [];
  /** The tasks that have been put into blocks or priced, for searches to bound their work by. */
  work: number = 0;
  private readonly registerOf: number[];
  private readonly blockOfTask: Block[] = [];
  readonly home: Home = (value) => this.registerOf[value];

  /** By default it is the initial data path, with a block for each task. */
  constructor(
    public rules: Rules,
    units: readonly (readonly number[])[] = rules.graph.nodes.map((_, task) => [task]),
  ) {
    this.registerOf = [...rules.graph.machine.values.keys()];
    this.apply({ before: [], after: units.map((tasks) => this.forced(tasks)) });
  }

  build(tasks: readonly number[], registers?: Block['registers']): Block | undefined {
    this.work += tasks.length;
    return blockOf(this.rules, tasks, this.home, registers);
  }

  /** With no regard to Rule 2. */
  forced(tasks: readonly number[]): Block {
    return blockOf({ ...this.rules, loops: 'forced' }, tasks, this.home)!;
  }

  /** The change that gives these blocks these tasks, if it is legal. A block that is left empty is eliminated. */
  regrouped(tasksOf: ReadonlyMap<Block, readonly number[]>): Change | undefined {
    const after: Block[] = [];
    for (const tasks of tasksOf.values()) {
      if (tasks.length === 0) continue;
      const block = this.build(tasks.toSorted((a, b) => a - b));
      if (!block) return undefined;
      after.push(block);
    }
    return { before: [...tasksOf.keys()], after };
  }

  /** The new blocks take the places of the old, in order. */
  apply({ before, after }: Change): void {
    const kept = this.blocks.flatMap((block) =>
      before.includes(block) ? (after[before.indexOf(block)] ?? []) : block,
    );
    this.blocks = [...kept, ...after.slice(before.length)];
    for (const block of after) {
      for (const task of block.tasks) this.blockOfTask[task] = block;
      for (const held of block.registers) for (const value of held) this.registerOf[value] = held[0];
    }
  }

  blockOf(task: number): Block {
    return this.blockOfTask[task];
  }

  cost(wired: boolean = false): number {
    return this.blocks.reduce((sum, block) => sum + costOf(this.rules, block, this.home, wired), 0);
  }

  /** What a change adds to `cost`, counting the multiplexers of the blocks that read its registers. */
  rise(change: Change, wired: boolean = false): number {
    const { before, after } = change;
    const home = homeWith(
      this.home,
      after.flatMap(({ registers }) => registers),
    );
    const readers = this.disturbedBy(change);
    const sum = (blocks: readonly Block[], at: Home): number =>
      blocks.reduce((cost, block) => cost + costOf(this.rules, block, at, wired), 0);
    for (const { tasks } of readers) this.work += tasks.length / 2;
    return sum([...after, ...readers], home) - sum([...before, ...readers], this.home);
  }

  /** The other blocks that read a value which the change puts in another register. */
  disturbedBy({ before, after }: Change): Block[] {
    const readers = new Set<Block>();
    for (const held of after.flatMap(({ registers }) => registers)) {
      for (const value of held)
        if (this.home(value) !== held[0])
          for (const task of this.rules.graph.readers[value]) readers.add(this.blockOfTask[task]);
    }
    return [...readers].filter((block) => !before.includes(block));
  }

  /** The number of ALUs that offer any of these types. */
  frequency(types: readonly UnitType[]): number {
    return frequencyIn(this.blocks, types);
  }

  /** The types in use, the dearest first, each with the area of an ALU for its dearest operation. */
  typeCosts(): Map<UnitType, number> {
    const costs = new Map<UnitType, number>();
    for (const { type, operator, width } of this.rules.graph.nodes)
      costs.set(type, Math.max(costs.get(type) ?? 0, this.rules.library.alu([operator], width)));
    return new Map([...costs].sort(([, a], [, b]) => b - a));
  }

  /** The block's tasks that take any step that this task does. */
  rivals(block: Block, task: number): number[] {
    const { nodes } = this.rules.graph;
    return block.tasks.filter((other) => nodes[other].busy.some((state) => nodes[task].busy.includes(state)));
  }

  binding(): Binding {
    const { nodes, lifetimes } = this.rules.graph;
    const [unitOf, swapped] = [nodes.map(() => 0), nodes.map(() => false)];
    this.blocks.forEach((block, unit) =>
      block.tasks.forEach((task, at) => ([unitOf[task], swapped[task]] = [unit, block.swapped[at]])),
    );
    const numbers = new Map<number, number>();
    const registerOf = this.registerOf.map((register, value) => {
      if (lifetimes.states[value].length === 0) return NO_REGISTER;
      if (!numbers.has(register)) numbers.set(register, numbers.size);
      return numbers.get(register)!;
    });
    return { unitOf, registerOf, swapped, joinsTypes: true };
  }
}

export function frequencyIn(blocks: readonly Block[], types: readonly UnitType[]): number {
  return blocks.filter((block) => block.types.some((type) => types.includes(type))).length;
}
