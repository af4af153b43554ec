import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { agree, shapes } from './signature-cases.js';

describe("every fault's signature equals the reference engine's, clock by clock", () => {
  test('with a 4-bit MISR, where many alias', async () => {
    expect(await agree(shapes(), 80)).toBeGreaterThan(200);
  });

  test('with the blocks shared among worker threads', async () => {
    const arbitrary = shapes({ cycles: fc.constant(4200), cells: fc.constant(false) });
    expect(await agree(arbitrary, 4, { threads: 3, workersOnly: true })).toBeGreaterThan(0);
  });
});
