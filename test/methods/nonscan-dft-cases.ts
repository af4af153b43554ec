import { execFileSync } from 'node:child_process';
import { expect } from 'vitest';
import { straight } from '../../src/hls/behaviour.js';
import { registerName } from '../../src/hls/data-path.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { evaluate, wiredBits } from '../../src/hls/interpreter.js';
import { writeDataPath } from '../../src/hls/verilog/rtl.js';
import { additionAt, withAdditions } from '../../src/methods/nonscan-dft/additions.js';
import { levelsOf } from '../../src/methods/nonscan-dft/levels.js';
import { nonscanDft } from '../../src/methods/nonscan-dft/nonscan-dft.js';
import { RESULT, unitGraphOf } from '../../src/methods/nonscan-dft/unit-graph.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { Random } from '../../src/stimulus/xorshift.js';
import { contextOf } from '../hls/graphs.js';
import { folder } from '../support/files.js';

export const read = (path, width = 8) => readBehaviour(path, { width, warn: () => {} });
const prefixed = (options) =>
  Object.fromEntries(Object.entries(options).map(([name, value]) => [`nonscan-${name}`, value]));

export async function build(behaviour, options = {}, { before = [], constraints, scheduler } = {}) {
  const warnings = [];
  const context = {
    ...contextOf(constraints, (what) => warnings.push(what)),
    warn: ({ cause }) => warnings.push(cause),
    options: prefixed(options),
  };
  const design = await synthesise(behaviour, [...before.map(methodNamed), nonscanDft], context, {
    scheduler,
  });
  return { design, warnings, ...design.test.findings };
}

/**
 * A data path of four bits from text such as `A = add L,3 R; L < in A`: a unit's operator and the sources of its ports,
 * and a register's sources. Its input is `in`, and its output shows the register `Out`.
 */
export function pathOf(text, { inputWidth = 4, outputWidth = 4 } = {}) {
  const lines = text.split(';').map((each) => each.trim().split(/\s+/));
  const [units, registers] = ['=', '<'].map((sign) => lines.filter((line) => line[1] === sign));
  const indexIn = (own, name) => own.findIndex(([each]) => each === name);
  const sourceOf = (name) => {
    if (/^\d/.test(name)) return { from: 'constant', value: BigInt(name), width: 4 };
    if (name === 'in')
      return { from: 'input', index: 0, wiring: straight(4).map((bit) => (bit < inputWidth ? bit : -1)) };
    const [from, own] = indexIn(units, name) < 0 ? ['register', registers] : ['unit', units];
    return { from, index: indexIn(own, name), wiring: straight(4) };
  };
  const multiplexer = (names) => ({ sources: names.map(sourceOf), select: new Map() });
  return {
    machine: {
      name: 'path',
      tasks: [],
      states: [],
      inputs: [{ name: 'in', type: { width: inputWidth } }],
      outputs: [{ name: 'out', type: { width: outputWidth }, value: 0 }],
    },
    binding: { registerOf: [indexIn(registers, 'Out')] },
    dataPath: {
      units: units.map(([name, , operator, ...ports]) => ({
        name,
        type: { latency: 1 },
        width: 4,
        resultWidth: 4,
        functions: [{ operator, signed: false }],
        select: new Map(),
        ports: ports.map((port) => multiplexer(port.split(','))),
      })),
      registers: registers.map(([name, , ...own]) => ({
        name,
        width: 4,
        values: [],
        input: multiplexer(own),
      })),
      conditions: new Map(),
    },
    behaviour: { blocks: [], outputs: [{}] },
    test: { roles: registers.map(() => 'plain'), sessions: [], untested: [] },
    sourceOf,
  };
}

export function treated(path, options) {
  const warnings = [];
  const context = {
    limitReached: (what) => warnings.push(what),
    warn: ({ cause }) => warnings.push(cause),
    options: prefixed(options),
  };
  const { points, findings } = nonscanDft.addPoints(path, context);
  return { design: { ...path, test: { ...path.test, points } }, warnings, ...findings };
}

/** The graph of a design as it is built, from its points alone. */
export function graphOf(design, countsPortRegisters) {
  const base = unitGraphOf(design, countsPortRegisters);
  const additions = (design.test.points ?? []).map(({ pin, site, index, source }) => {
    const taken = source.value ?? { ...source, width: Math.max(...source.wiring) + 1 };
    return Object.assign(additionAt(base, 'control', 0, { site, index }, taken), { pin });
  });
  return withAdditions(base, additions);
}

/**
 * Runs trials on the data path in Icarus, each from X. A trial has its inputs by clock, where a name with a dot is a
 * signal inside, and gives the value of `watch` in its last clock. Data inputs are X unless set, and the rest 0.
 */
export function simulate(design, trials) {
  const { files, ports, names, registers } = writeDataPath(design);
  const inputs = ports.filter(({ name, direction }) => direction === 'input' && name !== 'clk');
  const idle = inputs.map(({ name }) => `${name} = ${names.inputs.includes(name) ? "'bx" : 0};`);
  const clockText = (values, watch) => {
    const own = Object.entries(values);
    const isForced = (name) => name.startsWith('dut.') && !name.endsWith('.q');
    return [
      'idle;',
      ...own.map(([name, value]) => `${isForced(name) ? 'force ' : ''}${name} = 64'd${value};`),
      `#1 ${watch ? `$display("%0d", dut.${watch})` : ''}; clk = 1; #1 clk = 0;`,
      ...own.flatMap(([name]) => (isForced(name) ? `release ${name};` : [])),
    ].join(' ');
  };
  const bench = `module bench; reg clk = 0;
    ${inputs.map(({ name, width }) => `reg [${width - 1}:0] ${name};`).join(' ')}
    ${names.top} dut(.clk(clk), ${inputs.map(({ name }) => `.${name}(${name})`).join(', ')});
    task idle; begin ${idle.join(' ')} end endtask
    task forget; begin ${registers.map((path) => `dut.${path} = 'bx;`).join(' ')} end endtask
    initial begin
    ${trials.map(({ clocks, watch }) => `forget; ${clocks.map((values, at) => clockText(values, at === clocks.length - 1 && watch)).join('\n')}`).join('\n')}
    end endmodule`;
  const path = folder({ ...Object.fromEntries(files), 'bench.v': bench });
  execFileSync('iverilog', ['-g2012', '-o', 'sim', ...files.keys(), 'bench.v'], { cwd: path() });
  return execFileSync('vvp', ['-n', path('sim')], { encoding: 'utf8' })
    .split('\n')
    .slice(0, -1);
}

/** Turns a level's route into a trial. It only ever raises the pins of the points that it uses, and Icarus judges. */
class Trial {
  clocks = new Map();
  /** True if one signal was wanted with two values in one clock. */
  reconverges = false;

  constructor(graph, levels, rtl) {
    Object.assign(this, { graph, levels, rtl, ...graph.design.dataPath });
  }

  put(clock, name, value) {
    const values = this.clocks.get(clock) ?? {};
    this.reconverges ||= (values[name] ?? value) !== value;
    this.clocks.set(clock, { ...values, [name]: value });
  }

  select(clock, name, { sources }, source) {
    const port = this.rtl.ports.find((each) => each.name === `${name}_select`);
    if (port) this.put(clock, port.name, 1n << BigInt(port.width - 1 - sources.indexOf(source)));
  }

  cross({ reader: { to, port, read }, source, register, point, clocks }, clock) {
    if (point) this.put(clock, point.pin, 1);
    if (register !== undefined) {
      const name = registerName(register);
      this.put(clock, `${name}_load`, 1);
      this.put(clock, `?${name}`, source);
      if (!point) this.select(clock, `${name}_in`, this.registers[register].input, source);
    }
    if (port === RESULT) return;
    const { name, ports, type } = this.units[to];
    const first = clock + Number(register !== undefined);
    for (let at = first; at <= (type.pipelined ? first : clock + clocks); at++) {
      this.select(at, `${name}_${['left', 'right'][port]}`, ports[port], read);
      if (at > first && register !== undefined) this.put(at - 1, `${registerName(register)}_load`, 0);
    }
  }

  supply(feed, arrival, value) {
    const [{ source, node }, clock] = [feed, arrival - feed.clocks];
    this.cross(feed, clock);
    if (node !== undefined) this.set(node, clock, value);
    else if (source.from === 'input') this.put(clock, this.rtl.names.inputs[source.index], value);
    else if (source.from === 'register') this.put(clock, `dut.${this.rtl.registers[source.index]}`, value);
  }

  open(side, arrival) {
    const { name, functions, type } = this.units[side.reader.to];
    this.supply(side, arrival, side.opens.value);
    for (let step = 0; step < (type.pipelined ? 1 : type.latency) && functions.length > 1; step++)
      this.put(arrival - type.latency + 1 + step, `${name}_op`, side.opens.function);
  }

  set(node, clock, value) {
    this.put(clock, `?node${node}`, value);
    const { data, side } = this.levels.control[node];
    let wanted = value;
    if (side) {
      this.open(side, clock);
      const { width, functions } = this.units[node];
      const { operator, signed } = functions[side.opens.function];
      const held = arriving(side, side.opens.value);
      let inverse = held;
      for (let round = 0; round < 5; round++)
        inverse = BigInt.asUintN(width, inverse * (2n - held * inverse));
      const top = 1n << BigInt(width - 1);
      wanted = [value, value - held, value + held, held - value, value ^ held, value * inverse]
        .concat(0n, -1n, top, top - 1n, held)
        .map((each) => BigInt.asUintN(width, each))
        .find((each) => {
          const operands = data.reader.port === 0 ? [each, held] : [held, each];
          return evaluate(operator, { width, signed }, ...operands) === value;
        });
    }
    const bits = data.source.wiring.filter((bit) => bit >= 0).map((bit) => 1n << BigInt(bit));
    this.supply(
      data,
      clock,
      bits.reduce((sum, bit) => (arriving(data, bit) & wanted ? sum | bit : sum), 0n),
    );
  }

  /** Returns the clock and the signal at which the value is seen. */
  see(node, clock) {
    this.put(clock, `?node${node}`, 'observed');
    const { data, side } = this.levels.observation[node];
    const [{ to, place }, arrival] = [data.reader, clock + data.clocks];
    this.cross(data, clock);
    if (side) this.open(side, arrival);
    if (to < this.graph.nodes.length) return this.see(to, arrival);
    if (!place) return [arrival + 1, this.rtl.registers[data.register]];
    const { states } = this.graph.design.machine;
    return [
      arrival,
      place.site === 'output' ? this.rtl.names.outputs[place.index] : `${states[place.index].name}_condition`,
    ];
  }

  until(last, watch) {
    const first = Math.min(last, ...this.clocks.keys());
    const clocks = Array.from({ length: last - first + 1 }, (_, at) =>
      Object.fromEntries(
        Object.entries(this.clocks.get(first + at) ?? {}).filter(([name]) => name[0] !== '?'),
      ),
    );
    return { clocks, watch };
  }
}

function arriving({ source, register, reader }, value) {
  const own = source.from === 'constant' ? value : wiredBits(value, source.wiring);
  return register === undefined ? own : wiredBits(own, reader.read.wiring);
}

/** Sets and sees each node of level k or less in Icarus. Returns how many levels were tried, failed, or reconverge. */
export function tryLevels(design, k) {
  const graph = graphOf(design);
  const [levels, rtl] = [levelsOf(graph), writeDataPath(design)];
  const claims = graph.nodes.flatMap(({ name, from, index, width }, node) => {
    const values = [
      ...new Set([0n, (1n << BigInt(width)) - 1n, ...straight(width).map((bit) => 1n << BigInt(bit))]),
    ];
    const hasPoint = design.test.points?.some((point) => point.site === 'unit' && point.index === index);
    const [result, own] =
      from === 'unit'
        ? [`${name}_result`, `${name}_${hasPoint ? 'own' : 'result'}`]
        : [rtl.registers[index], rtl.registers[index]];
    return ['control', 'observation'].flatMap((measure) => {
      const { level } = levels[measure][node];
      if (level > k) return [];
      const made = values.map(() => new Trial(graph, levels, rtl));
      const trials = made.map((trial, at) => {
        if (measure === 'observation') {
          const [last, watch] = trial.see(node, 0);
          trial.put(0, `dut.${own}`, values[at]);
          expect(last - Number(watch.endsWith('.q'))).toBe(level);
          return trial.until(last, watch);
        }
        trial.set(node, 0, values[at]);
        expect(Math.abs(Math.min(0, ...trial.clocks.keys()))).toBe(level);
        return trial.until(0, result);
      });
      return { name, measure, values, trials, reconverges: made.some((each) => each.reconverges) };
    });
  });
  const tried = claims.filter(({ reconverges }) => !reconverges);
  const lines =
    tried.length > 0
      ? simulate(
          design,
          tried.flatMap(({ trials }) => trials),
        )
      : [];
  const failed = tried.filter(({ measure, values }) => {
    const seen = lines.splice(0, values.length);
    if (measure === 'control') return seen.join() !== values.join();
    return new Set(seen.filter((each) => /^-?\d+$/.test(each))).size < values.length;
  });
  return {
    tried: tried.length,
    reconvergent: claims.length - tried.length,
    failed: failed.map(({ name, measure }) => `${measure} of ${name}`),
  };
}

/** Units with a register on each port, which one or two units or the input write. */
export function randomPath(seed, size) {
  const random = new Random(BigInt(seed));
  const names = straight(size).map((at) => `U${at}`);
  const sources = () => [...new Set(straight(1 + random.below(2)).map(() => random.pick([...names, 'in'])))];
  const lines = names.flatMap((name) => [
    `${name} = ${random.pick(['add', 'sub', 'mul', 'and', 'shl'])} L${name} R${name}`,
    ...['L', 'R'].map((side) => `${side}${name} < ${sources().join(' ')}`),
  ]);
  return pathOf([...lines, `Out < ${random.pick(names)}`].join(';'));
}
