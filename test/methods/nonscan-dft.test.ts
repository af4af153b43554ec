import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { straight } from '../../src/hls/behaviour.js';
import { registerName } from '../../src/hls/data-path.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { evaluate, wiredBits } from '../../src/hls/interpreter.js';
import { testPointViolations } from '../../src/hls/legality/test-points.js';
import { SCHEDULERS } from '../../src/hls/scheduling/schedulers.js';
import { writeDataPath } from '../../src/hls/verilog/rtl.js';
import {
  additionAt,
  constantsOf,
  dualPointsOf,
  pointsOf,
  withAdditions,
} from '../../src/methods/nonscan-dft/additions.js';
import { selectGreedily } from '../../src/methods/nonscan-dft/greedy.js';
import { levelsOf, loopsOf, testabilityLevel } from '../../src/methods/nonscan-dft/levels.js';
import { nonscanDft } from '../../src/methods/nonscan-dft/nonscan-dft.js';
import { reconvergencesOf } from '../../src/methods/nonscan-dft/reconvergence.js';
import { Scorer } from '../../src/methods/nonscan-dft/scorer.js';
import { openFunction } from '../../src/methods/nonscan-dft/transparency.js';
import { RESULT, unitGraphOf } from '../../src/methods/nonscan-dft/unit-graph.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { Random } from '../../src/stimulus/xorshift.js';
import { contextOf, libraryWith } from '../hls/graphs.js';
import { ROOT } from '../support/cli.js';
import { file, folder } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { verdictOn } from '../support/rtl.js';

const read = (path, width = 8) => readBehaviour(path, { width, warn: () => {} });
const example = (name, width) => read(`${ROOT}testbenches/behaviours/${name}.ts`, width);
const prefixed = (options) =>
  Object.fromEntries(Object.entries(options).map(([name, value]) => [`nonscan-${name}`, value]));

async function build(behaviour, options = {}, { before = [], constraints, scheduler } = {}) {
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
function pathOf(text, { inputWidth = 4, outputWidth = 4 } = {}) {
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

/** With points such as `in>A` or `0>L`, all on one pin. */
function withPoints(path, text) {
  const points = text.split(' ').map((each) => {
    const [from, to] = each.split('>');
    const { from: site, index } = to === 'out' ? { from: 'output', index: 0 } : path.sourceOf(to);
    return { pin: 'test_pin', site, index, source: path.sourceOf(from), share: 0.5 };
  });
  return { ...path, test: { ...path.test, points } };
}

function treated(path, options) {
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
function graphOf(design, countsPortRegisters) {
  const base = unitGraphOf(design, countsPortRegisters);
  const additions = (design.test.points ?? []).map(({ pin, site, index, source }) => {
    const taken = source.value ?? { ...source, width: Math.max(...source.wiring) + 1 };
    return Object.assign(additionAt(base, 'control', 0, { site, index }, taken), { pin });
  });
  return withAdditions(base, additions);
}

/** By name, a node's control and observation levels. */
function levelsIn(design, countsPortRegisters) {
  const graph = graphOf(design, countsPortRegisters);
  const { control, observation } = levelsOf(graph);
  return Object.fromEntries(
    graph.nodes.map(({ name }, at) => [name, [control[at].level, observation[at].level]]),
  );
}

const hardware = ({ figures }) =>
  ['testConstants', 'controlPoints', 'observationPoints', 'dualPoints'].map((name) => figures[name]);

/**
 * Runs trials on the data path in Icarus, each from X. A trial has its inputs by clock, where a name with a dot is a
 * signal inside, and gives the value of `watch` in its last clock. Data inputs are X unless set, and the rest 0.
 */
function simulate(design, trials) {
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
function tryLevels(design, k) {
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

describe("the paper's examples", () => {
  const chain = pathOf(`E1 = add R1 0; E2 = add R2 0; E3 = add R3 0; E4 = add R4 0;
    R1 < in E2; R2 < E1 E3; R3 < E2 E4; R4 < E3; Out < E4`);

  test('a chain of four needs 2 + 2 points at level 0, and 1 + 1 when they are distributed at level 1', () => {
    expect(levelsIn(chain)).toEqual({ E1: [1, 4], E2: [2, 3], E3: [3, 2], E4: [4, 1] });
    expect(testabilityLevel(graphOf(withPoints(chain, 'in>E2 in>E3 E2>out E3>out')))).toBe(0);
    expect(testabilityLevel(graphOf(withPoints(chain, 'in>E3 E2>out')))).toBe(1);
    for (const search of ['greedy', 'exact']) {
      expect(hardware(treated(chain, { level: 0, search }))).toEqual([0, 2, 2, 0]);
      expect(hardware(treated(chain, { level: 1, search }))).toEqual([0, 1, 1, 0]);
    }
  });

  test('one unit is at level 2, and at 1 with an input in one file and a zero in the other', () => {
    const path = pathOf(`A1 = add I 0; M2 = mul J 1; A3 = add K 0; A2 = add L1,L2 R3,R4;
      I < in; J < A1; K < M2; L1 < A1; L2 < A3; R3 < A1; R4 < M2; Out < A2`);
    expect(Object.values(levelsIn(path)).map(([control]) => control)).toEqual([1, 2, 3, 2]);
    const after = withPoints(path, 'in>L2 0>R4');
    expect(levelsIn(after).A2[0]).toBe(1);
    expect(tryLevels(after, 1)).toMatchObject({ tried: 3, failed: [] });
  });

  describe('reconvergence', () => {
    const pathWith = (operator) =>
      pathOf(`X = add XL XR; Y = add YL YR; Z = ${operator} R1 R2;
        R1 < X; R2 < Y; XL < X; XR < Z; YL < Y; YR < Z; Out < Z`);
    const all = { test_pin: 1, r1_load: 1, r2_load: 1, r5_load: 1, r6_load: 1 };

    test.each([
      ['add', [0, 2, 4, 6, 8, 10, 12, 14]],
      ['sub', [0]],
    ])('from one input, %s is at level 1 but gives only %j', (operator, reached) => {
      const design = withPoints(pathWith(operator), 'in>X in>Y');
      expect([levelsIn(design).Z[0], reconvergencesOf(graphOf(design))]).toEqual([1, 1]);
      const trials = straight(16).map((value) => ({
        clocks: [{ ...all, in: value }, {}],
        watch: 'Z_result',
      }));
      expect([...new Set(simulate(design, trials))].map(Number)).toEqual(reached);
    });

    test('through a register it is at level 2, and 6 then 5 give 11', () => {
      const design = withPoints(pathWith('add'), 'in>X X>YL 0>YR');
      expect([levelsIn(design).Z[0], reconvergencesOf(graphOf(design))]).toEqual([2, 0]);
      const clocks = [{ ...all, in: 6 }, { ...all, in: 5 }, {}];
      expect(simulate(design, [{ clocks, watch: 'Z_result' }])).toEqual(['11']);
    });

    test('registers that load apart get round it in one more clock', () => {
      const clocks = [{ test_pin: 1, r1_load: 1, in: 6 }, { test_pin: 1, r2_load: 1, in: 5 }, {}];
      const design = withPoints(pathWith('add'), 'in>X in>Y');
      expect(simulate(design, [{ clocks, watch: 'Z_result' }])).toEqual(['11']);
    });

    test('is made where the level forces it, and avoided where it does not', () => {
      const [forced, avoided] = [0, 2].map((level) => treated(pathWith('add'), { level }));
      expect([forced, avoided].map(({ figures }) => figures.addedReconvergences)).toEqual([1, 0]);
      expect(tryLevels(avoided.design, 2).failed).toEqual([]);
    });

    test('is avoided by another input, where there is one', () => {
      const path = pathWith('add');
      path.machine.inputs.push({ name: 'other', type: { width: 4 } });
      expect(treated(path, { level: 0 }).figures).toMatchObject({ controlPoints: 2, addedReconvergences: 0 });
    });
  });

  test('two zeros put the cascade at levels 1 and 2, and 15 reaches A1 in three clocks', () => {
    const path = pathOf(`M3 = mul in 1; A2 = add LA2 RA2; A1 = add LA1 RA1;
      LA2 < M3 A1; RA2 < A2; LA1 < A2; RA1 < A1; Out < A2`);
    expect(levelsIn(path).A1).toEqual([Infinity, Infinity]);
    const { design, ...result } = treated(path, { level: 2 });
    expect([hardware(result), result.figures.nonscanPins]).toEqual([[2, 0, 0, 0], 1]);
    expect(levelsIn(design)).toMatchObject({ A2: [1, 1], A1: [2, 2] });
    const clocks = [
      { in: 15, test_nonscan1: 1, r1_in_select: 2, r1_load: 1, r2_load: 1 },
      { test_nonscan1: 1, r3_load: 1, r4_load: 1 },
      {},
    ];
    expect(simulate(design, [{ clocks, watch: 'A1_result' }])).toEqual(['15']);
    expect(tryLevels(design, 2)).toEqual({ tried: 6, reconvergent: 0, failed: [] });
    // Its level-0 design has no probe on A2, since the paper does not count the output's register there.
    expect(hardware(treated(path, { level: 0, 'port-registers': 'free' }))).toEqual([0, 2, 1, 0]);
    expect(hardware(treated(path, { level: 0 }))).toEqual([0, 2, 2, 0]);
  });

  test('two constants and two dual points put the parallel filter at levels 1, 2, 3 and 3, 2, 1', () => {
    const path = pathOf(`P1 = add L1 R1; P3 = add L3 R3; P6 = add L6 R6;
      L1 < P1; R1 < in; L3 < P3; R3 < in; L6 < P6; R6 < P6; Out < P6`);
    const design = withPoints(path, '0>L1 P1>L3 P3>R6 0>L6');
    expect(levelsIn(design)).toEqual({ P1: [1, 3], P3: [2, 2], P6: [3, 1] });
    expect(tryLevels(design, 3)).toMatchObject({ tried: 6, failed: [] });
    const [distributed, dual] = ['distributed', 'dual'].map((points) => treated(path, { level: 3, points }));
    expect([hardware(distributed), hardware(dual).slice(1)]).toEqual([
      [2, 1, 2, 0],
      [0, 0, 2],
    ]);
    expect(tryLevels(dual.design, 3).failed).toEqual([]);
  });

  test('the wave filter takes the published hardware at levels 0, 1 and 2', async () => {
    const results = await Promise.all([0, 1, 2].map((level) => build(example('ewf'), { level })));
    expect(results.map(hardware)).toEqual([
      [0, 3, 3, 0],
      [0, 1, 1, 0],
      [1, 1, 1, 0],
    ]);
  });

  test('with no unit shared, the parallel filter takes the published two constants and two dual points', async () => {
    const scheduler = (block, context) => ({
      ...SCHEDULERS.asap(block, context),
      instance: [...block.operations.keys()],
    });
    const options = { level: 3, points: 'dual' };
    const { design, figures } = await build(example('iir_parallel'), options, { scheduler });
    expect([design.dataPath.units.length, loopsOf(unitGraphOf(design)).length]).toEqual([15, 3]);
    expect([hardware({ figures }), tryLevels(design, 3).failed]).toEqual([[2, 0, 0, 2], []]);
    expect(verdictOn(example('iir_parallel'), design)).toBe('PASS');
  });
});

describe('levels', () => {
  test('a unit is open just when its other port can give every result', () => {
    for (const operator of 'add sub mul div rem and or xor shl shr eq ne lt le'.split(' '))
      for (const [signed, port, held] of straight(32).map((at) => [
        at >= 16,
        (at >> 3) & 1,
        BigInt(at & 7),
      ])) {
        const results = straight(8).map((other) =>
          evaluate(operator, { width: 3, signed }, ...[BigInt(other)].toSpliced(port, 0, held)),
        );
        const isOnto = new Set(results).size === (/eq|ne|lt|le/.test(operator) ? 2 : 8);
        // Dividing by -1 is one to one as well, and is passed over.
        if (operator === 'div' && signed && port === 1 && held === 7n) continue;
        const unit = { width: 3, functions: [{ operator, signed }] };
        expect([operator, port, held, openFunction(unit, port, held) === 0]).toEqual([
          operator,
          port,
          held,
          isOnto,
        ]);
      }
  });

  test('an even coefficient, constants alone and one register on both ports pass nothing', () => {
    const levels = levelsIn(
      pathOf(`S = add I 0; Odd = mul J 3; Even = mul J 6; Twice = add J J; Fixed = add K 1;
        I < in; J < S; K < 2; Out < Even Twice`),
    );
    expect(Object.values(levels).map(([control]) => control)).toEqual([1, 2, Infinity, Infinity, Infinity]);
    expect(levels.S[1]).toBe(Infinity);
  });

  test('a scan register cuts its loops, and is level 0 to the units beside it', () => {
    const path = pathOf('A = add L R; L < A; R < in; Out < R');
    const scanned = { ...path, test: { ...path.test, roles: ['scan', 'plain', 'plain'] } };
    expect([levelsIn(scanned).A, treated(scanned, { level: 0 }).design.test.points]).toEqual([[1, 0], []]);
  });
});

describe('what cannot be met is named', () => {
  const loops = 'A = add AL AR; B = add BL BR; AL < A; AR < A; BL < B; BR < B; Out < A B';

  test('too few points', () => {
    const { warnings, figures, tables } = treated(pathOf(loops), { limit: 1 });
    expect(warnings).toEqual([
      'loops among B are not 1-level controllable, since nonscan-limit allows no more points',
    ]);
    expect(figures).toMatchObject({ lcmBefore: 2, lcm: 1, lom: 0, controlPoints: 1 });
    expect([figures.testabilityLevel, tables[0].title]).toEqual([
      undefined,
      'Loops that are not 1-level testable',
    ]);
  });

  test.each([
    [{ inputWidth: 3 }, 'controllable, since no input is wide enough', [0, 0, 2, 0]],
    [{ outputWidth: 3 }, 'observable, since no output is wide enough', [0, 2, 0, 0]],
  ])('%j', (widths, words, counts) => {
    const result = treated(pathOf(loops, widths), { level: 0 });
    expect(result.warnings).toEqual(['A', 'B'].map((name) => `loops among ${name} are not 0-level ${words}`));
    expect(hardware(result)).toEqual(counts);
  });

  test('a ring of transfers, which is met at level 1', () => {
    const ring = pathOf('P < Q; Q < P; Out < P');
    expect(treated(ring, { level: 0 }).warnings).toEqual([
      'loops among r1, r2 are not 0-level controllable, since a transfer unit takes a clock to load',
    ]);
    const { design, warnings } = treated(ring, { level: 1 });
    expect([warnings, tryLevels(design, 1)]).toEqual([[], { tried: 2, reconvergent: 0, failed: [] }]);
  });
});

describe('pins', () => {
  const onOnePin = (design) => ({
    ...design,
    test: { ...design.test, points: design.test.points.map((point) => ({ ...point, pin: 'test_pin' })) },
  });

  test('a probe cannot share one with a control point that would hide its unit', () => {
    const { design, figures } = treated(pathOf('A = add L R; L < A; R < A; Out < L'), { level: 0 });
    expect([figures.nonscanPins, tryLevels(design, 0).failed]).toEqual([2, []]);
    expect(tryLevels(onOnePin(design), 0).failed).toEqual(['observation of A']);
  });

  test('probes on one output need one each, and probes on several outputs do not', async () => {
    const [one, several] = await Promise.all(
      ['ewf', 'diffeq'].map((name) => build(example(name), { level: 0 })),
    );
    expect([one, several].map(({ figures }) => [figures.observationPoints, figures.nonscanPins])).toEqual([
      [3, 3],
      [3, 2],
    ]);
    expect((await build(example('ewf'), { level: 0, pins: 'separate' })).figures.nonscanPins).toBe(6);
  });

  test("a register's own source and its constant may be needed in different clocks", () => {
    const path = pathOf('A = add L R; B = add K 0; L < A; R < in; K < A; Out < B');
    const design = withPoints(path, '0>L');
    const clocks = [{ in: 6, test_pin: 1, r1_load: 1, r2_load: 1 }, { in: 5, r1_load: 1, r2_load: 1 }, {}];
    expect(simulate(design, [{ clocks, watch: 'A_result' }])).toEqual(['11']);
  });
});

/** Units with a register on each port, which one or two units or the input write. */
function randomPath(seed, size) {
  const random = new Random(BigInt(seed));
  const names = straight(size).map((at) => `U${at}`);
  const sources = () => [...new Set(straight(1 + random.below(2)).map(() => random.pick([...names, 'in'])))];
  const lines = names.flatMap((name) => [
    `${name} = ${random.pick(['add', 'sub', 'mul', 'and', 'shl'])} L${name} R${name}`,
    ...['L', 'R'].map((side) => `${side}${name} < ${sources().join(' ')}`),
  ]);
  return pathOf([...lines, `Out < ${random.pick(names)}`].join(';'));
}

describe('searches', () => {
  test('the exact one finds the least hardware that trying every set finds', () => {
    const subsets = (items, most) =>
      items.reduce(
        (all, item) => all.concat(all.flatMap((set) => (set.length < most ? [[...set, item]] : []))),
        [[]],
      );
    let wins = 0;
    for (let seed = 1; seed <= 24; seed++) {
      const [path, level, points] = [randomPath(seed, 3), 1 + (seed % 2), seed % 3 ? 'distributed' : 'dual'];
      const graph = unitGraphOf(path);
      const scorer = new Scorer(graph, level);
      const candidates = [...pointsOf(graph), ...(points === 'dual' ? dualPointsOf(graph) : [])];
      let least = Infinity;
      for (const own of subsets(candidates, 2))
        for (const constants of subsets(constantsOf(graph), 6))
          if (10 * own.length + constants.length < least)
            least = Math.min(
              least,
              100 * scorer.violations([...own, ...constants]) + 10 * own.length + constants.length,
            );
      const [greedy, exact] = ['greedy', 'exact'].map((search) => {
        const { figures: f } = treated(path, { level, points, search, limit: 2 });
        return (
          100 * (f.lcm + f.lom) +
          10 * (f.controlPoints + f.observationPoints + f.dualPoints) +
          f.testConstants
        );
      });
      expect([seed, exact]).toEqual([seed, least]);
      wins += Number(exact < greedy);
    }
    expect(wins).toBeGreaterThan(0);
  });

  test('the greedy one still meets the level when its work runs out', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const graph = unitGraphOf(randomPath(seed, 8));
      const additions = selectGreedily(new Scorer(graph, 1, 100 * seed), { limit: Infinity });
      expect(testabilityLevel(withAdditions(graph, additions))).toBeLessThanOrEqual(1);
    }
  });
});

describe('in Icarus', () => {
  test('active points give random data paths their levels', () => {
    const total = { tried: 0, reconvergent: 0, dualPoints: 0 };
    for (let seed = 1; seed <= 40; seed++) {
      const [level, points] = [seed % 4, seed % 3 ? 'dual' : 'distributed'];
      const { design, figures } = treated(randomPath(seed, 3 + (seed % 5)), { level, points });
      const { tried, reconvergent, failed } = tryLevels(design, level);
      expect([seed, failed, [...testPointViolations(design)]]).toEqual([seed, [], []]);
      expect(figures.testabilityLevel).toBeLessThanOrEqual(level);
      total.tried += tried;
      total.reconvergent += reconvergent;
      total.dualPoints += figures.dualPoints;
    }
    expect(total.tried).toBeGreaterThan(4 * total.reconvergent);
    expect(total.dualPoints).toBeGreaterThan(10);
  });

  test('random behaviours keep their function and have their levels, whatever bound them', async () => {
    const total = { tried: 0, points: 0 };
    for (let seed = 1; seed <= 30; seed++) {
      const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
      const library = libraryWith({ mul: { latency: 1 + (seed % 3), pipelined: seed % 3 === 2 } });
      const before = [[], [], ['partial-scan'], ['ralloc'], []][seed % 5];
      const options = { level: seed % 4, points: seed % 3 ? 'distributed' : 'dual' };
      const { design } = await build(behaviour, options, { before, constraints: { library } });
      expect([seed, verdictOn(behaviour, design)]).toEqual([seed, 'PASS']);
      // A self-test's registers are ordinary ones to a test from the pins.
      const roles = design.test.roles.map((role) => (role === 'scan' ? role : 'plain'));
      const { tried, failed } = tryLevels({ ...design, test: { ...design.test, roles } }, options.level);
      expect([seed, failed]).toEqual([seed, []]);
      total.tried += tried;
      total.points += design.test.points?.length ?? 0;
    }
    expect(Math.min(total.tried, 4 * total.points)).toBeGreaterThan(100);
  });

  test.each(['iir_cascade', 'iir_parallel', 'ewf', 'gcd'])('%s', async (name) => {
    for (const level of [0, 1, 2]) {
      const { design, figures } = await build(example(name), { level });
      expect(figures.testabilityLevel).toBeLessThanOrEqual(level);
      expect([verdictOn(example(name), design), tryLevels(design, level).failed]).toEqual(['PASS', []]);
    }
  });
});
