import type { CurvePoint } from '../bist/curve.js';
import type { Diagnostic, Place } from '../diagnostics/diagnostic.js';
import type { FaultLedger } from '../faults/ledger.js';
import type { ModuleCoverage } from '../faults/modules.js';
import { countsOf, coverageOf, type FaultCounts, STATUS_CODES, type StatusCode } from '../faults/status.js';
import { cellOf, type Fault, siteName, stuckValue, terminalOf } from '../faults/universe.js';
import type { FaultVerdict } from '../formats/fault-list.js';
import type { Connectivity } from '../netlist/connectivity.js';
import { type Netlist, placeOf } from '../netlist/netlist.js';
import type { DesignSummary } from './design.js';
import type { SampleEstimate } from './scale/sample.js';
import type { ShardRecord } from './scale/shard-result.js';

/** What every measurement gives. Apart from `timing`, it depends on neither the engine nor the thread count. */
export interface CoverageResult {
  schemaVersion: 1;
  design: string;
  /** How many were graded. */
  patterns: number;
  faults: FaultCounts;
  /** Classes of equivalent faults. */
  collapsed: FaultCounts;
  /** Percentages of uncollapsed faults. */
  faultCoverage: number;
  testCoverage: number;
  statuses: Record<StatusCode, number>;
  netlist: DesignSummary;
  clocks: string[];
  modules: ModuleCoverage[];
  /** Fault coverage as the test goes on, with no credit for `PT`. Under self-test it is before aliasing. */
  curve: CurvePoint[];
  warnings: Diagnostic[];
  /** Reading and lowering the design; reading or making patterns; simulating. */
  timing: { loadMs: number; stimulusMs: number; simulateMs: number };
  /** Under `classify`, what the faults that would have been `ND` turned out to be. */
  classified?: Classification;
  /** If only a sample was graded. The counts are then the sample's, and every coverage is an estimate. */
  sample?: SampleEstimate;
  /** If only a shard was graded. The counts and coverages are then of its own faults. */
  shard?: ShardRecord;
}

/** Counts of uncollapsed faults. */
export interface Classification {
  /** Proved undetectable, and now `UR`. */
  redundant: number;
  /** Some values of the inputs and the state expose them. */
  missed: number;
  /** The effort did not settle which. */
  aborted: number;
}

/** A fault that was not detected. */
export interface Escape extends Pick<FaultVerdict, 'site' | 'stuckAt' | 'status'> {
  /** The path of the instance that holds it, as in `modules`. */
  instance: string;
  /** Where its cell or port was written, if that is known. */
  place?: Place;
}

export interface HasVerdicts {
  /** Every uncollapsed fault, as `--faults-out` lists them. It is not part of the JSON. */
  verdicts: () => Iterable<FaultVerdict>;
  /** Those that are neither `DS` nor `DI`, in the same order. */
  escapes(): Iterable<Escape>;
}

type CoverageFields = Pick<
  CoverageResult,
  'faults' | 'collapsed' | 'faultCoverage' | 'testCoverage' | 'statuses'
>;

export function coverageFields(ledger: FaultLedger, possibleCredit: number = 0): CoverageFields {
  const tally = ledger.tally('faults');
  const faults = countsOf(tally);
  const statuses = Object.fromEntries(STATUS_CODES.map((code, status) => [code, tally[status]])) as Record<
    StatusCode,
    number
  >;
  return {
    faults,
    collapsed: countsOf(ledger.tally('classes')),
    ...coverageOf(faults, possibleCredit),
    statuses,
  };
}

export function timingOf(
  ...milliseconds: [load: number, stimulus: number, simulate: number]
): CoverageResult['timing'] {
  const [loadMs, stimulusMs, simulateMs] = milliseconds.map((ms) => Math.round(10 * ms) / 10);
  return { loadMs, stimulusMs, simulateMs };
}

function* verdictsOf(
  connectivity: Connectivity,
  ledger: FaultLedger,
  signaturesOf?: (fault: Fault) => string[],
): Iterable<FaultVerdict> {
  for (const fault of ledger.faults) {
    const status = STATUS_CODES[ledger.statusOf(fault)];
    const verdict: FaultVerdict = { site: siteName(connectivity, fault), stuckAt: stuckValue(fault), status };
    if (status === 'DS') verdict.pattern = ledger.firstPatternOf(fault);
    if (signaturesOf) verdict.signatures = signaturesOf(fault);
    yield verdict;
  }
}

function* escapesOf(connectivity: Connectivity, ledger: FaultLedger): Iterable<Escape> {
  const { netlist, pinCell } = connectivity;
  for (const fault of ledger.faults) {
    const status = STATUS_CODES[ledger.statusOf(fault)];
    if (status === 'DS' || status === 'DI') continue;
    const cell = cellOf(connectivity, fault);
    yield {
      site: siteName(connectivity, fault),
      stuckAt: stuckValue(fault),
      status,
      instance: cell < 0 ? '' : netlist.scopes[netlist.cellScope[cell]].path,
      place: cell < 0 ? netlist.ports[terminalOf(fault) - pinCell.length].place : placeOf(netlist, cell),
    };
  }
}

export function withVerdicts<Result extends object>(
  result: Result,
  connectivity: Connectivity,
  ledger: FaultLedger,
  signaturesOf?: (fault: Fault) => string[],
): Result & HasVerdicts {
  const verdicts = (): Iterable<FaultVerdict> => verdictsOf(connectivity, ledger, signaturesOf);
  netlists.set(verdicts, connectivity.netlist);
  return withMethods(result, { verdicts, escapes: () => escapesOf(connectivity, ledger) });
}

/** Kept beside the results rather than in them, so that the netlist is no part of the public API. */
const netlists = new WeakMap<HasVerdicts['verdicts'], Netlist>();

export function netlistOf({ verdicts }: HasVerdicts): Netlist {
  return netlists.get(verdicts)!;
}

/** The methods are not enumerable, so the result stays plain data to JSON and to comparisons. */
export function withMethods<Result extends object, Methods extends Record<string, () => unknown>>(
  result: Result,
  methods: Methods,
): Result & Methods {
  for (const [name, value] of Object.entries(methods)) Object.defineProperty(result, name, { value });
  return result as Result & Methods;
}
