import { identifier, UniqueNames } from '../formats/verilog-names.js';
import { verilogNames } from '../formats/verilog-writer.js';
import type { Logic } from '../netlist/logic.js';
import type { TestSetup } from '../stimulus/test-setup.js';
import { sessionHolds } from './added-test.js';
import type { Architecture, Station } from './architecture.js';
import { degreeOf } from './gf2.js';
import { type Plan, seedIn } from './plan.js';
import type { ScanCore } from './scan-insertion.js';
import {
  bitsFor,
  concatenation,
  type DeclaredPort,
  declaredPorts,
  literal,
} from '../formats/verilog-text.js';

/** The module that joins a core to its test hardware. */
export interface Wrapper {
  text: string;
  /** The modules of lib/ that it uses. */
  library: string[];
  clocks: string[];
  /** The ports that it has beside the design's. */
  test: { mode: string; start: string; select?: string; done: string; signature: string };
  selectWidth: number;
}

export function writeWrapper(
  name: string,
  setup: TestSetup,
  core: ScanCore,
  architecture: Architecture,
  plan: Plan,
): Wrapper {
  return new WrapperWriter(setup, core, architecture, plan).write(name);
}

class WrapperWriter {
  private readonly names = new UniqueNames();
  private readonly lines: string[] = [];
  private readonly library = new Set<string>();
  private readonly ports: DeclaredPort[];
  /** By port bit of the design. */
  private readonly portBits: string[];
  private readonly clock: string;
  private readonly test: Wrapper['test'];
  private readonly control: Record<'shift' | 'capture' | 'absorb', string>;
  private readonly selectWidth: number;

  constructor(
    private readonly setup: TestSetup,
    private readonly core: ScanCore,
    private readonly architecture: Architecture,
    private readonly plan: Plan,
  ) {
    const own = setup.connectivity.netlist.ports.length;
    this.ports = declaredPorts(core.netlist).filter(({ bits }) => bits[0] < own);
    this.portBits = verilogNames(core.netlist).ports;
    for (const port of this.ports) this.names.claim(port.identifier.replace(/^\\(.*) $/, '$1'));
    const claim = (wanted: string): string => this.names.claim(`test_${wanted}`);
    const [clockPort] = setup.clocks.ports;
    this.clock =
      clockPort === undefined
        ? this.names.claim(core.added ? 'clock' : 'test_clock')
        : this.portBits[clockPort];
    const select = plan.sessions.length > 1 ? claim('session') : undefined;
    this.test = {
      mode: claim('mode'),
      start: claim('start'),
      select,
      done: claim('done'),
      signature: claim('signature'),
    };
    this.control = { shift: claim('shift'), capture: claim('capture'), absorb: claim('absorb') };
    this.selectWidth = bitsFor(plan.sessions.length);
  }

  write(name: string): Wrapper {
    const { architecture, setup, test, clock, control, lines } = this;
    const patterns = this.plan.sessions.map(({ cycles }) => cycles);
    const countWidth = bitsFor(Math.max(...patterns) + 1);
    lines.push(`  wire ${Object.values(control).join(', ')};`);
    this.instance(
      'bist_controller',
      'controller',
      { CHAIN_LENGTH: architecture.chainLength, COUNT_WIDTH: countWidth },
      {
        clk: clock,
        start: test.start,
        patterns: this.bySession(patterns.map((count) => `${countWidth}'d${count}`)),
        ...control,
        done: test.done,
      },
    );
    const stimulus = new Map<number, string>();
    const [scanIn] = architecture.generators.flatMap((generator) => this.generator(generator, stimulus));
    const scanOut = this.instantiateCore(stimulus, scanIn);
    let low = architecture.misrs.reduce((sum, { register }) => sum + degreeOf(register.polynomial), 0);
    const width = low;
    for (const misr of architecture.misrs) {
      this.misr(
        misr,
        scanOut,
        `${test.signature}[${low - 1}:${(low -= degreeOf(misr.register.polynomial))}]`,
      );
    }

    const declarations = [
      ...this.ports.map((port) => `${port.direction} wire ${port.range}${port.identifier}`),
      ...(setup.clocks.ports.length === 0 ? [`input wire ${clock}`] : []),
      `input wire ${test.mode}`,
      `input wire ${test.start}`,
      ...(test.select ? [`input wire [${this.selectWidth - 1}:0] ${test.select}`] : []),
      `output wire ${test.done}`,
      `output wire [${width - 1}:0] ${test.signature}`,
    ];
    const text = [
      `// Written by faultline. With ${test.mode} at 0 this is the design as it was.`,
      `// To test it, hold ${test.mode} at 1, pulse ${test.start} for one clock, wait for ${test.done} and read ${test.signature}.`,
      `module ${name} (\n  ${declarations.join(',\n  ')}\n);`,
      ...lines,
      'endmodule\n',
    ].join('\n');
    const clocks =
      setup.clocks.ports.length > 0 ? setup.clocks.ports.map((port) => this.portBits[port]) : [clock];
    return { text, library: [...this.library], clocks, test, selectWidth: this.selectWidth };
  }

  /** Notes what drives each input column, and returns the scan chains' inputs if it has them. */
  private generator(
    { register, hasChains, ports, taps, direct }: Station,
    stimulus: Map<number, string>,
  ): string[] {
    const { name, polynomial, feedback } = register;
    const width = degreeOf(polynomial);
    const chains = hasChains ? this.architecture.chains.length : 0;
    this.lines.push('');
    let channels = this.wire(`${name}_state`, width);
    this.instance(
      'lfsr',
      name,
      { WIDTH: width, POLYNOMIAL: literal(width + 1, polynomial), EXTERNAL: Number(feedback === 'external') },
      {
        clk: this.clock,
        load: this.test.start,
        seed: this.bySession(this.plan.sessions.map((session) => literal(width, seedIn(session, register)))),
        enable: this.architecture.chainLength > 0 ? this.control.shift : this.control.capture,
        state: channels,
      },
    );
    if (!direct) {
      const parameters = { WIDTH: width, CHANNELS: taps.length, TAPS: tapTable(width, taps) };
      this.instance('phase_shifter', `${name}_shifter`, parameters, {
        state: channels,
        channels: (channels = this.wire(`${name}_channels`, taps.length)),
      });
    }
    ports.forEach((column, index) => stimulus.set(column, `${channels}[${chains + index}]`));
    return hasChains ? [`${channels}[${chains - 1}:0]`] : [];
  }

  /** Returns the scan chains' outputs. */
  private instantiateCore(stimulus: Map<number, string>, scanIn: string): string {
    const { setup, core, test, lines } = this;
    const holds = this.plan.sessions.map((session) => sessionHolds(setup, session));
    const columnOf = new Map(setup.expansion.inputPorts.map((port, column) => [port, column]));
    const held = (value: Logic | undefined, column: number): string =>
      value === undefined ? stimulus.get(column)! : `1'b${value}`;
    const inTest = (port: number): string => {
      const column = columnOf.get(port);
      return column === undefined
        ? this.portBits[port]
        : this.bySession(holds.map((each) => held(each.get(column), column)));
    };
    const connections = this.ports.map(({ identifier: port, bits }) => {
      let value = port;
      // A clock must not pass through a multiplexer, even as one bit of a bus.
      if (bits.every((bit) => columnOf.has(bit)))
        value = `${test.mode} ? ${concatenation(bits.map(inTest))} : ${port}`;
      else if (bits.some((bit) => columnOf.has(bit))) {
        value = concatenation(
          bits.map(
            (bit) => (columnOf.has(bit) ? `${test.mode} ? ${inTest(bit)} : ` : '') + this.portBits[bit],
          ),
        );
      }
      return `.${port}(${value})`;
    });
    lines.push('');
    const scanOut = core.added ? this.wire('scan_out', this.architecture.chains.length) : '';
    if (core.added) {
      const values = {
        clock: this.clock,
        mode: test.mode,
        shift: `${test.mode} & ${this.control.shift}`,
        scanIn,
        scanOut,
      };
      for (const [role, port] of Object.entries(core.added))
        if (port) connections.push(`.${port}(${values[role as keyof typeof values]})`);
    }
    lines.push(
      `  ${identifier(core.netlist.name)} ${this.names.claim('core')} (\n    ${connections.join(',\n    ')}\n  );`,
    );
    return scanOut;
  }

  private misr(
    { register: { name, polynomial }, hasChains, ports, taps, direct }: Station,
    scanOut: string,
    signature: string,
  ): void {
    const { shift, capture, absorb } = this.control;
    const width = degreeOf(polynomial);
    const chains = this.architecture.chains.length;
    const outputs = ports.map((column) => this.portBits[this.setup.expansion.outputPorts[column]]).reverse();
    const during = (phase: string, bits: string, count: number): string =>
      chains > 0 ? `${bits} & {${count}{${phase}}}` : bits;
    const channels = [
      ...(direct && ports.length < width ? [literal(width - ports.length, 0)] : []),
      ...(ports.length > 0 ? [during(capture, concatenation(outputs), ports.length)] : []),
      ...(hasChains ? [during(shift, scanOut, chains)] : []),
    ];
    let data = channels.length > 1 ? `{${channels.join(', ')}}` : channels[0];
    this.lines.push('');
    if (!direct) {
      const parameters = { WIDTH: width, CHANNELS: taps.length, TAPS: tapTable(width, taps) };
      this.instance('compactor', `${name}_compactor`, parameters, {
        channels: data,
        data: (data = this.wire(`${name}_data`, width)),
      });
    }
    const pins = { clk: this.clock, clear: this.test.start, enable: absorb, data, signature };
    this.instance('misr', name, { WIDTH: width, POLYNOMIAL: literal(width + 1, polynomial) }, pins);
  }

  private bySession(values: string[]): string {
    const last = values.at(-1)!;
    const choices = values.flatMap((value, session) =>
      value === last ? [] : [`${this.test.select} == ${this.selectWidth}'d${session} ? ${value} : `],
    );
    return choices.length > 0 ? `(${choices.join('')}${last})` : last;
  }

  private wire(wanted: string, width: number): string {
    const name = this.names.claim(`test_${wanted}`);
    this.lines.push(`  wire [${width - 1}:0] ${name};`);
    return name;
  }

  private instance(
    module: string,
    wanted: string,
    parameters: Record<string, string | number>,
    pins: Record<string, string>,
  ): void {
    const list = (values: Record<string, string | number>): string =>
      Object.entries(values)
        .map(([key, value]) => `    .${key}(${value})`)
        .join(',\n');
    this.library.add(`faultline_${module}`);
    this.lines.push(
      `  faultline_${module} #(\n${list(parameters)}\n  ) ${this.names.claim(`test_${wanted}`)} (\n${list(pins)}\n  );`,
    );
  }
}

function tapTable(width: number, taps: bigint[]): string {
  return concatenation(taps.map((mask) => literal(width, mask)).reverse());
}
