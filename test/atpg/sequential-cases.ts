import { setUpTest } from '../../src/flows/test-setup.js';
import { readBench } from '../../src/formats/bench-reader.js';
import { flipFlopsOf } from '../../src/netlist/netlist.js';
import { file } from '../support/files.js';
import { randomClocking } from '../support/random-clocking.js';
import { randomNetlist, seeded } from '../support/random-netlist.js';
import { problemOf } from '../support/sequential-problem.js';

const FIRST = 10_000 * Number(process.env.FAULTLINE_TEST_SEED ?? 0);
const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);
export const X = 2;
const MOST_FREE_INPUTS = 4;

/** Small designs with state: plain gates, complex cells, or latches and gated clocks; any start state; some holds. */
export function* cases(count) {
  for (let seed = FIRST; seed < FIRST + count * SCALE; seed++) {
    const random = seeded(seed);
    const netlist =
      seed % 4 === 3
        ? randomClocking(seed, { size: 3 + random.below(4), buses: random.chance(0.5) })
        : randomNetlist(seed, {
            gates: 5 + random.below(20),
            flipFlops: 2 + random.below(3),
            cells: seed % 4 > 0,
          });
    const scan = flipFlopsOf(netlist).flatMap((cell) => (random.chance(0.15) ? netlist.cellNames[cell] : []));
    const setup = setUpTest(netlist, { scan });
    const starts = random.pick([[X], [X], [0], [0, 1], [0, 1, X]]);
    setup.expansion.unscanned.forEach((_, bit) => (setup.initial[bit] = random.pick(starts)));
    const holds = new Map();
    for (let column = 0; column < setup.columns.inputs.length; column++)
      if (random.chance(0.1) || column - holds.size >= MOST_FREE_INPUTS) holds.set(column, random.below(3));
    const problem = problemOf(setup, {
      holds,
      resets: [{ column: 0, level: 1 }].slice(seed % 2),
      effort: 0.01,
    });
    const vectors = (length) =>
      Array.from({ length }, () =>
        Uint8Array.from(setup.columns.inputs, (_, column) => holds.get(column) ?? random.below(2)),
      );
    if (setup.initial.length > 0 && setup.columns.inputs.length > 0) yield { seed, problem, vectors };
  }
}

export const countOf = (detections) => detections.filter(Boolean).length;

/** It opens for a cycle after three 24-bit keys in a row, which simulation cannot hit upon. */
export function lock(rest) {
  const random = seeded(7);
  const bits = Array.from({ length: 24 }, (_, bit) => bit);
  const lines = [...bits.flatMap((bit) => [`INPUT(k${bit})`, `n${bit} = NOT(k${bit})`]), 'OUTPUT(q2)'];
  for (let stage = 0; stage < 3; stage++) {
    const pins = [
      ...bits.map((bit) => random.pick(['k', 'n']) + bit),
      ...(stage > 0 ? [`q${stage - 1}`] : []),
    ];
    lines.push(`d${stage} = AND(${pins.join(', ')})`, `q${stage} = DFF(d${stage})`);
  }
  return problemOf(setUpTest(readBench(file('lock.bench', lines.join('\n'))), {}), { effort: 0.2, ...rest });
}
