import { straight, ZERO_BIT } from '../../hls/behaviour.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import type { TestPoint } from '../../hls/test-points.js';
import type { StatementGraph } from '../../testability/statements/graph.js';
import type { Decision } from './decisions.js';
import type { HardVariable } from './hard-variables.js';

export type ConditionType = 't1' | 't2' | 't3';

/** The paper's C1 to C4. Its C1 is active at 0, and so is the inverse of ours. */
const PINS = { t1: 'test_leave', t2: 'test_stay', t3: 'test_invert', t4: 'test_load' };

/** The share of random patterns in which a pin is 1. At a half, a loop would seldom run three times. */
const SHARE = 1 / 8;

/**
 * Points on each decision, in the order of `types`, so that T2 overrides T1. No two decisions are made in one state, so
 * any may share a pin. They take the `pinsPerType` pins in turn.
 */
export function conditionPoints(
  decisions: readonly Decision[],
  types: readonly ConditionType[],
  pinsPerType: number,
): TestPoint[] {
  const pins = Math.min(pinsPerType, decisions.length);
  return decisions.flatMap(({ states, leavesOn }, turn) =>
    types.flatMap((type) => {
      const value = BigInt(type === 't1' ? leavesOn : 1 - leavesOn);
      const source = type === 't3' ? 'inverse' : ({ from: 'constant', value, width: 1 } as const);
      const pin = PINS[type] + (pins > 1 ? (turn % pins) + 1 : '');
      return states.map((index): TestPoint => ({ pin, site: 'condition', index, source, share: SHARE }));
    }),
  );
}

/**
 * By variable, the T4 points that put an input in the place of its updates. All have one pin: the first among `sharable`
 * that has no point in any of their states, or else their own.
 */
export function loadPoints(
  design: SynthesisedDesign,
  graph: StatementGraph,
  variables: readonly HardVariable[],
  sharable: readonly TestPoint[],
): Map<HardVariable, TestPoint[]> {
  const { machine, dataPath } = design;
  if (machine.inputs.length === 0) return new Map();
  const sites = variables.map((variable) => sitesOf(design, graph, variable));
  const busy = new Set(sites.flatMap((own) => [...own.values()].flat()));
  const clashing = new Set(sharable.filter(({ index }) => busy.has(index)).map(({ pin }) => pin));
  const pin = sharable.find((point) => !clashing.has(point.pin))?.pin ?? PINS.t4;

  const widths = machine.inputs.map(({ type }) => type.width);
  const loads = widths.map(() => 0);
  const pointsOf = ({ values }: HardVariable, own: Map<number, number[]>): TestPoint[] => {
    const { width } = machine.values[values[0]];
    // The widest input that it can use, and of those the least used, so that two variables can differ.
    const usable = (input: number): number => Math.min(width, widths[input]);
    const [input] = [...widths.keys()].sort((a, b) => usable(b) - usable(a) || loads[a] - loads[b]);
    loads[input]++;
    return [...own].map(([index, states]) => {
      const wiring = straight(dataPath.registers[index].width).map((bit) =>
        bit < width ? bit % widths[input] : ZERO_BIT,
      );
      const source = { from: 'input', index: input, wiring } as const;
      return { pin, site: 'register', index, source, states, share: SHARE };
    });
  };
  return new Map(variables.map((variable, place) => [variable, pointsOf(variable, sites[place])]));
}

/** By register, the states in which it takes the variable's updates. */
function sitesOf(
  { dataPath, binding }: SynthesisedDesign,
  { statements, writers }: StatementGraph,
  { values, updates }: HardVariable,
): Map<number, number[]> {
  const updating = new Set(updates.map((update) => statements[update].state));
  const sites = new Map<number, number[]>();
  for (const value of values) {
    const register = binding.registerOf[value];
    const states = new Set(sites.get(register));
    const writes = new Set(writers[value].filter((writer) => updating.has(statements[writer].state)));
    for (const writer of writes) {
      const { state, uses } = statements[writer];
      if (dataPath.registers[register].input.select.has(state)) states.add(state);
      // A copy within a register loads nothing, so the point goes where the value came in.
      else for (const source of uses[0].sources) writes.add(source);
    }
    if (states.size > 0) sites.set(register, [...states]);
  }
  return sites;
}
