// The measurements of docs/methods/compatibility-classes.md. Name the parts to run, or none for all but `large`.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { grade, synth } from '../../dist/index.js';
import { methodNamed, METHODS } from '../../dist/methods/table.js';

const METHOD = 'compatibility-classes';
const SMALL = [['fir'], ['diffeq'], ['ewf'], ['ar_filter'], ['dct8', { mul: 4, add: 2, sub: 2 }]];
const LARGE = ['dct32', { mul: 9, add: 6, sub: 6 }];
/** The patterns of a T. Four of them stay within the period of an 8-bit generator. */
const CYCLES = 48;
const SEEDS = 21;

const percent = (part, whole) => (whole > 0 ? ((100 * part) / whole).toFixed(1) : '-');
const instanceOf = ({ site }) => site.split('/')[0];

const built = new Map();
function build([name, units], { types = 'shared', ...settings } = {}) {
  const key = JSON.stringify([name, types, settings]);
  const options = {
    behaviour: fileURLToPath(new URL(`../../testbenches/behaviours/${name}.ts`, import.meta.url)),
    method: METHOD,
    width: 8,
    units,
    cycles: CYCLES,
    threads: 1,
    option: { 'module-types': types, 'tabu-work': 100_000 },
    ...settings,
  };
  if (!built.has(key)) built.set(key, synth(options));
  return built.get(key);
}

/** Whether a fault changes a signature register, and whether it sets a flag. Undefined if anything is unknown. */
function evidenceOf({ sessions }, { signatures }) {
  if (!signatures || signatures.some((each) => each.slice(2).includes('x'))) return undefined;
  const evidence = { misr: false, flag: false };
  sessions.forEach(({ signature, registers }, session) => {
    const flags = BigInt(registers.filter(({ name }) => name.endsWith('_class_failed')).length);
    const difference = BigInt(signature) ^ BigInt(signatures[session]);
    evidence.misr ||= difference >> flags !== 0n;
    evidence.flag ||= difference % (1n << flags) !== 0n;
  });
  return evidence;
}

const faultsIn = (result, instances) =>
  [...result.verdicts()].filter((each) => instances.includes(instanceOf(each)));
const countWith = (result, faults, test) =>
  faults.map((each) => evidenceOf(result, each)).filter((each) => each && test(each)).length;

const classesOf = ({ tables }) =>
  tables[0].rows.map(([units, left, right]) => ({
    units: units.split(' '),
    sides: [left.split(' '), right.split(' ')],
  }));

async function compared(design, settings) {
  const pair = [await build(design, { ...settings, types: 'distinct' }), await build(design, settings)];
  const plain = await build(design, {
    ...settings,
    method: 'conventional-bist',
    option: {},
    cycles: undefined,
  });
  const both = (figure) => pair.map(figure).join(' / ');
  const added = ({ measured: { area, overhead } }) => Math.round(area - area / (1 + overhead / 100));
  return {
    design: design[0],
    units: pair[1].units.length,
    T: both(({ figures }) => figures.testTime),
    'test registers': both(({ registers }) => registers.filter(({ role }) => role !== 'plain').length),
    bistGates: both(({ figures }) => figures.bistGates),
    area: both(({ measured }) => Math.round(measured.area)),
    added: both(added),
    'units, %': both(({ measured }) => measured.parts.units.faultCoverage.toFixed(1)),
    'conventional-bist': `${Math.round(plain.measured.area)}, ${plain.measured.parts.units.faultCoverage.toFixed(1)}%`,
    limits: both(({ limitsReached }) => limitsReached.length),
  };
}

/** The same tests, with the signatures read at every time that no test runs across. */
const readOften = {
  ...methodNamed(METHOD),
  name: 'read-often',
  addTest(design, context) {
    const test = methodNamed(METHOD).addTest(design, context);
    const unitsIn = ({ steps }) => steps[0].units.map(({ unit }) => unit);
    const sessions = [];
    for (const slots of test.program.sessions)
      slots.forEach((slot, index) => {
        const goesOn = index > 0 && unitsIn(slot).some((unit) => unitsIn(slots[index - 1]).includes(unit));
        if (goesOn) sessions.at(-1).push(slot);
        else sessions.push([{ steps: slot.steps }]);
      });
    const testsIn = (slots) =>
      test.sessions.flat().filter(({ unit }) => slots.flatMap(unitsIn).includes(unit));
    return { ...test, sessions: sessions.map(testsIn), program: { ...test.program, sessions } };
  },
};
METHODS.push(readOften);

/** The median over seeds of the random patterns that detect these shares of what 16,384 do. */
async function patternsFor(symbol, width, shares) {
  const folder = mkdtempSync(join(tmpdir(), 'faultline-claims-'));
  const design = join(folder, 'unit.v');
  const bits = `[${width - 1}:0]`;
  writeFileSync(
    design,
    `module unit(input ${bits} a, b, output ${bits} y); assign y = a ${symbol} b; endmodule\n`,
  );
  const runs = [];
  try {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const result = await grade({ design: [design], random: 16_384, seed, threads: 1 });
      const firsts = [...result.verdicts()].flatMap(({ pattern }) => pattern ?? []).sort((a, b) => a - b);
      runs.push(shares.map((share) => firsts[Math.ceil(share * firsts.length) - 1]));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return shares.map((_, index) => runs.map((run) => run[index]).sort((a, b) => a - b)[(SEEDS - 1) / 2]);
}

const overSmall = (row) => async () => {
  const rows = [];
  for (const design of SMALL) rows.push({ design: design[0], ...(await row(await build(design), design)) });
  return rows;
};

const PARTS = {
  baseline: overSmall((_, design) => compared(design)),
  large: async () => [await compared(LARGE, { width: 4, cycles: 3 })],

  flags: overSmall((result) => {
    const faults = faultsIn(
      result,
      result.units.map(({ name }) => name),
    );
    const share = (test) => percent(countWith(result, faults, test), faults.length);
    const flags = result.sessions.flatMap(({ registers }) =>
      registers.filter(({ name }) => name.endsWith('_failed')),
    );
    return {
      'flags set without a fault': `${flags.filter(({ signature }) => BigInt(signature) !== 0n).length} of ${flags.length}`,
      'unit faults': faults.length,
      'either, %': share(({ misr, flag }) => misr || flag),
      'flag only, %': share(({ misr, flag }) => flag && !misr),
    };
  }),

  generators: overSmall((result) => {
    const sides = classesOf(result).flatMap(({ units, sides: own }) => (units.length > 1 ? own : []));
    const twins = sides.filter(({ length }) => length > 1).flat();
    const shared = sides.flat().filter((name) => !twins.includes(name));
    const summary = (names) => {
      const own = result.registers.filter(
        ({ name, role }) => role === 'generator' && names.includes(name.split('_')[0]),
      );
      const faults = faultsIn(
        result,
        own.map(({ name }) => `${name}_reg`),
      );
      const [seen, flagged, only] = [
        ({ misr, flag }) => misr || flag,
        ({ flag }) => flag,
        ({ misr, flag }) => flag && !misr,
      ].map((test) => countWith(result, faults, test));
      return `${seen} seen, ${flagged} by a flag, ${only} only so`;
    };
    return { 'sole generator of a side': summary(shared), twins: summary(twins) };
  }),

  aliasing: overSmall(async (result, design) => {
    const pair = [result, await build(design, { method: readOften.name })];
    const both = (figure) => pair.map(figure).join(' / ');
    const aliased = (...parts) =>
      both(({ measured }) => parts.reduce((sum, part) => sum + measured.parts[part].faults.aliased, 0));
    return {
      'unread reuses, as built / read often': both(
        ({ figures, units }) =>
          figures.classes - new Set(units.map(({ test }) => `${test.session} ${test.signature}`)).size,
      ),
      sessions: both(({ sessions }) => sessions.length),
      'aliased in units': aliased('units'),
      'in registers and multiplexers': aliased('registers', 'multiplexers'),
    };
  }),

  comparators: overSmall((result) => {
    const faults = [...result.verdicts()].filter((each) => instanceOf(each).endsWith('_class'));
    const isDetected = ({ status }) => status === 'DS' || status === 'DI';
    const stuckAtEqual = faults.filter(({ site, stuckAt }) => site.endsWith('/Q') && stuckAt === 0);
    return {
      faults: faults.length,
      'detected, %': percent(faults.filter(isDetected).length, faults.length),
      'flag stuck at equal': `${stuckAtEqual.filter(isDetected).length} of ${stuckAtEqual.length} detected`,
    };
  }),

  async ratio() {
    const [rows, shares] = [[], [0.95, 0.99, 1]];
    for (const width of [8, 16]) {
      const [add, mul] = [await patternsFor('+', width, shares), await patternsFor('*', width, shares)];
      shares.forEach((share, index) =>
        rows.push({
          width,
          share,
          adder: add[index],
          multiplier: mul[index],
          ratio: (mul[index] / add[index]).toFixed(1),
        }),
      );
    }
    return rows;
  },
};

const wanted =
  process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS).filter((name) => name !== 'large');
if (wanted.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
for (const name of wanted) {
  console.log(name);
  console.table(await PARTS[name]());
}
