import { describe, expect, test } from 'vitest';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { selfTestOf } from '../../src/hls/self-test.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { Floorplan, multiplexerArea, registerArea } from '../../src/methods/wiring-aware-bist/area.js';
import { Enhancement } from '../../src/methods/wiring-aware-bist/enhancement.js';
import {
  Enhanced,
  Layout,
  LEFT,
  OUTPUT,
  RIGHT,
  testPointsOf,
} from '../../src/methods/wiring-aware-bist/moves.js';
import { potentialsOf, unitPotential } from '../../src/methods/wiring-aware-bist/potentials.js';
import { wiringAwareBist } from '../../src/methods/wiring-aware-bist/wiring-aware-bist.js';
import { SymbolicAnalysis } from '../../src/testability/symbolic/analysis.js';
import { testGraphOf } from '../../src/testability/symbolic/test-graph.js';
import { behaviourOf, contextOf, designOf, libraryWith } from '../hls/graphs.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { example } from '../support/synthesis.js';
import { registerNamed, taskNamed, unshared } from '../testability/symbolic-examples.js';
import { brokenTests } from '../testability/test-paths.js';
import { atWidth, ignoringLimits } from './problems.js';

/** Figures 1 and 2, with the operations in the order *1 to *6, +1, +2, -1, -2. */
const paulinWith = (c3) =>
  behaviourOf(
    `t1 = u * dx; t2 = ${c3} * x; t4 = t1 * t2; t3 = ${c3} * y; t5 = t3 * dx; t7 = u * dx; x1 = x + dx; y1 = y + t7;
     t6 = u - t4; u1 = t6 - t5; ox := x1; oy := y1; ou := u1`,
    ['ox', 'oy', 'ou'],
  );
const read = (path, width = 8) => readBehaviour(path, { width, warn: () => {} });
const designBy = (behaviour, options, constraints) =>
  synthesise(behaviour, [wiringAwareBist], { ...ignoringLimits(constraints), options });

function problemOf(design, wirePrice = 1) {
  const graph = testGraphOf(design);
  const layout = new Layout(design.dataPath, new Floorplan(design.dataPath), wirePrice);
  const analyse = (moves, operands) =>
    new SymbolicAnalysis(graph, testPointsOf(layout, moves).points, { operands });
  const untestable = (moves, operands) => {
    const analysis = analyse(moves, operands);
    return graph.tasksOf.flatMap((tasks, unit) =>
      tasks.some((task) => analysis.isTestable(task)) ? [] : unit,
    );
  };
  return {
    design,
    graph,
    layout,
    analyse,
    untestable,
    costOf: (moves) => new Enhanced(layout).costOf(moves),
  };
}

describe('enhancement potentials', () => {
  const { controllability, observability } = potentialsOf(paulinWith(3));

  test('Table 1, by operation', () => {
    expect(controllability).toEqual([7, 7, 5, 5, 3, 3, 1, 1, 3, 1]);
    expect(observability).toEqual([2, 2, 8, 2, 5, 2, 2, 5, 10, 17]);
  });

  test('Table 2, by unit', () => {
    const units = [
      [0, 3, 4],
      [1, 2, 5],
      [6, 7],
      [8, 9],
    ];
    expect(units.map((tasks) => unitPotential(controllability, tasks))).toEqual([7, 7, 1, 3]);
    expect(units.map((tasks) => unitPotential(observability, tasks))).toEqual([5, 8, 5, 17]);
  });

  test('paths go on into later blocks, but not round a loop', () => {
    const loop = ['s = a + b; v := s; goto 1', 'p = v * a; v := p; c = p < b; if c 1 2', 'd = v - 1; v := d'];
    expect(potentialsOf(behaviourOf(loop, ['v']))).toEqual({
      controllability: [7, 5, 1, 1],
      observability: [2, 4, 6, 7],
    });
  });
});

describe('Figure 1', async () => {
  const { design, layout, untestable, costOf } = problemOf(await unshared(atWidth(16, paulinWith('c3'))));
  const convert = (kind, names) =>
    names.split(' ').map((name) => ({ kind, register: registerNamed(design, name) }));
  const generators = convert('generate', 'u x c3 y dx');
  const atPorts = [...generators, ...convert('compact', 'ou oy ox')];
  const published = [...atPorts, ...convert('compact', 't4')];

  test('its ten units and fifteen registers have an area of 1,925,000', () => {
    expect(layout.floorplan.cellArea).toBe(1_925_000);
  });

  test('it is fully testable only if u may be both operands of -1', () => {
    expect(untestable(published, 'permissive')).toEqual([]);
    expect(untestable(published)).toEqual([taskNamed(design, 't6')]);
  });

  test('a BILBO at t4 repairs it, with the published 5 generators, 3 MISRs and 1 BILBO, for 95,000', () => {
    const repaired = [...published, ...convert('generate', 't4')];
    expect([untestable(repaired), costOf(repaired)]).toEqual([[], 95_000]);
  });

  test('the cheapest conversions of t1 to t7 cost 90,000', () => {
    const choices = ['t1', 't2', 't3', 't4', 't5', 't6', 't7'].flatMap((name) => [
      ...convert('generate', name),
      ...convert('compact', name),
    ]);
    const within = choices.reduce(
      (sets, move) => [...sets, ...sets.map((set) => [...set, move]).filter((set) => costOf(set) <= 90_000)],
      [atPorts],
    );
    const testable = within.filter((moves) => untestable(moves).length === 0);
    expect(new Set(testable.map(costOf))).toEqual(new Set([90_000]));
    expect(testable).toContainEqual([...atPorts, ...convert('generate', 't1'), ...convert('compact', 't4')]);
  });

  test('connecting *3, +1 and +2 to one MISR releases the other three', () => {
    const [misr] = convert('compact', 'ou');
    const connections = ['t4', 'x1', 'y1'].map((name) => ({
      kind: 'connect',
      register: misr.register,
      unit: taskNamed(design, name),
      terminal: OUTPUT,
    }));
    expect(untestable([...generators, misr, ...connections], 'permissive')).toEqual([]);
    expect(untestable([...generators, misr], 'permissive')).not.toEqual([]);
    expect(new Enhanced(layout).areaOf([misr, ...connections])).toMatchObject({
      registers: 15_000,
      multiplexers: 1000 + 4 * 500,
    });
  });

  test('the heuristic tests it for less than the published conversions alone', () => {
    const { figures } = wiringAwareBist.addTest(design, contextOf()).findings;
    expect(figures.areaAfter - figures.areaBefore).toBeLessThan(90_000);
  });
});

test.each([
  ['Ex2_Simp', 6, 1, 1, 70_000],
  ['Ewf_Simp', 10, 5, 0, 125_000],
  ['Paulin', 2, 0, 2, 60_000],
])("the conversions of the paper's %s", (_, generator, signature, bilbo, area) => {
  const added = Object.entries({ generator, signature, bilbo }).map(
    ([kind, count]) => count * (registerArea(kind, 16) - registerArea('plain', 16)),
  );
  expect(added[0] + added[1] + added[2]).toBe(area);
});

describe('the heuristic', () => {
  const SMALL = ['ex1', 'diffeq_step', 'gcd', 'tseng'];
  const unitsOf = ({ graph }) => [...graph.tasksOf.keys()];

  test.each(SMALL)(
    'repairs %s by moves that no conversion or connection, or pair of them, undercuts',
    async (name) => {
      const problem = problemOf(await designOf(read(example(name))));
      const { graph, layout, analyse } = problem;
      const registers = [...layout.dataPath.registers.keys()];
      const enhancement = new Enhancement(graph, layout);
      const steps = [
        ['makeControllable', 'isControllable', [LEFT, RIGHT]],
        ['makeObservable', 'isObservable', [OUTPUT]],
      ];
      for (const [step, question, terminals] of steps) {
        for (const unit of unitsOf(problem)) {
          const before = enhancement.enhanced;
          const at = (terminal) =>
            registers.flatMap((register) => {
              const conversion = { kind: terminal === OUTPUT ? 'compact' : 'generate', register };
              const connection = { kind: 'connect', register, unit, terminal };
              return [[], [{ kind: 'generate', register }], [conversion], [conversion, connection]];
            });
          const all = terminals.reduce(
            (sets, each) => sets.flatMap((set) => at(each).map((own) => [...set, ...own])),
            [[]],
          );
          const works = (moves) => {
            const analysis = analyse(before.with(moves).moves);
            return graph.tasksOf[unit].some((task) => analysis[question](task));
          };
          enhancement[step]([unit]);
          const paid = before.costOf(enhancement.enhanced.moves);
          expect(works(enhancement.enhanced.moves)).toBe(true);
          expect(all.filter((moves) => before.costOf(moves) < paid - 1e-6 && works(moves))).toEqual([]);
        }
      }
    },
  );

  test.each(SMALL)('leaves %s no move that it could do without', async (name) => {
    const problem = problemOf(await designOf(read(example(name))));
    const enhancement = new Enhancement(problem.graph, problem.layout);
    enhancement.makeControllable(unitsOf(problem));
    enhancement.makeObservable(unitsOf(problem));
    enhancement.makeTestable();
    enhancement.prune();
    const { moves } = enhancement.enhanced;
    expect(problem.untestable(moves)).toEqual([]);
    const needless = moves.filter(
      (move) => !problem.untestable(moves.filter((each) => each !== move)).length,
    );
    expect(needless).toEqual([]);
  });

  test('takes units in order of potential, unless asked for a random order', async () => {
    const design = await unshared(paulinWith('c3'));
    const isSorted = (options) => {
      const [potentials, moves] = wiringAwareBist.addTest(design, { ...contextOf(), options }).findings
        .tables;
      return ['controllability', 'observability'].every((stage, column) => {
        const met = moves.rows
          .filter(([own]) => own === stage)
          .map(([, unit]) => potentials.rows.find(([name]) => name === unit)[column + 1]);
        return met.every((each, at) => at === 0 || each <= met[at - 1]);
      });
    };
    expect([isSorted({}), isSorted({ 'repair-order': 'random' })]).toEqual([true, false]);
  });

  test('lays less wire when wire is dear than when it is free', async () => {
    const wires = async (price) =>
      (await designBy(read(example('dct8')), { 'wire-price': price })).test.findings.figures.testWireArea;
    expect(await wires(20)).toBeLessThan((await wires(0)) / 2);
  });

  test('pays for the widened registers and the multiplexer inputs that the program has', async () => {
    for (const name of SMALL) {
      const design = await designBy(read(example(name), 16));
      const { dataPath, test: hardware } = design;
      let [conversions, multiplexers] = [0, 0];
      for (const [register, { role, width }] of selfTestOf(design).registers)
        conversions += registerArea(role, width) - registerArea('plain', dataPath.registers[register].width);
      const steps = hardware.program.sessions.flat().flatMap((slot) => slot.steps);
      const pay = ({ sources }, width, used) => {
        const text = (source) =>
          JSON.stringify([source.from, source.index, source.wiring ?? `${source.value}`]);
        const inputs = new Set(
          [...sources, ...used.filter((each) => each && each.from !== 'constant')].map(text),
        );
        multiplexers += multiplexerArea(inputs.size, width) - multiplexerArea(sources.length, width);
      };
      const [steered, acting] = [
        steps.flatMap((step) => step.units),
        steps.flatMap((step) => step.registers),
      ];
      dataPath.units.forEach(({ ports, width }, unit) =>
        ports.forEach((port, side) =>
          pay(
            port,
            width,
            steered.map((each) => each.unit === unit && each.ports[side]),
          ),
        ),
      );
      dataPath.registers.forEach(({ input, width }, register) =>
        pay(
          input,
          width,
          acting.map((each) => each.register === register && each.source),
        ),
      );
      expect(hardware.findings.figures).toMatchObject({
        conversionArea: Math.round(conversions),
        testMultiplexerArea: Math.round(multiplexers),
      });
    }
  });

  test('adds a register only where the data path has too few', async () => {
    const added = async (text) => (await designBy(behaviourOf(text, ['o']))).test.addedRegisters;
    expect(await added('p = a * a; o := p')).toEqual([8]);
    expect(await added('p = a * b; o := p')).toEqual([]);
  });

  test('makes tests that, run on words, drive and observe every bit', async () => {
    for (let seed = 1; seed <= 16; seed++) {
      const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
      const library = libraryWith({ mul: { latency: 1 + (seed % 3), pipelined: seed % 4 === 0 } });
      const options = {
        'wire-price': [1, 0, 50][seed % 3],
        'repair-order': seed % 5 ? 'potential' : 'random',
      };
      const design = await designBy(behaviour, options, { library });
      expect([seed, design.test.untested, brokenTests(design)]).toEqual([seed, [], []]);
    }
  });
});
