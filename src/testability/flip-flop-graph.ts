import { refuse } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/wording.js';
import { type Connectivity, NO_DRIVER } from '../netlist/connectivity.js';
import { flipFlopsOf, typeOf } from '../netlist/netlist.js';
import type { Digraph } from './digraph.js';

/** A search for a feedback set keeps about 100 bytes for each. */
const MOST_EDGES = 8_000_000;

/**
 * The S-graph of a netlist, over `flipFlopsOf` it: by flip-flop, those that it reaches through no other, on any of
 * their pins. A latch cannot be scanned, and so is passed through like a gate.
 */
export function flipFlopGraph({ netlist, pinCell, readNet, driver, buses }: Connectivity): Digraph {
  const { pinStart, cellNames } = netlist;
  const flipFlops = flipFlopsOf(netlist);
  const vertexOf = new Int32Array(cellNames.length).fill(-1);
  flipFlops.forEach((cell, vertex) => (vertexOf[cell] = vertex));
  const next = flipFlops.map((): number[] => []);
  const seenFor = new Int32Array(cellNames.length).fill(-1);
  let edges = 0;
  flipFlops.forEach((target, vertex) => {
    const cone = [target];
    const reach = (pin: number): void => {
      if (pin === NO_DRIVER || pin >= pinCell.length || seenFor[pinCell[pin]] === vertex) return;
      const cell = pinCell[pin];
      seenFor[cell] = vertex;
      if (vertexOf[cell] < 0) cone.push(cell);
      else next[vertexOf[cell]].push(vertex);
      edges += Number(vertexOf[cell] >= 0);
    };
    for (const cell of cone) {
      typeOf(netlist, cell).pins.forEach(({ direction }, pin) => {
        if (direction !== 'input') return;
        const net = readNet[pinStart[cell] + pin];
        if (buses.has(net)) buses.get(net)!.forEach(reach);
        else reach(driver[net]);
      });
    }
    if (edges > MOST_EDGES) {
      const cause = `more than ${grouped(MOST_EDGES)} pairs of flip-flops are joined by logic, which is too many to search`;
      refuse('too-large', cause, 'Take the design a module at a time, with --top, or use --scan full.');
    }
  });
  return next;
}
