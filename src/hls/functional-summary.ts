import { degreeOf, hex } from '../bist/gf2.js';
import { counted, listed } from '../diagnostics/wording.js';
import { registerName } from './data-path.js';
import type { SynthesisedDesign } from './design.js';
import type { ControlPoint } from './functional-test.js';

/** The hardware of a functional self-test, by name. */
export interface FunctionalSummary {
  generator: string;
  signature: string;
  driven: string[];
  observed: string[];
  observedBits?: number;
  seeded: string[];
  /** Such as `mul1.right`, or for a condition its state. */
  points: { kind: ControlPoint['kind']; at: string }[];
  reseeds: boolean;
  resets: boolean;
  pauses: boolean;
}

const MOST_LISTED = 10;

export function functionalSummary({
  machine,
  dataPath,
  test,
}: SynthesisedDesign): FunctionalSummary | undefined {
  if (!test.functional) return undefined;
  const { generator, signature, driven, observed, observedBits, seeded, points, reseeds, resets, pauses } =
    test.functional;
  const placeOf = (point: ControlPoint): string =>
    point.kind === 'condition'
      ? machine.states[point.state].name
      : `${dataPath.units[point.unit].name}.${point.port === 0 ? 'left' : 'right'}`;
  return {
    generator: hex(generator),
    signature: hex(signature),
    driven: driven.map((input) => machine.inputs[input].name),
    observed: observed.map(registerName),
    ...(observedBits !== undefined && { observedBits }),
    seeded: seeded.map(registerName),
    points: points.map((point) => ({ kind: point.kind, at: placeOf(point) })),
    reseeds,
    resets,
    pauses,
  };
}

/** A label and a phrase for each part that it has. */
export function functionalFacts(summary: FunctionalSummary): [string, string][] {
  const { generator, signature, driven, observed, observedBits, seeded, points, reseeds, resets, pauses } =
    summary;
  const names = (items: string[]): string => listed([...new Set(items)], MOST_LISTED);
  const register = (polynomial: string): string =>
    `${counted(degreeOf(BigInt(polynomial)), 'bit')} of ${polynomial}`;
  const at = (kind: ControlPoint['kind']): string =>
    names(points.flatMap((each) => (each.kind === kind ? [each.at] : [])));
  const top = observedBits === undefined ? '' : `the top ${observedBits} bits of `;
  const facts: [string, string][] = [
    [
      'Generator',
      `${register(generator)}, ${driven.length > 0 ? `into ${names(driven)}` : 'which drives no input'}`,
    ],
    ['Signature register', `${register(signature)}, from ${top}${names([...observed, 'done'])}`],
    ['Seeded registers', names(seeded)],
    ['Control points', at('operand')],
    ['Narrowed operands', at('narrowing')],
    ['Stray selects', at('select')],
    ['Forced branches', at('condition')],
    [
      'In mid-session',
      [reseeds && 'a second seeding', resets && 'a reset', pauses && 'pauses'].filter(Boolean).join(', '),
    ],
  ];
  return facts.filter(([, phrase]) => phrase !== '');
}
