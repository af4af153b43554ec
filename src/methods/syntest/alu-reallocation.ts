// Phase I of reallocation, for ALUs (section 5.5.1).
import type { SearchContext, UnitType } from '../../hls/units.js';
import { type Allocation, type Change, frequencyIn, TOLERANCE } from './allocation.js';
import type { Block } from './blocks.js';
import { offers } from './library.js';

/** An entry of a move table. With a partner it is a swap, which the thesis marks with a prime. */
export interface Move {
  task: number;
  to: Block;
  partner?: number;
}

/** Types have a similar cost if neither is more than this many times the other. */
const SIMILAR = 2;
const MOST_SEQUENCES = 200;
const WORK_LIMIT = 150_000;

export function reallocateAlus(allocation: Allocation, context: SearchContext): void {
  const { library } = allocation.rules;
  for (const block of allocation.blocks) if (!offers(library, block.types)) split(allocation, block);
  if (library.alus === 'single') emptyReducibleAlus(allocation);
  else new Reducer(allocation, context).reduceAll();
}

function split(allocation: Allocation, block: Block): void {
  const { nodes } = allocation.rules.graph;
  const after = block.types.map((type) =>
    allocation.forced(block.tasks.filter((task) => nodes[task].type === type)),
  );
  allocation.apply({ before: [block], after });
}

/** Of the ALUs whose operations all have mobility, the one with most is emptied, until none is left. */
function emptyReducibleAlus(allocation: Allocation): void {
  for (;;) {
    let change: Change | undefined;
    for (const block of allocation.blocks.toSorted((a, b) => b.tasks.length - a.tasks.length))
      change ??= emptied(allocation, block);
    if (!change) return;
    allocation.apply(change);
  }
}

function emptied(allocation: Allocation, block: Block): Change | undefined {
  const peers = allocation.blocks.filter((other) => other !== block && other.types[0] === block.types[0]);
  if (block.tasks.some((task) => peers.every((peer) => allocation.rivals(peer, task).length > 0)))
    return undefined;
  const tasksOf = new Map<Block, readonly number[]>();
  for (const task of block.tasks) {
    const joined = (peer: Block): number[] => [...(tasksOf.get(peer) ?? peer.tasks), task];
    const to = peers.find((peer) => allocation.build(joined(peer)));
    if (!to) return undefined;
    tasksOf.set(to, joined(to));
  }
  return allocation.regrouped(tasksOf.set(block, []));
}

/** The Reduce strategy, which takes every operation of some types out of one ALU. */
export class Reducer {
  private readonly costs: Map<UnitType, number>;
  private readonly limit: number;

  constructor(
    private readonly allocation: Allocation,
    private readonly context: SearchContext,
  ) {
    this.costs = allocation.typeCosts();
    this.limit = allocation.work + WORK_LIMIT;
  }

  /** Procedure 2: by falling cost, and among similar costs the most frequent. Then pairs of types, which fuses ALUs. */
  reduceAll(): void {
    const { allocation, costs } = this;
    const types = [...costs.keys()];
    for (let waiting = types; waiting.length > 0;) {
      const [next] = waiting
        .filter((type) => costs.get(type)! * SIMILAR >= costs.get(waiting[0])!)
        .sort((a, b) => allocation.frequency([b]) - allocation.frequency([a]));
      while (this.reduce([next]));
      waiting = waiting.filter((type) => type !== next);
    }
    const pairs = types.flatMap((a, at) => types.slice(at + 1).map((b) => [a, b]));
    for (const pair of pairs) while (offers(allocation.rules.library, pair) && this.reduce(pair));
  }

  /**
   * One round of Procedure 1, and false if there was no strategy to apply. One that raises no other type's frequency
   * is preferred, then the cheapest, then the shortest.
   */
  reduce(types: readonly UnitType[], mayCostMore: boolean = false): boolean {
    const { allocation } = this;
    const strategies: { change: Change; raises: number; rise: number; moves: number }[] = [];
    for (const block of allocation.blocks) {
      // A move to an ALU that lacks the types would not lower their frequency.
      const column = this.column(block, types).map((row) =>
        row.filter(({ to }) => frequencyIn([to], types) > 0),
      );
      for (const moves of this.sequences(column)) {
        const change = this.changeOf(block, moves);
        if (!change) continue;
        const rise = allocation.rise(change);
        const growth = (type: UnitType): number =>
          frequencyIn(change.after, [type]) - frequencyIn(change.before, [type]);
        const raised = [...this.costs.keys()].filter((type) => growth(type) > 0);
        const { units } = this.context.constraints;
        if (
          raised.some((type) => allocation.frequency([type]) + growth(type) > (units[type.name] ?? Infinity))
        )
          continue;
        if (mayCostMore || rise <= TOLERANCE)
          strategies.push({ change, raises: Number(raised.length > 0), rise, moves: moves.length });
      }
    }
    strategies.sort((a, b) => a.raises - b.raises || a.rise - b.rise || a.moves - b.moves);
    if (strategies.length > 0) allocation.apply(strategies[0].change);
    return strategies.length > 0;
  }

  /** An ALU's column of the move table: for each of its operations of these types, where it can go. */
  column(block: Block, types: readonly UnitType[]): Move[][] {
    const { allocation } = this;
    const { nodes } = allocation.rules.graph;
    const movesOf = (task: number, to: Block): Move[] => {
      if (to === block || !this.mayTake(to, nodes[task].type)) return [];
      const rivals = allocation.rivals(to, task);
      if (rivals.length === 0) return [{ task, to }];
      const { type, busy } = nodes[rivals[0]];
      const swaps = rivals.length === 1 && busy[0] === nodes[task].busy[0] && !types.includes(type);
      return swaps && this.mayTake(block, type) ? [{ task, to, partner: rivals[0] }] : [];
    };
    return block.tasks
      .filter((task) => types.includes(nodes[task].type))
      .map((task) => allocation.blocks.flatMap((to) => movesOf(task, to)));
  }

  /** Every way to take one entry from each row, as far as the limits allow. */
  *sequences(column: readonly (readonly Move[])[]): Iterable<Move[]> {
    const count = column.reduce((product, row) => product * row.length, Math.min(1, column.length));
    for (let number = 0; number < count; number++) {
      if (number === MOST_SEQUENCES || this.allocation.work > this.limit)
        return this.context.limitReached(
          'ALU reallocation left some move sequences untried, so cheaper ALUs may do',
        );
      let rest = number;
      yield column.map((row) => {
        const move = row[rest % row.length];
        rest = Math.floor(rest / row.length);
        return move;
      });
    }
  }

  /** No move may give an ALU a far dearer type than any it has, as by making a new multiplier. */
  private mayTake({ types }: Block, type: UnitType): boolean {
    if (types.includes(type)) return true;
    const isAffordable = types.some((own) => this.costs.get(own)! * SIMILAR >= this.costs.get(type)!);
    return isAffordable && offers(this.allocation.rules.library, [...types, type]);
  }

  private changeOf(block: Block, moves: readonly Move[]): Change | undefined {
    const tasksOf = new Map<Block, readonly number[]>();
    const move = (task: number, from: Block, to: Block): void => {
      tasksOf.set(to, [...(tasksOf.get(to) ?? to.tasks), task]);
      tasksOf.set(
        from,
        (tasksOf.get(from) ?? from.tasks).filter((each) => each !== task),
      );
    };
    for (const { task, to, partner } of moves) {
      move(task, block, to);
      if (partner !== undefined) move(partner, to, block);
    }
    return this.allocation.regrouped(tasksOf);
  }
}
