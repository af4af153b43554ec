import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../../src/diagnostics/diagnostic.js';
import { Interpreter } from '../../src/hls/interpreter.js';
import { file } from '../support/files.js';
import { randomProgram } from '../support/random-behaviour.js';
import { seeded } from '../support/random-netlist.js';
import { compile, load } from './front-tools.js';

const ROUNDS = Number(process.env.FAULTLINE_FUZZ_ROUNDS ?? 600);

test.each([false, true])(
  'random behaviours mean what their generator meant (control flow: %s)',
  (controlFlow) => {
    for (let seed = 0; seed < ROUNDS / 4; seed++) {
      const { source, inputs, call } = randomProgram(seed, { controlFlow });
      const behaviour = compile(source);
      if (!controlFlow) expect(behaviour.blocks, source).toHaveLength(1);
      const interpreter = new Interpreter(behaviour);
      const { below } = seeded(seed);
      for (let round = 0; round < 12; round++) {
        const patterns = inputs.map(({ width }) => BigInt(below(2 ** width)));
        expect(interpreter.call(patterns).outputs, source).toEqual(call(patterns));
      }
    }
  },
);

const TYPESCRIPT = `type Pair = { p: u8; q: [i4, boolean] };
const TAPS = [3, 5] as const;
let past: u8[] = new Array(2).fill(0);
const twice = (x: u8, k: u8 = 1): u8 => x << k;
function clear(): void { past = [0, 0]; }
export function f(a: u8, b: i4): Pair {
  let { s } = { s: a };
  outer: for (let i = 0; i < 2; i++) {
    switch (a) { case 1: continue outer; case 2: clear(); break; default: s += past[i] * TAPS[i]; }
  }
  for (const t of past) s ^= t;
  do { s = twice(s) >>> 2; } while (s > 9 && a-- !== 0);
  [past[0], past[1]] = [s, past[0]];
  return { p: b < 0 ? s : -s, q: [b / 3, !a] };
}`;

const DOT = `digraph g { node [label=add]; x [label=imp]; y [label=exp]; z [label=delay, init=3];
  m [label=mul, coef=k]; l [label=lod]; s [label=str]; c [label=const, value=5]; n [label=neg];
  x -> a [port=1]; z -> m -> a -> l -> n; {n a} -> s; {c x a} -> b -> y; b -> z [feedback=1]; }`;

test.each([
  ['f.ts', TYPESCRIPT],
  ['g.dot', DOT],
])('mutants of %s are read soundly or refused', (name, text) => {
  const { below, pick } = seeded(1);
  const path = file(name, text);
  load(path);
  const tokens = text.match(/\w+|\s+|[-+=<>!&]+|./g);
  const kindOf = (token) => (/^\w/.test(token) ? 'word' : /^[-+=<>!&*/^]/.test(token) ? 'operator' : token);
  const extra = [
    'length',
    'this',
    '__proto__',
    '1e99',
    'return',
    'var',
    'void',
    '...',
    '?.',
    '**',
    '"é"',
    '',
  ];
  const tally = { taken: 0, refused: 0 };
  for (let round = 0; round < ROUNDS; round++) {
    const mutant = [...tokens];
    for (let count = 1 + below(3); count > 0; count--) {
      const at = below(tokens.length);
      // Like for like gets past the parser, to the code under test.
      const alike = tokens.filter((token) => kindOf(token) === kindOf(tokens[at]));
      mutant[at] = pick(pick([alike, alike, alike, alike, tokens, extra]));
    }
    writeFileSync(path, mutant.join(''));
    try {
      load(path);
      tally.taken++;
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(mutant.join(''), { cause: error });
      tally.refused++;
    }
  }
  expect(Math.min(tally.taken, tally.refused)).toBeGreaterThan(ROUNDS / 10);
});
