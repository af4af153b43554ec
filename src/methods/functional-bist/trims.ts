// What a functional self-test can do without, once it has coverage to spare.
import { isDeepStrictEqual } from 'node:util';
import { gcd } from '../../bist/factors.js';
import { allOnes, degreeOf, setBits } from '../../bist/gf2.js';
import { primitivePolynomial } from '../../bist/polynomials.js';
import { bitsFor } from '../../formats/verilog-text.js';
import { type FunctionalTest, liveBits } from '../../hls/functional-test.js';
import type { UntestedDesign } from '../method.js';
import { AREA, type Change, type EscapeTally, FAULTS_PER_SEED } from './changes.js';
import { consistent } from './starting-test.js';

/** What one costs in coverage is known only by measuring. */
export type Trim = Omit<Change, 'faults'>;

const [NARROWEST_GENERATOR, NARROWEST_SIGNATURE, TOP_BITS] = [5, 5, 8];
/** The gates of a register's load line, which also go unknown without its seed. */
const FAULTS_OF_A_LOAD = 4;

/** Kinds of trim, those that usually save most first. Within a kind, the least needed comes first. */
export const TRIMS: ((design: UntestedDesign, test: FunctionalTest) => Trim[])[] = [
  observations,
  drives,
  controlPoints,
  (_, { pauses }) =>
    pauses ? [{ what: 'pauses', area: 30, apply: (own) => ({ ...own, pauses: false }) }] : [],
  lowBits,
  narrowerGenerator,
  narrowerSignature,
  (_, { reseeds }) =>
    reseeds ? [{ what: 'second seeding', area: 15, apply: (own) => ({ ...own, reseeds: false }) }] : [],
  (_, { resets }) =>
    resets ? [{ what: 'reset', area: 6, apply: (own) => ({ ...own, resets: false }) }] : [],
  addedPoints,
];

/** The least that still tests itself. */
export function leanest(design: UntestedDesign, full: FunctionalTest): FunctionalTest {
  const trimmed = TRIMS.reduce(
    (test, trims) => trims(design, test).reduce((own, trim) => trim.apply(own), test),
    full,
  );
  return consistent(design, { ...trimmed, seeded: [], seededPipelines: [] });
}

/** The register that is loaded most often sees most, and stays. */
function observations({ dataPath: { registers } }: UntestedDesign, { observed }: FunctionalTest): Trim[] {
  return observed
    .toSorted((a, b) => registers[a].input.select.size - registers[b].input.select.size)
    .slice(0, -1)
    .map((register) => ({
      what: 'observation point',
      area: AREA.xor * registers[register].width,
      apply: (own) => ({ ...own, observed: own.observed.filter((each) => each !== register) }),
    }));
}

/** Carries take an error upward, so the top bits of a sum or a product show most of what the rest do. */
function lowBits({ dataPath: { registers } }: UntestedDesign, test: FunctionalTest): Trim[] {
  const observedBits = TOP_BITS;
  const spared = test.observed.reduce(
    (sum, each) => sum + Math.max(0, registers[each].width - observedBits),
    0,
  );
  if (test.observedBits !== undefined || spared === 0) return [];
  return [{ what: 'observed low bits', area: AREA.xor * spared, apply: (own) => ({ ...own, observedBits }) }];
}

function drives({ machine }: UntestedDesign, { driven }: FunctionalTest): Trim[] {
  return driven.map((input) => ({
    what: 'driven input',
    area: AREA.or * machine.inputs[input].type.width,
    apply: (own) => ({ ...own, driven: own.driven.filter((each) => each !== input) }),
  }));
}

function controlPoints({ dataPath: { units } }: UntestedDesign, { points }: FunctionalTest): Trim[] {
  return points
    .flatMap((point): Trim[] =>
      point.kind === 'operand'
        ? [
            {
              what: 'control point',
              area: AREA.xor * setBits(liveBits(units[point.unit].ports[point.port])).length,
              apply: (own) => ({
                ...own,
                points: own.points.filter((each) => !isDeepStrictEqual(each, point)),
              }),
            },
          ]
        : [],
    )
    .sort((a, b) => a.area - b.area);
}

function narrowerGenerator(_: UntestedDesign, { generator, cycles }: FunctionalTest): Trim[] {
  const width = Math.max(NARROWEST_GENERATOR, bitsFor(cycles + 1));
  const area = AREA.flipFlop * (degreeOf(generator) - width);
  const apply: Trim['apply'] = (own) => ({ ...own, generator: primitivePolynomial(width) });
  return area > 0 ? [{ what: 'generator bits', area, apply }] : [];
}

/** An error that comes in every call cancels if the calls fill whole periods of the MISR, so some widths will not do. */
function narrowerSignature({ machine }: UntestedDesign, { signature, cycles }: FunctionalTest): Trim[] {
  const call = machine.states.length;
  for (let width = NARROWEST_SIGNATURE; width < degreeOf(signature); width++) {
    const repeat = Number(allOnes(width) / gcd(allOnes(width), BigInt(call)));
    if ((Math.round(cycles / call) + 2) % repeat <= 4) continue;
    const area = (AREA.flipFlop + AREA.xor) * (degreeOf(signature) - width);
    return [
      { what: 'signature bits', area, apply: (own) => ({ ...own, signature: primitivePolynomial(width) }) },
    ];
  }
  return [];
}

/** What repairs added. A stray select costs little, but keeps a seed in the register that it selects. */
function addedPoints(_: UntestedDesign, { points }: FunctionalTest): Trim[] {
  const kept = points.filter(({ kind }) => kind === 'operand');
  const apply: Trim['apply'] = (own) => ({
    ...own,
    points: own.points.filter(({ kind }) => kind === 'operand'),
  });
  const area = AREA.or * (points.length - kept.length);
  return area > 0 ? [{ what: 'stray selects and other points', area, apply }] : [];
}

/** The seeds that nothing else needs. What they are worth is known well, and those worth least come first. */
export function seedTrims(design: UntestedDesign, test: FunctionalTest, { presets }: EscapeTally): Change[] {
  const needed = consistent(design, { ...test, seeded: [] }).seeded;
  return test.seeded
    .filter((register) => !needed.includes(register))
    .map((register): Change => {
      const { width } = design.dataPath.registers[register];
      return {
        what: 'seed',
        faults: FAULTS_PER_SEED * width + FAULTS_OF_A_LOAD - presets[register],
        area: AREA.seed * width,
        apply: (own) => ({ ...own, seeded: own.seeded.filter((each) => each !== register) }),
      };
    })
    .sort((a, b) => a.faults / a.area - b.faults / b.area);
}
