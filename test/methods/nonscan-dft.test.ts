import { describe, expect, test } from 'vitest';
import { straight } from '../../src/hls/behaviour.js';
import { evaluate } from '../../src/hls/interpreter.js';
import { SCHEDULERS } from '../../src/hls/scheduling/schedulers.js';
import {
  constantsOf,
  dualPointsOf,
  pointsOf,
  withAdditions,
} from '../../src/methods/nonscan-dft/additions.js';
import { selectGreedily } from '../../src/methods/nonscan-dft/greedy.js';
import { levelsOf, loopsOf, testabilityLevel } from '../../src/methods/nonscan-dft/levels.js';
import { reconvergencesOf } from '../../src/methods/nonscan-dft/reconvergence.js';
import { Scorer } from '../../src/methods/nonscan-dft/scorer.js';
import { openFunction } from '../../src/methods/nonscan-dft/transparency.js';
import { unitGraphOf } from '../../src/methods/nonscan-dft/unit-graph.js';
import { ROOT } from '../support/cli.js';
import { verdictOn } from '../support/rtl.js';
import {
  build,
  graphOf,
  pathOf,
  randomPath,
  read,
  simulate,
  treated,
  tryLevels,
} from './nonscan-dft-cases.js';

const example = (name, width) => read(`${ROOT}testbenches/behaviours/${name}.ts`, width);

/** With points such as `in>A` or `0>L`, all on one pin. */
function withPoints(path, text) {
  const points = text.split(' ').map((each) => {
    const [from, to] = each.split('>');
    const { from: site, index } = to === 'out' ? { from: 'output', index: 0 } : path.sourceOf(to);
    return { pin: 'test_pin', site, index, source: path.sourceOf(from), share: 0.5 };
  });
  return { ...path, test: { ...path.test, points } };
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
  test.each(['iir_cascade', 'iir_parallel', 'ewf', 'gcd'])('%s', async (name) => {
    for (const level of [0, 1, 2]) {
      const { design, figures } = await build(example(name), { level });
      expect(figures.testabilityLevel).toBeLessThanOrEqual(level);
      expect([verdictOn(example(name), design), tryLevels(design, level).failed]).toEqual(['PASS', []]);
    }
  });
});
