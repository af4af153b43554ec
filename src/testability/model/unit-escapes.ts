// Why a unit's faults escape, from the operands that it had while its result was observed.
import { FAMILIES, type FunctionLogic } from './blocks.js';
import { detectedShare } from './components.js';
import type { UnitUse } from './exposure.js';
import type { Components } from './model.js';
import type { Tally } from './terms.js';
import { type Bit, shapeOf, VARIES } from './unit-shape.js';
import { bitsOf, has } from './word-logic.js';

/** A shifter is judged as one of this width that has had as many counts within its word. */
const SHIFTER_WIDTH = 8;

const varied = (levels: readonly Bit[]): number[] => bitsOf(levels.map((level) => level === VARIES));

/** `all` and `uses` are by function. */
export function addUnitEscapes(
  tally: Tally,
  components: Components,
  all: readonly FunctionLogic[],
  uses: readonly UnitUse[],
): void {
  all.forEach((logic, at) => {
    const family = FAMILIES[logic.own.operator];
    // Functions that share their gates share the faults too.
    const faults = (logic.cells * logic.cell.faults) / logic.sharers;
    tally.total += faults;
    if (faults === 0 || uses[at].observed === 0) return tally.add('unused', faults);
    const exposed =
      family === 'equalities' || family === 'orderings'
        ? addComparison(tally, logic, uses[at], faults)
        : addArithmetic(tally, components, logic, uses[at], faults);
    tally.exposed += exposed;
    tally.add(family, exposed);
  });
}

/** A comparator's faults show only while their bit decides the result. Returns the faults that are exposed. */
function addComparison(
  tally: Tally,
  { own, left, right }: FunctionLogic,
  { operands }: UnitUse,
  faults: number,
): number {
  const ways = left.flatMap((_, bit) => {
    const ports = [left, right].flatMap((levels, port) => (levels[bit] === VARIES ? operands[port] : []));
    const seen = (mask: 'decisiveOnes' | 'decisiveZeros'): number =>
      Number(ports.some((port) => has(port[mask], bit)));
    return ports.length === 0 ? [] : seen('decisiveOnes') + seen('decisiveZeros');
  });
  const share = (count: number): number => ways.filter((each) => each === count).length / ways.length;
  const family = FAMILIES[own.operator];
  tally.add(`${family}Undecided`, faults * share(0));
  tally.add(`${family}OneWay`, faults * share(1));
  return faults * (1 - share(0));
}

function addArithmetic(
  tally: Tally,
  components: Components,
  logic: FunctionLogic,
  use: UnitUse,
  faults: number,
): number {
  const { own, left, right, live, cells, repeated } = logic;
  const family = FAMILIES[own.operator];
  const observed = live.map((isLive, bit) => isLive && has(use.observed, bit) === 1);
  // Bits that never change in the test idle as much logic as if they were constants.
  const [a, b] = [left, right].map((levels, port) =>
    levels.map((level, bit): Bit => {
      const { ones, zeros } = use.operands[port];
      return level !== VARIES || (has(ones, bit) && has(zeros, bit)) ? level : has(ones, bit) ? 1 : 0;
    }),
  );
  const seen = faults * Math.min(1, shapeOf(own, left, right, observed).cells / cells);
  const active = Math.min(seen, (faults * shapeOf(own, a, b, observed).cells) / cells);
  tally.add('unobserved', faults - seen);
  tally.add(`${family}Quiet`, seen - active);
  tally.add('repeatedProducts', active * repeated);

  // A divider is as hard to test as its divisor is wide, and a shifter is tested only by counts within its word.
  const [width, patterns] =
    family === 'shifters'
      ? [SHIFTER_WIDTH, (use.patterns * use.passed * 2 ** SHIFTER_WIDTH) / SHIFTER_WIDTH]
      : [family === 'dividers' ? Math.max(2, varied(b).length) : left.length, use.patterns];
  const carries = family === 'adders' || family === 'multipliers' || own.operator === 'rem';
  const missed = new Map<number, number>();
  let [short, all] = [0, 0];
  for (let bit = 0; bit <= observed.lastIndexOf(true); bit++) {
    if (!carries && !observed[bit]) continue;
    const [share, size] = [use.seenShare(bit, carries), family === 'multipliers' ? bit + 1 : 1];
    if (!missed.has(share)) missed.set(share, 1 - detectedShare(components, own, width, patterns * share));
    short += size * missed.get(share)!;
    all += size;
  }
  tally.add(`${family}Short`, (active * short) / Math.max(1, all));

  // A port that takes few of the values that its bits could have leaves some of the logic behind it redundant.
  const poverty = [a, b].map((levels, port) => {
    const values = use.operands[port].values.count;
    return 1 / values - 1 / Math.min(2 ** varied(levels).length, Math.max(values, use.patterns));
  });
  tally.add(family === 'multipliers' ? 'fewFactors' : 'fewOperands', active * Math.max(0, ...poverty));
  return active;
}
