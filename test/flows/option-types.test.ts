import { expect, test } from 'vitest';
import { OPTIONS } from '../../src/flows/suite-schema.js';
import * as library from '../../src/index.js';
import { file, folder, refusal } from '../support/files.js';

const design = file('gate.bench', 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nq = DFF(a)\ny = AND(q, b)\n');
const behaviour = file('sum.ts', 'export function sum(a: u4, b: u4): u4 { return a + b; }');
const RUNNING = ['threads', 'json', 'signal', 'onWarning', 'onProgress', 'cache'];
const SCALE = ['shard', 'sample', 'sampleSeed', 'confidence', 'checkpoint', 'workDir', 'onNotice'];

/** By command, sound options, and the names to spoil. Most come from the suites' schema, which lists them apart. */
const COMMANDS = {
  grade: [{ design, random: 4 }, [...Object.keys(OPTIONS.grade), ...RUNNING, ...SCALE, 'patternsOut']],
  bist: [{ design, cycles: 4 }, [...Object.keys(OPTIONS.bist), ...RUNNING, 'search', 'expect', 'emit']],
  atpg: [{ design }, [...Object.keys(OPTIONS.atpg), ...RUNNING, 'scanEnable', 'out', 'faultsOut']],
  synth: [{ behaviour }, [...Object.keys(OPTIONS.synth), ...RUNNING, 'freeControl', 'out']],
  validate: [{ behaviours: behaviour }, ['behaviours', 'methods', 'width', 'pipelined', ...RUNNING]],
  lower: [{ design, out: folder()('gate.v') }, ['design', 'out', 'lib', 'defines', 'cacheFolder']],
  partialScan: [{ design }, ['design', 'out', 'effort', 'cutSelfLoops']],
  init: [{ design, out: folder()('suite.yaml') }, ['design', 'out', 'includeDirs', 'params']],
  merge: [{ results: ['shard.json'] }, ['results', 'signaturesOut', 'json']],
  regress: [{ suite: 'suite.yaml' }, ['suite', 'update', 'filter', 'reports']],
  methods: [{}, ['json']],
};

test.each(Object.keys(COMMANDS))(
  '%s names an option whose value is of no type that it takes',
  async (command) => {
    const [sound, names] = COMMANDS[command];
    for (const name of names) {
      for (const value of [null, Symbol('odd'), [null], new Map([['a', 1]]), new Date(0)]) {
        const { code, cause } = await refusal(() => library[command]({ ...sound, [name]: value }));
        expect([code, cause]).toEqual(['usage', expect.stringContaining(`the option ${name} cannot be`)]);
      }
    }
  },
);

test.each([
  [{ scan: 5 }, 'the option scan cannot be 5', 'Give a string, or an array of strings.'],
  [{ only: 'y/*' }, "the option only cannot be 'y/*'", 'Give an array of strings.'],
  [{ topUp: 'no' }, "the option topUp cannot be 'no'", 'Give true or false.'],
  [
    { hold: ['a'] },
    'the option hold cannot be this array',
    'Give an object whose values are strings or numbers.',
  ],
  [
    { reset: { a: '0' } },
    'the option reset cannot be this object',
    'Give an object whose values are numbers.',
  ],
  [{ signal: new AbortController() }, 'the option signal cannot be this object', 'Give an AbortSignal.'],
])('%j is refused with the type that is wanted', async (options, cause, remedy) => {
  expect(await refusal(() => library.atpg({ design, ...options }))).toEqual({ code: 'usage', cause, remedy });
});

test.each(['grade', 'bist', 'atpg', 'lower', 'partialScan', 'init', 'merge', 'regress'])(
  '%s wants an object of options',
  async (command) => {
    for (const options of [undefined, null, design, [design]])
      expect((await refusal(() => library[command](options))).cause).toMatch(/^the options cannot be/);
  },
);

test('an option that is undefined is left out', async () => {
  const names = COMMANDS.grade[1].map((name) => [name, undefined]);
  expect((await library.grade({ ...Object.fromEntries(names), design, random: 4 })).patterns).toBe(4);
});
