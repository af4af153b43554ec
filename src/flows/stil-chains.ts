import { type Place, refuse } from '../diagnostics/diagnostic.js';
import { counted, grouped, quoted } from '../diagnostics/wording.js';
import type { DeclaredChain } from '../formats/stil-reader.js';
import type { Cycles } from '../formats/stil-sequencer.js';
import { plainCellName } from '../formats/stil-signals.js';
import type { Waveform } from '../formats/stil-timing.js';
import { storageOf } from '../netlist/cell-type.js';
import type { Connectivity } from '../netlist/connectivity.js';
import { pinsRead } from '../netlist/expression.js';
import { logicCone } from '../netlist/logic-cone.js';
import { X } from '../netlist/logic.js';
import { flipFlopsOf, type Netlist, typeOf } from '../netlist/netlist.js';
import {
  clockOf,
  isDisturbed,
  type ScanChain,
  shiftFaults,
  type ShiftPulse,
  traceChain,
} from '../netlist/scan-chains.js';
import { Literals } from '../netlist/scan-literals.js';

/** By signal, its ports, or -1. */
export interface Wiring {
  input: number[];
  output: number[];
}

const OTHER_NETLIST = 'Check that the patterns were made for this netlist.';
const MOST_REMEMBERED = 4096;

/** The chains that the netlist has under the conditions of a file's `Shift`. */
export class TracedChains {
  readonly chains: ScanChain[] = [];
  readonly flipFlops: number[];
  /** The faults that a shift test finds. */
  readonly faults: Set<number>;
  private readonly literals: Literals;
  /** The cells and the signals that can move a chain's clock, set or reset pins. */
  private readonly controlCells: Int32Array;
  private readonly controls: number[];
  private readonly restingClocks: (number | undefined)[];
  private readonly upsets = new Map<string, Upsets>();

  constructor(
    private readonly connectivity: Connectivity,
    private readonly wiring: Wiring,
    readonly shift: Cycles,
    declared: readonly DeclaredChain[],
    file: string,
  ) {
    const { netlist, order } = connectivity;
    const { ports, pinStart, pinNet } = netlist;
    const pulses = new Map<number, ShiftPulse>();
    shift.waveforms.forEach(({ pulse, drive }, signal) => {
      if (pulse && wiring.input[signal] >= 0)
        pulses.set(ports[wiring.input[signal]].net, { idle: drive, lead: pulse[0], trail: pulse[1] });
    });
    const held = new Map([...this.levels(shift.waveforms)].filter(([net]) => !pulses.has(net)));
    const literals = (this.literals = new Literals(connectivity, held, new Set(pulses.keys())));

    const place = { file, line: shift.line };
    const inner = declared.find(({ scanIn, scanOut }) => scanIn === undefined || scanOut === undefined);
    if (inner) {
      const cause = `chain ${quoted(inner.name)} does not end at pins: scan compression is not supported`;
      refuse('unsupported-stil', cause, 'Write the patterns of the uncompressed scan mode.', {
        file,
        line: inner.line,
      });
    }
    const isScanOut = (signal: number): boolean =>
      wiring.input[signal] < 0 || declared.some(({ scanOut }) => scanOut === signal);
    for (const signal of [...shift.streams.keys()].filter(isScanOut)) {
      const port = wiring.output[signal];
      if (port < 0) continue;
      const chain = traceChain(literals, port, pulses);
      if (typeof chain === 'string') {
        const cause = `no scan chain leads to ${quoted(ports[port].name)} while the patterns shift: ${chain}`;
        const remedy = `${OTHER_NETLIST} Scan compression, and test modes that flip-flops hold, are not supported.`;
        refuse('broken-chain', cause, remedy, place);
      }
      this.chains.push(chain);
      const claim = declared.find(({ scanOut }) => scanOut === signal);
      if (claim) checkChain(netlist, chain, claim, wiring, { file, line: claim.line });
    }
    this.flipFlops = this.chains.flatMap(({ stages }) => stages.flat().map(({ cell }) => cell));
    if (this.chains.length === 0 || new Set(this.flipFlops).size < this.flipFlops.length) {
      const cause =
        this.chains.length === 0 ? 'the Shift has no scan output' : 'two chains share a flip-flop';
      refuse('broken-chain', cause, OTHER_NETLIST, place);
    }
    this.faults = shiftFaults(literals, this.chains);

    const cone = logicCone(
      connectivity,
      this.flipFlops.flatMap((cell) => {
        const { clear, preset } = storageOf(typeOf(netlist, cell))!;
        return pinsRead(clear, preset, clockOf(netlist, cell)).map((pin) => pinNet[pinStart[cell] + pin]);
      }),
    );
    this.controlCells = order.filter((cell) =>
      typeOf(netlist, cell).pins.some(
        ({ direction }, at) => direction === 'output' && cone[pinNet[pinStart[cell] + at]],
      ),
    );
    this.controls = [...wiring.input.keys()].filter((signal) => cone[ports[wiring.input[signal]]?.net]);
    this.restingClocks = this.clockLevels(literals.under(this.levels(shift.waveforms), this.controlCells));
  }

  /** What merely applying these inputs, with the clocks at rest, may do to the chains. */
  upsetBy(waveforms: readonly Waveform[]): Upsets {
    const key = this.controls.map((signal) => waveforms[signal].drive).join('');
    if (!this.upsets.has(key)) {
      if (this.upsets.size > MOST_REMEMBERED) this.upsets.clear();
      const literals = this.literals.under(this.levels(waveforms), this.controlCells);
      const levels = this.clockLevels(literals);
      this.upsets.set(key, {
        clocked: this.flipFlops.find((_, at) => levels[at] !== this.restingClocks[at]),
        reset: this.flipFlops.find((cell) => isDisturbed(literals, cell)),
      });
    }
    return this.upsets.get(key)!;
  }

  private clockLevels(literals: Literals): (number | undefined)[] {
    return this.flipFlops.map(
      (cell) => literals.reduce(clockOf(this.connectivity.netlist, cell), cell).literal,
    );
  }

  /** By net. */
  private levels(waveforms: readonly Waveform[]): Map<number, number> {
    const { ports } = this.connectivity.netlist;
    const { input } = this.wiring;
    return new Map(
      waveforms.flatMap(({ drive }, signal) =>
        drive !== X && input[signal] >= 0 ? [[ports[input[signal]].net, drive]] : [],
      ),
    );
  }
}

/** A flip-flop whose clock pin moves, and one whose set or reset may be on. */
interface Upsets {
  clocked?: number;
  reset?: number;
}

function checkChain(
  netlist: Netlist,
  chain: ScanChain,
  claim: DeclaredChain,
  wiring: Wiring,
  place: Place,
): void {
  const fail = (difference: string): never =>
    refuse('chain-mismatch', `chain ${quoted(claim.name)} ${difference}`, OTHER_NETLIST, place);
  const { stages, scanIn, parity } = chain;
  if (wiring.input[claim.scanIn!] !== scanIn)
    fail(`begins at ${quoted(netlist.ports[scanIn].name)} in the netlist, which is not its ScanIn`);
  if (claim.length !== undefined && claim.length !== stages.length)
    fail(
      `has a ScanLength of ${grouped(claim.length)}, but holds ${counted(stages.length, 'bit')} in the netlist`,
    );
  if (claim.inverts !== undefined && Number(claim.inverts) !== parity)
    fail(`${parity ? 'inverts' : 'does not invert'} in the netlist, against its ScanInversion`);
  if (claim.cells.length !== stages.length) return;
  const byName = cellsByName(netlist);
  claim.cells.forEach((name, at) => {
    // Tools add the design's name before a cell's, and a pin's after it. A name that fits no cell proves nothing.
    const parts = name.replaceAll('\\', '').split(/[./]/);
    const spellings = [parts.slice(1, -1), parts.slice(0, -1), parts.slice(1), parts];
    const named = spellings.flatMap((spelling) => byName.get(spelling.join('.')) ?? []);
    if (named.length === 0 || stages[at].some(({ cell }) => named.includes(cell))) return;
    fail(
      `has ${quoted(name)} at position ${at + 1}, where the netlist has ${quoted(netlist.cellNames[stages[at][0].cell])}`,
    );
  });
}

const cellIndexes = new WeakMap<Netlist, Map<string, number>>();

function cellsByName(netlist: Netlist): Map<string, number> {
  if (!cellIndexes.has(netlist)) {
    const plain = (cell: number): string => plainCellName(netlist.cellNames[cell]);
    cellIndexes.set(netlist, new Map(flipFlopsOf(netlist).map((cell) => [plain(cell), cell])));
  }
  return cellIndexes.get(netlist)!;
}
