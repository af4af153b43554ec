// A self-test as a microprogram, for tests that an embedding cannot describe: through other units, over several
// clocks, with comparators or with connections that only the test has.
import type { DataPath, Source } from './data-path.js';
import type { Role, UnitEmbedding } from './design.js';
import { sourceFor } from './embeddings.js';

/** Steers a unit for one clock. A source that the port does not have becomes an input that only the test selects. */
export interface UnitStep {
  unit: number;
  ports: [Source, Source];
  /** An index into its functions. Without one, it takes them in turn, a pattern each. */
  function?: number;
}

/**
 * What a register does at the end of a clock; any other holds. Any role can `load`. A `dual` register's signature serves
 * as patterns, and so does a `circular` one's, which compacts as a part of the ring. A CBILBO's ranks step together, on
 * `compact` or `generate`. A source that the register does not have becomes an input that only the test selects.
 */
export type RegisterStep =
  { register: number; action: 'load' | 'compact'; source: Source } | { register: number; action: 'generate' };

/**
 * One clock. A unit's result can be taken only in the last of `latency` clocks in a row that steer it alike; or if it is
 * pipelined, `latency - 1` clocks after one that steers it. No source is an input port, since the tester drives none.
 */
export interface TestStep {
  units: UnitStep[];
  registers: RegisterStep[];
  /** The comparators that look in this clock. */
  comparators?: number[];
}

/** Its steps are run once for each pattern. */
export interface Slot {
  steps: TestStep[];
  /** Test registers that take their seeds again as it begins, in place of their last step of the slot before. */
  reseeds?: number[];
}

/** Each session begins by seeding every test register, and clearing the comparators and any plain register that it reads before it loads. */
export interface TestProgram {
  /** By session, its slots, which are run in turn. They have equally many steps. */
  sessions: Slot[][];
  /** Each compares the results of some units of one width, and latches any difference. It is read with the signatures. */
  comparators?: number[][];
  /** Sets of generators that make one stream: they get the same width, polynomial and seed. */
  twins?: number[][];
  /** The `circular` registers in their order round the ring. Each bit takes its data XOR the bit before. */
  ring?: number[];
}

/** The sources by which a unit's embedding is tested, through multiplexers that it has anyway. */
export function embeddingSources(
  { units, registers }: DataPath,
  { unit, left, right, signature }: UnitEmbedding,
): { ports: [Source, Source]; result: Source } {
  const port = (side: number, register: number): Source =>
    units[unit].ports[side].sources[sourceFor(units[unit].ports[side], 'register', register)];
  const { input } = registers[signature];
  return { ports: [port(0, left), port(1, right)], result: input.sources[sourceFor(input, 'unit', unit)] };
}

/** The steps of a pattern in which all acts at once: the units are held for `pace` clocks, and the rest acts in the last. */
export function heldFor(pace: number, step: TestStep): TestStep[] {
  return [...Array.from({ length: pace - 1 }, () => ({ units: step.units, registers: [] })), step];
}

/** The plain registers that some session reads before it loads them. */
export function clearedRegisters({ sessions }: TestProgram, roles: readonly Role[]): Set<number> {
  const cleared = new Set<number>();
  for (const slots of sessions) {
    const loaded = new Set<number>();
    for (const step of slots.flatMap(({ steps }) => steps)) {
      for (const source of sourcesIn(step))
        if (source.from === 'register' && roles[source.index] === 'plain' && !loaded.has(source.index))
          cleared.add(source.index);
      for (const { register } of step.registers) loaded.add(register);
    }
  }
  return cleared;
}

function sourcesIn({ units, registers }: TestStep): Source[] {
  return [
    ...units.flatMap(({ ports }) => ports),
    ...registers.flatMap((each) => ('source' in each ? each.source : [])),
  ];
}

/** How many of a session's slots steer a unit. */
export function slotsOf(slots: readonly Slot[], unit: number): number {
  return slots.filter(({ steps }) => steps.some(({ units }) => units.some((each) => each.unit === unit)))
    .length;
}

/** The registers that do this somewhere in a session. */
export function registersThat(slots: readonly Slot[], action: RegisterStep['action']): number[] {
  const steps = slots.flatMap(({ steps }) => steps.flatMap(({ registers }) => registers));
  return [...new Set(steps.flatMap((each) => (each.action === action ? each.register : [])))];
}
