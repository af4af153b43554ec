import { type Frame, framesOf } from '../../hls/scheduling/frames.js';
import { occupancy } from '../../hls/units.js';
import type { Random } from '../../stimulus/xorshift.js';
import { type Allocation, Bookings, completed, type Timetable } from './allocation.js';
import { type Compatibility, flexibilityLost, mobility } from './compatibility.js';
import { Draft } from './draft.js';
import { type FlowGraph, NONE } from './flow-graph.js';
import type { ScanPlan } from './plan.js';
import { resourceCostOver } from './resource-cost.js';
import { cutNewLoops, depthCost, releaseScans } from './test-cost.js';

export interface PlacementProblem {
  graph: FlowGraph;
  allocation: Allocation;
  comp: Compatibility;
  /** Each is one step if a scheduler has decided. */
  frames: readonly Frame[];
  /** True if it has decided the units too. */
  keepsUnits: boolean;
  /** False for the paper's original designs. */
  hasTestCost: boolean;
  /** Multiplies the costs of wires. */
  wireScale: number;
  scanLimit: number;
  /** The most steps that are tried for one operation. */
  mostSteps: number;
}

export interface Placement {
  draft: Draft;
  /** How many choices were costed. */
  choices: number;
}

/** How a run differs from the others: by up to `noise` on each cost, and in how it breaks ties of slack. */
export interface Chance {
  noise: number;
  random: Random;
}

interface Choice {
  unit: number;
  step: number;
  draft: Draft;
  cost: number;
}

/** Phase 3, from the bindings that phase 2 has made. */
export function scheduleAndBind(problem: PlacementProblem, plan: ScanPlan, chance: Chance): Placement {
  const { graph, allocation, frames, scanLimit } = problem;
  const draft = Draft.empty(graph, plan, frames, allocation.unitCount);
  for (const [operation, { unit, isSwapped }] of plan.bound) {
    draft.bind(operation, unit, isSwapped);
    cutNewLoops(draft, operation, draft.copiesAround(operation), scanLimit);
  }
  return placeEach(problem, draft, new Set(graph.types.keys()), allocation, chance);
}

/** Takes back the placements of some operations in a finished draft, and makes them anew. */
export function backtrack(
  problem: PlacementProblem,
  done: Draft,
  operations: Set<number>,
  chance: Chance,
): Placement {
  const { graph } = problem;
  const start = done.frames.map(({ earliest }) => earliest);
  const fixed = start.map((step, operation) =>
    operations.has(operation) && mobility(problem.frames[operation]) > 1 ? undefined : step,
  );
  const draft = done.trial(framesOf(graph, graph.steps, fixed)!);
  for (const operation of operations) draft.unbind(operation);
  releaseScans(draft, chance.random);
  return placeEach(problem, draft, operations, { start, unitOf: done.unitOf }, chance);
}

/**
 * The operation of least slack takes its cheapest unit and step. A choice is made only if the rest can still be
 * scheduled, and the timetable that last showed this always has one, so there is no dead end.
 */
function placeEach(
  problem: PlacementProblem,
  first: Draft,
  open: Set<number>,
  proof: Timetable,
  { noise, random }: Chance,
): Placement {
  const { graph, allocation } = problem;
  const bookings = new Bookings(graph, new Uint8Array(allocation.unitCount * graph.steps));
  proof.unitOf.forEach(
    (unit, operation) => open.has(operation) || bookings.book(operation, unit, proof.start[operation]),
  );
  const ties = graph.types.map(() => (noise > 0 ? random.fraction() : 0));
  let [draft, known, costed] = [first, proof, 0];
  while (open.size > 0) {
    const operation = leastSlack(draft, open, ties);
    open.delete(operation);
    draft.unbind(operation);
    const choices = choicesFor(problem, draft, bookings, operation, known.start[operation]);
    costed += choices.length;
    for (const choice of choices) choice.cost += noise * random.fraction();
    // Where a unit is held for one step, any free unit is as good as another to the operations that are left.
    const slotOf = ({ unit, step }: Choice): number =>
      step + (occupancy(graph.types[operation]) > 1 ? unit * graph.steps : 0);
    const failed = new Set<number>();
    for (const choice of choices.sort((a, b) => a.cost - b.cost)) {
      const { unit, step } = choice;
      const isKnown = unit === known.unitOf[operation] && step === known.start[operation];
      if (!isKnown && failed.has(slotOf(choice))) continue;
      const { unitOf, frames } = choice.draft;
      const placed = { unitOf, frames, bookings: bookings.copy().book(operation, unit, step) };
      const whole = isKnown ? known : completed(graph, allocation, placed, open, known);
      if (!whole) {
        failed.add(slotOf(choice));
        continue;
      }
      bookings.book(operation, unit, step);
      [draft, known] = [choice.draft, whole];
      break;
    }
  }
  return { draft, choices: costed };
}

/** Among equals it takes one that phase 2 has bound, and then the earliest, give or take its tie-break. */
function leastSlack({ unitOf, frames }: Draft, open: ReadonlySet<number>, ties: readonly number[]): number {
  const order = (a: number, b: number): number =>
    mobility(frames[a]) - mobility(frames[b]) ||
    Number(unitOf[a] === NONE) - Number(unitOf[b] === NONE) ||
    frames[a].earliest + ties[a] - frames[b].earliest - ties[b];
  return [...open].reduce((best, operation) => (order(operation, best) < 0 ? operation : best));
}

function choicesFor(
  problem: PlacementProblem,
  before: Draft,
  bookings: Bookings,
  operation: number,
  knownStep: number,
): Choice[] {
  const { graph, allocation, comp, hasTestCost } = problem;
  const units = problem.keepsUnits
    ? [allocation.unitOf[operation]]
    : allocation.unitsOfType.get(graph.types[operation])!;
  const resourceCost = resourceCostOver(before, problem.wireScale);
  const depths = units.map((unit) => (hasTestCost ? depthCost(before, unit) : 0));
  const { earliest, latest } = before.frames[operation];
  const steps = Array.from({ length: latest - earliest + 1 }, (_, offset) => earliest + offset)
    .filter((step) => units.some((unit) => bookings.isFree(operation, unit, step)))
    .sort((a, b) => Math.abs(a - knownStep) - Math.abs(b - knownStep))
    .slice(0, problem.mostSteps);

  const choices: Choice[] = [];
  for (const step of steps) {
    const frames = earliest === latest ? before.frames : narrowed(before, operation, step);
    const flexibility = earliest === latest ? 0 : flexibilityLost(graph, comp, before.frames, frames);
    units.forEach((unit, index) => {
      if (!bookings.isFree(operation, unit, step)) return;
      for (const isSwapped of graph.commutes[operation] ? [false, true] : [false]) {
        const draft = before.trial(frames);
        draft.bind(operation, unit, isSwapped);
        const changed = draft.copiesAround(operation);
        let cost = flexibility + resourceCost(draft, changed);
        if (hasTestCost)
          cost +=
            cutNewLoops(draft, operation, changed, problem.scanLimit) +
            depthCost(draft, unit) -
            depths[index];
        choices.push({ unit, step, draft, cost });
      }
    });
  }
  return choices;
}

function narrowed({ graph, frames }: Draft, operation: number, step: number): Frame[] {
  const fixed = frames.map(({ earliest, latest }) => (earliest === latest ? earliest : undefined));
  fixed[operation] = step;
  return framesOf(graph, graph.steps, fixed)!;
}
