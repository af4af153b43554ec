import { expect, test } from 'vitest';
import { chainAccess } from '../../src/flows/chain-access.js';
import { gradeDesign } from '../../src/flows/grade.js';
import { randomTest } from '../support/atpg-outputs.js';
import { file } from '../support/files.js';
import { randomScan } from '../support/random-scan.js';

const FIRST = 10_000 * Number(process.env.FAULTLINE_TEST_SEED ?? 0);
const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

test('the chains of random netlists are found, and grading the file gives each fault the same verdict', async () => {
  for (let seed = FIRST; seed < FIRST + 120 * SCALE; seed++) {
    const { netlist, chained } = randomScan(seed);
    const access = chainAccess(netlist, {}, () => {});
    expect.soft(access.scannedFlipFlops, `seed ${seed}`).toBeGreaterThanOrEqual(chained);
    const { test, verdicts } = await randomTest(access, {
      seed,
      patterns: seed % 12,
      unknownShare: seed % 3 ? 0 : 0.1,
    });
    const stil = file('test.stil', [...access.write(test)].join(''));
    const graded = await gradeDesign({ netlist }, { stil, threads: 1 });
    expect(graded, `seed ${seed}`).toMatchObject({
      mismatches: 0,
      patterns: test.length,
      stimulus: { chains: access.chains },
    });
    expect([...graded.verdicts()], `seed ${seed}`).toEqual(verdicts);
  }
});
