import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { measureComponents } from '../../src/flows/calibrate-components.js';
import { familyOf, trialsOf } from '../../src/flows/calibrate-sample.js';
import { estimatorFor } from '../../src/flows/synth-estimate.js';
import { calibrate, synth } from '../../src/index.js';
import { readModel } from '../../src/testability/model/model-file.js';
import { DEFAULT_MODEL } from '../../src/testability/model/model.js';
import { faultline } from '../support/cli.js';
import { file, folder, refusal } from '../support/files.js';
import { example } from '../support/synthesis.js';

const SHIPPED = readFileSync(DEFAULT_MODEL, 'utf8');

test('the shipped model has what the code now measures', async () => {
  const { units, registers, multiplexers } = readModel(DEFAULT_MODEL);
  const at16 = (entries) => entries.filter(({ width }) => width === 16);
  expect(await measureComponents({ width: 16, threads: 1 })).toEqual({
    units: at16(units),
    registers: at16(registers),
    multiplexers,
  });
});

test('near twins are of one family', () =>
  expect(['a/gcd.ts', 'b/gcd_hsu.ts', 'fir1.dot', 'FIR2.dot', '3d.ts'].map(familyOf)).toEqual([
    'gcd',
    'gcd',
    'fir',
    'fir',
    '3d',
  ]));

test('the sample has each pair once before any twice, and in the end each width of each', () => {
  const trials = trialsOf(['a.ts', 'b.ts', 'c.ts'], ['plain', 'ralloc'], [4, 8]);
  const different = (some, keyOf) => new Set(some.map(keyOf)).size;
  expect(different(trials.slice(0, 6), ({ behaviour, method }) => behaviour + method)).toBe(6);
  expect([
    trials.length,
    different(trials, ({ behaviour, method, settings }) => behaviour + method + settings.width),
  ]).toEqual([12, 12]);
});

test.each([
  [{ out: undefined }, /no file was named/],
  [{ widths: [1] }, /--widths cannot be 1/],
  [{ widths: [] }, /--widths is empty/],
  [{ widths: 8 }, /option widths/],
  [{ designs: 0 }, /--designs cannot be 0/],
  [{ methods: 'plain,nope' }, /no method 'nope'/],
  [{ behaviours: 'missing.ts' }, /cannot read/],
  [{ lib: ['missing.lib'] }, /cannot read/],
])('calibrate refuses %j before it measures', async (options, cause) => {
  const onProgress = () => expect.unreachable();
  expect((await refusal(() => calibrate({ out: folder()('m.json'), onProgress, ...options }))).cause).toMatch(
    cause,
  );
});

test('no output replaces the model, the library or a behaviour', async () => {
  const path = folder({ 'm.json': SHIPPED, 'c.lib': 'library', 'f.ts': readFileSync(example('gcd')) });
  const [model, lib, behaviour] = ['m.json', 'c.lib', 'f.ts'].map(path);
  for (const action of [
    () => synth({ behaviour, model, json: model }),
    () => synth({ behaviour, lib: [lib], faultsOut: lib }),
    () => calibrate({ lib: [lib], out: lib }),
    () => calibrate({ behaviours: behaviour, out: behaviour }),
    () => calibrate({ out: model, json: model }),
  ])
    expect((await refusal(action)).code).toBe('output-clash');
  expect(await faultline(['synth', behaviour, '--model', model, '--html', model])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is an input'),
  });
  expect(readFileSync(model, 'utf8')).toBe(SHIPPED);
});

test('a model of another library is warned of, and costs come only on request', () => {
  const warnings = [];
  expect(estimatorFor({}, (each) => warnings.push(each)).costs).toBeUndefined();
  expect(warnings).toEqual([]);
  const { costs } = estimatorFor({ costs: 'model', lib: [file('other.lib', '')] }, (each) =>
    warnings.push(each),
  );
  expect(costs.registerArea('plain', 10)).toBeCloseTo(67.5);
  expect(warnings).toMatchObject([
    { code: 'other-library', cause: expect.stringMatching(/generic library, not on other.lib/) },
  ]);
});
