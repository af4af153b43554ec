// The measurements of docs/methods/wiring-aware-bist.md. Name the parts to run, or none for all.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mean } from 'simple-statistics';
import { NO_REGISTER } from '../../dist/hls/binding.js';
import { readBehaviour } from '../../dist/hls/front/read-behaviour.js';
import { lifetimesOf } from '../../dist/hls/lifetimes.js';
import { STANDARD_UNITS } from '../../dist/hls/units.js';
import { synth } from '../../dist/index.js';
import { synthesise } from '../../dist/methods/synthesise.js';
import { methodNamed, METHODS } from '../../dist/methods/table.js';
import { Floorplan } from '../../dist/methods/wiring-aware-bist/area.js';
import {
  abilityAt,
  Enhanced,
  Layout,
  LEFT,
  OUTPUT,
  RIGHT,
  testPointsOf,
} from '../../dist/methods/wiring-aware-bist/moves.js';
import { SymbolicAnalysis } from '../../dist/testability/symbolic/analysis.js';
import { packSessions } from '../../dist/testability/symbolic/packing.js';
import { testHardwareFor } from '../../dist/testability/symbolic/program.js';
import { testGraphOf } from '../../dist/testability/symbolic/test-graph.js';
import { NO_TEST_POINTS } from '../../dist/testability/symbolic/test-points.js';

const METHOD = 'wiring-aware-bist';
const SEEDS = 20;
const folder = mkdtempSync(join(tmpdir(), 'faultline-claims-'));
const example = (name) => ({
  name,
  behaviour: fileURLToPath(new URL(`../../testbenches/behaviours/${name}.ts`, import.meta.url)),
  first: [],
});

/** The paper's Figure 1, which has one unit for each operation and one register for each value. */
const FIGURE_1 = { name: 'figure1', behaviour: join(folder, 'figure1.ts'), first: ['unshared'] };
writeFileSync(
  FIGURE_1.behaviour,
  `export function figure1(u: word, x: word, c3: word, y: word, dx: word): { x1: word; y1: word; u1: word } {
    const t1 = u * dx, t2 = c3 * x, t4 = t1 * t2, t3 = c3 * y, t5 = t3 * dx, t7 = u * dx, t6 = u - t4;
    return { x1: x + dx, y1: y + t7, u1: t6 - t5 };
  }`,
);
const SMALL = [FIGURE_1, ...['diffeq', 'ewf', 'fir', 'tseng'].map(example)];
const WIDER = [...SMALL, ...['ar_filter', 'iir4', 'dct8'].map(example)];

function unshared({ machine }) {
  let count = 0;
  return {
    unitOf: [...machine.tasks.keys()],
    registerOf: lifetimesOf(machine).states.map((own) => (own.length > 0 ? count++ : NO_REGISTER)),
    swapped: machine.tasks.map(() => false),
  };
}

/** The test registers that the paper gives Figure 1. */
const published = (generators, operands) => (design) => {
  const named = (names) =>
    names.map(
      (name) => design.binding.registerOf[design.machine.values.findIndex((each) => each.name === name)],
    );
  const outputs = design.machine.outputs.map(({ value }) => design.binding.registerOf[value]);
  const points = {
    ...NO_TEST_POINTS,
    generators: named(['u', 'x', 'c3', 'y', 'dx', ...generators]),
    compactors: [...named(['t4']), ...outputs],
  };
  const graph = testGraphOf(design);
  const { sessions } = packSessions(new SymbolicAnalysis(graph, points, { operands }), graph.tasksOf, {
    effort: 0,
  });
  return testHardwareFor(graph, points, sessions);
};

METHODS.push(
  { name: 'unshared', bind: unshared },
  { name: 't4-misr', addTest: published([], 'permissive') },
  { name: 't4-bilbo', addTest: published(['t4'], 'independent') },
);

const measure = ({ behaviour, first }, option = {}, method = METHOD) =>
  synth({ behaviour, method: [...first, method], option, width: 8, threads: 1 });
/** Without gates, at the paper's 16 bits. */
const plan = ({ behaviour, first }, options = {}) =>
  synthesise(readBehaviour(behaviour, { width: 16, warn() {} }), [...first, METHOD].map(methodNamed), {
    constraints: { library: STANDARD_UNITS, units: {} },
    options,
    limitReached() {},
  });
const figuresOf = async (design, options) => (await plan(design, options)).test.findings.figures;
const addedArea = (figures, price = 1) =>
  figures.conversionArea + figures.testMultiplexerArea + price * figures.testWireArea;
const fixed = (value) => value?.toFixed(1) ?? '-';
const print = (...cells) => console.log(cells.join(' | '));

/** The least area of any set of moves on the data path's own registers, given that one set costs `bound`. */
function leastArea(design, bound) {
  const { dataPath } = design;
  const [graph, layout] = [testGraphOf(design), new Layout(dataPath, new Floorplan(dataPath), 1)];
  const registers = [...dataPath.registers.keys()];
  const all = [
    ...['generate', 'compact', 'concurrent'].flatMap((kind) =>
      registers.map((register) => ({ kind, register })),
    ),
    ...[...dataPath.units.keys()].flatMap((unit) =>
      [LEFT, RIGHT, OUTPUT].flatMap((terminal) =>
        registers.map((register) => ({ kind: 'connect', register, unit, terminal })),
      ),
    ),
  ];
  const isTestable = (moves) => {
    const analysis = new SymbolicAnalysis(graph, testPointsOf(layout, moves).points, { effort: Infinity });
    return graph.tasksOf.every((tasks) => tasks.some((task) => analysis.isTestable(task)));
  };
  const needs = ({ kind, terminal }) =>
    kind === 'connect' ? [abilityAt(terminal)] : kind === 'concurrent' ? ['generate', 'compact'] : [];
  let least = bound;
  const extend = (made, cost, from) => {
    if (isTestable(made.moves)) return void (least = cost);
    for (let next = from; next < all.length; next++) {
      const move = all[next];
      if (!needs(move).every((kind) => made.has({ kind, register: move.register }))) continue;
      const total = cost + made.costOf([move]);
      if (total < least) extend(made.with([move]), total, next + 1);
    }
  };
  extend(new Enhanced(layout), 0, 0);
  return least;
}

const PARTS = {
  async coverage() {
    print(
      'design',
      'moves',
      'sessions',
      'clocks',
      'units',
      'registers',
      'multiplexers',
      'controller',
      'whole',
    );
    for (const design of SMALL) {
      for (const moves of ['prune', 'keep']) {
        const { sessions, measured, units, figures } = await measure(design, { 'redundant-moves': moves });
        const parts = ['units', 'registers', 'multiplexers', 'controller'].map(
          (part) => measured.parts[part],
        );
        const coverages = [...parts, measured].map((each) => fixed(each?.faultCoverage));
        print(
          design.name,
          `${moves} ${figures.movesKept}`,
          sessions.length,
          measured.testCycles,
          ...coverages,
        );
        const short = units.filter(({ faultCoverage, test }) => test.alone - faultCoverage > 1);
        print(`  ${units.length - short.length} of ${units.length} units within a point`);
        for (const { name, faultCoverage, test } of short)
          print(`  ${name}`, fixed(faultCoverage), `alone ${fixed(test.alone)}`, ...test.causes);
      }
    }
  },

  async operands() {
    for (const variant of ['t4-misr', 't4-bilbo']) {
      const { units } = await measure(FIGURE_1, {}, variant);
      for (const { name, faultCoverage, test } of units.filter(({ type }) => type === 'sub'))
        print(
          variant,
          name,
          test.generators.join(' and '),
          fixed(faultCoverage),
          `alone ${fixed(test.alone)}`,
        );
    }
  },

  async order() {
    print('design', 'moves', `random: mean of ${SEEDS}`, 'least', 'most', 'kept', 'random', 'area', 'random');
    for (const design of WIDER) {
      const own = await figuresOf(design);
      const others = [];
      for (let seed = 1; seed <= SEEDS; seed++)
        others.push(await figuresOf(design, { 'repair-order': 'random', 'repair-seed': seed }));
      const made = others.map(({ movesMade }) => movesMade);
      const kept = [own.movesKept, fixed(mean(others.map(({ movesKept }) => movesKept)))];
      const areas = [addedArea(own), Math.round(mean(others.map((each) => addedArea(each))))];
      print(
        design.name,
        own.movesMade,
        fixed(mean(made)),
        Math.min(...made),
        Math.max(...made),
        ...kept,
        ...areas,
      );
    }
  },

  async orderCoverage() {
    for (const design of SMALL) {
      const both = [await measure(design), await measure(design, { 'repair-order': 'random' })];
      print(design.name, ...both.map(({ measured }) => fixed(measured.parts.units.faultCoverage)));
    }
  },

  async overhead() {
    print(
      'design',
      'model %',
      'gates',
      'without test',
      'gates %',
      'test logic',
      'conventional-bist %',
      'clocks',
    );
    for (const design of SMALL) {
      const { figures, measured } = await measure(design);
      const [plain, conventional] = [
        await measure(design, {}, 'plain'),
        await measure(design, {}, 'conventional-bist'),
      ];
      const over = ({ area }) => fixed(100 * (area / plain.measured.area - 1));
      const areas = [measured.area, plain.measured.area].map(Math.round);
      const testLogic = Math.round(measured.parts.testLogic.area);
      const clocks = `${measured.testCycles} / ${conventional.measured.testCycles}`;
      print(
        design.name,
        figures.areaOverhead,
        ...areas,
        over(measured),
        testLogic,
        over(conventional.measured),
        clocks,
      );
    }
  },

  async wiring() {
    print('design', 'overhead %', 'wires %', 'aware', 'blind', 'aware, wires × 8', 'blind, wires × 8');
    for (const design of WIDER) {
      const at = (price) => figuresOf(design, { 'wire-price': price });
      const [blind, aware, dear] = [await at(0), await at(1), await at(8)];
      const share = fixed((100 * aware.wireAreaBefore) / aware.areaBefore);
      const areas = [addedArea(aware), addedArea(blind), addedArea(dear, 8), addedArea(blind, 8)];
      print(design.name, aware.areaOverhead, share, ...areas);
    }
  },

  async exhaustive() {
    print('design', 'heuristic', 'least');
    for (const design of ['ex1', 'binding_example', 'gcd'].map(example)) {
      const made = await plan(design);
      const area = addedArea(made.test.findings.figures);
      print(design.name, area, Math.round(leastArea(made, area + 2)));
    }
  },
};

try {
  for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
    await PARTS[part]();
} finally {
  rmSync(folder, { recursive: true });
}
