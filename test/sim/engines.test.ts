import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allFaults } from '../../src/faults/universe.js';
import { randomCase, run } from '../support/simulation.js';
import { agree, cases } from './engine-cases.js';

test.each(['full', 'partial', 'none'])('with scan %s, short SIMD runs equal the reference engine', (scan) =>
  agree(cases({ scan: fc.constant(scan), patterns: fc.integer({ min: 1, max: 200 }) }), 25, {}, [
    'DS',
    'PT',
    'ND',
  ]),
);

test.each(['simd', 'reference'])(
  'an interrupted %s run is exact for the patterns that it reports',
  async (engine) => {
    for (const scan of ['full', 'none']) {
      const example = randomCase({
        seed: 5,
        gates: 80,
        flipFlops: 8,
        cells: true,
        scan,
        patterns: 3000,
        unknownShare: 0.01,
      });
      const faults = allFaults(example.setup.connectivity);
      const controller = new AbortController();
      const onProgress = (patterns) => patterns > 40 && controller.abort();
      const stopped = await run(example, faults, { engine, signal: controller.signal, onProgress });
      const { partial, patterns } = stopped.simulation;
      expect(partial).toBe(true);
      expect(patterns).toBeGreaterThan(40);
      expect(patterns).toBeLessThan(3000);
      const short = await run({ ...example, vectors: example.vectors.slice(0, patterns) }, faults, {
        engine: 'reference',
      });
      expect(short.simulation.partial).toBe(false);
      expect(stopped.verdicts).toEqual(short.verdicts);
      expect(stopped.responses).toEqual(short.responses);
    }
  },
);

test.each(['full', 'none'])(
  'with scan %s, a worker that dies is an error or changes nothing',
  async (scan) => {
    const example = randomCase({ seed: 3, gates: 300, flipFlops: 9, scan, patterns: 9000, unknownShare: 0 });
    const faults = allFaults(example.setup.connectivity);
    const { verdicts } = await run(example, faults, { engine: 'simd' });
    const workers = [];
    const enlist = (worker) => workers.push(worker);
    process.on('worker', enlist);
    const outcome = await run(example, faults, {
      engine: 'simd',
      threads: 2,
      workersOnly: true,
      onProgress: () => void workers.pop()?.terminate(),
    }).catch((error) => error);
    process.off('worker', enlist);
    if (outcome instanceof Error) expect(outcome.message).toMatch(/^A worker thread died/);
    else expect(outcome.verdicts).toEqual(verdicts);
  },
);
