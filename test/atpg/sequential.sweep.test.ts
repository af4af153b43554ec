import { expect, test } from 'vitest';
import { generateSequence } from '../../src/atpg/sequential/generate.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { readBench } from '../../src/formats/bench-reader.js';
import { corpus, hasCorpus } from '../support/outside.js';
import { firstDetections, problemOf } from '../support/sequential-problem.js';

test.skipIf(!hasCorpus).each([
  ['s298', 260, 200],
  ['s344', 325, 100],
  ['s1196', 1235, 300],
  ['s1423', 1400, 1200],
  ['s5378', 3550, 900],
])(
  'from X with no scan, a sequence for %s detects %i classes in %i cycles',
  async (name, classes, cycles) => {
    const problem = problemOf(setUpTest(readBench(corpus(`circuits/iscas89/${name}.bench`)), {}));
    const { vectors, untestable } = await generateSequence(problem);
    const detections = await firstDetections(problem, vectors);
    expect(detections.filter(Boolean).length).toBeGreaterThanOrEqual(classes);
    expect(detections.filter((first, fault) => first && untestable[fault])).toEqual([]);
    expect(vectors.length).toBeLessThanOrEqual(cycles);
  },
);
