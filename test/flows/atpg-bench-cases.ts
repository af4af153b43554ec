import { chainAccess } from '../../src/flows/chain-access.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { flipFlopsOf } from '../../src/netlist/netlist.js';
import { file } from '../support/files.js';
import { randomClocking } from '../support/random-clocking.js';
import { randomNetlist, seeded } from '../support/random-netlist.js';
import { randomScan } from '../support/random-scan.js';
import { LIBERTY, VERILOG } from '../support/scan-design.js';

export const FIRST = 10_000 * Number(process.env.FAULTLINE_TEST_SEED ?? 0);
export const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

function virtualAccess(netlist, seed) {
  const random = seeded(seed + 1);
  const scan = flipFlopsOf(netlist).flatMap((cell) =>
    seed % 4 === 0 || (seed % 4 === 1 && random.chance(0.5)) ? netlist.cellNames[cell] : [],
  );
  return { setup: setUpTest(netlist, { scan, init: random.pick(['x', '0', '1']) }) };
}

export const chip = { design: file('chip.v', VERILOG), lib: [file('cells.lib', LIBERTY)], threads: 1 };

export const KINDS = {
  'gates, both edges, sets and resets': (seed) =>
    virtualAccess(randomNetlist(seed, { gates: 25, flipFlops: seed % 7, cells: seed % 5 > 0 }), seed),
  'latches, derived clocks and buses': (seed) =>
    virtualAccess(randomClocking(seed, { size: 3 + (seed % 11), buses: seed % 3 === 0 }), seed),
  'real chains': (seed) => chainAccess(randomScan(seed).netlist, {}, () => {}),
};
