import type { SynthesisSettings } from '../synth-options.js';
import type { SynthResult } from '../synth-result.js';
import type { Built } from '../unit-coverage.js';

/** What is measured, and what serves as a naive predictor, in the words of the reports. */
export const QUANTITIES = {
  entropy: 'entropy of the result, per bit',
  sensitivity: 'share of flipped operand bits that change the result',
  propagation: 'share of flipped result bits that reach an output',
  clocksFromInput: 'clocks from a flipped input bit to the result',
  clocksToOutput: 'clocks from a flipped result bit to an output',
  clocksToDecide: 'clocks from the inputs to its slower branch',
  unitCoverage: "the unit's coverage, %",
  firstDetection: "median clock of its faults' first detection",
  unitsCoverage: "the units' coverage, %",
  shortTest: 'coverage under a short test, %',
  coverage: 'fault coverage, %',
  mappedArea: 'mapped area',
  mappedOverhead: 'mapped overhead, %',
  testArea: 'mapped test area',
  areaBesideUnits: 'mapped area outside the units',
  compactors: 'registers that compact',
  generators: 'registers that generate',
  cbilbos: 'CBILBOs',
  patternsNeeded: 'patterns that the unit needs',
  sessionPatterns: 'patterns that its sessions need',
  detectionFrequency: 'share of patterns that detect it',
  patternsToDetect: 'mean patterns to its first detection',
  instanceCoverage: "the instance's coverage, %",

  depth: 'operations from the inputs',
  height: 'operations to the outputs',
  pathLength: 'operations on its longest path',
  resultBits: 'bits of the result',
  operations: 'operations on the unit',
  statesBefore: 'states before the decision',
  states: 'states',
  units: 'units',
  registers: 'registers',
  registerBits: 'register bits',
  testBits: 'test register bits',
  testShare: 'share of register bits with a test role',
  access: 'self-test or not, and the scanned share',
  scannedBits: 'scanned flip-flops',
  unscannedBits: 'unscanned flip-flops',
  multiplexerInputs: 'multiplexer inputs',
  cells: 'cells',
  gateDepth: 'gates on its longest path',
} as const;

export type Quantity = keyof typeof QUANTITIES;

export type EstimateName =
  | 'area'
  | 'overhead'
  | 'faultCoverage'
  | 'shortCoverage'
  | 'testLength'
  | 'assumedArea'
  | 'assumedOverhead'
  | 'assumedCoverage'
  | 'randomness'
  | 'transparency'
  | 'cc'
  | 'co'
  | 'sc'
  | 'so'
  | 'ccTimesCo'
  | 'scPlusSo'
  | 'indicator'
  | 'testabilityGrade'
  | 'kControllability'
  | 'kLevel'
  | 'unitLevel'
  | 'registersOnLoops'
  | 'unitLoops'
  | 'symbolic'
  | 'bistArea'
  | 'bistAreaEstimate'
  | 'transistors'
  | 'syntestCost'
  | 'dataPathArea'
  | 'bistGates'
  | 'conversionArea'
  | 'compactorBound'
  | 'generatorBound'
  | 'cbilboBound'
  | 'assumedLength'
  | 'sessionCount'
  | 'cop'
  | 'scoap';

/** A way of measuring, which several estimates share. The last three take each behaviour's plain design, and the rest each row. */
export type ProbeName =
  'design' | 'selfTest' | 'outside' | 'functional' | 'lengths' | 'words' | 'scanSets' | 'faults';

/** What one sample can be, and the probe that finds it. */
export const SUBJECTS = {
  design: { probe: 'design', noun: 'a design' },
  selfTest: { probe: 'selfTest', noun: 'a design with a self-test' },
  outside: { probe: 'outside', noun: 'a design with no self-test' },
  unscanned: { probe: 'outside', noun: 'a design with no self-test or scan' },
  dataPath: { probe: 'functional', noun: 'a data path in normal use' },
  unit: { probe: 'functional', noun: 'a unit in normal use' },
  unitAlone: { probe: 'lengths', noun: "a unit's gates alone" },
  sessions: { probe: 'lengths', noun: "a self-test's sessions" },
  operation: { probe: 'words', noun: 'an operation on words of up to 8 bits' },
  operand: { probe: 'words', noun: 'a variable operand on words of up to 8 bits' },
  decision: { probe: 'words', noun: 'a decision on words of up to 8 bits' },
  scanSet: { probe: 'scanSets', noun: 'a set of scanned registers' },
  fault: { probe: 'faults', noun: 'a fault under full scan' },
  instance: { probe: 'faults', noun: 'a unit or multiplexer under full scan' },
} as const satisfies Record<string, { probe: ProbeName; noun: string }>;

export type Subject = keyof typeof SUBJECTS;

/** All that a probe finds of one subject. */
export interface Observation {
  subject: Subject;
  /** Within its design, such as `mul1`. */
  name?: string;
  /** Subjects with the same key are the same hardware, and count once. By default it is that of the design's RTL. */
  key?: string;
  /** Within a behaviour, it is ranked only against those of its kind. */
  kind?: string;
  /** The length of the test, and the coverage that it reached. */
  test?: { patterns: number; coverage: number };
  estimates: Partial<Record<EstimateName, number>>;
  quantities: Partial<Record<Quantity, number>>;
  /** Where a bound is not in the unit of its measurement, what it must not exceed. */
  bounded?: Partial<Record<EstimateName, number>>;
}

export interface Probed {
  result: SynthResult;
  built: Built;
  settings: SynthesisSettings & { behaviour: string };
  /** Says why some estimates, or by default all of this probe's, have no sample or fewer here. */
  skip: (reason: string, ...estimates: EstimateName[]) => void;
}

export type Probe = (probed: Probed) => Observation[] | Promise<Observation[]>;
