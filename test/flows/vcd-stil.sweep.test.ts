import { describe, expect, test } from 'vitest';
import { loadDesign } from '../../src/flows/design.js';
import { grade, gradeDesign } from '../../src/flows/grade.js';
import { stilTest } from '../../src/flows/stil-test.js';
import { corpus, hasCorpus } from '../support/outside.js';

const circuit = (path) => corpus(`circuits/${path}`);

describe.skipIf(!hasCorpus)("other people's tests", () => {
  test("b15 under TetraMAX's patterns agrees with TetraMAX's report", async () => {
    const stil = circuit('saed/b15_2ig.sa_nf.stil');
    const design = await loadDesign(
      { design: circuit('saed/b15_2ig.v'), lib: [circuit('saed/saed32_functions.lib')] },
      () => {},
    );
    const result = await gradeDesign(design, { stil, classify: true });
    expect(result).toMatchObject({
      patterns: 678,
      compared: 48_032,
      mismatches: 0,
      // A separate SAT model finds 911 redundant, of which one is PT, and 472 + 13 that are testable.
      faults: { total: 64_062, detected: 62_661, undetectable: 910 },
      classified: { missed: 485, aborted: 0 },
    });
    expect(Math.abs(result.faults.detected / 62_673 - 1)).toBeLessThan(0.002);
    const { shiftFaults } = await stilTest(design.netlist, stil, () => {});
    expect([...shiftFaults]).toHaveLength(4038);
  });

  test("picorv32's RTL replays its own test bench", async () => {
    const vcd = circuit('rtl/picorv32/testbench_ez.vcd');
    const result = await grade({ design: circuit('rtl/picorv32/picorv32.v'), top: 'picorv32', vcd });
    expect(result).toMatchObject({ patterns: 1100, mismatches: 0, stimulus: { scope: 'testbench.uut' } });
    expect(result.compared).toBeGreaterThan(200_000);
    expect(result.faultCoverage).toBeGreaterThan(15);
  });

  test('the routed gcd replays its gate-level dump', async () => {
    const result = await grade({
      design: circuit('sky130/gcd_sky130hd.v'),
      lib: [circuit('sky130/sky130hd_tt.lib')],
      vcd: circuit('sky130/gcd_sky130hd.vcd.gz'),
    });
    expect(result).toMatchObject({
      patterns: 25,
      compared: 416,
      mismatches: 0,
      faults: { total: 1874, detected: 1145 },
    });
  });
});
