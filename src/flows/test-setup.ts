import { refuse } from '../diagnostics/diagnostic.js';
import { listed, quoted } from '../diagnostics/wording.js';
import { namesInLine, NO_FLIP_FLOPS } from '../formats/scan-list.js';
import { readText } from '../formats/text.js';
import { type Clocking, type Clocks, clocksOf, findClocks } from '../netlist/clocks.js';
import { connect, type Connectivity } from '../netlist/connectivity.js';
import { expand } from '../netlist/expand.js';
import { matchesGlob } from '../netlist/glob.js';
import { X } from '../netlist/logic.js';
import { flipFlopsOf, type Netlist } from '../netlist/netlist.js';
import { NameIndex } from '../stimulus/columns.js';
import type { TestSetup } from '../stimulus/test-setup.js';
import type { Init } from './design.js';

export interface SetupOptions {
  /** `none`, the default; `full`; a file that names flip-flops; or their names. Names may be buses or globs. */
  scan?: string | readonly string[];
  /** Inputs to pulse as clocks, beside those that are found; or `none`, which makes every input data. */
  clock?: string | readonly string[];
  init?: Init;
}

/** True if `scan` names a file, rather than a mode or the flip-flops themselves. */
export function isScanFile(scan: unknown): scan is string {
  return typeof scan === 'string' && scan !== 'full' && scan !== 'none';
}

export function setUpTest(
  netlist: Netlist,
  { scan = 'none', clock, init = 'x' }: SetupOptions,
  clocking?: Clocking,
): TestSetup {
  const connectivity = connect(netlist);
  const clocks = clocking ? clocksOf(connectivity, clocking) : chooseClocks(connectivity, clock);
  const expansion = expand(connectivity, clocks, chooseScanned(netlist, scan));
  const portNames = (ports: number[]): string[] => ports.map((port) => netlist.ports[port].name);
  const scanned = expansion.scanned.map((cell) => netlist.cellNames[cell]);
  const columns = {
    inputs: [...portNames(expansion.inputPorts), ...scanned],
    outputs: [...portNames(expansion.outputPorts), ...scanned],
    scanned: scanned.length,
    clocks: portNames(clocks.ports),
  };
  const initial = new Uint8Array(expansion.circuit.next.length);
  expansion.unscanned.forEach((cell, bit) => {
    initial[bit] = init === 'rtl' ? (netlist.initial.get(cell) ?? X) : init === 'x' ? X : Number(init);
  });
  return { connectivity, clocks, expansion, columns, initial };
}

/** The clocks that are found, and those that the option names. */
export function chooseClocks(connectivity: Connectivity, clock: SetupOptions['clock'] = []): Clocks {
  const { netlist } = connectivity;
  const names = [clock].flat();
  return names.join() === 'none' && !netlist.ports.some(({ name }) => name === 'none')
    ? clocksOf(connectivity, { ports: [] })
    : findClocks(connectivity, namedClocks(netlist, names));
}

function namedClocks({ ports }: Netlist, names: string[]): number[] {
  if (names.length === 0) return [];
  const inputs = [...ports.keys()].filter((port) => ports[port].direction === 'input');
  const inputNames = inputs.map((port) => ports[port].name);
  const index = new NameIndex(inputNames);
  return names.flatMap((name) => {
    const found = index.find(name);
    if (found.length > 0) return found.map((at) => inputs[at]);
    return refuse(
      'unknown-input',
      `--clock names ${quoted(name)}, which is not an input`,
      `The inputs are ${listed(inputNames, 20)}.`,
    );
  });
}

function chooseScanned(netlist: Netlist, scan: string | readonly string[]): Set<number> {
  if (scan === 'none') return new Set();
  const cells = flipFlopsOf(netlist);
  if (scan === 'full') return new Set(cells);
  const names = cells.map((cell) => netlist.cellNames[cell]);
  const [index, known] = [new NameIndex(names), new Set(names)];
  const chosen = new Set<number>();
  const lines = typeof scan === 'string' ? readText(scan).split('\n') : scan;
  lines.forEach((line, at) => {
    for (const name of namesInLine(line, (each) => known.has(each))) {
      let found = index.find(name);
      if (found.length === 0) found = [...names.keys()].filter((each) => matchesGlob(name, names[each]));
      if (found.length === 0) {
        const remedy =
          names.length > 0
            ? `The flip-flops are ${listed(names)}.`
            : 'The design has none; leave out --scan.';
        const place = typeof scan === 'string' ? { file: scan, line: at + 1 } : undefined;
        refuse('unknown-flip-flop', `no flip-flop is named ${quoted(name)}`, remedy, place);
      }
      for (const each of found) chosen.add(cells[each]);
    }
  });
  if (chosen.size === 0 && typeof scan === 'string' && !lines.some((line) => line.trim() === NO_FLIP_FLOPS)) {
    refuse('empty-scan-file', 'the file names no flip-flop', 'Name some, or use --scan none.', {
      file: scan,
    });
  }
  return chosen;
}
