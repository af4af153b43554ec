import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refuse } from '../../src/diagnostics/diagnostic.js';
import { dataPathOf } from '../../src/hls/data-path.js';
import { Interpreter } from '../../src/hls/interpreter.js';
import { lifetimesOf } from '../../src/hls/lifetimes.js';
import { IDLE } from '../../src/hls/machine.js';
import { SCHEDULERS } from '../../src/hls/scheduling/schedulers.js';
import { STANDARD_UNITS } from '../../src/hls/units.js';
import { Candidates } from '../../src/methods/identity-insertion/candidates.js';
import { patternCost } from '../../src/methods/identity-insertion/patterns.js';
import { selectAlignments } from '../../src/methods/identity-insertion/selection.js';
import { methodNamed } from '../../src/methods/table.js';
import { behaviourOf, blockTexts, libraryWith } from '../hls/graphs.js';
import { ROOT } from '../support/cli.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { verdictOn } from '../support/rtl.js';
import { callerOf, designBy, ignoringLimits } from './problems.js';
import { read, run } from './identity-insertion-cases.js';

const PORTS = { single: undefined, 'single-port-files': 1, 'multi-port-files': 2 };
const example = (name) => read(`${ROOT}testbenches/behaviours/${name}.ts`);

/** The inputs of every multiplexer, lone ones included, and the wires to the outputs and the controller. */
function wiresOf({ outputs }, { units, registers, conditions }) {
  const multiplexers = [...units.flatMap(({ ports }) => ports), ...registers.map(({ input }) => input)];
  const tested = new Set(
    [...conditions.values()].map(({ from, index, wiring }) => `${from} ${index} ${wiring}`),
  );
  return multiplexers.reduce((sum, { sources }) => sum + sources.length, outputs.length + tested.size);
}

function expectSameOutputs(behaviour, design) {
  const [interpreter, call] = [new Interpreter(behaviour), callerOf(design)];
  for (let round = 1; round <= 4; round++) {
    const inputs = design.machine.inputs.map(({ type }, index) =>
      BigInt.asUintN(type.width, BigInt((round * 7919 + index * 104729) ** 2 % 1000003)),
    );
    const expected = interpreter.call(inputs, 2000);
    if (expected) expect(call(inputs)).toEqual(expected.outputs);
  }
}

/** In each state, whatever the data path reads or writes has a port of its file to itself. */
function expectPortsSuffice({ machine, binding, dataPath: { units, registers, conditions } }, files, ports) {
  const holders = new Map();
  const use = (register, direction, state) => {
    const port = files[register][direction].get(state);
    expect(port).toBeLessThan(ports);
    const key = [files[register].file, direction, port, state].join();
    expect(holders.get(key) ?? register).toBe(register);
    holders.set(key, register);
  };
  const reads = ({ from, index }, state) => from === 'register' && use(index, 'read', state);
  for (const { sources, select } of [
    ...units.flatMap((unit) => unit.ports),
    ...registers.map(({ input }) => input),
  ])
    select.forEach((chosen, state) => reads(sources[chosen], state));
  registers.forEach(({ input }, index) => input.select.forEach((_, state) => use(index, 'write', state)));
  conditions.forEach(reads);
  for (const { value } of machine.outputs) use(binding.registerOf[value], 'read', IDLE);
  for (const { operands, states, unitType } of machine.tasks) {
    for (const { index } of operands.filter(({ from }) => from === 'value' && !unitType.pipelined))
      expect(new Set(states.map((state) => files[binding.registerOf[index]].read.get(state))).size).toBe(1);
  }
}

const unitNames = ({ dataPath }) => dataPath.units.map(({ name }) => name);

function expectNoMoreStepsOrUnits(design, original) {
  expect(unitNames(original)).toEqual(expect.arrayContaining(unitNames(design)));
  design.machine.blockSteps.forEach((steps, block) =>
    expect(steps).toBeLessThanOrEqual(original.machine.blockSteps[block]),
  );
}

/** The fewest wires of any binding of a design's machine to as many units and registers. */
function fewestWires({ machine, dataPath: { units, registers } }) {
  const { tasks } = machine;
  const { states, conflicts } = lifetimesOf(machine);
  const every = (count, choices, made = []) =>
    made.length === count
      ? [made]
      : choices(made).flatMap((choice) => every(count, choices, [...made, choice]));
  const registerings = every(states.length, (made) =>
    states[made.length].length === 0
      ? [-1]
      : [...registers.keys()].filter(
          (register) =>
            register <= Math.max(-1, ...made) + 1 &&
            made.every((own, other) => own !== register || !conflicts[made.length].has(other)),
        ),
  );
  const unitings = every(tasks.length, (made) =>
    [...units.keys()].filter(
      (unit) =>
        units[unit].type === tasks[made.length].unitType &&
        made.every((own, other) => own !== unit || tasks[other].states[0] !== tasks[made.length].states[0]),
    ),
  );
  const swappings = every(tasks.length, (made) =>
    tasks[made.length].operator === 'sub' ? [false] : [false, true],
  );
  let least = Infinity;
  for (const registerOf of registerings)
    for (const unitOf of unitings)
      for (const swapped of swappings)
        least = Math.min(least, wiresOf(machine, dataPathOf(machine, { unitOf, registerOf, swapped })));
  return least;
}

describe('allocation', () => {
  const unaligned = (model) => ({ options: { 'alignment-syntheses': 0, 'alignment-registers': model } });

  test('the connections of a chain under each model', async () => {
    const behaviour = behaviourOf('p = a + b; q = p * c; r = q + d; x := r', ['x']);
    const counts = async (model, ports) => {
      const options = { ...unaligned(model).options, ...(ports && { 'alignment-file-ports': ports }) };
      const { connections, excessConnections, registerFiles } = (await run(behaviour, { options })).figures;
      return [connections, excessConnections, registerFiles];
    };
    // Four inputs, two results, the output and five operands, since `a` and `q` share a register and a port.
    expect(await counts('single')).toEqual([12, 4, undefined]);
    // The inputs arrive at once, so each needs a write port.
    expect(await counts('single-port-files')).toEqual([12, 4, 4]);
    // In one file, `b` and `d` leave by the same port too.
    expect(await counts('multi-port-files', 4)).toEqual([11, expect.any(Number), 1]);
  });

  test('annealing finds the fewest connections that any binding of a small graph has', async () => {
    let gains = 0;
    const property = fc.asyncProperty(blockTexts(5), async (text) => {
      const behaviour = behaviourOf(text);
      const [{ design, figures }, plain] = [
        await run(behaviour, unaligned('single')),
        await designBy('plain', behaviour),
      ];
      expect(figures.connections).toBe(fewestWires(plain));
      gains += wiresOf(plain.machine, plain.dataPath) - wiresOf(design.machine, design.dataPath);
    });
    await fc.assert(property, { seed: 2, numRuns: 20 });
    expect(gains).toBeGreaterThan(0);
  });

  test.each(Object.keys(PORTS))('random behaviours are allocated legally in %s', async (model) => {
    for (let seed = 1; seed <= 16; seed++) {
      const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
      const library = libraryWith({
        mul: { latency: 1 + (seed % 3), pipelined: seed % 4 === 0 },
        add: { latency: seed % 5 ? 1 : 2 },
      });
      const constraints = { library, units: seed % 3 ? { add: 1, logic: 1 } : {} };
      const options = { 'alignment-registers': model, 'alignment-annealing': 0.1 };
      const { design, figures, files } = await run(behaviour, { options, constraints });
      const plain = await designBy('plain', behaviour, constraints);
      expectSameOutputs(behaviour, design);
      expectNoMoreStepsOrUnits(design, plain);
      expect(figures.connections).toBeLessThanOrEqual(figures.connectionsBefore - figures.alignmentsKept);
      if (files) expectPortsSuffice(design, files, PORTS[model]);
      else {
        expect(figures.connections).toBe(wiresOf(design.machine, design.dataPath));
        expect(figures.connections).toBeLessThanOrEqual(wiresOf(plain.machine, plain.dataPath));
      }
    }
  });

  test('an operation stays on the unit that its scheduler chose', async () => {
    const { schedule } = methodNamed('bist-resources');
    const { design } = await run(example('ar_filter'), { ...unaligned('single'), scheduler: schedule });
    const chosen = design.machine.tasks.map(({ unitType, instance }) => `${unitType.name} ${instance}`);
    expect(new Set(chosen.map((own, task) => `${own} ${design.binding.unitOf[task]}`)).size).toBe(
      new Set(chosen).size,
    );
  });
});

describe('selection', () => {
  const CHAINS = `p1 = a + b; q1 = p1 - c; r1 = q1 < c; p2 = a + c; q2 = p2 * c; r2 = q2 < c;
    s = a * b; t = s + b; u = t * c; v = u < c; x = b * c; y = x + a; z = y < a`;

  /** Synthesis is played by `outcomes`: for each call, its connections and any change to the original's design. */
  async function select(outcomes, { mostTries = 99, mostSyntheses = outcomes.length } = {}) {
    const [behaviour, asked, limits] = [behaviourOf(CHAINS), [], []];
    const context = { ...ignoringLimits({ steps: 9 }), limitReached: (what) => limits.push(what) };
    const design = await designBy('plain', behaviour, { steps: 9 });
    const version = (own, total, edit = (same) => same) => ({
      behaviour: own,
      design: edit(design),
      connections: { total },
    });
    const play = async (own) => version(own, ...[outcomes[asked.push(own) - 1]].flat());
    const selection = await selectAlignments(
      version(behaviour, 50),
      { synthesise: play, mostTries, mostSyntheses },
      context,
    );
    return { ...selection, asked, limits };
  }

  test('it tries the cheapest first, keeps the first that saves, and goes on from there', async () => {
    const { rounds, asked, syntheses } = await select([50, 51, 49, 49, 47]);
    expect(rounds.map(({ tries, connections }) => [tries, connections.total])).toEqual([
      [3, 49],
      [2, 47],
    ]);
    expect([rounds[0].behaviour === asked[2], syntheses]).toEqual([true, 5]);
    const costs = asked.slice(0, 3).map((each) => patternCost(each, STANDARD_UNITS));
    expect(costs).toEqual(costs.toSorted((a, b) => a - b));
    const names = ({ blocks }) => blocks[0].operations.map(({ name }) => name);
    expect(names(asked[3])).toEqual(expect.arrayContaining(names(asked[2])));
  });

  test('a saving does not count if it takes a step or a unit more, or is refused', async () => {
    const longer = (design) => ({ ...design, machine: { ...design.machine, blockSteps: [10] } });
    const larger = ({ dataPath, ...rest }) => ({
      ...rest,
      dataPath: { ...dataPath, units: [...dataPath.units, dataPath.units[0]] },
    });
    const refused = () => refuse('schedule-not-found', 'no', 'None.');
    const { rounds, syntheses } = await select([
      [1, longer],
      [1, larger],
      [1, refused],
    ]);
    expect([rounds, syntheses]).toEqual([[], 3]);
  });

  test('it stops at either limit, and says so', async () => {
    for (const limit of [{ mostTries: 2, mostSyntheses: 9 }, { mostSyntheses: 2 }]) {
      const { asked, limits } = await select([50, 50, 1], limit);
      expect([asked.length, limits]).toEqual([2, [expect.stringContaining('was synthesised')]]);
    }
  });
});

describe('the method', () => {
  test('given room, the candidates of random behaviours compute what the original does', async () => {
    const context = ignoringLimits();
    const units = new Map(STANDARD_UNITS.map((type) => [type, 99]));
    let [straight, branching] = [0, 0];
    for (let seed = 1; seed <= 50; seed++) {
      const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
      const candidates = new Candidates({ steps: behaviour.blocks.map(() => 99), units }, context);
      let count = 0;
      for await (const candidate of candidates.of(behaviour)) {
        expectSameOutputs(behaviour, await designBy('plain', candidate.behaviour));
        if (++count === 4) break;
      }
      if (behaviour.blocks.length > 1) branching += count;
      else straight += count;
    }
    expect(Math.min(straight, branching)).toBeGreaterThan(10);
  });

  test.each([
    ['single', 'ewf', { add: 1, mul: 1 }],
    ['single-port-files', 'iir_cascade', { add: 3, sub: 3, mul: 2 }],
    ['multi-port-files', 'iir_cascade', { add: 3, sub: 3, mul: 2 }],
  ])('in %s, %s saves connections, and its RTL equals the original behaviour', async (model, name, units) => {
    const behaviour = example(name);
    const options = { 'alignment-registers': model };
    const { design, figures, files } = await run(behaviour, { options, constraints: { units } });
    expect(figures.connections).toBeLessThan(figures.connectionsBefore);
    expect(design.machine.tasks.length).toBe(
      behaviour.blocks[0].operations.length + figures.alignmentIdentities,
    );
    expectNoMoreStepsOrUnits(design, await designBy('plain', behaviour, { units }));
    if (files) expectPortsSuffice(design, files, PORTS[model]);
    expect(design.test.findings.tables[0].rows.at(-1).slice(-2)).toEqual([
      figures.connections,
      figures.excessConnections,
    ]);
    expect(verdictOn(behaviour, design)).toBe('PASS');
  });

  test('a later method that binds is the one that candidates are weighed by', async () => {
    const [behaviour, constraints] = [example('ewf'), { units: { add: 2, mul: 1 } }];
    const ralloc = methodNamed('ralloc');
    const bound = [];
    const spy = { ...ralloc, bind: (...given) => bound[bound.push(ralloc.bind(...given)) - 1] };
    const { design, figures } = await run(behaviour, {
      constraints,
      later: [spy],
      options: { 'alignment-syntheses': 3 },
    });
    const alone = await designBy('ralloc', behaviour, constraints);
    expect(design.binding).toBe(bound.at(-1));
    expect([figures.connectionsBefore, figures.alignmentsTried]).toEqual([
      wiresOf(alone.machine, alone.dataPath),
      3,
    ]);
    expect(figures.connections).toBe(wiresOf(design.machine, design.dataPath));
    expectSameOutputs(behaviour, design);
  });

  test.each(['single-port-files', 'multi-port-files'])(
    "another method's registers are grouped into %s",
    async (model) => {
      const options = { 'alignment-registers': model, 'alignment-syntheses': 1 };
      for (const name of ['diffeq', 'iir4', 'gcd']) {
        const { design, files, figures } = await run(example(name), {
          options,
          later: [methodNamed('bist-resources')],
        });
        expectPortsSuffice(design, files, PORTS[model]);
        expect(figures.registerFiles).toBeLessThanOrEqual(
          design.dataPath.registers.length / PORTS[model] + 1,
        );
      }
    },
  );

  test('its binding serves a later self-test or scan chain, and gives way to register files', async () => {
    const behaviour = example('iir_cascade');
    const after = (name, options) => run(behaviour, { later: [methodNamed(name)], options });
    const [tested, scanned, filed] = [
      await after('conventional-bist'),
      await after('partial-scan'),
      await after('partial-scan', { registers: 'files' }),
    ];
    expect([tested.design.test.untested, tested.design.test.sessions.length > 0]).toEqual([[], true]);
    expect(scanned.design.test.roles).toContain('scan');
    expect(filed.design.machine.values.some(({ origin }) => origin !== undefined)).toBe(true);
    for (const { design } of [tested, scanned, filed]) expectSameOutputs(behaviour, design);
  });

  test.each(['asap', 'list', 'force-directed'])(
    'it keeps to the steps and units of the %s scheduler',
    async (name) => {
      const [behaviour, scheduler] = [example('ewf'), SCHEDULERS[name]];
      const { design, figures } = await run(behaviour, {
        scheduler,
        options: { 'alignment-annealing': 0.05 },
      });
      expect(figures.alignmentsTried).toBeGreaterThan(0);
      expectNoMoreStepsOrUnits(design, await designBy('plain', behaviour, {}, { scheduler }));
    },
  );

  test.each([
    'export function f(x: u8): u8 { return x; }',
    'export function f(): u8 { return 3; }',
    'let n: u8 = 1; export function f(): u8 { n = n * n + 1; return n; }',
    'let k: u8 = 5; export function f(unused: u8): u8 { return k; }',
  ])('%s', async (text) => {
    const behaviour = read(file('small.ts', text));
    for (const model of Object.keys(PORTS)) {
      const { design, limits } = await run(behaviour, { options: { 'alignment-registers': model } });
      expectSameOutputs(behaviour, design);
      expect(limits).toEqual([]);
    }
  });
});
