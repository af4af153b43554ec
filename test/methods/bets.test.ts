import { describe, expect, test } from 'vitest';
import { straight } from '../../src/hls/behaviour.js';
import { framesOf } from '../../src/hls/scheduling/frames.js';
import { SCHEDULERS } from '../../src/hls/scheduling/schedulers.js';
import { STANDARD_UNITS } from '../../src/hls/units.js';
import { compatibilityIn, mobility, overlap } from '../../src/methods/bets/compatibility.js';
import { componentsOf, edgeName, flowGraphOf, loopingEdges } from '../../src/methods/bets/flow-graph.js';
import { cliquesOf } from '../../src/methods/bets/loops.js';
import { loopCuttingEffectiveness } from '../../src/methods/bets/scan-variables.js';
import { registersNeeded } from '../../src/methods/bets/spans.js';
import { loopCutters } from '../../src/methods/scan.js';
import { Random } from '../../src/stimulus/xorshift.js';
import { loopsLeft } from '../../src/testability/register-graph.js';
import { behaviourOf, contextOf } from '../hls/graphs.js';
import { refusal } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { verdictOn } from '../support/rtl.js';
import { example, SETTINGS } from '../support/synthesis.js';
import {
  expectNoMoreUnits,
  expectSameOutputs,
  filter,
  made,
  randomFilter,
  read,
  unitCounts,
  written,
} from './bets-support.js';

const ONE_RUN = { 'bets-runs': 1, 'bets-backtracks': 0 };
const scanned = ({ test: { roles } }) => [...roles.keys()].filter((index) => roles[index] === 'scan');
const table = ({ test: { findings } }, title) => findings.tables.find((each) => each.title === title).rows;

describe('the five additions', () => {
  const additions = behaviourOf(
    'p1 = a + b; p2 = p1 + c; p3 = d + e; p4 = p3 + f; p5 = p2 + g; x := p5; y := p4',
    ['x', 'y'],
  );

  test('+1 and +3 have mobilities 1 and 2, overlap 1 and Comp 0.5', () => {
    const graph = flowGraphOf(additions, STANDARD_UNITS, 3);
    const [frames, comp] = [framesOf(graph, 3), compatibilityIn(graph)];
    expect([mobility(frames[0]), mobility(frames[2]), overlap(frames[0], frames[2])]).toEqual([1, 2, 1]);
    // +3 and +4 have a step in common, but one depends on the other.
    expect([comp(frames, 0, 2), comp(frames, 2, 3)]).toEqual([0.5, 1]);
  });

  test.each([
    [[0, 1, 1, 2, 2], [0, 1, 0, 1, 0], { assignmentLoops: 1, falseLoops: 0, selfLoops: 0, scanRegisters: 1 }],
    [[0, 1, 0, 1, 2], [0, 1, 1, 0, 1], { assignmentLoops: 0, falseLoops: 1, selfLoops: 1, scanRegisters: 1 }],
    [[0, 1, 0, 1, 2], [0, 0, 1, 1, 0], { assignmentLoops: 0, falseLoops: 0, selfLoops: 2, scanRegisters: 0 }],
  ])('in the steps %j on the adders %j', async (start, instance, figures) => {
    const design = await made('bets', additions, { scheduler: () => ({ start, instance, length: 3 }) });
    expect(design.figures).toMatchObject({ ...figures, dataDependenceLoops: 0, registersOnLoops: 0 });
  });

  test('one run finds the binding that needs no scan', async () => {
    const design = await made('bets', additions, { option: ONE_RUN });
    expect([design.figures.scanRegisters, unitCounts(design)]).toEqual([0, { add: 2 }]);
  });
});

describe('the IIR cascade', () => {
  const cascade = read(example('iir_cascade'));
  const published = { steps: 6, units: { add: 2, mul: 3 } };

  test('the random walk crosses the edges that both loops of a section take most often', () => {
    const graph = flowGraphOf(cascade, STANDARD_UNITS, 6);
    const busiest = componentsOf(graph, loopingEdges(graph)).flatMap((component) => {
      const lce = loopCuttingEffectiveness(component, new Random(1n));
      return component.filter((_, index) => lce[index] > 0.75).map((edge) => edgeName(graph, edge));
    });
    expect(busiest.sort()).toEqual(['p → w', 'q → z', 'w → d1', 'z → d3']);
  });

  test.each([[published], [{}], [{ ...published, option: ONE_RUN }]])(
    'p and q share one scan register, under %j',
    async (settings) => {
      const design = await made('bets', cascade, settings);
      expect(table(design, 'Scan variables').map(([name]) => name)).toEqual(['p → w', 'q → z']);
      const held = scanned(design).map((index) =>
        design.dataPath.registers[index].values.map((value) => design.machine.values[value].name),
      );
      expect(held).toEqual([expect.arrayContaining(['p', 'q'])]);
      expect([design.machine.blockSteps, unitCounts(design)]).toEqual([[6], published.units]);
      expect(design.figures.dataDependenceLoops).toBeGreaterThan(0);
    },
  );

  test('cut at its delays, it needs two', async () => {
    const design = await made('bets', cascade, { ...published, option: { 'bets-scan-variables': 'delays' } });
    expect(
      table(design, 'Scan variables')
        .map(([name]) => name)
        .sort(),
    ).toEqual(['w → d1', 'z → d3']);
    expect(design.figures).toMatchObject({ plannedScanRegisters: 2, scanRegisters: 2, registersOnLoops: 0 });
  });

  test('with the test cost off, it needs more than one', async () => {
    const { figures } = await made('bets', cascade, { ...published, option: { 'bets-test-cost': 'off' } });
    expect(figures).toMatchObject({ scanVariables: 0, registersOnLoops: 0 });
    expect(figures.scanRegisters).toBeGreaterThan(1);
  });

  test.skipIf(!hasIcarus)('its RTL passes in Icarus', async () => {
    expect(verdictOn(cascade, await made('bets', cascade))).toBe('PASS');
  });
});

describe('the wave filter', () => {
  test("the nine lifetimes of the adder's left file need five registers", () => {
    const lifetimes = [
      [1, 14],
      [1, 11],
      [2, 7],
      [3, 3],
      [7, 8],
      [15, 15],
      [9, 9],
      [16, 16],
      [17, 14],
    ];
    const spans = lifetimes.map(([from, to]) => ({ first: from - 1 - (from > to ? 17 : 0), last: to - 1 }));
    expect(registersNeeded(spans, 17)).toBe(5);
  });

  test('its five left and three right self-loop registers are a clique of 8, of which 7 must be scanned', () => {
    const hearing = (from, indices) => ({
      sources: indices.map((index) => ({ from, index, wiring: straight(8) })),
    });
    const dataPath = {
      units: [
        {
          type: STANDARD_UNITS[0],
          ports: [hearing('register', [0, 1, 2, 3, 4]), hearing('register', [5, 6, 7, 8])],
        },
      ],
      registers: Array.from({ length: 9 }, (_, index) => ({
        width: 8,
        input: hearing(index < 8 ? 'unit' : 'input', [0]),
      })),
    };
    expect(cliquesOf(dataPath).map(({ registers }) => registers.length)).toEqual([8]);
    expect(loopCutters(dataPath, contextOf())).toHaveLength(7);
  });

  test('in 17 steps it needs a third of the scan registers of an ordinary binding, or fewer', async () => {
    const [ewf, latency] = [read(example('ewf')), { mul: 2 }];
    const design = await made('bets', ewf, { latency });
    const ordinary = await made('partial-scan', ewf, { latency, option: { registers: 'files' } });
    expect([design.machine.blockSteps, unitCounts(design)]).toEqual([[17], { add: 3, mul: 3 }]);
    expect(3 * design.figures.scanRegisters).toBeLessThanOrEqual(ordinary.figures.scanRegisters);
    expect(design.figures.registerFileCliques).toBeGreaterThan(0);
  });

  test.each([0, 1, 2])(
    'a limit of %i scan registers is kept, and the loops left are counted',
    async (limit) => {
      const option = { 'bets-scan-limit': limit, 'bets-runs': 4, 'bets-backtracks': 4 };
      const { figures } = await made('bets', read(example('ewf')), { option });
      expect(figures.scanRegisters).toBe(limit);
      expect(figures.registersOnLoops).toBeGreaterThan(0);
    },
  );
});

test("an accumulator is a self-loop, unless it runs through a unit's pipeline", async () => {
  const sum = filter('s = s + x; return s;');
  expect((await made('bets', sum)).figures).toMatchObject({
    scanVariables: 0,
    scanRegisters: 0,
    selfLoops: 1,
  });
  const { figures } = await made('bets', sum, { latency: { add: 2 }, pipelined: ['add'] });
  expect(figures).toMatchObject({ scanRegisters: 1, dataDependenceLoops: 1 });
});

test('a ring of delays with no operation is cut', async () => {
  const ring = filter('const old = s; s = t; t = old; return old;');
  const design = await made('bets', ring);
  expect(design.figures).toMatchObject({ scanRegisters: 1, registersOnLoops: 0 });
  expectSameOutputs(design, ring);
});

test("random behaviours keep their outputs, plain's steps and its units, and no scan register is missing or spare", async () => {
  for (let seed = 1; seed <= 80; seed++) {
    const behaviour = seed % 2 ? randomFilter(seed) : written(randomBehaviour(seed, { controlFlow: false }));
    const settings = SETTINGS[(seed >> 1) % SETTINGS.length];
    const option = {
      'bets-runs': 3,
      'bets-backtracks': 5,
      'bets-scan-variables': seed % 5 ? 'any' : 'delays',
      'bets-test-cost': seed % 7 ? 'on' : 'off',
    };
    const [design, plain] = [
      await made('bets', behaviour, { ...settings, option }),
      await made('plain', behaviour, settings),
    ];
    expectSameOutputs(design, behaviour);
    expect(design.machine.blockSteps).toEqual(plain.machine.blockSteps);
    expectNoMoreUnits(design, plain);
    const own = scanned(design);
    expect(loopsLeft(design.dataPath, own), `seed ${seed}`).toEqual([]);
    for (const index of own.keys())
      expect(loopsLeft(design.dataPath, own.toSpliced(index, 1))).not.toEqual([]);
  }
});

test('with a scheduler it only binds', async () => {
  const steps = ({ machine }) => machine.tasks.map(({ states }) => states);
  for (const name of ['asap', 'alap', 'list']) {
    const settings = {
      scheduler: SCHEDULERS[name],
      latency: { mul: 2 },
      option: { 'bets-runs': 3, 'bets-backtracks': 10 },
    };
    const behaviour = read(example('iir4'));
    const [design, plain] = [
      await made('bets', behaviour, settings),
      await made('plain', behaviour, settings),
    ];
    expect([steps(design), design.figures.registersOnLoops]).toEqual([steps(plain), 0]);
    expectNoMoreUnits(design, plain);
  }
});

test('control flow is refused', async () => {
  expect((await refusal(() => made('bets', read(example('gcd'))))).code).toBe('unsupported-control-flow');
});
