import { concatenation, literal } from '../../formats/verilog-text.js';
import { identifier } from '../../formats/verilog-names.js';
import { straight } from '../behaviour.js';
import { type Multiplexer, registerName, type Source } from '../data-path.js';
import { isFullScan, type SynthesisedDesign } from '../design.js';
import { IDLE, straddles } from '../machine.js';
import { portStandIns, type PortStandIn } from '../overlap.js';
import type { SelfTestSetup } from '../self-test.js';
import { pinsOf, type Site, type TestPoint } from '../test-points.js';
import { functionBits, unitModuleName } from './building-blocks.js';
import type { ControlBit } from './controller.js';
import { FilePorts, sharesPorts } from './file-ports.js';
import { FunctionalText } from './functional-text.js';
import type { ModuleBody } from './module-body.js';
import { addStandIns, type Leg, legsFor, multiplex } from './multiplexer-text.js';
import { ProgramControl } from './program-control.js';
import { EmbeddingControl, type Selection, type TestControl } from './test-control.js';
import { addSeededTestRegister, addTestRegister, type RegisterPorts } from './test-register-text.js';
import { decimal, rewired, slice } from './text.js';

/** The units, registers and multiplexers of a top module, and what they ask of the rest of it. */
export class DataPathText {
  /** By unit, its instance; by register, its output and, if it compacts, its signature. */
  readonly unitNames: string[];
  readonly registerNames: string[];
  readonly signatures = new Map<number, string>();
  /** The comparators' outputs. */
  readonly flags: string[];
  readonly testControl?: TestControl;
  readonly functional?: FunctionalText;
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
  private readonly files?: FilePorts;
  private readonly standIns: PortStandIn[];

  constructor(
    private readonly design: SynthesisedDesign,
    private readonly body: ModuleBody,
    private readonly selfTest: SelfTestSetup | undefined,
  ) {
    const { names } = body;
    const { units, registers } = design.dataPath;
    const { program, roles, functional, scansControl = false } = design.test;
    this.standIns = portStandIns(design);
    this.hasChain = scansControl || roles.includes('scan');
    this.pins = new Map([...pinsOf(design.test).keys()].map((pin) => [pin, names.claim(pin)]));
    if (selfTest && program)
      this.testControl = new ProgramControl(design, program, selfTest, (each) => this.body.named(each));
    else if (selfTest) this.testControl = new EmbeddingControl(design, selfTest);
    this.functional = functional && new FunctionalText(design, functional, body);
    this.registerNames = registers.map(({ name }, index) => this.body.wire(name, this.widthOf(index)));
    this.unitNames = units.map(({ name }) => names.claim(name));
    this.results = units.map(({ name, resultWidth }) => this.body.wire(`${name}_result`, resultWidth));
    if (sharesPorts(design))
      this.files = new FilePorts(design, body, (...given) => this.expressionOf(...given));
    units.forEach((_, unit) => this.addUnit(unit));
    registers.forEach((_, register) => this.addRegister(register));
    this.flags = (this.testControl?.comparators() ?? []).map(({ units, when }) =>
      this.addComparator(units, when),
    );
    this.functional?.addInstance(
      functional!.observed.map((index) => ({
        name: this.registerNames[index],
        width: registers[index].width,
      })),
    );
  }

  /** The source, with zeros above it up to `width`. */
  expressionOf(source: Source, width: number = 0): string {
    if (source.from === 'constant') return decimal(Math.max(width, source.width), source.value);
    const { from, index, wiring } = source;
    if (from === 'register') return rewired(this.registerNames[index], this.widthOf(index), wiring, width);
    return from === 'unit'
      ? rewired(this.results[index], this.design.dataPath.units[index].resultWidth, wiring, width)
      : rewired(
          this.functional?.inputs[index] ?? identifier(this.body.names.inputs[index]),
          this.design.machine.inputs[index].type.width,
          wiring,
          width,
        );
  }

  /** The same as a state reaches it, which may be through a register file's port. */
  expressionIn(source: Source, state: number, width: number = 0): string {
    return this.files ? this.files.expressionIn(source, state, width) : this.expressionOf(source, width);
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
      { data: this.expressionIn(source, IDLE), control: { states: [], always: true }, inTest: [] },
    ];
    // A call's outputs are shown once it has been counted.
    const standIns = (behaviour.outputs[index].startUp ?? []).map(({ call, value }) => ({
      call: call + 1,
      value,
    }));
    addStandIns(legs, type.width, standIns);
    return this.throughPoints(
      'output',
      index,
      type.width,
      multiplex(this.body, `output${index + 1}`, type.width, legs),
    );
  }

  /** A signal as it leaves the test points at its site. The last of them drives `into`, if that is given. */
  throughPoints(site: Site, index: number, width: number, signal: string, into?: string): string {
    return this.pointsAt(site, index).reduce((data, point, at, { length }) => {
      const stem = this.body.names.claim(`test_point${this.design.test.points!.indexOf(point) + 1}`);
      const y = at === length - 1 && into ? into : this.body.wire(`${stem}_out`, width);
      const when = point.states && this.body.control(`${stem}_when`, [{ states: point.states }]);
      const select = this.pins.get(point.pin)! + (when ? ` & ${when}` : '');
      const taken = point.source === 'inverse' ? `~${data}` : this.expressionOf(point.source, width);
      const ports = { select, data, test_data: taken, y };
      this.body.add('testLogic', `${this.body.names.stem}_test_point`, { WIDTH: width }, stem, ports);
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
    this.body.lines.push('', `  // ${name}${session < 0 ? '' : `, tested in session ${session}`}`);
    const operands = (['left', 'right'] as const).map((side, port) => {
      const legs = this.legsOf(unit.ports[port], width);
      for (const { control } of legs) control!.isSteady = true;
      addStandIns(
        legs,
        width,
        this.standIns.filter((each) => each.unit === index && each.port === port),
      );
      this.select(legs, width, this.testControl?.port(index, port));
      this.select(legs, width, this.functional?.selections(index, port));
      return multiplex(this.body, `${name}_${side}`, width, legs);
    });
    const [left, right] = this.functional?.operands(index, operands) ?? operands;

    const bits = functionBits(unit);
    const ports: Record<string, string> = {};
    if (bits > 0) {
      const statesWith = (bit: number): ControlBit => ({
        states: statesWhere(unit.select, (chosen) => ((chosen >> bit) & 1) === 1),
        isSteady: true,
      });
      ports.op = this.body.control(
        `${name}_op`,
        Array.from({ length: bits }, (_, at) => statesWith(bits - 1 - at)),
      );
      const inTest = this.testControl?.operation(index);
      if (inTest) ports.op += ` | ${inTest}`;
    }
    const stages = type.pipelined ? type.latency - 1 : 0;
    const taps = Array.from({ length: stages }, (_, stage) =>
      this.body.wire(`${name}_stage${stage}`, resultWidth),
    );
    const hasPoints = this.pointsAt('unit', index).length > 0;
    taps.push(hasPoints ? this.body.wire(`${name}_own`, resultWidth) : this.results[index]);
    this.body.add('units', unitModuleName(this.body.names.stem, unit), {}, this.unitNames[index], {
      ...ports,
      left,
      right,
      result: taps[0],
    });
    const enable = stages > 0 ? this.pipelineEnable(index) : '';
    for (let stage = 1; stage <= stages; stage++) {
      const own = this.body.names.claim(`${name}_stage${stage}_reg`);
      const preset = this.functional?.stage(index, stage, resultWidth);
      const ports = { enable, data: taps[stage - 1], q: taps[stage] };
      this.addOrdinary(own, resultWidth, ports, isFullScan(test), preset);
    }
    this.throughPoints('unit', index, resultWidth, taps[stages], this.results[index]);
  }

  /** A result that is on its way as one call ends must wait there for the next. */
  private pipelineEnable(unit: number): string {
    const { machine, binding, dataPath } = this.design;
    if (!machine.tasks.some(({ states }, task) => binding.unitOf[task] === unit && straddles(states)))
      return "1'b1";
    const states = [...machine.states.keys()].filter((state) => state !== IDLE);
    const running = this.body.control(`${dataPath.units[unit].name}_running`, [{ states }]);
    return this.selfTest ? `(${running} | test_mode)` : running;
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
    this.body.lines.push(
      '',
      `  // ${prefix}${test.roles[index] === 'plain' ? '' : ` (${test.roles[index]})`} holds ${held.join(', ')}`,
    );

    const legs = this.files?.legsInto(index, input, width) ?? this.legsOf(input, width);
    if (initial !== undefined) {
      for (const leg of legs) leg.control!.onReset = 0;
      legs.push({ data: decimal(width, initial), control: { states: [], onReset: 1 }, inTest: [] });
    }
    const load: ControlBit = {
      states: statesWhere(input.select, () => true),
      onReset: initial === undefined ? undefined : 1,
    };
    const enable = this.body.control(`${prefix}_load`, [load]);
    const inTest = this.testControl?.register(index);
    this.select(legs, width, inTest?.selections);
    // A seed comes in by the path that the register has anyway. A CBILBO has its own, for its second rank.
    if (inTest?.seeds && testing?.role !== 'cbilbo')
      legs.push({ data: literal(width, testing?.seed ?? 0n), inTest: [inTest.seeds] });
    // Under a program that rank must hear zeros when nothing is selected, and a lone input is never switched off.
    else if (testing && test.program && legs.length === 1) legs.push({ data: decimal(width, 0), inTest: [] });
    const data = this.throughPoints(
      'register',
      index,
      width,
      multiplex(this.body, `${prefix}_in`, width, legs),
    );

    const own = this.body.names.claim(`${q}_reg`);
    const preset = this.functional?.register(index, width);
    this.registerPaths[index] = `${own}.${testing?.role === 'generator' && !preset ? 'state' : 'q'}`;
    const loads = [enable, inTest?.loads, testing?.role !== 'cbilbo' && inTest?.seeds]
      .filter(Boolean)
      .join(' | ');
    const ports = { enable: loads, data, q };
    if (!testing) return this.addOrdinary(own, width, ports, test.roles[index] === 'scan', preset);
    const parts = [this.body, own, testing, { ...ports, previous: this.bitBefore(index) }, inTest!] as const;
    const signature = preset ? addSeededTestRegister(...parts, preset) : addTestRegister(...parts);
    if (signature) this.signatures.set(index, signature);
  }

  /** For a register of a ring, the top bit of the one before it. */
  private bitBefore(index: number): string | undefined {
    const { ring = [] } = this.design.test.program ?? {};
    if (!ring.includes(index)) return undefined;
    const before = ring.at(ring.indexOf(index) - 1)!;
    const top = this.widthOf(before) - 1;
    return slice(this.registerNames[before], top + 1, top, top);
  }

  private addOrdinary(
    name: string,
    width: number,
    ports: RegisterPorts,
    isScanned: boolean,
    preset?: string,
  ): void {
    if (preset) {
      const [module, own] = [
        `${this.body.names.stem}_seeded_register`,
        { clk: 'clk', preset: 'test_preset' },
      ];
      return this.body.add('registers', module, { WIDTH: width, PRESET: preset }, name, { ...own, ...ports });
    }
    if (!isScanned) {
      // What is outside a chain must keep its value while the chain shifts.
      const enable = this.hasChain ? `${ports.enable} & ~test_scan_enable` : ports.enable;
      return this.body.add('registers', `${this.body.names.stem}_register`, { WIDTH: width }, name, {
        clk: 'clk',
        ...ports,
        enable,
      });
    }
    const link = this.body.wire(`test_chain${this.scanned.push(name)}`, 1);
    const chain = { shift: 'test_scan_enable', scan_in: this.scanOut, scan_out: link };
    this.body.add('registers', 'faultline_scan_register', { WIDTH: width }, name, {
      clk: 'clk',
      ...ports,
      ...chain,
    });
    this.scanOut = link;
    this.scanLength += width;
  }

  /** Returns its flag. */
  private addComparator(units: number[], when: string): string {
    const stem = this.body.names.claim(`test_${this.unitNames[units[0]]}_class`);
    const failed = this.body.wire(`${stem}_failed`, 1);
    const parameters = { WIDTH: this.design.dataPath.units[units[0]].resultWidth, INPUTS: units.length };
    const data = concatenation(units.map((unit) => this.results[unit]));
    this.body.lines.push('');
    this.body.add('testLogic', `${this.body.names.stem}_comparator`, parameters, stem, {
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
    if (this.files)
      return legsFor(select.keys(), (state) => this.expressionIn(sources[select.get(state)!], state, width));
    return sources.map((source, index) => ({
      data: this.expressionOf(source, width),
      control: { states: statesWhere(select, (chosen) => chosen === index) },
      inTest: [],
    }));
  }

  private widthOf(register: number): number {
    return (this.selfTest?.registers.get(register) ?? this.design.dataPath.registers[register]).width;
  }
}

function statesWhere(select: ReadonlyMap<number, number>, test: (chosen: number) => boolean): number[] {
  return [...select].flatMap(([state, chosen]) => (test(chosen) ? [state] : [])).sort((a, b) => a - b);
}
