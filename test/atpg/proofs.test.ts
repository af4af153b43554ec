import { expect, test } from 'vitest';
import { FREE } from '../../src/atpg/generator.js';
import { allFaults } from '../../src/faults/universe.js';
import { generateForDesign } from '../../src/flows/atpg.js';
import { gradeDesign } from '../../src/flows/grade.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { flipFlopsOf } from '../../src/netlist/netlist.js';
import { interpret, verdictOf } from '../support/oracle.js';
import { randomClocking } from '../support/random-clocking.js';
import { randomNetlist, seeded } from '../support/random-netlist.js';
import { detected, fillsOf } from '../support/simulation.js';

const FIRST = 10_000 * Number(process.env.FAULTLINE_TEST_SEED ?? 0);
const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);
const X = 2;

const designOf = (netlist) => ({ netlist, summary: { format: 'verilog' } });
const isUndetectable = ({ status }) => status.startsWith('U');

const exhaustively = (setup, cube) => detected(setup, allFaults(setup.connectivity), fillsOf(cube));

test('atpg and --classify call a fault undetectable just if no vector detects it, and the test detects all others', async () => {
  let redundant = 0;
  for (let seed = FIRST; seed < FIRST + 40 * SCALE; seed++) {
    const random = seeded(seed);
    const netlist = randomNetlist(seed, {
      gates: 4 + random.below(16),
      flipFlops: random.below(2),
      cells: false,
    });
    const setup = setUpTest(netlist, { scan: 'full' });
    const truth = await exhaustively(
      setup,
      setup.columns.inputs.map(() => FREE),
    );
    const result = await generateForDesign(designOf(netlist), { scan: 'full', seed });
    const verdicts = [...result.verdicts()];
    expect(
      verdicts.map(({ status }) => status === 'DS'),
      `seed ${seed}`,
    ).toEqual(truth);
    expect(verdicts.map((each) => !isUndetectable(each))).toEqual(truth);
    expect(result).toMatchObject({ aborted: 0, untestable: 0, efficiency: 100 });

    const plain = await gradeDesign(designOf(netlist), { scan: 'full', random: 2 });
    const sorted = await gradeDesign(designOf(netlist), { scan: 'full', random: 2, classify: true });
    expect([...sorted.verdicts()].map((each) => !isUndetectable(each))).toEqual(truth);
    expect(sorted.classified).toEqual({
      redundant: sorted.faults.undetectable - plain.faults.undetectable,
      missed: sorted.faults.undetected,
      aborted: 0,
    });
    redundant += sorted.classified.redundant;
  }
  expect(redundant).toBeGreaterThan(100);
});

test('a fault that only a hold or an X blocks is untestable, and never undetectable', async () => {
  let blocked = 0;
  for (let seed = FIRST; seed < FIRST + 40 * SCALE; seed++) {
    const random = seeded(seed);
    const netlist = randomNetlist(seed, {
      gates: 4 + random.below(12),
      flipFlops: random.below(2),
      cells: true,
    });
    const setup = setUpTest(netlist, { scan: 'full' });
    if (setup.expansion.circuit.next.length > 0) continue;
    const cube = setup.columns.inputs.map(() => (random.chance(0.3) ? random.below(3) : FREE));
    const hold = Object.fromEntries(
      cube.flatMap((value, at) => (value === FREE ? [] : [[setup.columns.inputs[at], '01x'[value]]])),
    );
    const result = await generateForDesign(designOf(netlist), { scan: 'full', hold });
    const [held, free] = [
      await exhaustively(setup, cube),
      await exhaustively(
        setup,
        cube.map(() => FREE),
      ),
    ];
    [...result.verdicts()].forEach((verdict, fault) => {
      if (verdict.status !== 'DI') expect(verdict.status === 'DS', `seed ${seed}`).toBe(held[fault]);
      if (free[fault]) expect(isUndetectable(verdict), `seed ${seed}`).toBe(false);
    });
    expect(result.aborted).toBe(0);
    expect(result.untestable).toBe(result.faults.undetected + result.faults.possiblyDetected);
    blocked += result.untestable;
  }
  expect(blocked).toBeGreaterThan(100);
});

test('with state, latches, derived clocks and buses, no random sequence from any start detects a fault proved redundant', async () => {
  let checked = 0;
  for (let seed = FIRST; seed < FIRST + 60 * SCALE; seed++) {
    const random = seeded(seed);
    const netlist =
      seed % 2
        ? randomClocking(seed, { size: 4 + random.below(8), buses: seed % 3 === 0 })
        : randomNetlist(seed, { gates: 12, flipFlops: 3, cells: true });
    const scan = flipFlopsOf(netlist).flatMap((cell) => (random.chance(0.4) ? netlist.cellNames[cell] : []));
    // One pattern leaves nearly every fault to be classified.
    const options = { scan, random: 1, init: '0' };
    const [plain, sorted] = [
      await gradeDesign(designOf(netlist), options),
      await gradeDesign(designOf(netlist), { ...options, classify: true }),
    ];
    const [before, after] = [plain, sorted].map((result) => [...result.verdicts()].map(isUndetectable));
    const setup = setUpTest(netlist, { scan });
    const proved = allFaults(setup.connectivity).filter((_, at) => after[at] && !before[at]);
    const initial = setup.initial.map((value) => (value === X ? random.below(2) : value));
    const vectors = Array.from({ length: 30 }, () => setup.columns.inputs.map(() => random.below(2)));
    const [good, ...faulty] = [-1, ...proved].map((fault) =>
      interpret({ ...setup, initial }, vectors, fault),
    );
    for (const each of faulty) expect(verdictOf(good, each), `seed ${seed}`).not.toMatch(/^DS/);
    checked += proved.length;
  }
  expect(checked).toBeGreaterThan(200);
});
