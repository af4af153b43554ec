import { expect, test } from 'vitest';
import { lowerSynthesised, scannedFlipFlops } from '../../src/flows/synth-measure.js';
import { withWorkspace } from '../../src/flows/workspace.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { flipFlopsOf, typeOf, UNCONNECTED } from '../../src/netlist/netlist.js';
import { cyclesOf, withoutSelfLoops } from '../../src/testability/digraph.js';
import { example } from '../support/synthesis.js';
import { made, read } from './bets-support.js';

/** The instances whose flip-flops lie on loops with another's, from the gates alone. The cut ones hear nothing. */
function loopsIn(netlist, cut) {
  const { cellNames, pinStart, pinNet } = netlist;
  const netsOf = (cell, direction) =>
    typeOf(netlist, cell)
      .pins.flatMap((pin, index) => (pin.direction === direction ? [pinNet[pinStart[cell] + index]] : []))
      .filter((net) => net !== UNCONNECTED);
  const drivers = new Map(cellNames.flatMap((_, cell) => netsOf(cell, 'output').map((net) => [net, cell])));
  const flipFlops = new Set(flipFlopsOf(netlist));
  const ownerOf = (cell) => cellNames[cell].split('/')[0];
  const owners = [...new Set([...flipFlops].map(ownerOf))];
  const heard = owners.map((owner) => {
    const own = [...flipFlops].filter((cell) => ownerOf(cell) === owner && !cut.includes(cellNames[cell]));
    const nets = new Set(own.flatMap((cell) => netsOf(cell, 'input')));
    const sources = new Set();
    for (const net of nets) {
      const cell = drivers.get(net);
      if (flipFlops.has(cell)) sources.add(owners.indexOf(ownerOf(cell)));
      else if (cell !== undefined) netsOf(cell, 'input').forEach((each) => nets.add(each));
    }
    return [...sources];
  });
  return cyclesOf(withoutSelfLoops(heard))
    .flat()
    .map((index) => owners[index]);
}

test.each([
  ['bets', 'iir_cascade', {}],
  ['bets', 'ewf', { latency: { mul: 2 } }],
  ['deflection,bets', 'ewf', { option: { 'bets-runs': 2, 'bets-backtracks': 5 } }],
])('by %s, the gates of %s have only self-loops once the chain is cut', async (methods, name, settings) => {
  const rtl = writeRtl(await made(methods, read(example(name)), settings));
  const { netlist } = await withWorkspace((stash) => lowerSynthesised(rtl, '', {}, stash));
  const chain = scannedFlipFlops(netlist, rtl);
  expect(loopsIn(netlist, chain)).toEqual([]);
  const controller = chain.filter((cell) => cell.startsWith('controller/'));
  expect(controller).not.toEqual([]);
  expect(loopsIn(netlist, controller).length).toBeGreaterThan(4);
});
