import { createHash } from 'node:crypto';
import { basename, extname } from 'node:path';
import type { SynthesisedDesign } from '../hls/design.js';
import type { ControlPoint } from '../hls/functional-test.js';
import { functionalBist, withFunctionalTest } from '../methods/functional-bist/functional-bist.js';
import { consistent } from '../methods/functional-bist/starting-test.js';
import { checked } from '../methods/synthesise.js';
import { RESISTANT } from '../testability/model/components.js';
import type { SynthesisSettings } from './synth-options.js';

/** One design to measure. */
export interface Trial {
  behaviour: string;
  method: string;
  settings: SynthesisSettings & { width: number };
  /** Picks changes to the design's functional self-test. */
  variation?: number;
}

const ONE_OF_EACH = { add: 1, sub: 1, mul: 1, div: 1, cmp: 1, logic: 1, shift: 1 };

/** Most designs take the defaults. The rest show the fit other amounts of sharing, other tests and test lengths, and unknown state. */
const VARIANTS: SynthesisSettings[] = [
  {},
  {},
  {},
  { atpg: true },
  { atpg: true },
  { units: ONE_OF_EACH },
  { units: ONE_OF_EACH, cycles: 256, atpg: true },
  { units: { mul: 2 }, latency: { mul: 2 }, cycles: 500 },
  { units: { mul: 1 }, latency: { mul: 2 }, pipelined: ['mul'], cycles: 40, random: 256 },
  { cycles: 10, random: 32 },
  { cycles: 100, unresetState: true },
];

/** A search ranks many variants of one functional self-test, so they get a larger share of the sample. */
const PLAIN_TRIALS_TO_ONE_VARIED = 4;
const FUNCTIONAL_CYCLES = [undefined, undefined, 30, 60, 250];
const UNDER_FUNCTIONAL_TESTS = ['', '', '', '', '', 'conventional-bist,', 'identity-insertion,'];

export function stemOf(file: string): string {
  return basename(file, extname(file));
}

/** Behaviours whose names begin with the same word, such as `gcd` and `gcd_hsu` or `fir1` and `fir2`, are taken for near twins. */
export function familyOf(file: string): string {
  return /^\p{L}+/u.exec(stemOf(file))?.[0].toLowerCase() ?? stemOf(file);
}

function draw(...keys: string[]): number {
  return createHash('sha256').update(keys.join('\n')).digest().readUInt32BE();
}

/**
 * Every behaviour by every method at every width, in an order of which any beginning is a fair sample: each pair comes
 * once before any comes at a second width. A pair's trials depend on its names alone, so a longer list reuses lowered gates.
 */
export function trialsOf(
  behaviours: readonly string[],
  methods: readonly string[],
  widths: readonly number[],
): Trial[] {
  const pairs = behaviours
    .flatMap((behaviour) =>
      methods.map((method) => ({ behaviour, method, key: `${stemOf(behaviour)} ${method}` })),
    )
    .map((pair) => ({ ...pair, place: draw('order', pair.key) }))
    .sort((a, b) => a.place - b.place);
  const trials: Trial[] = widths.flatMap((_, round) =>
    pairs.map(({ behaviour, method, key }) => ({
      behaviour,
      method,
      settings: {
        width: widths[(draw('width', key) + round) % widths.length],
        ...VARIANTS[draw('variant', key, String(round)) % VARIANTS.length],
      },
    })),
  );
  if (!methods.includes(functionalBist.name)) return trials;
  return trials.flatMap((trial, index) =>
    index % PLAIN_TRIALS_TO_ONE_VARIED === 0
      ? [trial, variedTrial(behaviours, widths, index / PLAIN_TRIALS_TO_ONE_VARIED)]
      : [trial],
  );
}

function variedTrial(behaviours: readonly string[], widths: readonly number[], variation: number): Trial {
  const pick = <Item>(items: readonly Item[], purpose: string): Item =>
    items[draw(purpose, String(variation)) % items.length];
  return {
    behaviour: behaviours[variation % behaviours.length],
    method: pick(UNDER_FUNCTIONAL_TESTS, 'method') + functionalBist.name,
    settings: {
      width: pick(widths, 'width'),
      ...pick(VARIANTS, 'variant'),
      cycles: pick(FUNCTIONAL_CYCLES, 'cycles'),
    },
    variation,
  };
}

/** The design with some of its functional self-test left out or added to, as the search for a coverage target does. */
export function varied(design: SynthesisedDesign, variation: number): SynthesisedDesign {
  const { units, registers, conditions } = design.dataPath;
  const test = design.test.functional!;
  const chance = (purpose: string): number => draw(purpose, String(variation)) / 2 ** 32;
  const some = <Item>(items: readonly Item[], purpose: string, shares: number[]): Item[] => {
    const share = shares[Math.floor(chance(purpose) * shares.length)];
    return items.filter((_, index) => chance(`${purpose} ${index}`) < share);
  };
  const points = units.flatMap(({ ports }, unit) =>
    ports.flatMap(({ sources }, port): ControlPoint[] => [
      { kind: 'operand', unit, port },
      ...(sources.length > 1 && units[unit].type.latency === 1
        ? [{ kind: 'select', unit, port, source: 0 } as const]
        : []),
    ]),
  );
  const narrowings = units.flatMap(({ type, functions }, unit) =>
    type.latency === 1 && functions.some(({ operator }) => RESISTANT.has(operator))
      ? [{ kind: 'narrowing', unit, port: 1 } as const]
      : [],
  );
  const branches = [...conditions.keys()].map((state) => ({ kind: 'condition', state }) as const);
  const working = [...registers.keys()].filter((index) => registers[index].values.length > 0);
  const changed = consistent(design, {
    ...test,
    holds: test.holds.slice(0, 2 ** Math.floor(4 * chance('sessions'))),
    driven: some(test.driven, 'driven', [1, 1, 1, 1 / 2]),
    observed: [...test.observed, ...some(working, 'observed', [0, 0, 1 / 3])],
    ...(chance('observedBits') < 1 / 4 && { observedBits: 2 }),
    seeded: some(test.seeded, 'seeded', [1, 1, 1 / 2, 0]),
    reseeds: chance('reseeds') < 2 / 3,
    resets: chance('resets') < 2 / 3,
    pauses: chance('pauses') < 2 / 3,
    points: [
      ...some(points, 'points', [0, 0, 1 / 4, 1 / 2]),
      ...some(branches, 'branches', [0, 1 / 2, 1]),
      ...some(narrowings, 'narrowings', [0, 1]),
    ],
  });
  return checked(withFunctionalTest(design, changed));
}
