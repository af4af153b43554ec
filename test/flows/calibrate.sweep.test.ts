import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { familyOf } from '../../src/flows/calibrate-sample.js';
import { synth } from '../../src/index.js';
import { accuracyOf } from '../../src/testability/model/accuracy.js';
import { DEFAULT_MODEL } from '../../src/testability/model/model.js';
import { faultline, ROOT } from '../support/cli.js';
import { folder } from '../support/files.js';
import { example } from '../support/synthesis.js';

const unseen = (name) => `${ROOT}test/testability/unseen/${name}.ts`;
const CASES = [
  [unseen('digits'), 6, ['plain', 'bist-resources', 'partial-scan']],
  [unseen('blend'), 12, ['plain', 'syntest', 'functional-bist']],
  [example('cascaded_loops'), 8, ['plain', 'time-constrained-bist', 'full-scan']],
];

test('on behaviours that it was not fitted on, the shipped model is within 3 points and 10%, and ranks at 0.8', async () => {
  const fitted = JSON.parse(readFileSync(DEFAULT_MODEL, 'utf8')).fittedOn.behaviours.map(familyOf);
  const pairs = [];
  for (const [behaviour, width, methods] of CASES) {
    expect(fitted).not.toContain(familyOf(behaviour));
    for (const method of methods) {
      const { estimate, measured } = await synth({ behaviour, method, width, threads: 1 });
      expect(estimate.testCycles).toBe(measured.testCycles);
      pairs.push([estimate, measured]);
    }
  }
  const { coverageError, areaError, spearman } = accuracyOf(pairs);
  expect(coverageError).toBeLessThan(3);
  expect(areaError).toBeLessThan(10);
  expect(spearman).toBeGreaterThan(0.8);
});

test('a calibration on one width and two behaviours serves another behaviour, width and method', async () => {
  const model = folder()('model.json');
  const flags = ['--widths', 4, '--methods', 'plain', '--threads', 2, '--out', model, '--json', '-'];
  const { status, stdout } = await faultline(['calibrate', example('ex1'), example('gcd'), ...flags]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    rows: { length: 2 },
    heldOut: { families: 2, model: { designs: 2 } },
  });
  const options = { behaviour: unseen('blend'), method: 'syntest', width: 12, threads: 1 };
  const [own, shipped] = [await synth({ ...options, model }), await synth(options)];
  expect(own.estimate.area).not.toBe(shipped.estimate.area);
  expect(Math.abs(own.estimate.area / own.measured.area - 1)).toBeLessThan(0.1);
  expect(Math.abs(own.estimate.faultCoverage - own.measured.faultCoverage)).toBeLessThan(5);
});
