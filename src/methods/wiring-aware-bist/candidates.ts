// The enhancements that might help at one terminal of a unit, with their costs. The analysis decides which do.
import type { Load, TestGraph, Transfer } from '../../testability/symbolic/test-graph.js';
import { type Ability, abilityAt, type Enhanced, type Move, OUTPUT } from './moves.js';

/** Moves that concern one register. */
export interface Candidate {
  register: number;
  moves: Move[];
  cost: number;
  /** True if it joins the register to the terminal with no operation between. */
  isDirect: boolean;
}

export interface Allowed {
  /** Only a test that controls and observes at once can need a CBILBO. */
  cbilbos?: boolean;
  /** A register that only the test has, which is the last resort. */
  spare?: boolean;
}

export const NO_CHANGE: Candidate = { register: -1, moves: [], cost: 0, isDirect: true };

/** Cheapest first. Ties go to a conversion before a connection, and then to the lower register. */
export function candidatesAt(
  graph: TestGraph,
  enhanced: Enhanced,
  unit: number,
  terminal: number,
  allowed: Allowed = {},
): Candidate[] {
  const { layout } = enhanced;
  const candidates: Candidate[] = [];
  const offer = (kind: Ability, register: number, isDirect: boolean, connection: Move[] = []): void => {
    const opposite = kind === 'generate' ? 'compact' : 'generate';
    const variants: Move[][] = [[]];
    if (allowed.cbilbos && enhanced.has({ kind: opposite, register }))
      variants.push([{ kind: 'concurrent', register }]);
    for (const variant of variants) {
      const moves = enhanced.missing([{ kind, register }, ...variant, ...connection]);
      if (moves.length > 0) candidates.push({ register, moves, cost: enhanced.costOf(moves), isDirect });
    }
  };

  const own = abilityAt(terminal);
  const { adjacent, onPaths, atSides } = registersAround(graph, unit, terminal);
  for (const register of onPaths) offer(own, register, adjacent.has(register));
  // A response is blocked until the side inputs on its way can be held.
  for (const register of atSides) offer('generate', register, false);
  for (const [register, width] of layout.widths.entries()) {
    const isThere =
      !layout.isSpare(register) ||
      enhanced.has({ kind: own, register }) ||
      (allowed.spare && register === layout.spareFor(unit, terminal));
    if (isThere && width >= layout.bitsAt(unit, terminal))
      offer(own, register, true, [{ kind: 'connect', register, unit, terminal }]);
  }
  return candidates.sort((a, b) => a.cost - b.cost);
}

/** No conversion of any other register can matter to this terminal. */
function registersAround(
  { operations, tasksOf }: TestGraph,
  unit: number,
  terminal: number,
): { adjacent: Set<number>; onPaths: number[]; atSides: number[] } {
  const registersOf = (loads: Iterable<Load>): number[] =>
    [...new Set([...loads].map(({ register }) => register))].sort((a, b) => a - b);
  const feeding = ({ loads, task }: Transfer): Load[] =>
    task === undefined ? loads : operations[task].ports.flatMap(feeding);
  const upstream = (from: Load[]): Set<Load> =>
    closure(from, ({ transfer }) => (transfer ? feeding(transfer) : []));

  const own = tasksOf[unit].map((task) => operations[task]);
  const nearest = own.flatMap(({ ports, loads }) => (terminal === OUTPUT ? loads : ports[terminal].loads));
  const adjacent = new Set(registersOf(nearest));
  if (terminal !== OUTPUT) return { adjacent, onPaths: registersOf(upstream(nearest)), atSides: [] };
  const downstream = closure(nearest, ({ uses }) =>
    uses.flatMap((use) => ('load' in use ? use.load : operations[use.task].loads)),
  );
  const sides = [...downstream].flatMap(({ uses }) =>
    uses.flatMap((use) => ('load' in use ? [] : operations[use.task].ports[1 - use.port].loads)),
  );
  return { adjacent, onPaths: registersOf(downstream), atSides: registersOf(upstream(sides)) };
}

function closure(from: readonly Load[], next: (load: Load) => Load[]): Set<Load> {
  const reached = new Set(from);
  for (const load of reached) for (const each of next(load)) reached.add(each);
  return reached;
}
