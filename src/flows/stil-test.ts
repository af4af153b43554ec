import { refuse, type Warn } from '../diagnostics/diagnostic.js';
import { counted, listed, quoted } from '../diagnostics/wording.js';
import { StilReader } from '../formats/stil-reader.js';
import type { Cycles } from '../formats/stil-sequencer.js';
import { plainName } from '../formats/stil-signals.js';
import { flipFlopsOf, type Netlist } from '../netlist/netlist.js';
import { withoutState } from '../sim/stateless.js';
import { withMasks } from '../stimulus/masks.js';
import { type Row, RowStimulus } from '../stimulus/rows.js';
import { TracedChains, type Wiring } from './stil-chains.js';
import { scanPatterns } from './stil-patterns.js';
import type { Test } from './stimulus-plan.js';
import { setUpTest } from './test-setup.js';

/** Scan patterns as the test. docs/vcd-stil.md has the rules. */
export async function stilTest(netlist: Netlist, file: string, warn: Warn): Promise<Test> {
  const reader = new StilReader(file);
  const { shift, idle } = await survey(reader);
  const wiring = wire(reader, netlist, warn);
  for (const signal of idle.keys()) if (wiring.input[signal] < 0) idle.delete(signal);
  const portsOf = (signals: number[]): number[] => signals.map((signal) => wiring.input[signal]);
  const clocks = [...idle.keys()];
  // A flip-flop that is on no chain is loaded with X and never observed.
  const setup = setUpTest(
    netlist,
    { scan: 'full' },
    {
      ports: portsOf(clocks),
      idleHigh: portsOf(clocks.filter((signal) => idle.get(signal))),
      optional: true,
    },
  );
  const traced = shift && new TracedChains(setup.connectivity, wiring, shift, reader.chains, file);
  const chained = new Set(traced?.flipFlops);
  const others = flipFlopsOf(netlist).filter((cell) => !chained.has(cell));
  if (others.length > 0) {
    const names = listed(others.map((cell) => netlist.cellNames[cell]));
    warn({
      code: 'unchained-flip-flops',
      cause: `no chain holds ${counted(others.length, 'flip-flop')}, taken as X in every pattern: ${names}`,
      remedy: 'If the test relies on what they hold, its real coverage is higher.',
    });
  }

  async function* rows(): AsyncGenerator<Row> {
    let count = 0;
    for await (const row of scanPatterns(new StilReader(file), { setup, wiring, idle, traced })) {
      count++;
      yield row;
    }
    if (count === 0) refuseEmpty(file);
  }
  const chains = (traced?.chains ?? []).map(({ scanIn, scanOut, stages }) => ({
    scanIn: netlist.ports[scanIn].name,
    scanOut: netlist.ports[scanOut].name,
    length: stages.length,
  }));
  return {
    setup,
    summary: { kind: 'stil', file, chains, hold: {} },
    resets: [],
    scannedFlipFlops: chained.size,
    shiftFaults: traced?.faults ?? [],
    checksFirst: true,
    // Shifting comes between any two patterns, so no latch remembers the last.
    adapt: (job) => withMasks(withoutState(job, setup.expansion.unscanned.length), 'each'),
    open: (length) => Promise.resolve(new RowStimulus(rows(), length)),
  };
}

/** Finds the first cycles that shift, and the level at which each signal that ever pulses rests. */
async function survey(reader: StilReader): Promise<{ shift?: Cycles; idle: Map<number, number> }> {
  let shift: Cycles | undefined;
  let idle: Map<number, number> | undefined;
  for await (const cycles of reader.cycles()) {
    idle ??= new Map();
    if (!shift && cycles.streams.size > 0) {
      shift = cycles;
      // What pulsed only to set the test up is data.
      idle.clear();
    }
    cycles.waveforms.forEach(({ pulse, drive }, signal) => pulse && idle!.set(signal, drive));
  }
  return { shift, idle: idle ?? refuseEmpty(reader.file) };
}

function wire({ signals, file }: StilReader, { ports, name: design }: Netlist, warn: Warn): Wiring {
  const portsFor = (direction: string, kind: string): number[] => {
    const byName = new Map(
      ports.flatMap((port, at) => (port.direction === direction ? [[plainName(port.name), at]] : [])),
    );
    return signals.all.map((signal) =>
      signal.kind.includes(kind) ? (byName.get(plainName(signal.name)) ?? -1) : -1,
    );
  };
  const wiring = { input: portsFor('input', 'In'), output: portsFor('output', 'Out') };
  const strays = signals.all.filter(
    ({ kind }, signal) => /In|Out/.test(kind) && wiring.input[signal] < 0 && wiring.output[signal] < 0,
  );
  if (strays.length > 0) {
    const cause = `${quoted(design)} has no port of this name and direction: ${listed(strays.map(({ name }) => name))}`;
    const remedy = 'Check --top, and that the patterns were made for this netlist.';
    refuse('unknown-signal', cause, remedy, { file, line: strays[0].line });
  }
  const driven = new Set(wiring.input);
  const open = ports.filter(({ direction }, port) => direction === 'input' && !driven.has(port));
  if (open.length > 0) {
    const cause = `the file lacks ${counted(open.length, 'input')}, taken as X: ${listed(open.map(({ name }) => name))}`;
    warn({
      code: 'inputs-not-driven',
      place: { file },
      cause,
      remedy: 'Check that it was made for this netlist.',
    });
  }
  return wiring;
}

function refuseEmpty(file: string): never {
  const remedy =
    'Give the file of patterns, not their test protocol (.spf), nor a top-up that had none to add.';
  refuse('no-patterns', 'the file holds no patterns', remedy, { file });
}
