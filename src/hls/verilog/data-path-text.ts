import { concatenation, literal } from '../../formats/verilog-text.js';
import { identifier } from '../../formats/verilog-names.js';
import { straight, ZERO_BIT } from '../behaviour.js';
import { type Multiplexer, registerName, type Source } from '../data-path.js';
import { isFullScan, type SynthesisedDesign } from '../design.js';
import { IDLE, straddles } from '../machine.js';
import { portStandIns, type PortStandIn, type StandIn } from '../overlap.js';
import type { SelfTestSetup, TestRegister } from '../self-test.js';
import { pinsOf, type Site, type TestPoint } from '../test-points.js';
import { functionBits, unitModuleName } from './building-blocks.js';
import type { Control, ControlBit } from './controller.js';
import type { Names } from './names.js';
import { ProgramControl } from './program-control.js';
import { EmbeddingControl, type RegisterControl, type Selection, type TestControl } from './test-control.js';
import { decimal, instance, polynomialLiteral, range, rewired, slice, wrapped } from './text.js';

export type Part = 'units' | 'registers' | 'multiplexers' | 'controller' | 'testLogic';

/** One input of a multiplexer. */
interface Leg {
  data: string;
  /** When the controller selects it, and the test signals that do. */
  control?: ControlBit;
  inTest: string[];
}

/** The units, registers and multiplexers of a top module, and what they ask of the rest of it. */
export class DataPathText {
  readonly declarations: string[] = [];
  readonly body: string[] = [];
  readonly controls: Control[] = [];
  /** By instance name. */
  readonly parts = new Map<string, Part>();
  /** The modules that it instantiates. */
  readonly modules = new Set<string>();
  /** By unit, its instance; by register, its output and, if it compacts, its signature. */
  readonly unitNames: string[];
  readonly registerNames: string[];
  readonly signatures = new Map<number, string>();
  /** The comparators' outputs. */
  readonly flags: string[];
  readonly testControl?: TestControl;
  /** By register, the path of the variable that stores it. */
  readonly registerPaths: string[] = [];
  /** The instances in the scan chain, its length so far, and the wire at its end. */
  readonly scanned: string[] = [];
  scanLength = 0;
  scanOut = 'test_scan_in';
  /** True if there is a chain, whether or not any of it is in the data path. */
  readonly hasChain: boolean;
  /** By the name that its points give it, a test pin's port. */
  readonly pins: ReadonlyMap<string, string>;
  private readonly results: string[];
  private readonly standIns: PortStandIn[];
  private readonly conditions = new Map<string, string>();

  constructor(
    private readonly design: SynthesisedDesign,
    private readonly names: Names,
    private readonly selfTest: SelfTestSetup | undefined,
  ) {
    const { units, registers } = design.dataPath;
    const { program, roles, scansControl = false } = design.test;
    this.standIns = portStandIns(design);
    this.hasChain = scansControl || roles.includes('scan');
    this.pins = new Map([...pinsOf(design.test).keys()].map((pin) => [pin, names.claim(pin)]));
    if (selfTest && program)
      this.testControl = new ProgramControl(design, program, selfTest, (each) => this.named(each));
    else if (selfTest) this.testControl = new EmbeddingControl(design, selfTest);
    this.registerNames = registers.map(({ name }, index) => this.wire(name, this.widthOf(index)));
    this.unitNames = units.map(({ name }) => names.claim(name));
    this.results = units.map(({ name, resultWidth }) => this.wire(`${name}_result`, resultWidth));
    units.forEach((_, unit) => this.addUnit(unit));
    registers.forEach((_, register) => this.addRegister(register));
    this.flags = (this.testControl?.comparators() ?? []).map(({ units, when }) =>
      this.addComparator(units, when),
    );
  }

  /** The source, with zeros above it up to `width`. */
  expressionOf(source: Source, width: number = 0): string {
    if (source.from === 'constant') return decimal(Math.max(width, source.width), source.value);
    const { from, index } = source;
    const wiring = [...source.wiring];
    while (wiring.length < width) wiring.push(ZERO_BIT);
    if (from === 'register') return rewired(this.registerNames[index], this.widthOf(index), wiring);
    return from === 'unit'
      ? rewired(this.results[index], this.design.dataPath.units[index].resultWidth, wiring)
      : rewired(identifier(this.names.inputs[index]), this.design.machine.inputs[index].type.width, wiring);
  }

  /** What an output port shows. */
  output(index: number): string {
    const { behaviour, machine, binding } = this.design;
    const { type, value } = machine.outputs[index];
    const source = {
      from: 'register',
      index: binding.registerOf[value],
      wiring: straight(type.width),
    } as const;
    const legs: Leg[] = [
      { data: this.expressionOf(source), control: { states: [], always: true }, inTest: [] },
    ];
    // A call's outputs are shown once it has been counted.
    const standIns = (behaviour.outputs[index].startUp ?? []).map(({ call, value }) => ({
      call: call + 1,
      value,
    }));
    this.startUp(legs, type.width, standIns);
    return this.throughPoints(
      'output',
      index,
      type.width,
      this.multiplex(`output${index + 1}`, type.width, legs),
    );
  }

  /** A signal as it leaves the test points at its site. The last of them drives `into`, if that is given. */
  throughPoints(site: Site, index: number, width: number, signal: string, into?: string): string {
    return this.pointsAt(site, index).reduce((data, point, at, { length }) => {
      const stem = this.names.claim(`test_point${this.design.test.points!.indexOf(point) + 1}`);
      const y = at === length - 1 && into ? into : this.wire(`${stem}_out`, width);
      const when = point.states && this.control(`${stem}_when`, [{ states: point.states }]);
      const select = this.pins.get(point.pin)! + (when ? ` & ${when}` : '');
      const taken = point.source === 'inverse' ? `~${data}` : this.expressionOf(point.source, width);
      const ports = { select, data, test_data: taken, y };
      this.add('testLogic', `${this.names.stem}_test_point`, { WIDTH: width }, stem, ports);
      return y;
    }, signal);
  }

  private pointsAt(site: Site, index: number): TestPoint[] {
    return (this.design.test.points ?? []).filter((point) => point.site === site && point.index === index);
  }

  private addUnit(index: number): void {
    const { dataPath, test } = this.design;
    const unit = dataPath.units[index];
    const { name, width, resultWidth, type } = unit;
    const session = test.sessions.findIndex((each) => each.some(({ unit }) => unit === index));
    this.body.push('', `  // ${name}${session < 0 ? '' : `, tested in session ${session}`}`);
    const [left, right] = (['left', 'right'] as const).map((side, port) => {
      const legs = this.legsOf(unit.ports[port], width);
      for (const { control } of legs) control!.isSteady = true;
      this.startUp(
        legs,
        width,
        this.standIns.filter((each) => each.unit === index && each.port === port),
      );
      this.select(legs, width, this.testControl?.port(index, port));
      return this.multiplex(`${name}_${side}`, width, legs);
    });

    const bits = functionBits(unit);
    const ports: Record<string, string> = {};
    if (bits > 0) {
      const statesWith = (bit: number): ControlBit => ({
        states: statesWhere(unit.select, (chosen) => ((chosen >> bit) & 1) === 1),
        isSteady: true,
      });
      ports.op = this.control(
        `${name}_op`,
        Array.from({ length: bits }, (_, at) => statesWith(bits - 1 - at)),
      );
      const inTest = this.testControl?.operation(index);
      if (inTest) ports.op += ` | ${inTest}`;
    }
    const stages = type.pipelined ? type.latency - 1 : 0;
    const taps = Array.from({ length: stages }, (_, stage) =>
      this.wire(`${name}_stage${stage}`, resultWidth),
    );
    const hasPoints = this.pointsAt('unit', index).length > 0;
    taps.push(hasPoints ? this.wire(`${name}_own`, resultWidth) : this.results[index]);
    this.add('units', unitModuleName(this.names.stem, unit), {}, this.unitNames[index], {
      ...ports,
      left,
      right,
      result: taps[0],
    });
    const enable = stages > 0 ? this.pipelineEnable(index) : '';
    for (let stage = 1; stage <= stages; stage++) {
      const own = this.names.claim(`${name}_stage${stage}_reg`);
      this.addOrdinary(own, resultWidth, { enable, data: taps[stage - 1], q: taps[stage] }, isFullScan(test));
    }
    this.throughPoints('unit', index, resultWidth, taps[stages], this.results[index]);
  }

  /** A result that is on its way as one call ends must wait there for the next. */
  private pipelineEnable(unit: number): string {
    const { machine, binding, dataPath } = this.design;
    if (!machine.tasks.some(({ states }, task) => binding.unitOf[task] === unit && straddles(states)))
      return "1'b1";
    const states = [...machine.states.keys()].filter((state) => state !== IDLE);
    const running = this.control(`${dataPath.units[unit].name}_running`, [{ states }]);
    return this.selfTest ? `(${running} | test_mode)` : running;
  }

  /** At these moments a constant takes the place of whatever is selected. A 0 needs no leg of its own. */
  private startUp(legs: Leg[], width: number, standIns: readonly StandIn[]): void {
    if (standIns.length === 0) return;
    for (const { control } of legs)
      control!.unless = standIns.filter(
        ({ state }) => state === undefined || control!.states.includes(state),
      );
    for (const value of new Set(standIns.map((each) => each.value))) {
      const also = standIns.filter((each) => each.value === value);
      if (value !== 0n) legs.push({ data: decimal(width, value), control: { states: [], also }, inTest: [] });
    }
    if (legs.length === 1) legs.push({ data: decimal(width, 0), inTest: [] });
  }

  private addRegister(index: number): void {
    const { machine, dataPath, test } = this.design;
    const { input, initial, values } = dataPath.registers[index];
    const [q, width, testing] = [
      this.registerNames[index],
      this.widthOf(index),
      this.selfTest?.registers.get(index),
    ];
    const prefix = registerName(index);
    const held = values.map((value) => machine.values[value].name.replace(/\W/g, '_'));
    this.body.push(
      '',
      `  // ${prefix}${test.roles[index] === 'plain' ? '' : ` (${test.roles[index]})`} holds ${held.join(', ')}`,
    );

    const legs = this.legsOf(input, width);
    if (initial !== undefined) {
      for (const leg of legs) leg.control!.onReset = 0;
      legs.push({ data: decimal(width, initial), control: { states: [], onReset: 1 }, inTest: [] });
    }
    const load: ControlBit = {
      states: statesWhere(input.select, () => true),
      onReset: initial === undefined ? undefined : 1,
    };
    const enable = this.control(`${prefix}_load`, [load]);
    const inTest = this.testControl?.register(index);
    this.select(legs, width, inTest?.selections);
    // A seed comes in by the path that the register has anyway. A CBILBO has its own, for its second rank.
    if (inTest?.seeds && testing?.role !== 'cbilbo')
      legs.push({ data: literal(width, testing?.seed ?? 0n), inTest: [inTest.seeds] });
    // Under a program that rank must hear zeros when nothing is selected, and a lone input is never switched off.
    else if (testing && test.program && legs.length === 1) legs.push({ data: decimal(width, 0), inTest: [] });
    const data = this.throughPoints('register', index, width, this.multiplex(`${prefix}_in`, width, legs));

    const own = this.names.claim(`${q}_reg`);
    this.registerPaths[index] = `${own}.${testing?.role === 'generator' ? 'state' : 'q'}`;
    const loads = [enable, inTest?.loads, testing?.role !== 'cbilbo' && inTest?.seeds]
      .filter(Boolean)
      .join(' | ');
    const ports = { enable: loads, data, q };
    if (testing) this.addTestRegister(index, own, testing, ports, inTest!);
    else this.addOrdinary(own, width, ports, test.roles[index] === 'scan');
  }

  private addOrdinary(name: string, width: number, ports: RegisterPorts, isScanned: boolean = false): void {
    if (!isScanned) {
      // What is outside a chain must keep its value while the chain shifts.
      const enable = this.hasChain ? `${ports.enable} & ~test_scan_enable` : ports.enable;
      return this.add('registers', `${this.names.stem}_register`, { WIDTH: width }, name, {
        clk: 'clk',
        ...ports,
        enable,
      });
    }
    const link = this.wire(`test_chain${this.scanned.push(name)}`, 1);
    const chain = { shift: 'test_scan_enable', scan_in: this.scanOut, scan_out: link };
    this.add('registers', 'faultline_scan_register', { WIDTH: width }, name, {
      clk: 'clk',
      ...ports,
      ...chain,
    });
    this.scanOut = link;
    this.scanLength += width;
  }

  private addTestRegister(
    index: number,
    name: string,
    { role, width, polynomial, seed }: TestRegister,
    { enable, data, q }: RegisterPorts,
    { seeds, steps, compacts }: RegisterControl,
  ): void {
    const parameters = { WIDTH: width, POLYNOMIAL: polynomialLiteral(width, polynomial) };
    const unshifted = { scan_in: "1'b0", scan_out: '' };
    if (role === 'generator') {
      const ports = { clk: 'clk', load: enable, seed: data, enable: steps, state: q };
      return this.add('registers', 'faultline_lfsr', parameters, name, ports);
    }
    if (role === 'cbilbo') {
      const signature = this.wire(`${q}_signature`, width);
      this.signatures.set(index, signature);
      const ports = {
        clk: 'clk',
        b1: `!${seeds}`,
        b2: `!${steps}`,
        enable,
        data,
        q,
        signature,
        ...unshifted,
      };
      return this.add(
        'registers',
        'faultline_cbilbo',
        { ...parameters, SEED: literal(width, seed) },
        name,
        ports,
      );
    }
    this.signatures.set(index, q);
    if (role === 'circular') {
      const ring = this.design.test.program!.ring!;
      const before = ring.at(ring.indexOf(index) - 1)!;
      const top = this.widthOf(before) - 1;
      const previous = slice(this.registerNames[before], top + 1, top, top);
      const ports = { clk: 'clk', enable, compact: compacts, previous, data, q };
      return this.add('registers', `${this.names.stem}_circular_register`, { WIDTH: width }, name, ports);
    }
    const mask = role === 'bilbo' ? `!(${compacts})` : "1'b0";
    const ports = {
      clk: 'clk',
      b1: "1'b1",
      b2: `!${steps}`,
      mask_data: mask,
      enable,
      data,
      q,
      ...unshifted,
    };
    this.add('registers', 'faultline_bilbo', parameters, name, ports);
  }

  /** Returns its flag. */
  private addComparator(units: number[], when: string): string {
    const stem = this.names.claim(`test_${this.unitNames[units[0]]}_class`);
    const failed = this.wire(`${stem}_failed`, 1);
    const parameters = { WIDTH: this.design.dataPath.units[units[0]].resultWidth, INPUTS: units.length };
    const data = concatenation(units.map((unit) => this.results[unit]));
    this.body.push('');
    this.add('testLogic', `${this.names.stem}_comparator`, parameters, stem, {
      clk: 'clk',
      clear: 'test_seed',
      enable: when,
      data,
      failed,
    });
    return failed;
  }

  /** A source that no leg carries gets one of its own. */
  private select(legs: Leg[], width: number, selections: readonly Selection[] = []): void {
    for (const { source, when } of selections) {
      const fitted: Source =
        source.from === 'constant'
          ? { ...source, width, value: BigInt.asUintN(width, source.value) }
          : { ...source, wiring: source.wiring.slice(0, width) };
      const data = this.expressionOf(fitted, width);
      if (!legs.find((leg) => leg.data === data)?.inTest.push(when)) legs.push({ data, inTest: [when] });
    }
  }

  private legsOf({ sources, select }: Multiplexer, width: number): Leg[] {
    return sources.map((source, index) => ({
      data: this.expressionOf(source, width),
      control: { states: statesWhere(select, (chosen) => chosen === index) },
      inTest: [],
    }));
  }

  /** Returns the output. The legs that the controller selects come first. */
  private multiplex(name: string, width: number, legs: Leg[]): string {
    if (legs.length <= 1) return legs[0]?.data ?? decimal(width, 0);
    const bits = legs.flatMap(({ control }) => control ?? []);
    const functional = [
      ...(bits.length > 0 ? [this.control(`${name}_select`, bits, true)] : []),
      ...legs.slice(bits.length).map(() => "1'b0"),
    ];
    const inTest = legs.map((leg) => leg.inTest.join(' | ') || "1'b0");
    const isTested = legs.some((leg) => leg.inTest.length > 0);
    const y = this.wire(name, width);
    this.add(
      'multiplexers',
      `${this.names.stem}_mux`,
      { WIDTH: width, INPUTS: legs.length },
      this.names.claim(`${name}_mux`),
      {
        select: concatenation(functional) + (isTested ? ` | ${concatenation(inTest)}` : ''),
        data: concatenation(legs.map((leg) => leg.data)),
        y,
      },
    );
    return y;
  }

  private add(part: Part, ...[module, parameters, name, ports]: Parameters<typeof instance>): void {
    this.modules.add(module);
    this.parts.set(name, part);
    this.body.push(instance(module, parameters, name, ports));
  }

  private control(wanted: string, bits: ControlBit[], isOneHot?: boolean): string {
    const name = this.names.claim(wanted);
    this.controls.push({ name, bits, isOneHot });
    return name;
  }

  private wire(wanted: string, width: number): string {
    const name = this.names.claim(wanted);
    this.declarations.push(`${range(width)}${name}`);
    return name;
  }

  private widthOf(register: number): number {
    return (this.selfTest?.registers.get(register) ?? this.design.dataPath.registers[register]).width;
  }

  /** A wire for a condition that several things may need. */
  private named(expression: string): string {
    if (!this.conditions.has(expression)) {
      const name = this.wire(`test_when${this.conditions.size}`, 1);
      this.conditions.set(expression, name);
      this.body.push(wrapped(`  assign ${name} = `, expression.split(' | '), ' | ', ';'));
    }
    return this.conditions.get(expression)!;
  }
}

interface RegisterPorts {
  enable: string;
  data: string;
  q: string;
}

function statesWhere(select: ReadonlyMap<number, number>, test: (chosen: number) => boolean): number[] {
  return [...select].flatMap(([state, chosen]) => (test(chosen) ? [state] : [])).sort((a, b) => a - b);
}
