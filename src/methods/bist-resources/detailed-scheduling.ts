import type { Block } from '../../hls/behaviour.js';
import { type Dependences, type Frame, framesOf } from '../../hls/scheduling/frames.js';
import { cellPrices, inputArea, type Prices, widestOperation } from '../../hls/test-costs.js';
import { occupancy, type SearchContext, type UnitType } from '../../hls/units.js';
import { AreaEstimator, type Estimate, type Footprint } from './area-estimate.js';
import { BlockVariables } from './block-variables.js';
import { type Lives, storageConcurrency } from './concurrency.js';
import { type Budget, completed, type Placement } from './look-ahead.js';

/** The work that the estimates for one block may take together, and that any one may. */
const BLOCK_LIMIT = 200_000_000;
const ESTIMATE_LIMIT = 400_000;
/** The most moves for one operation that are tried with a look ahead. */
const MOST_LOOKS = 40;

interface UsedUnit {
  type: UnitType;
  instance: number;
  footprints: Footprint[];
  busy: Set<number>;
}

/** A step and a unit for the operation in hand. */
interface Move {
  step: number;
  instance: number;
  isEmpty: boolean;
  estimate: Estimate;
  /** The fall in the estimated test area, less the growth of the multiplexers. */
  gain: number;
}

/**
 * Phase 2 (section 6.3.2): gives the operation of least slack a step and a unit, again and again. It takes the used
 * unit of highest gain if that is positive, or else an empty unit, or else the least loss.
 */
export function scheduleAndAssign(
  block: Block,
  graph: Dependences,
  budget: Budget,
  known: Placement,
  context: Pick<SearchContext, 'limitReached' | 'costs'>,
): Placement {
  const schedule = new PartialSchedule(block, graph, budget, cellPrices(context));
  let witness = known;
  for (let placed = 0; placed < graph.types.length; placed++) {
    const frames = framesOf(graph, budget.steps, schedule.start)!;
    const slack = frames.map(({ earliest, latest }, operation) =>
      schedule.start[operation] === undefined ? latest - earliest : Infinity,
    );
    const operation = slack.indexOf(Math.min(...slack));
    const rank = ({ isEmpty, gain }: Move): number => (isEmpty ? 1 : gain > 0 ? 0 : 2);
    const moves = schedule
      .movesFor(operation, frames[operation])
      .sort((a, b) => rank(a) - rank(b) || b.gain - a.gain || a.estimate.area - b.estimate.area);

    // The witness's own move needs no look ahead, so some move is always taken.
    const [ownStep, ownInstance] = [witness.start[operation], witness.instance[operation]];
    let looks = 0;
    for (const move of moves) {
      const isEmptyInWitness = move.isEmpty && !schedule.isUsed(graph.types[operation], ownInstance);
      const instance = isEmptyInWitness ? ownInstance : move.instance;
      if (move.step !== ownStep || instance !== ownInstance) {
        if (move.step !== ownStep && ++looks > MOST_LOOKS) {
          schedule.isExact = false;
          continue;
        }
        const trial = {
          start: schedule.start.with(operation, move.step),
          instance: schedule.instance.with(operation, instance),
        };
        const next = completed(graph, budget, trial, witness.start);
        if (!next) continue;
        witness = next;
      }
      schedule.make(operation, { ...move, instance });
      break;
    }
  }
  if (!schedule.isExact)
    context.limitReached(
      'the scoring of steps and units stopped early, so a better one may have been missed',
    );
  return witness;
}

class PartialSchedule {
  readonly start: (number | undefined)[];
  readonly instance: (number | undefined)[];
  isExact: boolean = true;
  private readonly units: UsedUnit[] = [];
  private readonly variables: BlockVariables;
  private readonly estimator: AreaEstimator;
  private readonly inputArea: number;
  private estimate: Estimate = { area: 0, compactors: 0, selection: [], exact: true };
  private lives: Lives = [];

  constructor(
    block: Block,
    private readonly graph: Dependences,
    private readonly budget: Budget,
    prices: Prices,
  ) {
    this.start = graph.types.map(() => undefined);
    this.instance = graph.types.map(() => undefined);
    this.variables = new BlockVariables(block, graph.types, budget.steps);
    const width = widestOperation(block);
    this.estimator = new AreaEstimator(this.variables.count, budget.steps + 1, width, prices);
    this.inputArea = inputArea(prices, width);
  }

  isUsed(type: UnitType, instance: number): boolean {
    return this.units.some((unit) => unit.type === type && unit.instance === instance);
  }

  /** Empty units are all alike, so one stands for them. */
  movesFor(operation: number, { earliest, latest }: Frame): Move[] {
    const type = this.graph.types[operation];
    const footprint = this.variables.footprints[operation];
    const empty = Array.from({ length: this.budget.units.get(type)! }, (_, instance) => instance)
      .filter((instance) => !this.isUsed(type, instance))
      .slice(0, 1)
      .map((instance) => emptyUnit(type, instance));
    const units = [...this.units, ...empty];
    const own = [...units.keys()].filter((index) => units[index].type === type);
    const share = BLOCK_LIMIT / (this.start.length * own.length * (latest - earliest + 1));
    const before = this.units.map(({ footprints }) => footprints);

    const moves: Move[] = [];
    for (let step = earliest; step <= latest; step++) {
      const free = own.filter((index) => stepsFrom(step, type).every((each) => !units[index].busy.has(each)));
      if (free.length === 0) continue;
      const lives = this.livesWith(this.start.with(operation, step));
      for (const index of free) {
        const { instance, footprints } = units[index];
        const after = [...before];
        after[index] = [...footprints, footprint];
        const limit = Math.min(share, ESTIMATE_LIMIT);
        const estimate = this.estimator.estimate(after, lives, limit, this.estimate.selection, index);
        this.isExact &&= estimate.exact;
        // A compactor that is saved passes its results to another, and each register on a port is an input there.
        const inputs =
          Math.max(0, this.estimate.compactors - estimate.compactors) +
          Math.max(0, portRegisters(after[index], lives) - portRegisters(footprints, this.lives));
        const gain = this.estimate.area - estimate.area - this.inputArea * inputs;
        moves.push({ step, instance, isEmpty: footprints.length === 0, estimate, gain });
      }
    }
    return moves;
  }

  make(operation: number, { step, instance, isEmpty, estimate }: Move): void {
    const type = this.graph.types[operation];
    if (isEmpty) this.units.push(emptyUnit(type, instance));
    const unit = this.units.find((each) => each.type === type && each.instance === instance)!;
    unit.footprints.push(this.variables.footprints[operation]);
    for (const each of stepsFrom(step, type)) unit.busy.add(each);
    this.start[operation] = step;
    this.instance[operation] = instance;
    this.lives = this.livesWith(this.start);
    // The next gains are measured from this, so it gets a longer search than each move had.
    const units = this.units.map(({ footprints }) => footprints);
    this.estimate = estimate.exact
      ? estimate
      : this.estimator.estimate(units, this.lives, ESTIMATE_LIMIT, estimate.selection);
  }

  private livesWith(start: readonly (number | undefined)[]): Lives {
    return this.variables.lives(framesOf(this.graph, this.budget.steps, start)!);
  }
}

function emptyUnit(type: UnitType, instance: number): UsedUnit {
  return { type, instance, footprints: [], busy: new Set() };
}

function stepsFrom(step: number, type: UnitType): number[] {
  return Array.from({ length: occupancy(type) }, (_, offset) => step + offset);
}

/** The fewest registers that can hold a unit's operands. Two need no multiplexer. */
function portRegisters(footprints: readonly Footprint[], lives: Lives): number {
  const operands = footprints.flatMap((each) => each.operands);
  return Math.max(2, storageConcurrency(operands, lives));
}
