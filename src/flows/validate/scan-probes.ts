// The probes that scan a behaviour's plain gates virtually, so that every choice is judged on the same faults.
import { mean, median, sum } from 'simple-statistics';
import { injectionsOf } from '../../faults/injections.js';
import { cellOf, siteName, stuckValue } from '../../faults/universe.js';
import { registerName } from '../../hls/data-path.js';
import { selectIncrementally } from '../../methods/variable-selection/selection.js';
import { selectionProblem } from '../../methods/variable-selection/variable-selection.js';
import type { Circuit, Line } from '../../netlist/circuit.js';
import { flipFlopsOf } from '../../netlist/netlist.js';
import { copOf } from '../../testability/cop.js';
import { scoapOf } from '../../testability/scoap.js';
import { statementGraph } from '../../testability/statements/graph.js';
import type { Built } from '../unit-coverage.js';
import { cellsIn, coverageAfter, detectionsOf, shortLength } from './detections.js';
import type { Observation, Probed } from './observations.js';

const [SETS, SEEDS] = [8, 2];
const [FAULTS, FAULT_SEEDS] = [100, 32];
const [SHORT_TEST, LONG_TEST] = [16, 1024];

/** So many items from the first to the last, or all of them. */
export function evenly<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, at) => items[Math.round((at * (items.length - 1)) / (count - 1))]);
}

/** The flip-flops of some registers, and perhaps the controller's, as `scan` takes them. */
export function flipFlopsIn(
  { rtl, gates: { netlist } }: Built,
  registers: readonly number[],
  hasController: boolean,
): string[] {
  const owners = new Set(registers.map((register) => rtl.registers[register].split('.')[0]));
  return flipFlopsOf(netlist)
    .map((cell) => netlist.cellNames[cell])
    .filter((name) => {
      const [owner] = name.split('/');
      return owners.has(owner) || (hasController && rtl.parts.get(owner) === 'controller');
    });
}

export async function probeScanSets({ built, settings }: Probed): Promise<Observation[]> {
  const { design, gates } = built;
  const context = { constraints: design.constraints, options: settings.option, limitReached: (): void => {} };
  const { solutions } = selectIncrementally(
    selectionProblem(design, statementGraph(design.machine), context),
  );
  const patterns = shortLength(design.machine);
  const observations: Observation[] = [];
  for (const { registers, grade, cost } of evenly(solutions, SETS)) {
    const run = { patterns, seeds: SEEDS, clock: 'clk', scan: flipFlopsIn(built, registers, true) };
    const found = await detectionsOf(gates.netlist, { ...run, reset: { rst: 1 } }, settings);
    const coverage = coverageAfter(found.pooled());
    observations.push({
      subject: 'scanSet',
      name: `scanning ${registers.map(registerName).join(' ') || 'no register'}`,
      test: { patterns, coverage },
      estimates: { testabilityGrade: grade },
      quantities: { shortTest: coverage, scannedBits: cost },
    });
  }
  return observations;
}

/** COP and SCOAP are for combinational logic with fair inputs, so the reset is an input like any other. */
export async function probeFaults({ built: { rtl, gates }, settings, skip }: Probed): Promise<Observation[]> {
  const { netlist } = gates;
  const instances = [...rtl.parts].flatMap(([name, part]) =>
    ['units', 'multiplexers'].includes(part) ? name : [],
  );
  const run = { patterns: LONG_TEST, seeds: FAULT_SEEDS, clock: 'clk', scan: 'full', reset: {}, instances };
  const { setup, ledger, firsts, pooled } = await detectionsOf(netlist, run, settings);
  const { connectivity, expansion } = setup;
  const [cop, scoap, depthOf] = [
    copOf(expansion.circuit),
    scoapOf(expansion.circuit),
    depthsIn(expansion.circuit),
  ];
  const { start, line, value } = injectionsOf(expansion, ledger.faults);
  // A fault on a pipeline's clock or flip-flop may lie on several lines, for which neither has a figure.
  const faults = [...ledger.faults].flatMap((fault, at) => {
    if (start[at + 1] !== start[at] + 1) return [];
    const [own, stuck] = [line[start[at]], value[start[at]]];
    return { fault, at, own, cop: cop(own, stuck), scoap: scoap(own, stuck) };
  });

  const classes = [...new Map(faults.map((each) => [ledger.classIndexOf(each.fault), each])).values()];
  const sampled = evenly(classes, FAULTS).flatMap(({ fault, at, own, ...estimates }): Observation[] => {
    const waits = firsts.map((first) => first[at]);
    const detections = waits.filter(Number.isFinite).length;
    if (detections === 0) {
      skip('faults that no pattern detected are left out');
      return [];
    }
    // The likeliest chance, given that some waits were cut short.
    const frequency = detections / sum(waits.map((wait) => Math.min(wait, LONG_TEST)));
    return [
      {
        subject: 'fault',
        name: `sa${stuckValue(fault)} ${siteName(connectivity, fault)}`,
        estimates,
        quantities: {
          detectionFrequency: frequency,
          patternsToDetect: 1 / frequency,
          gateDepth: depthOf(own),
        },
      },
    ];
  });
  const parts = instances.flatMap((name): Observation[] => {
    const cells = new Set(cellsIn(netlist, name));
    const own = faults.filter(({ fault }) => cells.has(cellOf(connectivity, fault)));
    if (own.length === 0) return [];
    const coverage = coverageAfter(pooled(name), SHORT_TEST);
    return [
      {
        subject: 'instance',
        name,
        kind: rtl.parts.get(name),
        test: { patterns: SHORT_TEST, coverage },
        estimates: {
          cop: 100 * mean(own.map((each) => 1 - (1 - each.cop) ** SHORT_TEST)),
          scoap: median(own.map((each) => Math.min(each.scoap, Number.MAX_SAFE_INTEGER))),
        },
        quantities: { instanceCoverage: coverage, cells: cells.size },
      },
    ];
  });
  return [...sampled, ...parts];
}

/** The gates on the longest path through a line's net. */
function depthsIn({ op, faninStart, fanin }: Circuit): (line: Line) => number {
  const [before, after] = [new Int32Array(op.length), new Int32Array(op.length)];
  const sourcesOf = (gate: number): Int32Array => fanin.subarray(faninStart[gate], faninStart[gate + 1]);
  for (let gate = 0; gate < op.length; gate++)
    for (const source of sourcesOf(gate)) before[gate] = Math.max(before[gate], before[source] + 1);
  for (let gate = op.length - 1; gate >= 0; gate--)
    for (const source of sourcesOf(gate)) after[source] = Math.max(after[source], after[gate] + 1);
  return (line) => {
    const gate = line >= 0 ? line : fanin[~line];
    return before[gate] + after[gate];
  };
}
