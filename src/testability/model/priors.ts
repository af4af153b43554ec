// Every term of the model, with the weight that it keeps where no measured design says otherwise. They are round figures,
// from what the gates are and from fits on the generic library.
import { TEST_KINDS, type TestKind } from './features.js';
import type { Weights } from './model.js';
import { type AnyPart, PARTS, type Terms } from './terms.js';

/** The weights of area and of faults. At 1, a term is as large as the measured components that it is counted in. */
const SIZES: Record<AnyPart, Record<string, [area: number, faults: number]>> = {
  units: {
    adders: [1, 1],
    multipliers: [1, 1],
    prunedMultipliers: [0.15, 0.1],
    repeatedProducts: [0.7, 0.7],
    dividers: [1, 1],
    shifters: [1, 1],
    logic: [1, 1],
    equalities: [1, 1],
    equalitiesBesideOrderings: [0.5, 0.7],
    orderings: [1, 1],
    sharedLogic: [0.1, 0.1],
    functionChoice: [1, 0.7],
  },
  registers: {
    plain: [1, 1],
    scan: [1, 1],
    stages: [0.7, 0.75],
    testRegisters: [1, 1],
    seededTestRegisters: [1, 1],
    spareBits: [0.8, 0.8],
    seeds: [0.67, 0.22],
  },
  multiplexers: { legs: [1, 1], loneLegs: [0.8, 0.67], constantOnes: [0.5, 0.5], constantTables: [0.4, 0.4] },
  controller: {
    flipFlops: [0.7, 1],
    states: [2.5, 2],
    branches: [1, 1],
    ors: [0.5, 0.5],
    resets: [0.8, 0.7],
    callCounter: [2, 4],
    silencing: [1, 1],
    waiting: [3, 2.5],
    scanning: [1.7, 1],
  },
  testLogic: {
    pointMultiplexers: [1.67, 0.9],
    pointGates: [0.8, 0.67],
    drivenInputs: [0.8, 0.67],
    narrowing: [0.7, 0.6],
    exclusiveOrs: [1.5, 0.67],
    chainGates: [0.6, 0.5],
    joins: [0.6, 0.6],
    sessions: [1.2, 1.2],
    programCounters: [1.8, 4.5],
    programMoments: [1, 0.8],
    programDecoding: [0.5, 0.5],
    comparedBits: [1.8, 0.9],
    counters: [1.6, 4],
    generator: [1.2, 2],
    signature: [1.3, 2],
    reseeding: [1.8, 4],
    events: [1.2, 1.2],
  },
  ports: { pins: [0, 1] },
};

/** A family of units has a term for all its exposed faults, and one for each of these causes. */
function byFamily(families: string[], causes: Terms): Terms {
  const terms = families.flatMap((family) =>
    Object.entries({ '': 0, ...causes }).map(([cause, share]): [string, number] => [family + cause, share]),
  );
  return Object.fromEntries(terms);
}

/** Of the faults that a cause touches, the share that escape. */
const ESCAPES: Record<AnyPart, Terms> = {
  units: {
    unused: 1,
    unobserved: 1,
    ...byFamily(['adders', 'multipliers', 'dividers', 'shifters', 'logic'], { Quiet: 0.5, Short: 1 }),
    ...byFamily(['equalities', 'orderings'], { Undecided: 0.8, OneWay: 0.4 }),
    fewFactors: 0.05,
    fewOperands: 0.3,
    repeatedProducts: 0.05,
    aliased: 0.8,
    cancelled: 0.9,
    cancelledInProgram: 0.4,
  },
  registers: {
    unobserved: 1,
    oneWay: 0.3,
    leftUnknown: 1,
    neverHolds: 1,
    neverLoaded: 0.2,
    seedsRead: 1,
    seedsUnproved: 1,
    testRegisters: 0.1,
    generator: 0.3,
    signature: 0.2,
    bilbo: 0.25,
    cbilbo: 0.3,
    dual: 0.3,
    circular: 0.25,
    idleRank: 0.3,
    aliased: 0.8,
    cancelled: 0.1,
    cancelledInProgram: 0.1,
  },
  multiplexers: {
    unobserved: 1,
    observed: 0,
    neverOne: 0.45,
    neverZero: 0.45,
    legNeverOne: 0.45,
    legNeverZero: 0.15,
    legNeverBlocked: 0.1,
    constantUnselected: 0.4,
    aliased: 0.5,
    cancelled: 0.3,
    cancelledInProgram: 0.1,
  },
  controller: {
    all: 0,
    unvisited: 0.3,
    oneWay: 0.1,
    idleLines: 0.2,
    unscanned: 0.12,
    unknownRegisters: 0.02,
    lines: 0.08,
  },
  testLogic: {
    chainGates: 0.45,
    program: 0.35,
    counters: 0.15,
    sequencing: 0.4,
    joins: 0.4,
    comparators: 0.3,
    functional: 0.1,
    points: 0.05,
    idlePoints: 1,
  },
  ports: { control: 1, signatures: 0.5, idleInputs: 1, idleOutputs: 1, sampledOutputs: 1 },
};

/** Where one kind of test differs. */
const BY_KIND: Partial<Record<`${TestKind}.${AnyPart}`, Terms>> = {
  'scan.controller': { unvisited: 0.15, oneWay: 0.05, idleLines: 0.05, lines: 0.03 },
  'generated.multiplexers': { neverOne: 0.25, legNeverOne: 0.25 },
  'unitTest.multiplexers': { unobserved: 0.9 },
  'unitTest.controller': { all: 0.1, unvisited: 0.6, idleLines: 0.1, unscanned: 0.05, unknownRegisters: 0.1 },
  'functional.controller': { unvisited: 0.15, unknownRegisters: 0.1 },
};

/** Of the faults that escape a generated test, the share that it proves to have none. */
const PROVED: Partial<Record<AnyPart, number>> = { units: 0.3, multiplexers: 0.2 };

function mapped<Value>(record: Record<string, Value>, weightOf: (value: Value) => number): Terms {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, weightOf(value)]));
}

export const PRIORS: Weights = Object.fromEntries(
  PARTS.flatMap((part): [string, Terms][] => [
    [`area.${part}`, mapped(SIZES[part], ([area]) => area)],
    [`faults.${part}`, mapped(SIZES[part], ([, faults]) => faults)],
    ...TEST_KINDS.map((kind): [string, Terms] => [
      `${kind}.${part}`,
      { ...ESCAPES[part], ...BY_KIND[`${kind}.${part}`] },
    ]),
    [`undetectable.${part}`, mapped(ESCAPES[part], (share) => share * (PROVED[part] ?? 0))],
  ]),
);
