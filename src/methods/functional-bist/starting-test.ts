import { primitivePolynomial } from '../../bist/polynomials.js';
import { bitsFor } from '../../formats/verilog-text.js';
import { type ControlPoint, type FunctionalTest, isPlainCall } from '../../hls/functional-test.js';
import { clocksToSettle, unsettledStates } from '../../hls/functional-timing.js';
import { presetsOf } from '../../hls/presets.js';
import type { UntestedDesign } from '../method.js';
import { usualHolds } from './holds.js';

/** Just under a power of two, and no multiple of the signature register's period, over which a steady error would cancel. */
const [USUAL_CYCLES, LEAST_CALLS] = [125, 16];
const [NARROWEST_GENERATOR, SIGNATURE_WIDTH] = [9, 8];
export const USUAL_SESSIONS = 8;

export function usualCycles({ machine }: UntestedDesign): number {
  let cycles = USUAL_CYCLES;
  while (cycles < LEAST_CALLS * machine.states.length) cycles *= 2;
  return cycles;
}

/** Drives every input, observes every output, and seeds every register. With no inputs, a second session would repeat the first. */
export function fullTest(design: UntestedDesign, cycles: number, sessions: number): FunctionalTest {
  const { machine, binding, dataPath } = design;
  const driven = [...machine.inputs.keys()];
  return consistent(design, {
    generator: primitivePolynomial(NARROWEST_GENERATOR),
    signature: primitivePolynomial(SIGNATURE_WIDTH),
    cycles,
    holds: Array.from({ length: driven.length > 0 ? sessions : 1 }, (_, session) =>
      usualHolds(design, driven, session),
    ),
    driven,
    observed: machine.outputs.map(({ value }) => binding.registerOf[value]),
    seeded: [...dataPath.registers.keys()].filter((index) => dataPath.registers[index].values.length > 0),
    seededPipelines: [...dataPath.units.keys()],
    reseeds: true,
    resets: true,
    pauses: true,
    points: constantPorts(design),
    seed: 1,
  });
}

/** A multiplexer of a few constants leaves much of its unit idle. */
export function constantPorts({ dataPath }: UntestedDesign): ControlPoint[] {
  return dataPath.units.flatMap(({ ports }, unit) =>
    ports.flatMap(({ sources }, port) =>
      sources.length > 1 && sources.every(({ from }) => from === 'constant')
        ? [{ kind: 'operand' as const, unit, port }]
        : [],
    ),
  );
}

/** With what its parts need of each other, and without what could do nothing. */
export function consistent(design: UntestedDesign, test: FunctionalTest): FunctionalTest {
  const { machine, dataPath } = design;
  const { units, registers } = dataPath;
  const sorted = (items: Iterable<number>): number[] => [...new Set(items)].sort((a, b) => a - b);
  // Overlapped calls work on unwritten values until start-up is over.
  const needed = machine.overlaps
    ? [...registers.keys()].filter((index) => registers[index].values.length > 0)
    : presetsOf(design).map(({ register }) => register);
  const selected = test.points.flatMap((point) => {
    const source = point.kind === 'select' && units[point.unit].ports[point.port].sources[point.source];
    return source && source.from === 'register' ? [source.index] : [];
  });
  const seeded = sorted([...test.seeded, ...test.observed, ...selected, ...needed]);
  const isSettled = unsettledStates(design).size === 0;
  const width = bitsFor(test.cycles + 1);
  const isLongEnough = test.cycles >= 3 * machine.states.length;
  return {
    ...test,
    generator: test.generator >> BigInt(width) > 0n ? test.generator : primitivePolynomial(width),
    driven: sorted(test.driven),
    observed: sorted(test.observed),
    seeded,
    seededPipelines: sorted(machine.overlaps ? units.keys() : test.seededPipelines).filter(
      (unit) => units[unit].type.pipelined,
    ),
    reseeds: test.reseeds && isLongEnough && seeded.length > 0 && (isPlainCall(machine) || isSettled),
    pauses: test.pauses && isSettled,
    resets:
      test.resets &&
      isLongEnough &&
      clocksToSettle(design) === 0 &&
      seeded.some((index) => registers[index].initial !== undefined),
  };
}
