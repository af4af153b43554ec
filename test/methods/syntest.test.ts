import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { groups } from '../../src/hls/binding.js';
import { dataPathOf } from '../../src/hls/data-path.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { Interpreter } from '../../src/hls/interpreter.js';
import { violationsOf } from '../../src/hls/legality.js';
import { buildMachine } from '../../src/hls/machine.js';
import { STANDARD_UNITS } from '../../src/hls/units.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { Allocation } from '../../src/methods/syntest/allocation.js';
import { reallocateAlus, Reducer } from '../../src/methods/syntest/alu-reallocation.js';
import { comparisonCost } from '../../src/methods/syntest/figures.js';
import { flowGraphOf } from '../../src/methods/syntest/flow-graph.js';
import { exchangeOperations } from '../../src/methods/syntest/layout-reallocation.js';
import { genericLibrary } from '../../src/methods/syntest/library.js';
import { nextEdge } from '../../src/methods/syntest/merging.js';
import { reallocateRegisters } from '../../src/methods/syntest/register-reallocation.js';
import { syntest } from '../../src/methods/syntest/syntest.js';
import {
  behaviourOf,
  blockTexts,
  contextOf,
  designOf,
  libraryWith,
  PAULIN,
  rebound,
  startingAt,
} from '../hls/graphs.js';
import { ROOT } from '../support/cli.js';
import { file, refusal } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { callerOf, ignoringLimits } from './problems.js';

const read = (path) => readBehaviour(path, { width: 8, warn() {} });
const example = (name) => read(`${ROOT}testbenches/behaviours/${name}.ts`);
const source = (text) => read(file('b.ts', text));

function design(behaviour, own = {}, constraints = {}, scheduler = undefined) {
  const options = Object.fromEntries(Object.entries(own).map(([name, value]) => [`syntest-${name}`, value]));
  return synthesise(behaviour, [syntest], { ...ignoringLimits(constraints), options }, { scheduler });
}

/** `grid` has a row for each step and a column for each ALU, with `.` where that is idle. */
function allocationOf(text, grid, library = genericLibrary('single', 3)) {
  const behaviour = behaviourOf(text);
  const rows = grid.map((row) => row.split(/ +/));
  const names = behaviour.blocks[0].operations.map(({ name }) => name);
  const start = names.map((name) => rows.findIndex((row) => row.includes(name)));
  const machine = buildMachine(behaviour, [{ start, length: rows.length }], STANDARD_UNITS);
  const unitOf = names.map((name, task) => rows[start[task]].indexOf(name));
  return new Allocation({ graph: flowGraphOf(machine), library, loops: 'loose' }, groups(unitOf));
}

const tasksOf = ({ blocks, rules }) =>
  blocks
    .map(({ tasks }) =>
      tasks
        .map((task) => rules.graph.machine.tasks[task].name)
        .sort()
        .join(' '),
    )
    .sort();
const typesNamed = (...names) => STANDARD_UNITS.filter(({ name }) => names.includes(name));
const count = ({ test }, ...roles) => test.roles.filter((role) => roles.includes(role)).length;
const unitTypes = ({ dataPath }) => dataPath.units.map(({ type }) => type.name).sort();
const registersOn = ({ sources }) =>
  sources.filter(({ from }) => from === 'register').map(({ index }) => index);

test.each([
  [1, 5, 0, 0, 17, 34, 23, 269],
  [1, 4, 0, 0, 19, 35, 24, 238],
  [4, 1, 0, 0, 22, 38, 27, 202],
  [0, 0, 4, 1, 15, 28, 21, 136],
  [3, 5, 0, 0, 15, 31, 23, 304],
  [4, 3, 0, 0, 11, 26, 18, 240],
  [4, 1, 0, 0, 13, 23, 17, 168],
  [4, 1, 0, 0, 16, 29, 21, 181],
  [0, 0, 3, 1, 10, 21, 16, 105],
])('the cost of the row %i %i %i %i %i %i %i of Tables 4.1 and 4.2 is %i', (...row) => {
  const [
    bilbos,
    cbilbos,
    generators,
    signatureRegisters,
    portMultiplexerInputs,
    interconnects,
    controlSignals,
  ] = row;
  expect(
    comparisonCost({
      bilbos,
      cbilbos,
      generators,
      signatureRegisters,
      portMultiplexerInputs,
      interconnects,
      controlSignals,
    }),
  ).toBe(row[7]);
});

describe("reallocating the thesis's differential equation", () => {
  const TEXT = `mul0 = u * dx; mul1 = 5 * x; mul2 = mul0 * mul1; mul3 = 3 * y; mul4 = dx * mul3; mul5 = u * dx;
    add0 = x + dx; sub0 = u - mul2; cmp = a < add0; add1 = y + mul5; sub1 = sub0 - mul4`;
  const GRID = ['. mul1 mul0 .', 'add0 . mul3 mul2', 'sub0 cmp mul5 mul4', 'add1 sub1 . .'];
  const DEAREST_OPERATION = {
    alus: 'any',
    alu: (operators) => (operators.includes('mul') ? 3 : 1),
    prices: { register: () => 0, multiplexer: () => 0 },
    controlSignal: 0,
    wire: 0,
  };
  const begin = () => {
    const allocation = allocationOf(TEXT, GRID, DEAREST_OPERATION);
    return { allocation, reducer: new Reducer(allocation, contextOf()) };
  };
  const moveTable = ({ allocation: { blocks, rules }, reducer }, type) =>
    blocks.map((block) =>
      reducer
        .column(block, typesNamed(type))
        .map((row) => {
          const entries = row.map(
            ({ to, partner }) => blocks.indexOf(to) + 1 + (partner === undefined ? '' : "'"),
          );
          return `T${rules.graph.nodes[row[0].task].busy[0]}:${entries}`;
        })
        .sort()
        .join(' '),
    );

  test('has its frequencies and move tables', () => {
    const start = begin();
    const { allocation, reducer } = start;
    expect(['mul', 'add', 'sub'].map((name) => allocation.frequency(typesNamed(name)))).toEqual([3, 1, 2]);
    expect(moveTable(start, 'mul')).toEqual(['', 'T1:4', "T1:4 T2:2 T3:2'", "T2:2 T3:2'"]);
    expect(moveTable(start, 'add')).toEqual(["T2:2 T4:2',3,4", '', '', '']);
    expect([...reducer.sequences(reducer.column(allocation.blocks[0], typesNamed('add')))]).toHaveLength(3);
  });

  test('moves mul1 to save 20%, and then swaps sub0 and cmp', () => {
    const { allocation, reducer } = begin();
    expect(allocation.cost()).toBe(10);
    expect([reducer.reduce(typesNamed('mul')), reducer.reduce(typesNamed('mul'))]).toEqual([true, false]);
    expect(allocation.cost()).toBe(8);
    expect(tasksOf(allocation)).toEqual(['add0 add1 sub0', 'cmp sub1', 'mul0 mul3 mul5', 'mul1 mul2 mul4']);

    const whole = begin().allocation;
    reallocateAlus(whole, contextOf());
    expect(tasksOf(whole)).toEqual(['add0 add1 cmp', 'mul0 mul3 mul5', 'mul1 mul2 mul4', 'sub0 sub1']);
  });

  test('splits its ALUs for a library of single functions, and comes down to the concurrency', () => {
    const { allocation } = begin();
    allocation.rules = { ...allocation.rules, library: genericLibrary('single', 3) };
    reallocateAlus(allocation, contextOf());
    const types = allocation.blocks.map((block) => block.types.map(({ name }) => name).join());
    expect(types.sort()).toEqual(['add', 'cmp', 'mul', 'mul', 'sub']);
  });
});

describe('reallocation', () => {
  test('empties the reducible ALU with most operations', () => {
    const allocation = allocationOf('p = a + b; q = c + d; r = a + c; s = b + d', [
      'p q .',
      'r . .',
      '. . s',
    ]);
    reallocateAlus(allocation, contextOf());
    expect(tasksOf(allocation)).toEqual(['p s', 'q r']);
  });

  test('fuses two ALUs of different types', () => {
    const allocation = allocationOf('p = a + b; q = a - b', ['p .', '. q'], genericLibrary('simple', 3));
    reallocateAlus(allocation, contextOf());
    expect(tasksOf(allocation)).toEqual(['p q']);
  });

  test("moves a variable into another ALU's register, and its operation with it", () => {
    const text = 'p = a + b; q = c + d; r = c + e; s = p * q; t = q * r';
    const allocation = allocationOf(text, ['p q .', '. . s', '. r .', '. . t']);
    const registers = () => groups(allocation.binding().registerOf).length;
    const before = registers();
    reallocateRegisters(allocation);
    expect([before - registers(), tasksOf(allocation)]).toEqual([1, ['p r', 'q', 's t']]);
  });

  test('exchanges operations so that each ALU keeps its operands', () => {
    const allocation = allocationOf('p = a - b; q = c - d; r = c - d; s = a - b', ['p q', 'r s']);
    expect(exchangeOperations(allocation, contextOf())).toBe(1);
    expect(tasksOf(allocation)).toEqual(['p s', 'q r']);
  });

  test.each(['diffeq', 'ewf', 'ar_filter', 'tseng'])(
    'keeps the schedule of %s and never adds area',
    async (name) => {
      const [none, both] = [
        await design(example(name), { reallocation: 'none' }),
        await design(example(name)),
      ];
      const steps = ({ machine }) => machine.tasks.map(({ states }) => states);
      const { allocatedArea, areaAfterComponents, areaAfterLayout } = both.test.findings.figures;
      expect(steps(both)).toEqual(steps(none));
      expect(areaAfterComponents).toBeLessThanOrEqual(allocatedArea);
      expect(areaAfterLayout).toBeLessThanOrEqual(areaAfterComponents);
    },
  );
});

describe('merging', () => {
  const edges = (text) =>
    text.split(' ').map(([upper, lower, gain]) => ({ upper, lower, gain: Number(gain) }));
  const next = (text) => Object.values(nextEdge(edges(text))).join('');

  test('takes the most restricted node first, and then looks ahead', () => {
    expect(next('Ax9 Ay8 Az7 Bx1')).toBe('Bx1');
    // The largest gain, Ax, would lose Ay and Bx.
    expect(next('Ax9 Ay8 Bx7 By1')).toBe('Ay8');
  });

  const FOUR_STEPS = startingAt(0, 0, 1, 2, 1, 2, 3, 2, 3, 1, 2);
  const paulin = (options, constraints) =>
    design(behaviourOf(PAULIN), { alus: 'single', ...options }, constraints, FOUR_STEPS);

  test('without self-loops, the differential equation takes three multipliers and two subtractors', async () => {
    const strict = await paulin({ loops: 'strict', reallocation: 'none' });
    expect(unitTypes(strict)).toEqual(['add', 'cmp', 'mul', 'mul', 'mul', 'sub', 'sub']);
    const unitsOf = (...names) =>
      new Set(
        names.map(
          (name) => strict.binding.unitOf[strict.machine.tasks.findIndex((task) => task.name === name)],
        ),
      );
    expect([unitsOf('t1', 't2', 't4').size, unitsOf('t6', 'u1').size]).toEqual([3, 2]);
    expect(unitTypes(await paulin({}))).toEqual(['add', 'cmp', 'mul', 'mul', 'sub']);
    expect(await refusal(() => paulin({ loops: 'strict' }, { units: { mul: 2 } }))).toMatchObject({
      code: 'too-few-units',
      cause: 'without self-loops, syntest needs 3 mul units, and the limit is 2',
    });
  });

  test('a register is written by one ALU, which under strict never reads it', () =>
    fc.assert(
      fc.asyncProperty(blockTexts(12), fc.constantFrom('simple', 'any', 'single'), async (text, alus) => {
        const { dataPath } = await design(behaviourOf(text), { loops: 'strict', alus });
        dataPath.registers.forEach(({ input }, register) => {
          const writers = new Set(
            input.sources.filter(({ from }) => from === 'unit').map(({ index }) => index),
          );
          expect(writers.size).toBeLessThanOrEqual(1);
          for (const unit of writers)
            expect(dataPath.units[unit].ports.flatMap(registersOn)).not.toContain(register);
        });
      }),
      { numRuns: 40 },
    ));

  test('exclusive branches share an ALU, and an update in place gets an observer', async () => {
    const gcd = await design(example('gcd'), { alus: 'single' });
    expect(unitTypes(gcd)).toEqual(['cmp', 'sub']);
    const sum = await design(source('let t: u8 = 0; export function f(x: u8) { t += x; return t; }'));
    expect(sum.test.roles.toSorted()).toEqual(['generator', 'generator', 'signature']);
  });
});

describe('test points', () => {
  test('the initial selection has as few generators as exhaustive search finds', () =>
    fc.assert(
      fc.asyncProperty(blockTexts(8), async (text) => {
        const made = await design(behaviourOf(text), { points: 'initial' });
        const { units, registers } = made.dataPath;
        const covers = (set) =>
          made.test.sessions.flat().every(({ unit, signature }) => {
            const [lefts, rights] = units[unit].ports.map((port) =>
              registersOn(port).filter((each) => each !== signature && (set >> each) & 1),
            );
            return lefts.some((left) => rights.some((right) => right !== left));
          });
        let least = Infinity;
        for (let set = 0; set < 2 ** registers.length; set++) {
          const size = set.toString(2).replaceAll('0', '').length;
          if (size < least && covers(set)) least = size;
        }
        expect(count(made, 'generator', 'bilbo')).toBe(least);
      }),
      { numRuns: 30 },
    ));

  const chain = (first, second) =>
    source(`export function f(a: u8, b: u8, c: u8) { return (a ${first} b) ${second} c; }`);
  const relays = async (...given) =>
    (await design(...given)).test.findings.tables
      .find(({ title }) => title === 'Relays')
      ?.rows.map((row) => row.slice(0, 3).join());

  test('a multiplier and an adder in a chain are tested through a plain register', async () => {
    const made = await design(chain('*', '+'));
    expect([count(made, 'generator'), count(made, 'signature'), count(made, 'plain')]).toEqual([3, 1, 1]);
    expect(made.test.sessions).toHaveLength(1);
    expect(await relays(chain('*', '+'))).toEqual(['mul1,responses,add1', 'add1,left patterns,mul1']);
  });

  test('the thresholds decide what may relay', async () => {
    expect(await relays(chain('*', '&'))).toEqual(['logic1,left patterns,mul1']);
    expect(await relays(chain('&', '*'))).toEqual(['logic1,responses,mul1']);
    expect(await relays(chain('*', '&'), { transparency: 0.5 })).toHaveLength(2);
    expect(await relays(chain('*', '+'), { transparency: 1, randomness: 1 })).toEqual([
      'mul1,responses,add1',
    ]);
  });

  test('no bit may be lost on the way', async () => {
    const narrowed = source('export function f(a: u8, b: u8, c: u8) { return ((a * b) >> 4) + c; }');
    expect(await relays(narrowed)).toEqual(['add1,left patterns,mul1']);
  });

  test('each injection gives back one MISR, until every ALU has its own', async () => {
    const misrs = async (injections) =>
      count(await design(example('ewf'), { injections }), 'signature', 'bilbo');
    const [least, units] = [await misrs(0), (await design(example('ewf'))).dataPath.units.length];
    expect(least).toBeLessThan(units - 1);
    expect([await misrs(1), await misrs(2), await misrs(99)]).toEqual([least + 1, least + 2, units]);
  });

  test("with all of them, every port's register has its turn, but for the ALU's own MISR", async () => {
    const { dataPath, test: hardware } = await design(example('ewf'), { points: 'all' });
    hardware.sessions.forEach((session, number) => {
      const steered = hardware.program.sessions[number].flatMap(({ steps }) => steps[0].units);
      for (const { unit, signature } of session) {
        dataPath.units[unit].ports.forEach((port, side) => {
          const heard = steered.filter((each) => each.unit === unit).map(({ ports }) => ports[side].index);
          expect(new Set(heard)).toEqual(new Set(registersOn(port).filter((each) => each !== signature)));
        });
      }
    });
  });
});

test.each([
  { loops: 'strict', points: 'all' },
  { alus: 'any', 'new-alus': 'single', injections: 1 },
  { alus: 'single', 'new-alus': 'any', randomness: 0, transparency: 0 },
])('under %j, random behaviours are legal, need no CBILBO and equal the interpreter', async (options) => {
  for (let seed = 1; seed <= 20; seed++) {
    const behaviour = source(randomBehaviour(seed, { controlFlow: seed % 2 === 0 }));
    const library = libraryWith({ mul: { latency: 1 + (seed % 3), pipelined: seed % 4 === 0 } });
    const units = options.loops || seed % 3 ? {} : { add: 1, mul: 1, cmp: 1 };
    const made = await design(behaviour, options, { library, units });
    expect([count(made, 'cbilbo'), made.test.untested]).toEqual([0, []]);
    const inputs = made.machine.inputs.map(({ type }, at) =>
      BigInt.asUintN(type.width, BigInt(seed * 7919 + at * 104729)),
    );
    const expected = new Interpreter(behaviour).call(inputs, 2000);
    if (expected) expect(callerOf(made)(inputs)).toEqual(expected.outputs);
  }
});

test('an ALU joins types of one timing, and counts against the limit of each', async () => {
  const joined = async (constraints) =>
    rebound(await designOf(behaviourOf('p = a - b; q = p + c'), constraints), {
      unitOf: [0, 0],
      joinsTypes: true,
    });
  const codes = (made) => violationsOf(made).map(({ code }) => code);
  const made = await joined();
  expect([dataPathOf(made.machine, made.binding).units[0].name, codes(made)]).toEqual(['add_sub1', []]);
  expect(codes(await joined({ library: libraryWith({ sub: { latency: 2 } }) }))).toEqual(['wrong-unit']);
  expect(codes({ ...made, constraints: { ...made.constraints, units: { sub: 0 } } })).toEqual([
    'too-many-units',
  ]);
});
