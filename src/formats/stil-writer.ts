import { refuse } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/wording.js';
import { X } from '../netlist/logic.js';
import { flipFlopsOf, type Netlist } from '../netlist/netlist.js';
import type { ScanChain } from '../netlist/scan-chains.js';
import { type PinPattern, type ScanProtocol, TESTER_TIMES } from '../stimulus/scan-protocol.js';
import type { TestSetup } from '../stimulus/test-setup.js';
import { plainCellName, plainName } from './stil-signals.js';
import { UniqueNames } from './verilog-names.js';
import { inChunks } from './verilog-writer.js';

/** A pin, with its columns. An inout has both, and so has an input that is an output too. */
interface Signal {
  /** In quotes. */
  name: string;
  input?: number;
  output?: number;
  isClock?: boolean;
}

interface Group {
  name: string;
  signals: Signal[];
  attribute?: string;
}

/** STIL has no escapes, so neither kind of quote can be in a name. */
const WRITABLE = /^[^"'\p{Cc}\u2028\u2029]{1,1000}$/u;
const LINE_LENGTH = 100;
/** For a pin that goes both ways, the character by what is forced, then by what is expected. */
const BOTH_WAYS = ['AB0', 'CE1', 'LHZ'];
const TABLE = '"_default_WFT_"';

/** Writes a test as STIL (IEEE 1450). A name that STIL cannot hold is refused at once, before there is any test. */
export class StilWriter {
  private readonly netlist: Netlist;
  private readonly byPort = new Map<number, Signal>();
  private readonly signals: Signal[];
  private readonly groups: Record<'inputs' | 'outputs' | 'inouts' | 'clocks' | 'scanIns' | 'scanOuts', Group>;
  /** The groups that have each signal once. */
  private readonly pins: Group[];

  constructor(
    setup: TestSetup,
    private readonly protocol: ScanProtocol,
  ) {
    this.netlist = setup.connectivity.netlist;
    const signals = (this.signals = this.addSignals(setup));
    const names = new UniqueNames();
    for (const { name } of this.netlist.ports) names.claim(name);
    const group = (name: string, members: Signal[], attribute?: string): Group => ({
      name: `"${names.claim(name)}"`,
      signals: members,
      attribute,
    });
    const ofKind = (kind: string): Signal[] => signals.filter((signal) => kindOf(signal) === kind);
    const ends = (end: 'scanIn' | 'scanOut'): Signal[] =>
      protocol.chains.map((chain) => this.byPort.get(chain[end])!);
    const clocks = signals.filter(({ isClock }) => isClock);
    const { inputs, outputs, inouts } = (this.groups = {
      inputs: group('_pi', ofKind('In')),
      outputs: group('_po', ofKind('Out')),
      inouts: group('_io', ofKind('InOut')),
      clocks: group('_clk', clocks),
      scanIns: group('_si', ends('scanIn'), 'ScanIn'),
      scanOuts: group('_so', ends('scanOut'), 'ScanOut'),
    });
    this.pins = [inputs, outputs, inouts].filter((each) => each.signals.length > 0);
  }

  write(patterns: Iterable<PinPattern>): Iterable<string> {
    return inChunks(this.lines(patterns));
  }

  private addSignals({ expansion, clocks }: TestSetup): Signal[] {
    const byName = new Map<string, Signal>();
    const add = (port: number, side: 'input' | 'output', column: number): void => {
      const { name, place } = this.netlist.ports[port];
      const fail = (why: string): never =>
        refuse(
          'unwritable-name',
          `port ${quoted(name)} ${why}`,
          'Rename it, or write a pattern file.',
          place,
        );
      if (!WRITABLE.test(name))
        fail('cannot be named in STIL, which allows no quotes, control characters or very long names');
      const signal = byName.get(plainName(name)) ?? { name: `"${name}"` };
      if (signal[side] !== undefined) fail('cannot be told from another in STIL');
      signal[side] = column;
      signal.isClock ||= clocks.ports.includes(port);
      byName.set(plainName(name), signal);
      this.byPort.set(port, signal);
    };
    expansion.inputPorts.forEach((port, column) => add(port, 'input', column));
    expansion.outputPorts.forEach((port, column) => add(port, 'output', column));
    return [...byName.values()];
  }

  private *lines(patterns: Iterable<PinPattern>): Iterable<string> {
    const { groups } = this;
    const hasChains = this.protocol.chains.length > 0;
    yield 'STIL 1.0;';
    const design = WRITABLE.test(this.netlist.name) ? ` for ${this.netlist.name}` : '';
    yield `Header {\n  Title "Stuck-at patterns${design}";\n  Source "faultline atpg";\n}`;
    yield 'Signals {';
    const ends = new Map(
      [groups.scanIns, groups.scanOuts].flatMap((end) =>
        end.signals.map((signal) => [signal, end.attribute]),
      ),
    );
    for (const signal of this.signals) yield `  ${signal.name} ${kindOf(signal)}${ending(ends.get(signal))}`;
    yield '}\nSignalGroups {';
    for (const { name, signals, attribute } of Object.values(groups)) {
      const sum = signals.map((signal, at) => (at > 0 ? `+ ${signal.name}` : signal.name));
      if (signals.length > 0) yield `  ${name} = '${filled(sum, '    ')}'${ending(attribute)}`;
    }
    yield '}';
    yield* this.timing();
    if (hasChains) yield* this.scanStructures();
    yield 'PatternBurst "_burst_" {\n  PatList { "_pattern_"; }\n}';
    yield 'PatternExec {\n  PatternBurst "_burst_";\n}';
    if (hasChains) yield* this.procedures();
    yield `Pattern "_pattern_" {\n  W ${TABLE};`;
    yield* hasChains ? this.scanPatterns(patterns) : this.vectors(patterns);
    yield '}';
  }

  private *timing(): Iterable<string> {
    const { strobe, rise, fall, period } = TESTER_TIMES;
    const { inputs, outputs, inouts, clocks } = this.groups;
    const measure = (event: string): string => `'0ns' X; '${strobe}ns' ${event};`;
    const waveforms = ({ name, signals }: Group, shapes: string[][]): string[] =>
      signals.length > 0 ? shapes.map(([char, events]) => `      ${name} { ${char} { ${events} } }`) : [];
    yield `Timing {\n  WaveformTable ${TABLE} {\n    Period '${period}ns';\n    Waveforms {`;
    yield* waveforms(
      inputs,
      [...'01N'].map((char, value) => [char, `'0ns' ${'DUN'[value]};`]),
    );
    yield* waveforms(
      outputs,
      [...'LHX'].map((char) => [char, measure(char)]),
    );
    yield* waveforms(inouts, [
      ...BOTH_WAYS.flatMap((chars, forced) =>
        [...chars].map((char, expected) => [char, `'0ns' ${'DUZ'[forced]}; ${measure('LHX'[expected])}`]),
      ),
      ['N', `'0ns' N; ${measure('X')}`],
      ['X', `'0ns' Z; ${measure('X')}`],
    ]);
    const pulse = `'0ns' D; '${rise}ns' U; '${fall}ns' D;`;
    yield* waveforms(clocks, [['P', pulse]]);
    // A clock that is an output too is measured at rest, and then pulses.
    const measured = `'0ns' D; '0ns' X; '${strobe}ns' L; '${rise}ns' U; '${fall}ns' D;`;
    for (const signal of clocks.signals.filter((clock) => clock.output !== undefined))
      yield* waveforms({ name: signal.name, signals: [signal] }, [['Q', measured]]);
    yield '    }\n  }\n}';
  }

  private *scanStructures(): Iterable<string> {
    const { cellNames } = this.netlist;
    const names = flipFlopsOf(this.netlist).map((cell) => cellNames[cell]);
    // The list of cells is optional, so it is left out if it would not name each of them.
    const canNameCells =
      names.every((name) => WRITABLE.test(name) && !name.startsWith('!')) &&
      new Set(names.map(plainCellName)).size === names.length;
    const nameOf = (port: number): string => this.byPort.get(port)!.name;
    yield 'ScanStructures {';
    for (const [index, chain] of this.protocol.chains.entries()) {
      yield `  ScanChain "${index + 1}" {\n    ScanLength ${chain.stages.length};`;
      yield `    ScanIn ${nameOf(chain.scanIn)};\n    ScanOut ${nameOf(chain.scanOut)};`;
      yield `    ScanInversion ${chain.parity};`;
      if (canNameCells) yield `    ScanCells ${filled(scanCells(chain, cellNames), '      ')};`;
      yield `    ScanMasterClock ${chain.clocks.map(nameOf).join(' ')};\n  }`;
    }
    yield '}';
  }

  private *procedures(): Iterable<string> {
    const { clocks, scanIns, scanOuts } = this.groups;
    const each = ({ name, signals }: Group, char: string): string =>
      `${name}=${signals.length > 1 ? `\\r${signals.length} ` : ''}${char};`;
    const resting = this.protocol.shifting.slice();
    for (const { input } of clocks.signals) resting[input!] = 0;
    yield `Procedures {\n  "load_unload" {\n    W ${TABLE};`;
    yield `    "pre_shift": V {\n${this.assignments(resting, undefined, '      ')}\n    }`;
    yield `    Shift {\n      V { ${each(clocks, 'P')} ${each(scanIns, '#')} ${each(scanOuts, '#')} }\n    }\n  }`;
    yield `  "capture" {\n    W ${TABLE};\n    V { ${this.pins.map((group) => each(group, '#')).join(' ')} }\n  }\n}`;
  }

  /** Each load unloads the pattern before it. */
  private *scanPatterns(patterns: Iterable<PinPattern>): Iterable<string> {
    const { scanIns, scanOuts } = this.groups;
    const streams = ({ signals }: Group, bits: Uint8Array[], chars: string): string[] =>
      bits.map((own, chain) =>
        assignment(
          signals[chain].name,
          Array.from(own, (bit) => chars[bit]),
          '    ',
        ),
      );
    let [count, unload]: [number, string[]] = [0, []];
    for (const { inputs, outputs, loads, unloads } of patterns) {
      if (count < this.protocol.chainTests) yield '  Ann {* chain_test *}';
      yield `  "pattern ${++count}": Call "load_unload" {`;
      yield* [...unload, ...streams(scanIns, loads, '01N')];
      yield `  }\n  Call "capture" {\n${this.assignments(inputs, outputs, '    ')}\n  }`;
      unload = streams(scanOuts, unloads, 'LHX');
    }
    yield `  "end ${count} unload": Call "load_unload" {\n${unload.join('\n')}\n  }`;
  }

  private *vectors(patterns: Iterable<PinPattern>): Iterable<string> {
    let count = 0;
    for (const { inputs, outputs } of patterns)
      yield `  "pattern ${++count}": V {\n${this.assignments(inputs, outputs, '    ')}\n  }`;
  }

  private assignments(inputs: Uint8Array, outputs: Uint8Array | undefined, indent: string): string {
    const charOf = ({ input, output, isClock }: Signal): string => {
      const expected = output === undefined ? X : (outputs?.[output] ?? X);
      if (input === undefined) return 'LHX'[expected];
      if (isClock && inputs[input] === X) throw new Error('A clock must either pulse or rest.');
      if (isClock && inputs[input] === 1) return expected === X ? 'P' : 'Q';
      return output === undefined ? '01N'[inputs[input]] : BOTH_WAYS[inputs[input]][expected];
    };
    return this.pins.map(({ name, signals }) => assignment(name, signals.map(charOf), indent)).join('\n');
  }
}

function kindOf({ input, output }: Signal): string {
  return `${input === undefined ? '' : 'In'}${output === undefined ? '' : 'Out'}`;
}

function ending(attribute?: string): string {
  return attribute ? ` { ${attribute}; }` : ';';
}

/** The cell that each stage unloads, with `!` wherever the chain inverts. */
function scanCells({ stages, parity }: ScanChain, cellNames: readonly string[]): string[] {
  const cells = stages.map((stage) => stage.at(-1)!);
  const words = cells.map(
    (each, at) => `${each.parity === (cells[at - 1]?.parity ?? 0) ? '' : '! '}"${cellNames[each.cell]}"`,
  );
  return parity === cells.at(-1)!.parity ? words : [...words, '!'];
}

function assignment(name: string, chars: readonly string[], indent: string): string {
  const lines = chars.join('').match(new RegExp(`.{1,${LINE_LENGTH}}`, 'g'))!;
  return `${indent}${name}=${lines.join(`\n${indent}  `)};`;
}

/** The words, as many to a line as fit. */
function filled(words: readonly string[], indent: string): string {
  const lines: string[] = [];
  for (const word of words) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < LINE_LENGTH)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.join(`\n${indent}`);
}
