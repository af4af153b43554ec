import type { Connectivity } from '../netlist/connectivity.js';
import type { Scope } from '../netlist/netlist.js';
import type { FaultLedger } from './ledger.js';
import { countsOf, coverageOf, type FaultCounts, STATUS_CODES } from './status.js';
import { cellOf } from './universe.js';

/** One instance of a module, with the faults on its own cells; those of instances inside it are not counted. */
export interface ModuleCoverage {
  /** The instance path. It is empty for the top, which also has the ports' faults. */
  path: string;
  module?: string;
  faults: FaultCounts;
  faultCoverage: number;
  testCoverage: number;
}

/** The instances that have faults, each before those inside it. */
export function coverageByModule(
  connectivity: Connectivity,
  ledger: FaultLedger,
  credit: number,
): ModuleCoverage[] {
  const { scopes, cellScope } = connectivity.netlist;
  const tallies = new ModuleTallies(scopes);
  if (scopes.length === 1) ledger.tally('faults').forEach((count, status) => tallies.add(0, status, count));
  for (let index = 0; scopes.length > 1 && index < ledger.faults.length; index++) {
    const cell = cellOf(connectivity, ledger.faults[index]);
    tallies.add(cell < 0 ? 0 : cellScope[cell], ledger.statusOf(ledger.faults[index]));
  }
  const sortKey = (path: string): string =>
    path.replaceAll('/', '\0').replace(/\d+/g, (digits) => digits.padStart(10, '0'));
  return tallies
    .coverage(credit)
    .map((entry) => ({ entry, key: sortKey(entry.path) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ entry }) => entry);
}

/** Counts faults by instance and status. */
export class ModuleTallies {
  private readonly counts: Int32Array;

  constructor(private readonly scopes: readonly Scope[]) {
    this.counts = new Int32Array(scopes.length * STATUS_CODES.length);
  }

  add(scope: number, status: number, faults: number = 1): void {
    this.counts[scope * STATUS_CODES.length + status] += faults;
  }

  /** The instances that have faults, in the order given. */
  coverage(credit: number): ModuleCoverage[] {
    return this.scopes.flatMap((scope, index) => {
      const faults = countsOf(this.counts.subarray(index * STATUS_CODES.length));
      return faults.total > 0 ? [{ ...scope, faults, ...coverageOf(faults, credit) }] : [];
    });
  }
}
