// A design as a graph of words, wired as its RTL will be. It has no gates.
import { straight } from '../../hls/behaviour.js';
import type { Multiplexer, Source, Unit } from '../../hls/data-path.js';
import { isFullScan, type Role, type SynthesisedDesign } from '../../hls/design.js';
import { IDLE } from '../../hls/machine.js';
import { portStandIns } from '../../hls/overlap.js';
import type { SelfTestSetup, TestRegister } from '../../hls/self-test.js';
import type { Site } from '../../hls/test-points.js';
import { sharesPorts } from '../../hls/verilog/file-ports.js';
import { ProgramControl } from '../../hls/verilog/program-control.js';
import { EmbeddingControl, type Selection, type TestControl } from '../../hls/verilog/test-control.js';
import { type Node, type Register, WordGraph } from './word-graph.js';
import { addPatterns, type PatternSource } from './pattern-sources.js';

export class Sketch extends WordGraph {
  /** Nodes: by input, by test pin's name, by register, by output, and by branching state. */
  readonly inputs: number[];
  readonly pins = new Map<string, number>();
  readonly registers: number[];
  readonly outputs: number[];
  readonly conditions: Map<number, number>;
  /** What a functional self-test's signature register takes in. */
  readonly observed: number[];
  /** By unit, its logic; and its result, after any pipeline and test points. */
  readonly units: number[] = [];
  readonly results: number[] = [];
  /** By unit and port, and by register, the multiplexer that feeds it, if one does. */
  readonly portMultiplexers: (number | undefined)[][] = [];
  readonly registerMultiplexers: (number | undefined)[] = [];
  /** What a functional self-test's generator drives. */
  readonly patterns: PatternSource[] = [];
  /** The conditions that a test program decodes, and how often a test signal is joined to a control line. */
  readonly decoded = new Set<string>();
  joins = 0;
  private readonly testControl?: TestControl;
  private readonly driven: number[];
  private readonly filePorts?: Map<string, number>;

  constructor(
    readonly design: SynthesisedDesign,
    readonly selfTest?: SelfTestSetup,
  ) {
    super();
    const { machine, binding, dataPath, test } = design;
    if (sharesPorts(design)) this.filePorts = new Map();
    if (selfTest)
      this.testControl = test.program
        ? new ProgramControl(
            design,
            test.program,
            selfTest,
            (text) => `when${[...this.decoded.add(text)].indexOf(text)}`,
          )
        : new EmbeddingControl(design, selfTest);
    this.inputs = machine.inputs.map(({ type }) => this.input(type.width));
    this.driven = this.inputs.map((node, input) => addPatterns(this, node, { input }));
    this.registers = dataPath.registers.map(({ width, input, initial }, index) => {
      const testing: TestRegister | undefined = selfTest?.registers.get(index);
      const isSeeded = test.functional?.seeded.includes(index) ?? false;
      const own = {
        role: test.roles[index],
        loads: new Set(input.select.keys()),
        initial,
        testing,
        isSeeded,
      };
      return this.add({ kind: 'register', width: testing?.width ?? width, inputs: [], ...own });
    });
    dataPath.units.forEach((_, unit) => this.resultOf(unit));
    this.registers.forEach((node, index) => this.nodes[node].inputs.push(this.dataOf(index)));
    const { observed = [], observedBits = Infinity } = test.functional ?? {};
    this.observed = observed.map((index) =>
      this.wired(this.registers[index], straight(dataPath.registers[index].width).slice(-observedBits)),
    );
    this.outputs = machine.outputs.map(({ type, value }, output) => {
      const source = {
        from: 'register',
        index: binding.registerOf[value],
        wiring: straight(type.width),
      } as const;
      const shown = this.nodeIn(source, IDLE);
      const standIns = design.behaviour.outputs[output].startUp?.map(({ value }) =>
        this.constant(value, type.width),
      );
      const select = new Map(machine.states.map((_, state) => [state, shown]));
      return this.throughPoints('output', output, this.multiplexed(type.width, select, true, standIns ?? []));
    });
    this.conditions = new Map(
      [...dataPath.conditions].map(([condition, source]) => {
        const node = this.throughPoints('condition', condition, this.nodeIn(source, condition));
        return [condition, addPatterns(this, node, { condition })];
      }),
    );
  }

  get hasChain(): boolean {
    const { scansControl = false, roles } = this.design.test;
    return scansControl || roles.includes('scan');
  }

  /** The source on wires of its own, cut to `width`. */
  nodeOf(source: Source, width: number = Infinity): number {
    if (source.from === 'constant') return this.constant(source.value, Math.min(width, source.width));
    const { from, index, wiring } = source;
    const node =
      from === 'unit' ? this.resultOf(index) : (from === 'input' ? this.driven : this.registers)[index];
    return this.wired(node, wiring.slice(0, width));
  }

  /** The same as a state reaches it, which may be through a register file's port. */
  private nodeIn(source: Source, state: number): number {
    if (!this.filePorts || source.from !== 'register') return this.nodeOf(source);
    return this.wired(this.filePort(source.index, 'read', state), source.wiring);
  }

  private filePort(register: number, direction: 'read' | 'write', state: number): number {
    const { binding, dataPath } = this.design;
    const { file, [direction]: ports } = binding.files![register];
    const name = `${direction} ${file} ${ports.get(state)}`;
    if (!this.filePorts!.has(name)) {
      const select = new Map<number, number>();
      let width = 0;
      binding.files!.forEach((filed, index) => {
        const { input, width: own } = dataPath.registers[index];
        for (const [when, port] of filed[direction]) {
          if (filed.file !== file || port !== ports.get(state)) continue;
          if (direction === 'write' && !input.select.has(when)) continue;
          width = Math.max(width, own);
          select.set(
            when,
            direction === 'read'
              ? this.registers[index]
              : this.nodeIn(input.sources[input.select.get(when)!], when),
          );
        }
      });
      this.filePorts!.set(name, this.multiplexed(width, select, direction === 'read', []));
    }
    return this.filePorts!.get(name)!;
  }

  private selected({ sources, select }: Multiplexer): Map<number, number> {
    return new Map([...select].map(([state, source]) => [state, this.nodeIn(sources[source], state)]));
  }

  private inTest(selections: readonly Selection[] = [], width: number): number[] {
    return selections.map(({ source }) => this.nodeOf(source, width));
  }

  private resultOf(index: number): number {
    if (index in this.results) return this.results[index];
    const { dataPath, test } = this.design;
    const unit: Unit = dataPath.units[index];
    const standIns = portStandIns(this.design).filter((each) => each.unit === index);
    this.portMultiplexers[index] = [];
    const inputs = unit.ports.map((own, port) => {
      const tested = this.inTest(this.testControl?.port(index, port), unit.width);
      const constants = standIns.flatMap((each) =>
        each.port === port ? this.constant(each.value, unit.width) : [],
      );
      const select = this.selected(own);
      const node = this.multiplexed(unit.width, select, true, [...constants, ...tested]);
      if (this.isMultiplexerOf(node, select)) {
        this.portMultiplexers[index][port] = node;
        this.joins += tested.filter((leg) => [...select.values()].includes(leg)).length;
      }
      return addPatterns(this, node, { unit: index, port });
    });
    let node = (this.units[index] = this.add({ kind: 'unit', width: unit.resultWidth, inputs, unit }));
    const role: Role = isFullScan(test) ? 'scan' : 'plain';
    const isSeeded = test.functional?.seededPipelines.includes(index) ?? false;
    for (let stage = 1; unit.type.pipelined && stage < unit.type.latency; stage++)
      node = this.add({ kind: 'register', width: unit.resultWidth, inputs: [node], role, isSeeded });
    return (this.results[index] = this.throughPoints('unit', index, node));
  }

  private dataOf(index: number): number {
    const { width, initial, testing } = this.nodes[this.registers[index]] as Node & Register;
    const { input } = this.design.dataPath.registers[index];
    const select = this.filePorts
      ? new Map(
          [...input.select.keys()].map((state) => [
            state,
            this.wired(this.filePort(index, 'write', state), straight(width)),
          ]),
        )
      : this.selected(input);
    const control = this.testControl?.register(index);
    const tested = this.inTest(control?.selections, width);
    const isSeeded = control?.seeds !== undefined && testing?.role !== 'cbilbo';
    // These have legs of their own, even beside an equal constant.
    const [onReset, onSeed] = [initial, isSeeded ? (testing?.seed ?? 0n) : undefined].map((value) =>
      value === undefined ? undefined : this.add({ kind: 'constant', width, inputs: [], value }),
    );
    const zero = testing && this.design.test.program ? this.constant(0n, width) : undefined;
    const others = [onReset, ...tested, onSeed ?? zero].filter((each) => each !== undefined);
    const node = this.multiplexed(width, select, false, others, { onReset, onSeed });
    if (this.isMultiplexerOf(node, select)) {
      this.registerMultiplexers[index] = node;
      this.joins += tested.filter((leg) => [...select.values()].includes(leg)).length;
    }
    this.joins += Number(isSeeded) + Number(control?.loads !== undefined);
    return this.throughPoints('register', index, node);
  }

  /** False if the one source is wired straight through. */
  private isMultiplexerOf(node: number, select: Map<number, number>): boolean {
    return this.nodes[node].kind === 'multiplexer' && ![...select.values()].includes(node);
  }

  private throughPoints(site: Site, index: number, data: number): number {
    const { points = [] } = this.design.test;
    for (const { source, pin, states } of points.filter(
      (each) => each.site === site && each.index === index,
    )) {
      if (!this.pins.has(pin)) this.pins.set(pin, this.input(1));
      const [select, { width }] = [this.pins.get(pin)!, this.nodes[data]];
      if (source === 'inverse') data = this.add({ kind: 'xor', width, inputs: [data, select], states });
      else {
        const other = this.nodeOf(source);
        const wider = Math.max(width, this.nodes[other].width);
        data = this.add({ kind: 'point', width: wider, inputs: [data, other, select], states });
      }
    }
    return data;
  }
}
