import { readdirSync } from 'node:fs';
import { METHODS } from '../../src/methods/table.js';
import { ROOT } from './cli.js';

export const METHOD_NAMES = METHODS.map(({ name }) => name);

export const SELF_TESTING = [
  'conventional-bist',
  'ralloc',
  'bist-resources',
  'syntest',
  'test-sessions',
  'redundant-computations',
  'compatibility-classes',
  'integrated-bist-synthesis',
  'time-constrained-bist',
  'wiring-aware-bist',
];

export const example = (name) => `${ROOT}testbenches/behaviours/${name}.ts`;

export const EXAMPLES = readdirSync(`${ROOT}testbenches/behaviours`)
  .filter((name) => !name.endsWith('.d.ts'))
  .map((name) => name.replace('.ts', ''));

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

/** One item in every `stride`, and others on each turn. At a higher scale, all of them. */
export const shareOf = (items, turn, stride) =>
  items.filter((_, at) => SCALE > 1 || (at + turn) % stride === 0);

/** Ways to constrain a schedule that any behaviour can meet. */
export const SETTINGS = [
  {},
  { units: { add: 1, sub: 1, mul: 1, div: 1, cmp: 1, logic: 1, shift: 1 } },
  { latency: { mul: 2, div: 3, add: 2 }, units: { mul: 1, cmp: 1 } },
  { latency: { mul: 3, cmp: 2, logic: 2 }, pipelined: ['mul', 'cmp', 'logic'], units: { logic: 1 } },
];

/** The units that fall more than a point short of their coverage alone, with no cause named. */
export const unexplained = ({ units }) =>
  units.filter(({ faultCoverage, test }) => test?.alone - faultCoverage > 1 && test.causes.length === 0);
