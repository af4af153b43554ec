import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { Interpreter } from '../../src/hls/interpreter.js';
import { SCHEDULERS } from '../../src/hls/scheduling/schedulers.js';
import { STANDARD_UNITS } from '../../src/hls/units.js';
import { synth } from '../../src/index.js';
import { Draft } from '../../src/methods/integrated-bist-synthesis/draft.js';
import { balance } from '../../src/methods/integrated-bist-synthesis/metric-driven.js';
import { Mergers } from '../../src/methods/integrated-bist-synthesis/mergers.js';
import { objectiveOf, solveRoles } from '../../src/methods/integrated-bist-synthesis/role-program.js';
import {
  embeddedDegree,
  isCompletelyEmbedded,
  releaseOf,
  roleOf,
  sharingDegree,
} from '../../src/methods/integrated-bist-synthesis/roles.js';
import { settingsOf } from '../../src/methods/integrated-bist-synthesis/settings.js';
import { eventsOf } from '../../src/methods/integrated-bist-synthesis/uses.js';
import { scheduleMachine, synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { behaviourOf, contextOf, libraryWith } from '../hls/graphs.js';
import { ROOT } from '../support/cli.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { callerOf, ignoringLimits } from './problems.js';

const EX = behaviourOf(
  'a = u * v; b = 3 * z; c = a * b; d = 5 - y; e = u - c; f = b * d; x = e - f; w = z + v; X := x; W := w',
  ['X', 'W'],
);
const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);
const VARIANTS = ['allocation', 'integrated', 'metric-driven'].flatMap((algorithm) =>
  ['basic', 'improved'].map((version) => ({ algorithm, 'merger-version': version })),
);

const read = (path) => readBehaviour(path, { width: 8, warn: () => {} });
const designOf = (behaviour, options, constraints, scheduler) =>
  synthesise(
    behaviour,
    [methodNamed('integrated-bist-synthesis')],
    { ...ignoringLimits(constraints), options },
    { scheduler },
  );

/** Nothing is merged yet, and every block may take `most` steps. */
async function draftOf(behaviour, most) {
  const { steps } = eventsOf(await scheduleMachine(behaviour, contextOf(), SCHEDULERS.asap));
  const inPlace = new Map(
    behaviour.blocks.flatMap(({ assignments, operations }) =>
      assignments.map(({ variable, operand }) => [operations[operand.index].name, variable]),
    ),
  );
  const draft = new Draft({ behaviour, library: STANDARD_UNITS, steps, inPlace, mostSteps: [most] });
  const task = (name) => draft.machine.tasks.findIndex((each) => each.name === name);
  const register = (name) => draft.registerOf[draft.machine.values.findIndex((each) => each.name === name)];
  return { draft, task, unit: (name) => draft.unitOf[task(name)], register };
}

describe('the role program', () => {
  test('costs 7296 on Ex', async () => {
    const { draft, register } = await draftOf(EX, 4);
    const numbers = (nodes) => [...nodes].map((node) => draft.registers.indexOf(node)).filter((n) => n >= 0);
    const units = draft.units.map(({ inputs, outputs }) => ({
      left: numbers(inputs[0]),
      right: numbers(inputs[1]),
      out: numbers(outputs),
    }));
    const { roles, objective } = await solveRoles(new Array(12).fill(16), units, 'printed');
    const rolesOf = (names) => new Set(numbers([...names].map(register)).map((index) => roles[index]));
    expect(['uvzy', 'abcdef', 'XW'].map(rolesOf)).toEqual(
      ['generator', 'bilbo', 'signature'].map((role) => new Set([role])),
    );
    expect(objective).toBe(7296);
  });

  test.each([
    ['DCT', [4, 3, 10], 10576],
    ['FFT', [4, 4, 12], 12480],
  ])("prices the thesis's %s", (_, counts, objective) => {
    const roles = ['generator', 'signature', 'bilbo'].flatMap((role, at) => new Array(counts[at]).fill(role));
    expect(objectiveOf(new Array(roles.length).fill(16), roles, 'printed')).toBe(objective);
  });

  test('as printed lets one generator drive both ports', async () => {
    const generators = async (form) => {
      const { roles } = await solveRoles([16, 16, 16, 16], [{ left: [0, 1], right: [0, 2], out: [3] }], form);
      return roles.filter((role) => role === 'generator').length;
    };
    expect([await generators('printed'), await generators('corrected')]).toEqual([1, 2]);
  });

  test('equals exhaustive search', async () => {
    const AREAS = { '-': 0, G: 528, M: 528, B: 688, C: 960 };
    const assignments = (n) =>
      n === 0 ? [''] : assignments(n - 1).flatMap((rest) => Object.keys(AREAS).map((role) => rest + role));
    const some = fc.uniqueArray(fc.nat(3), { minLength: 1, maxLength: 3 });
    const units = fc.array(fc.record({ left: some, right: some, out: some }), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(units, async (own) => {
      const isLegal = (roles) => {
        const count = (set, among) => [...new Set(set)].filter((each) => among.includes(roles[each])).length;
        const serves = (port, out) =>
          count(port, 'GBC') > 0 && count([...port, ...out], 'GMBC') + count([...port, ...out], 'C') > 1;
        return own.every(
          ({ left, right, out }) => count(out, 'MBC') && serves(left, out) && serves(right, out),
        );
      };
      const areas = assignments(4)
        .filter(isLegal)
        .map((roles) => [...roles].reduce((sum, role) => sum + AREAS[role], 0));
      expect((await solveRoles([16, 16, 16, 16], own, 'printed')).objective).toBe(Math.min(...areas));
    });
    await fc.assert(property, { numRuns: 25, seed: 1 });
  });
});

describe('Ex before any merger', () => {
  test('takes 4 steps, with a and b strictly concurrent and c and f weakly sequential', async () => {
    const { draft, task } = await draftOf(EX, 9);
    const relation = ([a, b]) => draft.timing.relation(task(a), task(b));
    expect([draft.length, ...['ab', 'cf', 'df'].map(relation)]).toEqual([
      4,
      'strictly concurrent',
      'weakly sequential',
      'strictly sequential',
    ]);
  });

  test('has the sharing degrees 3, 2 and 1', async () => {
    const { register } = await draftOf(EX, 4);
    expect([...'buy'].map((name) => sharingDegree(register(name)))).toEqual([3, 2, 1]);
  });

  test('pays a step to merge a with b and none for c with f, as only the improved estimate knows', async () => {
    const { draft, unit } = await draftOf(EX, 9);
    const pairs = ['ab', 'cf'].map((names) => [...names].map(unit));
    const estimates = (version) => {
      const mergers = new Mergers(draft, settingsOf({ options: { 'merger-version': version } }), contextOf());
      return pairs.map((pair) => mergers.stepsEstimated(pair));
    };
    expect([pairs.map((pair) => draft.stepsAdded(pair)), estimates('basic'), estimates('improved')]).toEqual([
      [1, 0],
      [1, 1],
      [1, 0],
    ]);
  });

  test('cannot merge two operands, crossed lifetimes, or beyond its steps', async () => {
    const { draft, unit, register } = await draftOf(EX, 9);
    for (const names of ['ab', 'ua']) expect(draft.stepsAdded([...names].map(register))).toBeUndefined();
    expect(draft.stepsAdded([register('a'), register('c')])).toBe(0);
    expect(draft.stepsAdded([unit('a'), unit('b')])).toBe(1);
    const tight = await draftOf(EX, 4);
    expect(tight.draft.stepsAdded([tight.unit('a'), tight.unit('b')])).toBeUndefined();
  });
});

test('a merger of units releases roles, and gains the embedded degree that was foreseen', async () => {
  const { draft, unit, register } = await draftOf(behaviourOf('s = a + b; t = s + c; o := t', ['o']), 2);
  const pair = [unit('s'), unit('t')];
  expect([roleOf(register('s')), ...pair.map(embeddedDegree)]).toEqual(['dual', 2, 2]);
  const { degreeGain } = releaseOf(pair);
  draft.merge(pair);
  expect([roleOf(register('s')), embeddedDegree(pair[0]), degreeGain]).toEqual(['plain', 9, 5]);
  expect(isCompletelyEmbedded(pair[0])).toBe(true);
});

test('the balance favours a controllable node with an observable one', () => {
  const [source, sink] = [
    { cc: 1, co: 0.25 },
    { cc: 0.25, co: 1 },
  ];
  expect([balance(source, sink), balance(source, source)]).toEqual([0.75, 0]);
});

test.each(['integrated', 'metric-driven'])(
  '%s trades steps for units only where it may',
  async (algorithm) => {
    const behaviour = read(`${ROOT}testbenches/behaviours/diffeq_step.ts`);
    const tight = await designOf(behaviour, { algorithm });
    const loose = await designOf(behaviour, { algorithm }, { steps: 20 });
    expect(tight.machine.blockSteps).toEqual([4]);
    expect(loose.machine.blockSteps[0]).toBeGreaterThan(4);
    expect(loose.dataPath.units.length).toBeLessThan(tight.dataPath.units.length);
  },
);

test('a schedule that is given is kept', async () => {
  const states = ({ tasks }) => tasks.map((task) => task.states);
  const given = await scheduleMachine(EX, contextOf(), SCHEDULERS.alap);
  for (const algorithm of ['allocation', 'integrated'])
    expect(states((await designOf(EX, { algorithm }, {}, SCHEDULERS.alap)).machine)).toEqual(states(given));
});

test('an identity operation removes a dual register and adds no step or unit', async () => {
  const behaviour = behaviourOf('p = a * b; s = p + c; o := s', ['o']);
  const figures = async (version) => {
    const { machine, dataPath, test } = await designOf(behaviour, { 'merger-version': version });
    const duals = test.roles.filter((role) => role === 'dual').length;
    return [duals, machine.tasks.length, machine.blockSteps[0], dataPath.units.length];
  };
  expect(await figures('basic')).toEqual([1, 2, 2, 2]);
  expect(await figures('improved')).toEqual([0, 3, 2, 2]);
});

test.each(['dual', 'bilbo', 'cbilbo'])('a register between two units can be %s', async (role) => {
  const behaviour = behaviourOf('p = a * b; s = p + p; o := s', ['o']);
  const { test: hardware } = await designOf(behaviour, { 'dual-registers': role });
  expect(hardware.roles).toContain(role);
  expect(hardware.program !== undefined).toBe(role === 'dual');
});

test.each(VARIANTS)('%j equals the interpreter', async (options) => {
  const first = 1 + 12 * VARIANTS.indexOf(options);
  const cases = [[read(`${ROOT}testbenches/behaviours/diffeq.ts`), { units: { mul: 2 } }]];
  for (let seed = first; seed < first + 6 * SCALE; seed++) {
    const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
    const library = libraryWith({ mul: { latency: 1 + (seed % 3), pipelined: seed % 4 === 0 } });
    const units = seed % 3 ? {} : { add: 1, logic: 1 };
    cases.push([behaviour, { library, units, steps: seed % 5 ? undefined : 200 }]);
  }
  for (const [behaviour, constraints] of cases) {
    const design = await designOf(behaviour, options, constraints);
    expect(design.test.untested).toEqual([]);
    const [interpreter, call] = [new Interpreter(behaviour), callerOf(design)];
    for (let round = 1; round <= 4; round++) {
      const inputs = design.machine.inputs.map(({ type }, index) =>
        BigInt.asUintN(type.width, BigInt((round * 7919 + index * 104729) ** 2 % 1000003)),
      );
      const expected = interpreter.call(inputs, 2000);
      if (expected) expect(call(inputs)).toEqual(expected.outputs);
    }
  }
});

test('a multiplier that feeds its own dual register locks at 0, and the report names what that costs', async () => {
  const behaviour = file(
    'next.ts',
    'let t: word = 3;\nexport function next(): word {\n  t = t * 5 + 1;\n  return t;\n}\n',
  );
  const by = (role) =>
    synth({
      behaviour,
      method: 'integrated-bist-synthesis',
      width: 8,
      threads: 1,
      option: { 'dual-registers': role },
    });
  const [dual, bilbo] = [await by('dual'), await by('bilbo')];
  expect(dual.sessions[0].signature).toBe('0x00');
  expect([dual, bilbo].map(({ units }) => units[0].faultCoverage.toFixed(1))).toEqual(['42.5', '99.7']);
  expect(dual.units[0].test.causes.join()).toContain('its own running signature');
});
