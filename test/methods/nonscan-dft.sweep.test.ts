import { describe, expect, test } from 'vitest';
import { testPointViolations } from '../../src/hls/legality/test-points.js';
import { libraryWith } from '../hls/graphs.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { verdictOn } from '../support/rtl.js';
import { build, randomPath, read, treated, tryLevels } from './nonscan-dft-cases.js';

describe('in Icarus', () => {
  test('active points give random data paths their levels', () => {
    const total = { tried: 0, reconvergent: 0, dualPoints: 0 };
    for (let seed = 1; seed <= 40; seed++) {
      const [level, points] = [seed % 4, seed % 3 ? 'dual' : 'distributed'];
      const { design, figures } = treated(randomPath(seed, 3 + (seed % 5)), { level, points });
      const { tried, reconvergent, failed } = tryLevels(design, level);
      expect([seed, failed, [...testPointViolations(design)]]).toEqual([seed, [], []]);
      expect(figures.testabilityLevel).toBeLessThanOrEqual(level);
      total.tried += tried;
      total.reconvergent += reconvergent;
      total.dualPoints += figures.dualPoints;
    }
    expect(total.tried).toBeGreaterThan(4 * total.reconvergent);
    expect(total.dualPoints).toBeGreaterThan(10);
  });

  test('random behaviours keep their function and have their levels, whatever bound them', async () => {
    const total = { tried: 0, points: 0 };
    for (let seed = 1; seed <= 30; seed++) {
      const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
      const library = libraryWith({ mul: { latency: 1 + (seed % 3), pipelined: seed % 3 === 2 } });
      const before = [[], [], ['partial-scan'], ['ralloc'], []][seed % 5];
      const options = { level: seed % 4, points: seed % 3 ? 'distributed' : 'dual' };
      const { design } = await build(behaviour, options, { before, constraints: { library } });
      expect([seed, verdictOn(behaviour, design)]).toEqual([seed, 'PASS']);
      // A self-test's registers are ordinary ones to a test from the pins.
      const roles = design.test.roles.map((role) => (role === 'scan' ? role : 'plain'));
      const { tried, failed } = tryLevels({ ...design, test: { ...design.test, roles } }, options.level);
      expect([seed, failed]).toEqual([seed, []]);
      total.tried += tried;
      total.points += design.test.points?.length ?? 0;
    }
    expect(Math.min(total.tried, 4 * total.points)).toBeGreaterThan(100);
  });
});
