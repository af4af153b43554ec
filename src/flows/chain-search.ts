import { refuse, type Warn } from '../diagnostics/diagnostic.js';
import { counted, grouped, listed, printable, quoted } from '../diagnostics/wording.js';
import { flipFlopsOf, placeOf, typeOf } from '../netlist/netlist.js';
import type { Levels, ScanMode } from '../netlist/scan-mode.js';
import { findScanMode } from '../netlist/scan-search.js';
import { isNamedForTest } from '../netlist/words.js';
import { NameIndex } from '../stimulus/columns.js';
import type { TestSetup } from '../stimulus/test-setup.js';

const WITHOUT_CHAINS = 'If the netlist has no chains, write a pattern file instead, with --scan full.';

/** Finds how a netlist with flip-flops shifts, and says what is wrong if it does not. */
export function searchChains(setup: TestSetup, scanEnable: Record<string, 0 | 1>, warn: Warn): ScanMode {
  const { connectivity, clocks } = setup;
  const { netlist } = connectivity;
  const flipFlops = flipFlopsOf(netlist);
  const noChain = (why: string, remedy: string): never =>
    refuse('no-chain', `STIL needs scan chains, and ${why}`, `${remedy} ${WITHOUT_CHAINS}`);
  if (flipFlops.some((cell) => !typeOf(netlist, cell).flipFlop!.clock))
    noChain('these flip-flops have no clock pin to shift by', 'Give the scan-inserted netlist in Verilog.');
  if (clocks.ports.length === 0) noChain('no input is a clock', 'Name the shift clock with --clock NAME.');

  const given = givenLevels(setup, scanEnable);
  const mode = findScanMode(connectivity, clocks.ports, given);
  const chained = new Set(mode.flipFlops);
  const others = flipFlops.filter((cell) => !chained.has(cell));
  const blocked = others.find((cell) => mode.obstacles.has(cell));
  const example =
    blocked === undefined
      ? ''
      : `; ${quoted(netlist.cellNames[blocked])} does not shift, as ${mode.obstacles.get(blocked)}`;
  const remedy = 'Give the level of each pin that shifting needs with --scan-enable NAME=LEVEL.';
  if (chained.size === 0) noChain(`none was found in ${quoted(netlist.name)}${example}`, remedy);

  // Any register between an input and an output shifts, so a few that do are no sign of scan.
  const pins = [...mode.levels.keys(), ...mode.chains.flatMap(({ scanIn, scanOut }) => [scanIn, scanOut])];
  const isMeant = given.size > 0 || pins.some((port) => isNamedForTest(netlist.ports[port].name));
  if (!isMeant && others.length >= chained.size) {
    const levels = mode.levels.size > 0 ? `, with ${listed(levelNames(setup, mode.levels))}` : '';
    const share = `${grouped(chained.size)} of ${counted(flipFlops.length, 'flip-flop')}`;
    noChain(`only ${share} can be made to shift${levels}`, remedy);
  }
  if (others.length > 0) {
    const names = listed(others.map((cell) => netlist.cellNames[cell]));
    warn({
      code: 'unchained-flip-flops',
      place: placeOf(netlist, blocked ?? others[0]),
      cause: `no chain holds ${counted(others.length, 'flip-flop')}, taken as X in every pattern: ${names}${example}`,
      remedy: `If they are on a chain, check --clock. ${remedy}`,
    });
  }
  return mode;
}

/** Such as `test_se=1`. */
export function levelNames({ connectivity }: TestSetup, levels: Levels): string[] {
  return [...levels].map(([port, level]) => `${printable(connectivity.netlist.ports[port].name)}=${level}`);
}

export function givenLevels(setup: TestSetup, scanEnable: Record<string, 0 | 1>): Levels {
  const { connectivity, clocks, expansion } = setup;
  const { ports } = connectivity.netlist;
  const names = expansion.inputPorts.map((port) => ports[port].name);
  const index = new NameIndex(names);
  const levels = new Map<number, 0 | 1>();
  for (const [name, level] of Object.entries(scanEnable)) {
    const cause = `--scan-enable names ${quoted(name)}, which is`;
    if (level !== 0 && level !== 1)
      refuse('usage', `--scan-enable cannot set ${quoted(name)} to ${quoted(String(level))}`, 'Give 0 or 1.');
    const found = index.find(name).map((column) => expansion.inputPorts[column]);
    if (found.length === 0)
      refuse('unknown-input', `${cause} not an input`, `The inputs are ${listed(names, 20)}.`);
    for (const port of found) {
      if (clocks.ports.includes(port))
        refuse('clock-not-data', `${cause} a clock`, 'Leave it out: every shift pulses every clock.');
      if (connectivity.buses.has(ports[port].net))
        refuse('usage', `${cause} an inout that the design can drive`, 'Give a pin that is only an input.');
      levels.set(port, level);
    }
  }
  return levels;
}
