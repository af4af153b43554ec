// The measurements of docs/methods/time-constrained-bist.md. Name the parts to run, or none for all.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NO_REGISTER } from '../../dist/hls/binding.js';
import { lifetimesOf } from '../../dist/hls/lifetimes.js';
import { synth } from '../../dist/index.js';
import { scheduleMachine, untestedDesign } from '../../dist/methods/synthesise.js';
import { methodNamed, METHODS } from '../../dist/methods/table.js';
import { enhanced } from '../../dist/methods/time-constrained-bist/enhancement.js';
import { withoutIdleGenerators } from '../../dist/methods/time-constrained-bist/idle-registers.js';
import { SymbolicAnalysis } from '../../dist/testability/symbolic/analysis.js';
import { packSessions } from '../../dist/testability/symbolic/packing.js';
import { testHardwareFor } from '../../dist/testability/symbolic/program.js';
import { testGraphOf } from '../../dist/testability/symbolic/test-graph.js';
import { pointsAtPorts, roleOf } from '../../dist/testability/symbolic/test-points.js';

const { addTest, options } = methodNamed('time-constrained-bist');
const folder = mkdtempSync(join(tmpdir(), 'faultline-claims-'));

function written(name, text) {
  writeFileSync(join(folder, `${name}.ts`), `export function ${name}${text}\n`);
  return { name, behaviour: join(folder, `${name}.ts`), isUnshared: true };
}

const example = (name) => ({
  name,
  behaviour: fileURLToPath(new URL(`../../testbenches/behaviours/${name}.ts`, import.meta.url)),
});

const DESIGNS = [
  written(
    'figure1',
    `(v1: word, v2: word, v3: word, v4: word, v5: word): { v9: word; v10: word } {
      const v6 = v1 * v2, v7 = v3 * v4, v8 = v6 * v7;
      return { v9: v8 + v5, v10: v1 + v4 }; }`,
  ),
  written(
    'ex',
    `(v: word, y: word, z: word): { x: word; w: word } {
      const a = 7 * v, b = 3 * z, c = a * b, d = 5 - y, e = 7 - c, f = b * d;
      return { x: e - f, w: z + v }; }`,
  ),
  ...['diffeq', 'ewf', 'ar_filter'].map(example),
];

/** The method's environments, each in a session of its own. */
function serially(design) {
  const graph = testGraphOf(design);
  const analysis = enhanced(new SymbolicAnalysis(graph, pointsAtPorts(design)), 'dedicated');
  const alone = packSessions(analysis, graph.tasksOf).sessions.flatMap((all) => all.map((each) => [each]));
  return withoutIdleGenerators(testHardwareFor(graph, analysis.points, alone));
}

/** Runs the whole schedule from generators at the inputs to a MISR at the output, whatever the analysis says. */
function regardless(design) {
  const { machine, dataPath } = design;
  const points = pointsAtPorts(design);
  const unit = machine.tasks.findIndex(({ name }) => name === 'tested');
  if (new SymbolicAnalysis(testGraphOf(design), points).isTestable(unit))
    throw new Error('It is not rejected');
  const at = ({ sources, select }, state) => sources[select.get(state)];
  const steps = [...machine.states.keys()].slice(1).map((state) => ({
    units: dataPath.units.flatMap(({ ports, select }, unit) =>
      select.has(state) ? { unit, ports: ports.map((port) => at(port, state)) } : [],
    ),
    registers: dataPath.registers.flatMap(({ input }, register) => {
      const action = points.compactors.includes(register) ? 'compact' : 'load';
      return at(input, state) ? { register, action, source: at(input, state) } : [];
    }),
  }));
  steps.at(-1).registers.push(...points.generators.map((register) => ({ register, action: 'generate' })));
  const [left, right] = points.generators;
  return {
    roles: dataPath.registers.map((_, register) => roleOf(points, register)),
    sessions: [[{ unit, left, right, signature: points.compactors[0] }]],
    program: { sessions: [[{ steps }]] },
    untested: [{ unit: 1 - unit, reason: 'it only carries data' }],
  };
}

/** With one unit for each operation and one register for each value, as the paper counts. */
const unshared = (test) => async (behaviour, context) => {
  const machine = await scheduleMachine(behaviour, context);
  let count = 0;
  const design = untestedDesign(behaviour, context, machine, {
    unitOf: [...machine.tasks.keys()],
    registerOf: lifetimesOf(machine).states.map((own) => (own.length > 0 ? count++ : NO_REGISTER)),
    swapped: machine.tasks.map(() => false),
  });
  return { ...design, test: test(design, context) };
};

const noTest = ({ dataPath }) => ({
  roles: dataPath.registers.map(() => 'plain'),
  sessions: [],
  untested: [],
});
for (const [name, test] of Object.entries({ method: addTest, serially, regardless, noTest }))
  METHODS.push(
    { name, options, addTest: test },
    { name: `${name}-unshared`, options, design: unshared(test) },
  );

const build = ({ behaviour, isUnshared }, name, option = {}) =>
  synth({ behaviour, method: isUnshared ? `${name}-unshared` : name, option, width: 8, threads: 1 });
const fixed = (value) => value.toFixed(1);
const print = (...cells) => console.log(cells.join(' | '));

const PARTS = {
  async coverage() {
    print('design', 'sessions', 'clocks', 'units %', 'multiplexers %', 'controller %', 'whole %');
    for (const design of DESIGNS) {
      const { sessions, measured, units } = await build(design, 'method');
      const parts = ['units', 'multiplexers', 'controller'].map((part) => measured.parts[part]);
      print(
        design.name,
        sessions.length,
        measured.testCycles,
        ...[...parts, measured].map((each) => fixed(each.faultCoverage)),
      );
      for (const { name, faultCoverage, test } of units)
        print(`  ${name}`, fixed(faultCoverage), `alone ${fixed(test.alone)}`, ...test.causes);
    }
  },

  async recovery() {
    print('design', 'variant', 'sessions', 'MISRs', 'clocks', 'unit faults', 'detected', 'aliased', 'area');
    for (const design of DESIGNS) {
      const { sessions } = await build(design, 'method');
      const variants = {
        serial: ['serially'],
        packed: ['method', { 'misr-recovery': 'off' }],
        recovered: ['method'],
        stretched: ['method', { 'max-sessions': 2 * sessions.length }],
      };
      for (const [variant, how] of Object.entries(variants)) {
        const { sessions, measured, registers } = await build(design, ...how);
        const { total, detected, aliased } = measured.parts.units.faults;
        const misrs = registers.filter(({ role }) => role === 'signature' || role === 'bilbo').length;
        print(
          design.name,
          variant,
          sessions.length,
          misrs,
          measured.testCycles,
          total,
          detected,
          aliased,
          fixed(measured.area),
        );
      }
      print(design.name, 'no test', fixed((await build(design, 'noTest')).measured.area));
    }
  },

  async rejected() {
    print('expression', 'faults', 'coverage %', 'alone %');
    for (const factor of [3, 6, 24]) {
      const bodies = {
        [`(a * ${factor}) * b`]: `const p = a * ${factor}, tested = p * b; return tested;`,
        [`(a * b) * ${factor}`]: `const tested = a * b, p = tested * ${factor}; return p;`,
      };
      for (const [expression, body] of Object.entries(bodies)) {
        const { units, measured } = await build(
          written('rejected', `(a: word, b: word): word { ${body} }`),
          'regardless',
        );
        const { name, faultCoverage, test } = units.find((each) => each.test);
        const { total } = measured.modules.find(({ path }) => path === name).faults;
        print(expression, total, fixed(faultCoverage), fixed(test.alone));
      }
    }
  },

  async operands() {
    for (const rule of ['independent', 'permissive']) {
      const { units } = await build(DESIGNS[1], 'method', { 'test-operands': rule });
      print(
        rule,
        ...units
          .filter(({ type }) => type === 'sub')
          .map((each) => `${each.name} ${fixed(each.faultCoverage)}`),
      );
    }
  },
};

try {
  for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
    await PARTS[part]();
} finally {
  rmSync(folder, { recursive: true });
}
