import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { injectionsOf } from '../../src/faults/injections.js';
import { FaultLedger } from '../../src/faults/ledger.js';
import { allFaults } from '../../src/faults/universe.js';
import { withVerdicts } from '../../src/flows/coverage-result.js';
import { legalName, identifier } from '../../src/formats/verilog-names.js';
import { verilogNames } from '../../src/formats/verilog-writer.js';
import { simulate } from '../../src/sim/simulate.js';
import { valueAt } from '../../src/stimulus/block.js';
import { VectorStimulus } from '../../src/stimulus/vectors.js';
import { folder } from './files.js';
import { seeded } from './random-netlist.js';

/** Random vectors through an access, which try more of it than a compact test does. Gives the exchanges and verdicts. */
export async function randomTest(access, { seed, patterns, unknownShare = 0 }) {
  const { setup, holds = new Map(), opening = [], shiftFaults } = access;
  const { connectivity, clocks, expansion, columns, initial } = setup;
  const random = seeded(seed);
  const value = (column) =>
    holds.get(column) ??
    (!clocks.ports.includes(expansion.inputPorts[column]) && random.chance(unknownShare)
      ? 2
      : random.below(2));
  const vectors = [
    ...opening,
    ...Array.from({ length: patterns }, () => Uint8Array.from(columns.inputs, (_, column) => value(column))),
  ];
  const ledger = new FaultLedger(connectivity, clocks, expansion, allFaults(connectivity), shiftFaults);
  const job = { circuit: expansion.circuit, injections: injectionsOf(expansion, ledger.targets), initial };
  const test = [];
  const simulation = await simulate(access.adapt?.(job) ?? job, new VectorStimulus(vectors), {
    engine: 'simd',
    threads: 1,
    alwaysRunGood: true,
    onGoodRun(_, good, count) {
      for (let at = 0; at < count; at++) {
        const responses = Uint8Array.from(columns.outputs, (_, column) =>
          valueAt(good.responses, column, at),
        );
        test.push({ inputs: vectors[test.length], responses });
      }
    },
  });
  ledger.record(simulation.firstDetected, simulation.possiblyDetected);
  return { test, verdicts: [...withVerdicts({}, connectivity, ledger).verdicts()] };
}

/** Writes an emission, and returns its folder. */
export function emitted(emission) {
  return folder(Object.fromEntries([...emission].map(([name, chunks]) => [name, [...chunks].join('')])))();
}

/**
 * Compiles a folder as users do, with the means to force any one of `faults`, which are on the pins of cells that have
 * models. Returns a function that runs it, under the fault with that index if any, and gives the lines printed.
 */
export function benchOf(directory, { netlist, faults = [], flags: defines = [] } = {}) {
  const path = folder();
  const files = readdirSync(directory).map((name) => `${directory}/${name}`);
  if (faults.length > 0) {
    const [, bench] = /^module (\w+);/m.exec(
      readFileSync(
        files.find((name) => name.endsWith('_tb.v')),
        'utf8',
      ),
    );
    const { instances } = verilogNames(netlist);
    const cases = faults.map(({ site, stuckAt }, index) => {
      const [, owner, pin] = /^(.*)\/(\w+)$/.exec(site);
      const instance = instances[netlist.cellNames.indexOf(owner)];
      return `${index}: force ${bench}.dut.${instance}.${identifier(legalName(pin))} = 1'b${stuckAt};`;
    });
    const forcer = `module forcer; integer fault;
      initial if ($value$plusargs("fault=%d", fault)) case (fault) ${cases.join('\n')} endcase endmodule`;
    writeFileSync(path('forcer.v'), forcer);
    files.push(path('forcer.v'));
  }
  execFileSync('iverilog', ['-g2012', ...defines, '-o', path('sim'), ...files], { stdio: 'pipe' });
  return (fault, ...flags) =>
    execFileSync('vvp', [path('sim'), ...(fault === undefined ? [] : [`+fault=${fault}`]), ...flags], {
      cwd: tmpdir(),
      encoding: 'utf8',
      timeout: 60_000,
    })
      .trimEnd()
      .split('\n');
}

/** Up to `each` faults of every status that `benchOf` can force. */
export function forcible(netlist, verdicts, each, seed = 1) {
  const random = seeded(seed);
  const cells = new Map(netlist.cellNames.map((name, cell) => [name, netlist.types[netlist.cellType[cell]]]));
  const groups = new Map();
  for (const verdict of verdicts) {
    const [, owner, pin] = /^(.*)\/(\w+)$/.exec(verdict.site);
    const type = cells.get(owner);
    if (!type || type.primitive || !type.pins.some(({ name }) => name === pin)) continue;
    if (!groups.get(verdict.status)?.push(verdict)) groups.set(verdict.status, [verdict]);
  }
  return [...groups.values()].flatMap((group) =>
    Array.from(
      { length: Math.min(each, group.length) },
      () => group.splice(random.below(group.length), 1)[0],
    ),
  );
}

/** Verdicts as `grade` can give them: it proves fewer faults redundant than `atpg` does. */
export function withoutProofs(result) {
  return [...result.verdicts()].map((each) => (each.status === 'UR' ? { ...each, status: 'ND' } : each));
}
