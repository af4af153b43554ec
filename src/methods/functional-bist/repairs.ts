// What might catch the faults that a functional self-test let through. The gains are guesses, which only order the trials.
import { isDeepStrictEqual } from 'node:util';
import { degreeOf, setBits } from '../../bist/gf2.js';
import { primitivePolynomial, sparsePrimitives } from '../../bist/polynomials.js';
import { COMPARISONS, type Operator } from '../../hls/behaviour.js';
import type { Multiplexer } from '../../hls/data-path.js';
import { type ControlPoint, type FunctionalTest, liveBits } from '../../hls/functional-test.js';
import { occupancy } from '../../hls/units.js';
import type { UntestedDesign } from '../method.js';
import { AREA, type Change, type EscapeTally } from './changes.js';

const [LONGEST_SESSION, WIDEST_GENERATOR, WIDEST_SIGNATURE] = [4000, 32, 32];

const NEED_SMALL: ReadonlySet<Operator> = new Set(['div', 'rem', 'shl', 'shr']);

const sum = (counts: readonly number[]): number => counts.reduce((total, each) => total + each, 0);

/** Each has a key, so that one which did not help is not tried again. */
export function repairsOf(
  design: UntestedDesign,
  test: FunctionalTest,
  escapes: EscapeTally,
): Map<string, Change> {
  const all = [
    ...selectPoints(design, test, escapes),
    ...controlPoints(design, test, escapes),
    ...narrowings(design, test, escapes),
    ...observationPoints(design, test, escapes),
    ...exercises(design, test, escapes),
    ...patternRepairs(design, test, escapes),
  ];
  return new Map(all.filter(([, { faults }]) => faults > 0));
}

type Repairs = Iterable<[string, Change]>;

function adding(test: FunctionalTest, wanted: ControlPoint[]): Change['apply'] | undefined {
  const lacks = (own: FunctionalTest): ControlPoint[] =>
    wanted.filter((point) => !own.points.some((each) => isDeepStrictEqual(each, point)));
  return lacks(test).length > 0 ? (own) => ({ ...own, points: [...own.points, ...lacks(own)] }) : undefined;
}

/** A multiplexer's input that is stuck on does no harm while it carries 0, as an idle unit's result does. */
function* selectPoints({ dataPath }: UntestedDesign, test: FunctionalTest, escapes: EscapeTally): Repairs {
  const { units, registers } = dataPath;
  const pointsAt = (unit: number, port: number): ControlPoint[] => {
    const { sources } = units[unit].ports[port];
    if (sources.length < 2 || occupancy(units[unit].type) > 1) return [];
    return sources.map((_, source) => ({ kind: 'select', unit, port, source }));
  };
  const idleSources = ({ sources, select }: Multiplexer): number[] =>
    sources.flatMap((source) =>
      source.from === 'unit' && [...select.keys()].some((state) => !units[source.index].select.has(state))
        ? [source.index]
        : [],
    );
  const repair = (key: string, faults: number, points: ControlPoint[]): [string, Change][] => {
    const apply = adding(test, points);
    return apply ? [[key, { what: 'stray select', faults, area: AREA.or * points.length, apply }]] : [];
  };
  for (const [index, { input }] of registers.entries()) {
    const points = idleSources(input).flatMap((unit) =>
      [0, 1].flatMap((port) => pointsAt(unit, port).slice(0, 1)),
    );
    yield* repair(`select into ${index}`, escapes.inputs[index], points);
  }
  for (const unit of units.keys())
    for (const port of [0, 1])
      yield* repair(
        `select ${unit} ${port}`,
        escapes.ports[unit][port] + escapes.units[unit] / 4,
        pointsAt(unit, port),
      );
}

function* controlPoints({ dataPath }: UntestedDesign, test: FunctionalTest, escapes: EscapeTally): Repairs {
  for (const [unit, { ports }] of dataPath.units.entries()) {
    for (const [port, multiplexer] of ports.entries()) {
      const apply = adding(test, [{ kind: 'operand', unit, port }]);
      // A lone constant has no gates to drive, and a point would build them.
      const isWired = multiplexer.sources.length < 2 && multiplexer.sources[0]?.from !== 'register';
      const area = AREA.xor * setBits(liveBits(multiplexer)).length;
      if (apply && !isWired)
        yield [
          `operand ${unit} ${port}`,
          { what: 'control point', faults: escapes.units[unit] / 2, area, apply },
        ];
    }
  }
  // A branch that is never taken, or a loop that never ends, leaves faults everywhere.
  const faults = escapes.controller / 4 + sum([...escapes.inputs, ...escapes.ports.flat()]) / 2;
  for (const state of dataPath.conditions.keys()) {
    const apply = adding(test, [{ kind: 'condition', state }]);
    if (apply) yield [`condition ${state}`, { what: 'forced branch', faults, area: 2 * AREA.xor, apply }];
  }
}

/** Dividers and shifters need a small right operand, and comparators two that agree in their top bits. */
function* narrowings({ dataPath }: UntestedDesign, test: FunctionalTest, escapes: EscapeTally): Repairs {
  for (const [unit, { functions, width, type }] of dataPath.units.entries()) {
    const operators = functions.map(({ operator }) => operator);
    const compares = operators.some((operator) => COMPARISONS.has(operator));
    const ports = compares ? [0, 1] : operators.some((operator) => NEED_SMALL.has(operator)) ? [1] : [];
    const apply = adding(
      test,
      ports.map((port) => ({ kind: 'narrowing', unit, port })),
    );
    const area = AREA.or * width * (ports.length + 1);
    if (apply && occupancy(type) === 1)
      yield [`narrowing ${unit}`, { what: 'narrowed operand', faults: escapes.units[unit], area, apply }];
  }
}

function* observationPoints(
  { dataPath }: UntestedDesign,
  test: FunctionalTest,
  escapes: EscapeTally,
): Repairs {
  for (const [index, { width, input, values }] of dataPath.registers.entries()) {
    if (test.observed.includes(index) || values.length === 0) continue;
    const behind = new Set(input.sources.flatMap((source) => (source.from === 'unit' ? [source.index] : [])));
    const inUnits = sum([...behind].map((unit) => escapes.units[unit] + sum(escapes.ports[unit])));
    yield [
      `observe ${index}`,
      {
        what: 'observation point',
        faults: escapes.registers[index] + escapes.presets[index] + (escapes.inputs[index] + inUnits) / 4,
        area: AREA.xor * width,
        apply: (own) => ({ ...own, observed: [...own.observed, index] }),
      },
    ];
  }
}

/** What the full test has from the start, but a leaner one may lack. */
function* exercises({ dataPath }: UntestedDesign, test: FunctionalTest, escapes: EscapeTally): Repairs {
  for (const [index, { width }] of dataPath.registers.entries()) {
    if (test.seeded.includes(index)) continue;
    const apply: Change['apply'] = (own) => ({ ...own, seeded: [...own.seeded, index] });
    yield [`seed ${index}`, { what: 'seed', faults: escapes.unknown[index], area: AREA.seed * width, apply }];
  }
  if (!test.pauses)
    yield [
      'pause',
      { what: 'pause', faults: escapes.enables, area: 30, apply: (own) => ({ ...own, pauses: true }) },
    ];
}

function* patternRepairs({ machine }: UntestedDesign, test: FunctionalTest, escapes: EscapeTally): Repairs {
  const { generator, signature, cycles, driven, seed } = test;
  const resistant = sum(escapes.units);
  const change = (what: string, faults: number, area: number, fields: Partial<FunctionalTest>): Change => ({
    what,
    faults,
    area,
    apply: (own) => ({ ...own, ...fields }),
  });
  if (2 * cycles <= LONGEST_SESSION)
    yield [`cycles ${cycles}`, change(MORE_PATTERNS, resistant / 5, AREA.flipFlop, { cycles: 2 * cycles })];

  const width = degreeOf(generator);
  const wanted = Math.min(
    WIDEST_GENERATOR,
    Math.max(0, ...driven.map((input) => machine.inputs[input].type.width)),
  );
  if (wanted > width) {
    const fields = { generator: primitivePolynomial(wanted) };
    yield ['generator', change('wider generator', resistant / 4, AREA.flipFlop * (wanted - width), fields)];
  }
  const bits = degreeOf(signature);
  if (2 * bits <= WIDEST_SIGNATURE) {
    const fields = { signature: primitivePolynomial(2 * bits) };
    yield [
      `signature ${bits}`,
      change('wider signature', escapes.aliased, bits * (AREA.flipFlop + AREA.xor), fields),
    ];
  }
  // These two are only another throw of the dice, so they come last.
  const [, other] = sparsePrimitives(width);
  yield ['seed', change('reseeding', resistant / 100, AREA.flipFlop, { seed: seed + 1 })];
  if (other)
    yield ['polynomial', change('another polynomial', resistant / 100, AREA.flipFlop, { generator: other })];
}

export const MORE_PATTERNS = 'more patterns';
