import { storageOf } from './cell-type.js';
import type { Connectivity } from './connectivity.js';
import { pinsRead } from './expression.js';
import { logicCone } from './logic-cone.js';
import { flipFlopsOf, storageCellsOf, typeOf, UNCONNECTED } from './netlist.js';
import { type Levels, ScanMode } from './scan-mode.js';
import { isNamedForTest } from './words.js';

/** Each trial is a pass over the netlist. The search may visit this many cells, or make this many trials. */
const MOST_VISITS = 1_500_000;
const FEWEST_TRIALS = 100;
const MOST_CANDIDATES = 48;
/** Pins that act only together, such as a scan enable behind a test mode, are looked for among this many. */
const MOST_PAIRED = 8;

/**
 * Looks for the levels of the inputs that put the most flip-flops on chains. It starts from `given`, which stay, and
 * keeps each change of one pin, or failing that of two, that brings more flip-flops closer to shifting.
 */
export function findScanMode(connectivity: Connectivity, clocks: readonly number[], given: Levels): ScanMode {
  const { netlist } = connectivity;
  const flipFlops = flipFlopsOf(netlist).length;
  const candidates = controlCandidates(connectivity)
    .filter((port) => !given.has(port) && !clocks.includes(port))
    .slice(0, MOST_CANDIDATES);
  const paired = candidates.slice(0, MOST_PAIRED);
  const [likely, unlikely] = [paired, candidates.slice(MOST_PAIRED)].map((ports) =>
    ports.map((port) => [port]),
  );
  const pairs = paired.flatMap((port, at) => paired.slice(0, at).map((other) => [other, port]));

  let best = new ScanMode(connectivity, clocks, given);
  let fullest = best;
  let trials = Math.max(FEWEST_TRIALS, MOST_VISITS / netlist.cellNames.length);
  const improve = (ports: number[]): boolean => {
    const start = best;
    if (fullest.flipFlops.length === flipFlops) return false;
    // High levels come first, so that they win a tie.
    for (let row = 2 ** ports.length - 1; row >= 0 && trials > 0; row--) {
      const changes = ports.map((port, bit) => [port, (row >> bit) & 1] as [number, 0 | 1]);
      if (changes.some(([port, level]) => start.levels.get(port) === level)) continue;
      trials--;
      const trial = start.under(new Map([...start.levels, ...changes]));
      if (trial.merit > best.merit) best = trial;
      if (isFuller(trial, fullest)) fullest = trial;
    }
    return best !== start;
  };
  while (likely.filter(improve).length > 0 || pairs.some(improve) || unlikely.filter(improve).length > 0);
  // With no chain at all, the nearest miss says best what is in the way.
  if (fullest.chains.length === 0) return best;

  for (const port of [...fullest.levels.keys()].filter((each) => !given.has(each)).reverse()) {
    const trial = fullest.under(new Map([...fullest.levels].filter(([other]) => other !== port)));
    if (!isFuller(fullest, trial)) fullest = trial;
  }
  return fullest;
}

/** Of two modes that chain as many flip-flops, the one with more chains is more likely the design's own data path. */
function isFuller(mode: ScanMode, other: ScanMode): boolean {
  return (mode.flipFlops.length - other.flipFlops.length || other.chains.length - mode.chains.length) > 0;
}

/** The inputs that might steer a shift, the likeliest first: by name, by reaching a clock or reset pin, and by load. */
function controlCandidates(connectivity: Connectivity): number[] {
  const { netlist, buses, order, readNet } = connectivity;
  const { ports, pinStart, pinNet } = netlist;
  const controlNets = storageCellsOf(netlist).flatMap((cell) => {
    const type = typeOf(netlist, cell);
    const { clear, preset } = storageOf(type)!;
    const pins = pinsRead(clear, preset, type.latch?.enable).concat(type.flipFlop?.clock?.pin ?? []);
    return pins.map((pin) => readNet[pinStart[cell] + pin]);
  });
  const isControl = logicCone(connectivity, controlNets);

  // By net, the pins that it reaches through buffers and inverters.
  const load = new Float64Array(netlist.netNames.length);
  for (const cell of order.slice().reverse()) {
    const { pins } = typeOf(netlist, cell);
    const output = pins.findIndex(({ direction }) => direction === 'output');
    const net = pins.length === 2 && output >= 0 ? pinNet[pinStart[cell] + output] : UNCONNECTED;
    pins.forEach(({ direction }, at) => {
      if (direction === 'input') load[readNet[pinStart[cell] + at]] += net === UNCONNECTED ? 1 : load[net];
    });
  }

  const heaviest = load.reduce((most, each) => Math.max(most, each), 1);
  const rank = (port: number): number => {
    const { name, net } = ports[port];
    // A scan input is named for test too, but has only a load or two.
    const named = isNamedForTest(name) ? (load[net] > 2 ? 4 : 0.5) : 0;
    return named + 2 * isControl[net] + load[net] / heaviest;
  };
  return [...ports.keys()]
    .filter((port) => ports[port].direction === 'input')
    .filter((port) => load[ports[port].net] > 0 && !buses.has(ports[port].net))
    .map((port) => ({ port, rank: rank(port) }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ port }) => port);
}
