import { type Binding, bindPorts, groups } from '../../hls/binding.js';
import { type DataPath, dataPathOf } from '../../hls/data-path.js';
import type { UnitEmbedding } from '../../hls/design.js';
import { embeddingsOf, sourceFor } from '../../hls/embeddings.js';
import type { Machine } from '../../hls/machine.js';
import { storageArea } from '../../hls/test-costs.js';
import type { SearchContext } from '../../hls/units.js';
import { planSessions, type SessionPlan } from './generators.js';
import { assignPieces } from './guidelines.js';
import { type Merger, mergersOf } from './mergers.js';
import { type SplitMachine, withMoves } from './pieces.js';
import { type Transistors, transistorsFor } from './transistors.js';

export interface SessionDesign extends SessionPlan {
  machine: Machine;
  binding: Binding;
  dataPath: DataPath;
  transistors: number;
}

/** The best design for one session count. */
export interface Row {
  k: number;
  design: SessionDesign;
  mergers: number;
}

/** A merger after phase II, with every operand on the port that the behaviour gives it. */
interface Assignment {
  machine: Machine;
  binding: Binding;
  dataPath: DataPath;
  /** By unit, the embeddings that end in its group's register. */
  candidates: UnitEmbedding[][];
  /** Its design for the latest k. */
  design?: SessionDesign;
}

/** Where not all can be tried, so many mergers are listed for each that is, so that the sample is less alike. */
const LISTED_FOR_EACH = 20;

/** For each k from 1 to the number of units, the smallest design that any merger gives. */
export function designsOf(
  split: SplitMachine,
  unitOf: number[],
  mostMergers: number,
  context: Pick<SearchContext, 'limitReached' | 'costs'>,
): Row[] {
  const prices = transistorsFor(context);
  const rows: Row[] = [];
  let assignments: Assignment[] = [];
  let groupsCanGrow = true;
  for (let k = 1; k <= Math.max(1, split.outputs.length); k++) {
    if (groupsCanGrow) {
      const { mergers, isComplete } = mergersOf(
        split,
        k,
        mostMergers === 1 ? 1 : mostMergers * LISTED_FOR_EACH,
      );
      groupsCanGrow = k === 1 || mergers[0][0].length === k;
      if (groupsCanGrow) {
        if (!isComplete || mergers.length > mostMergers)
          context.limitReached(
            'not every merger of signature registers was tried, so a smaller design may exist',
          );
        assignments = sampleOf(mergers, mostMergers).map((merger) => assignmentOf(split, unitOf, merger));
      }
    }
    // Once the groups are as large as they can be, another session helps only where sessions were too few.
    for (const each of assignments)
      if (each.design?.wantsSessions ?? true) each.design = designOf(each, k, prices);
    const designs = assignments.map(({ design }) => design!);
    if (designs.some(({ isOptimal }) => !isOptimal))
      context.limitReached('the search for generators and sessions stopped early, so cheaper ones may do');
    rows.push({ k, design: designs.reduce((a, b) => (isBetter(b, a) ? b : a)), mergers: designs.length });
  }
  return rows;
}

export function isBetter(a: SessionDesign, b: SessionDesign): boolean {
  return (a.transistors - b.transistors || a.sessions.length - b.sessions.length) < 0;
}

function sampleOf(mergers: readonly Merger[], most: number): Merger[] {
  const length = Math.min(most, mergers.length);
  return Array.from({ length }, (_, index) => mergers[Math.floor((index * mergers.length) / length)]);
}

function assignmentOf(split: SplitMachine, unitOf: number[], merger: Merger): Assignment {
  const registerOfPiece = assignPieces(split.pieces, merger);
  const { machine, registerOf } = withMoves(split, registerOfPiece);
  const binding = { unitOf, registerOf, swapped: unitOf.map(() => false) };
  const dataPath = dataPathOf(machine, binding);
  const candidates = merger
    .flat()
    .sort((a, b) => a.unit - b.unit)
    .map(({ unit, piece }) =>
      embeddingsOf(dataPath, unit).filter(({ signature }) => signature === registerOfPiece[piece]),
    );
  return { machine, binding, dataPath, candidates };
}

/** The post-processing: generators and sessions first, and then the swaps that leave their connections alone. */
function designOf(assignment: Assignment, k: number, prices: Transistors): SessionDesign {
  const { machine, binding: unswapped, candidates } = assignment;
  const { unitOf, registerOf } = unswapped;
  const plan = planSessions(
    candidates,
    assignment.dataPath.registers.map(({ width }) => width),
    k,
    prices,
  );
  const tasksOf = groups(unitOf);
  const pinned = plan.sessions.flat().flatMap(({ unit, left, right }) => {
    const [lefts, rights] = [left, right].map((register, side) => {
      const port = assignment.dataPath.units[unit].ports[side];
      const input = sourceFor(port, 'register', register);
      return tasksOf[unit].filter((task) => port.select.get(machine.tasks[task].states[0]) === input);
    });
    return lefts.find((task) => rights.includes(task)) ?? [lefts[0], rights[0]];
  });
  const binding = { ...unswapped, swapped: bindPorts(machine, unitOf, registerOf, new Set(pinned)) };
  const dataPath = binding.swapped.includes(true) ? dataPathOf(machine, binding) : assignment.dataPath;
  return { ...plan, machine, binding, dataPath, transistors: storageArea(dataPath, plan.roles, prices) };
}
