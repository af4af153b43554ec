import { expect, test } from 'vitest';
import { FaultLedger } from '../../src/faults/ledger.js';
import { STATUS_CODES } from '../../src/faults/status.js';
import { allFaults, siteName } from '../../src/faults/universe.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { flipFlopsOf } from '../../src/netlist/netlist.js';
import { interpret, verdictOf } from '../support/oracle.js';
import { randomClocking } from '../support/random-clocking.js';
import { seeded } from '../support/random-netlist.js';
import { run } from '../support/simulation.js';

const FIRST = 10_000 * Number(process.env.FAULTLINE_TEST_SEED ?? 0);
const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);
const X = 2;
/** Fewer than a loop is followed for. */
const FEW_ROUNDS = 6;
/** Each kind of verdict must be compared more often than this. */
const TOO_FEW = 5;

function caseOf(seed, { unknownShare, patterns = 10 }) {
  const random = seeded(seed + 1);
  const netlist = randomClocking(seed, { size: 3 + random.below(10), buses: seed % 3 === 0 });
  const scan = flipFlopsOf(netlist).flatMap((cell) =>
    seed % 4 === 0 || (seed % 4 === 1 && random.chance(0.5)) ? netlist.cellNames[cell] : [],
  );
  const ports = [...netlist.ports.keys()].filter((port) => /^clk/.test(netlist.ports[port].name));
  const clocking = random.pick([
    undefined,
    undefined,
    { ports, idleHigh: ports.slice(-1), optional: random.chance(0.5) },
    { ports: [] },
  ]);
  const setup = setUpTest(
    netlist,
    { scan, init: unknownShare > 0 ? 'x' : random.pick(['0', '1']) },
    clocking,
  );
  const vectors = Array.from({ length: patterns }, () =>
    setup.columns.inputs.map(() => (random.chance(unknownShare) ? X : random.below(2))),
  );
  return { setup, vectors };
}

test('with latches, derived clocks and buses, each verdict is that of interpreting the netlist', async () => {
  const seen = { DS: 0, PT: 0, ND: 0, late: 0, skipped: 0 };
  const rarest = () => Math.min(seen.DS, seen.PT, seen.ND, seen.late);
  // Events of many rounds come from few netlists, so some seeds need more cases to see enough of them.
  const caseCount = () => (rarest() > TOO_FEW ? 150 : 1500) * SCALE;
  for (let seed = FIRST; seed < FIRST + caseCount(); seed++) {
    const example = caseOf(seed, { unknownShare: 0 });
    const { setup, vectors } = example;
    // An unknown clock is taken pessimistically, as is a loop that holds an X or goes on and on.
    const isExact = ({ notes }) =>
      !notes.sawUnknown &&
      !(setup.expansion.circuit.watched && (notes.storedUnknown || notes.rounds >= FEW_ROUNDS));
    const good = interpret(setup, vectors);
    if (!isExact(good)) continue;
    const ledger = new FaultLedger(
      setup.connectivity,
      setup.clocks,
      setup.expansion,
      allFaults(setup.connectivity),
    );
    const { simulation, responses } = await run(example, ledger.targets, { engine: 'simd' });
    ledger.record(simulation.firstDetected, simulation.possiblyDetected);
    expect(responses, `seed ${seed}`).toEqual(good);
    for (const fault of ledger.faults.filter((each) => (each + seed) % 3 === 0)) {
      const faulty = interpret(setup, vectors, fault);
      const code = STATUS_CODES[ledger.statusOf(fault)];
      const truth = verdictOf(good, faulty);
      seen[!isExact(faulty) ? 'skipped' : truth.slice(0, 2)]++;
      if (!isExact(faulty)) continue;
      if (faulty.notes.rounds > 2) seen.late++;
      const ours =
        code === 'DS'
          ? `DS ${ledger.firstPatternOf(fault)}`
          : code === 'PT' || (code === 'DI' && truth === 'PT')
            ? 'PT'
            : 'ND';
      expect(ours, `seed ${seed}: sa${fault & 1} ${siteName(setup.connectivity, fault)}`).toBe(truth);
    }
  }
  expect(rarest(), JSON.stringify(seen)).toBeGreaterThan(TOO_FEW);
  expect(seen.skipped).toBeLessThan(seen.DS / 10);
});

test('a value or a detection that is known despite X holds whatever the Xs really are', async () => {
  let known = 0;
  for (let seed = FIRST; seed < FIRST + 100 * SCALE; seed++) {
    const example = caseOf(seed, { unknownShare: 0.05 });
    const faults = allFaults(example.setup.connectivity);
    const { verdicts, responses } = await run(example, faults, { engine: 'simd' });
    const random = seeded(seed + 2);
    const settled = (value) => (value === X ? random.below(2) : value);
    const [setup, vectors] = [
      { ...example.setup, initial: example.setup.initial.map(settled) },
      example.vectors.map((row) => row.map(settled)),
    ];
    const good = interpret(setup, vectors);
    if (good.notes.sawUnknown) continue;
    expect(
      responses.map((row, at) => row.map((value, column) => (value === X ? good[at][column] : value))),
      `seed ${seed}`,
    ).toEqual(good);
    faults.forEach((fault, index) => {
      const faulty = index % 3 === 0 && verdicts[index].startsWith('DS') && interpret(setup, vectors, fault);
      if (!faulty || faulty.notes.sawUnknown) return;
      const at = Number(verdicts[index].slice(3)) - 1;
      expect(
        verdictOf([good[at]], [faulty[at]]),
        `seed ${seed}: sa${fault & 1} ${siteName(setup.connectivity, fault)}`,
      ).toBe('DS 1');
      known++;
    });
  }
  expect(known).toBeGreaterThan(300);
});

test('the SIMD engines, with the faults of the clocks set apart, equal the reference engine', async () => {
  for (let seed = FIRST; seed < FIRST + 100 * SCALE; seed++) {
    const example = caseOf(seed, { unknownShare: seed % 2 ? 0.02 : 0, patterns: seed % 20 ? 60 : 1100 });
    const faults = allFaults(example.setup.connectivity);
    const [reference, simd] = [
      await run(example, faults, { engine: 'reference' }),
      await run(example, faults, { engine: 'simd' }),
    ];
    expect([simd.verdicts, simd.responses.join(';')], `seed ${seed}`).toEqual([
      reference.verdicts,
      reference.responses.join(';'),
    ]);
  }
});

test('detections of clock faults last through later blocks of a fully scanned design', async () => {
  for (let seed = FIRST; seed < FIRST + 100 * SCALE; seed += 4) {
    const { setup, vectors } = caseOf(seed, { unknownShare: 0, patterns: 40 });
    // The first block repeats a few patterns, which leaves many faults for the second to detect.
    const slow = [...Array.from({ length: 1024 }, (_, index) => vectors[index % 3]), ...vectors];
    const faults = allFaults(setup.connectivity);
    const [reference, simd] = [
      await run({ setup, vectors: slow }, faults, { engine: 'reference' }),
      await run({ setup, vectors: slow }, faults, { engine: 'simd' }),
    ];
    expect(simd.verdicts, `seed ${seed}`).toEqual(reference.verdicts);
  }
});
