import { refuse, type Warn } from '../diagnostics/diagnostic.js';
import { counted, listed, quoted } from '../diagnostics/wording.js';
import { StilWriter } from '../formats/stil-writer.js';
import { connect } from '../netlist/connectivity.js';
import { type Logic, X } from '../netlist/logic.js';
import { flipFlopsOf, type Netlist } from '../netlist/netlist.js';
import { type ScanChain, shiftFaults } from '../netlist/scan-chains.js';
import type { Levels, ScanMode } from '../netlist/scan-mode.js';
import { heldColumns, type Holds } from '../stimulus/holds.js';
import { pinPatterns, scanPlaces, type ScanProtocol } from '../stimulus/scan-protocol.js';
import type { TestSetup } from '../stimulus/test-setup.js';
import type { Vector } from '../stimulus/vectors.js';
import { givenLevels, levelNames, searchChains } from './chain-search.js';
import { throughChains } from './scan-job.js';
import type { TestAccess } from './test-access.js';
import { chooseClocks, setUpTest, type SetupOptions } from './test-setup.js';

export interface ChainOptions extends Pick<SetupOptions, 'clock'> {
  /** Inputs or scan cells to keep at one value in every capture. */
  hold?: Holds;
  /** By input, its level while the chains shift. Any others that shifting needs are found. */
  scanEnable?: Record<string, 0 | 1>;
}

/** It takes every scan cell through both values and all four transitions. */
const FLUSH = [0, 0, 1, 1];

/** A test by the netlist's pins and its own chains, written as STIL. docs/atpg-output.md has the rules. */
export function chainAccess(netlist: Netlist, options: ChainOptions, warn: Warn): TestAccess {
  const { clock, hold = {}, scanEnable = {} } = options;
  const hasFlipFlops = flipFlopsOf(netlist).length > 0;
  const { ports: clocks } = chooseClocks(connect(netlist), clock);
  // This is the setup that grading the file arrives at, since the clocks are what pulses in a shift.
  const setup = setUpTest(netlist, { scan: 'full' }, { ports: hasFlipFlops ? clocks : [], optional: true });
  const holds = heldColumns(setup.columns, hold);
  checkClocks(setup, holds);
  if (!hasFlipFlops && givenLevels(setup, scanEnable).size > 0)
    refuse('usage', `${quoted(netlist.name)} has no flip-flops to shift`, 'Leave out --scan-enable.');

  const found = hasFlipFlops ? searchChains(setup, scanEnable, warn) : undefined;
  const chains = found?.chains.map((chain) => ({ ...chain, clocks: found.clocksOf(chain) })) ?? [];
  releaseInouts(setup, holds, warn);
  const shifting = shiftValues(setup, holds, found?.levels);
  if (found) holdClockControls(setup, found, holds, warn);
  const opening = found ? chainTests(setup, found, shifting, holds) : [];
  const protocol: ScanProtocol = { chains, shifting, chainTests: opening.length };
  const writer = new StilWriter(setup, protocol);
  holdScanCells(setup, chains, holds);

  const nameOf = (port: number): string => netlist.ports[port].name;
  return {
    setup,
    holds,
    adapt: (job) => throughChains(job, setup, chains),
    shiftFaults: found ? foundByShifting(setup, found, shifting) : [],
    scannedFlipFlops: found?.flipFlops.length ?? 0,
    chains: chains.map(({ scanIn, scanOut, stages }) => ({
      scanIn: nameOf(scanIn),
      scanOut: nameOf(scanOut),
      length: stages.length,
    })),
    protocol,
    opening,
    write(test) {
      if (opening.some((vector, at) => vector.join() !== test[at]?.inputs.join()))
        throw new Error('The test does not begin with the test of its chains.');
      return writer.write(pinPatterns(setup, protocol, test));
    },
  };
}

function checkClocks({ connectivity, clocks, expansion }: TestSetup, holds: Map<number, Logic>): void {
  for (const port of clocks.ports) {
    const { name, net, place } = connectivity.netlist.ports[port];
    if (holds.has(expansion.inputPorts.indexOf(port))) {
      const remedy = 'Leave it out: each pattern pulses the clocks that it needs.';
      refuse('clock-not-data', `--hold names ${quoted(name)}, which is a clock`, remedy);
    }
    if (connectivity.buses.has(net)) {
      const cause = `clock ${quoted(name)} is an inout that the design can drive, which STIL output does not support`;
      refuse('unsupported-stil', cause, 'Write a pattern file instead.', place);
    }
  }
}

/** A tester's driver does not give way to the design's, so it stays off unless the user asks for it. */
function releaseInouts({ connectivity, expansion }: TestSetup, holds: Map<number, Logic>, warn: Warn): void {
  const names = expansion.inputPorts.flatMap((port, column) => {
    const { name, net } = connectivity.netlist.ports[port];
    if (!connectivity.buses.has(net) || holds.has(column)) return [];
    holds.set(column, X);
    return name;
  });
  if (names.length === 0) return;
  warn({
    code: 'inouts-not-driven',
    cause: `the test never drives ${counted(names.length, 'inout')} that the design can drive: ${listed(names)}`,
    remedy: 'To drive one in every capture, even against the design, give --hold NAME=LEVEL.',
  });
}

/** An input that shifting does not need is as it is held, or else 0. */
function shiftValues(setup: TestSetup, holds: ReadonlyMap<number, Logic>, needed?: Levels): Uint8Array {
  const { connectivity, clocks, expansion } = setup;
  return Uint8Array.from(expansion.inputPorts, (port, column) => {
    if (clocks.ports.includes(port)) return 1;
    if (connectivity.buses.has(connectivity.netlist.ports[port].net)) return X;
    return needed?.get(port) ?? holds.get(column) ?? 0;
  });
}

/** Under every level that the file gives, and not only the needed ones, since that is how the file is graded. */
function foundByShifting(setup: TestSetup, found: ScanMode, shifting: Uint8Array): Set<number> {
  const moving = new Set([...setup.clocks.ports, ...found.chains.map(({ scanIn }) => scanIn)]);
  const levels = knownLevels(setup, shifting.entries()).filter(([port]) => !moving.has(port));
  return shiftFaults(found.under(new Map(levels)).literals, found.chains);
}

function knownLevels({ expansion }: TestSetup, byColumn: Iterable<[number, number]>): [number, 0 | 1][] {
  return [...byColumn].flatMap(([column, value]): [number, 0 | 1][] =>
    value !== X && column < expansion.inputPorts.length
      ? [[expansion.inputPorts[column], value as 0 | 1]]
      : [],
  );
}

/** Patterns that pulse no clock, and so unload what they load. A chain too short for the whole flush takes its inverse too. */
function chainTests(
  setup: TestSetup,
  found: ScanMode,
  shifting: Uint8Array,
  holds: ReadonlyMap<number, Logic>,
): Vector[] {
  const { chains } = found;
  const held = shifting.map((value, column) => holds.get(column) ?? value);
  // A reset that is held on would wipe the flush out before it was seen.
  const inputs = found.isDisturbedBy(new Map(knownLevels(setup, held.entries()))) ? shifting : held;
  const { inputPorts } = setup.expansion;
  const places = scanPlaces(setup);
  const inversions = chains.some(({ stages }) => stages.length < FLUSH.length) ? [0, 1] : [0];
  return inversions.map((inverts) => {
    const vector = new Uint8Array(setup.columns.inputs.length);
    vector.set(inputs);
    for (const port of setup.clocks.ports) vector[inputPorts.indexOf(port)] = 0;
    for (const { stages } of chains) {
      stages.forEach(([{ cell, parity }], position) => {
        const bit = FLUSH[(stages.length - 1 - position) % FLUSH.length];
        vector[inputPorts.length + places.get(cell)!] = bit ^ parity ^ inverts;
      });
    }
    return vector;
  });
}

/** Keeps at its shift level each pin whose change could clock a chain, and so spoil a load or a response. */
function holdClockControls(setup: TestSetup, found: ScanMode, holds: Map<number, Logic>, warn: Warn): void {
  const { inputPorts } = setup.expansion;
  const held = knownLevels(setup, holds);
  const kept = new Map([...found.levels].filter(([port]) => !holds.has(inputPorts.indexOf(port))));
  const clocked = found.clockedBy(new Map([...kept, ...held]));
  if (clocked !== undefined) {
    const name = quoted(setup.connectivity.netlist.cellNames[clocked]);
    const levels = listed(levelNames(setup, found.levels));
    const remedy = `Hold the pins that steer its clock as they are while shifting: ${levels}.`;
    refuse(
      'hold-upsets-chain',
      `going from a shift to the inputs that --hold gives may clock ${name}`,
      remedy,
    );
  }
  for (const [port, level] of [...kept]) {
    kept.delete(port);
    if (found.clockedBy(new Map([...kept, ...held])) !== undefined) kept.set(port, level);
  }
  if (kept.size === 0) return;
  for (const [port, level] of kept) holds.set(inputPorts.indexOf(port), level);
  warn({
    code: 'held-for-chains',
    cause: `every pattern keeps ${listed(levelNames(setup, kept))}, since a change could clock a chain`,
    remedy: 'Faults that need the other level stay undetected. Give the same with --hold to accept that.',
  });
}

/** Moves each hold on a flip-flop to the column that loads it, and fixes the columns that load nothing. */
function holdScanCells(setup: TestSetup, chains: readonly ScanChain[], holds: Map<number, Logic>): void {
  const { inputPorts, scanned } = setup.expansion;
  const members = new Map(
    chains.flatMap(({ stages }) =>
      stages.flatMap((stage) =>
        stage.map(({ cell, parity }) => [cell, { parity, first: stage[0] }] as const),
      ),
    ),
  );
  const places = scanPlaces(setup);
  scanned.forEach((cell, place) => {
    const member = members.get(cell);
    if (member?.first.cell === cell) return;
    const column = inputPorts.length + place;
    const value = holds.get(column);
    holds.set(column, 0);
    if (value === undefined || (!member && value === X)) return;
    const cause = `--hold names flip-flop ${quoted(setup.columns.inputs[column])}, which`;
    if (!member) refuse('usage', `${cause} is on no chain`, 'Leave it out.');
    const loading = inputPorts.length + places.get(member.first.cell)!;
    const wanted = (value === X ? X : value ^ member.parity ^ member.first.parity) as Logic;
    if ((holds.get(loading) ?? wanted) !== wanted)
      refuse('usage', `${cause} takes the same bit as another that is held`, 'Hold only one of them.');
    holds.set(loading, wanted);
  });
}
