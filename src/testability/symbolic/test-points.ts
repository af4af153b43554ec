import type { Role, SynthesisedDesign } from '../../hls/design.js';

export type BoundDesign = Pick<SynthesisedDesign, 'machine' | 'binding' | 'dataPath'>;

/** A test-only connection from a generator to a unit's port, where 0 is the left. */
export interface InputConnection {
  register: number;
  unit: number;
  port: number;
}

/** A test-only connection from a unit's output to a compactor. */
export interface OutputConnection {
  unit: number;
  register: number;
}

/** The test hardware that an analysis may use. Registers are the data path's, and then the added ones. */
export interface TestPoints {
  /** Each can give patterns, or hold 0, 1 or all ones, in place of any value that it stores. */
  generators: readonly number[];
  /** Each can compact whatever it would load. One that generates too is a BILBO. */
  compactors: readonly number[];
  /** Those in both lists that can do both in one session: CBILBOs. */
  concurrent: readonly number[];
  /** The widths of registers that only the test has. */
  addedRegisters: readonly number[];

  inputs: readonly InputConnection[];

  outputs: readonly OutputConnection[];
}

export const NO_TEST_POINTS: TestPoints = {
  generators: [],
  compactors: [],
  concurrent: [],
  addedRegisters: [],
  inputs: [],
  outputs: [],
};

/** The input registers generate and the output registers compact. */
export function pointsAtPorts({ machine, binding }: BoundDesign): TestPoints {
  const registersOf = (values: number[]): number[] => [
    ...new Set(values.map((value) => binding.registerOf[value])),
  ];
  return {
    ...NO_TEST_POINTS,
    generators: registersOf([...machine.inputs.keys()]),
    compactors: registersOf(machine.outputs.map(({ value }) => value)),
  };
}

/** By register, the added ones included. */
export function registerWidths({ dataPath }: BoundDesign, points: TestPoints): number[] {
  return [...dataPath.registers.map(({ width }) => width), ...points.addedRegisters];
}

export function roleOf({ generators, compactors, concurrent }: TestPoints, register: number): Role {
  const [generates, compacts] = [generators.includes(register), compactors.includes(register)];
  if (generates && compacts) return concurrent.includes(register) ? 'cbilbo' : 'bilbo';
  return generates ? 'generator' : compacts ? 'signature' : 'plain';
}
