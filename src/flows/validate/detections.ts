import { injectionsOf } from '../../faults/injections.js';
import { FaultLedger } from '../../faults/ledger.js';
import { Status } from '../../faults/status.js';
import { allFaults, cellOf } from '../../faults/universe.js';
import type { Machine } from '../../hls/machine.js';
import type { Netlist } from '../../netlist/netlist.js';
import { simulate } from '../../sim/simulate.js';
import { RESET_PATTERNS } from '../../stimulus/random.js';
import type { TestSetup } from '../../stimulus/test-setup.js';
import { simulationOptions } from '../run-options.js';
import { planVectors, type StimulusOptions } from '../stimulus-plan.js';
import type { SynthesisSettings } from '../synth-options.js';
import { type SetupOptions, setUpTest } from '../test-setup.js';

export interface RandomTest extends SetupOptions, Pick<StimulusOptions, 'reset' | 'hold' | 'weight'> {
  patterns: number;
  /** How many times it is made, with seeds from that of the settings on. */
  seeds: number;
  /** The instances of the top module whose faults are graded, if not all are. */
  instances?: readonly string[];
}

export interface Detections {
  setup: TestSetup;
  ledger: FaultLedger;
  /** By seed and by index into the ledger's faults, the first detecting pattern, or infinity. */
  firsts: Float64Array[];
  /** The same for all seeds together, of one instance's faults or of all. */
  pooled: (instance?: string) => number[];
}

const SHORT_CALLS = 4;

/** A reset, and time for four passes through the states. That leaves a good share of the faults still to be found. */
export function shortLength({ states }: Machine): number {
  return RESET_PATTERNS + SHORT_CALLS * states.length;
}

export function seedsOf(count: number, { seed = 1 }: Pick<SynthesisSettings, 'seed'>): bigint[] {
  return Array.from({ length: count }, (_, turn) => BigInt(seed) + BigInt(turn));
}

/** What `grade --random` finds under several seeds, with the netlist set up only once. */
export async function detectionsOf(
  netlist: Netlist,
  { patterns, seeds, instances, ...options }: RandomTest,
  settings: Pick<SynthesisSettings, 'seed' | 'engine' | 'threads' | 'signal'>,
): Promise<Detections> {
  const setup = setUpTest(netlist, options);
  const { connectivity, clocks, expansion, initial } = setup;
  const owners = netlist.cellNames.map((name) => name.split('/', 1)[0]);
  const wanted = instances && new Set(instances);
  const faults = allFaults(connectivity).filter(
    (fault) => wanted?.has(owners[cellOf(connectivity, fault)]) ?? true,
  );
  const ledger = new FaultLedger(connectivity, clocks, expansion, faults);
  const job = { circuit: expansion.circuit, injections: injectionsOf(expansion, ledger.targets), initial };
  const firsts: Float64Array[] = [];
  for (const seed of seedsOf(seeds, settings)) {
    const stimulus = await planVectors({ ...options, random: patterns, seed }, setup).open();
    const { firstDetected, possiblyDetected } = await simulate(job, stimulus, simulationOptions(settings));
    settings.signal?.throwIfAborted();
    ledger.record(firstDetected, possiblyDetected);
    const first = new Float64Array(faults.length);
    faults.forEach((fault, at) => {
      first[at] = ledger.statusOf(fault) === Status.DI ? 1 : ledger.firstPatternOf(fault) || Infinity;
    });
    firsts.push(first);
  }
  const places = new Map<string | undefined, number[]>([[undefined, [...faults.keys()]]]);
  faults.forEach((fault, at) => {
    const owner = owners[cellOf(connectivity, fault)] ?? '';
    if (!places.has(owner)) places.set(owner, []);
    places.get(owner)!.push(at);
  });
  const pooled = (instance?: string): number[] =>
    firsts.flatMap((first) => places.get(instance)?.map((at) => first[at]) ?? []);
  return { setup, ledger, firsts, pooled };
}

/** In percent, after so many patterns, or at the end. */
export function coverageAfter(firsts: readonly number[], patterns: number = Number.MAX_VALUE): number {
  return (100 * firsts.filter((first) => first <= patterns).length) / firsts.length;
}

export function cellsIn({ cellNames }: Netlist, instance: string): number[] {
  return [...cellNames.keys()].filter((cell) => cellNames[cell].startsWith(`${instance}/`));
}
