import { coverageCurve } from '../../bist/curve.js';
import { type Diagnostic, refuse } from '../../diagnostics/diagnostic.js';
import type { FaultLedger } from '../../faults/ledger.js';
import { type ModuleCoverage, ModuleTallies } from '../../faults/modules.js';
import { coverageOf, type FaultCounts, isDetected } from '../../faults/status.js';
import type { FaultVerdict } from '../../formats/fault-list.js';
import type { BistResult, SelfTest } from '../bist-result.js';
import { type CoverageResult, type Escape, timingOf, withMethods } from '../coverage-result.js';
import type { GradeResult, Grading } from '../grade-result.js';
import { estimateOf } from './sample.js';
import type { ShardResult } from './shard-result.js';
import { VerdictTable } from './verdict-table.js';

/** The result that the run would have given in one piece. What names a path is as in the first shard. */
export function joinShards(shards: readonly ShardResult[]): Grading | SelfTest {
  const { shard, ...first } = shards[0];
  const joined = new JoinedVerdicts(shards);
  const credit = ('possibleCredit' in first && first.possibleCredit) || 0;
  const sum = (part: (result: ShardResult) => number): number =>
    shards.reduce((total, each) => total + part(each), 0);
  const sumAll = <Key extends string>(
    part: (result: ShardResult) => Record<Key, number>,
  ): Record<Key, number> =>
    Object.fromEntries(
      (Object.keys(part(shards[0])) as Key[]).map((key) => [key, sum((each) => part(each)[key])]),
    ) as Record<Key, number>;
  const faults: FaultCounts = sumAll((each) => each.faults);
  const { loadMs, stimulusMs, simulateMs } = sumAll((each) => each.timing);
  const common: CoverageResult = {
    ...first,
    faults,
    collapsed: sumAll((each) => each.collapsed),
    ...coverageOf(faults, credit),
    statuses: sumAll((each) => each.statuses),
    ...(first.classified && { classified: sumAll((each) => each.classified!) }),
    modules: joined.modules(credit),
    curve: coverageCurve(joined, first.patterns),
    warnings: joinWarnings(shards),
    timing: timingOf(loadMs, stimulusMs, simulateMs),
    ...(shard.sampling && { sample: estimateOf(shard.sampling, faults, credit) }),
  };
  const result =
    'sessions' in first
      ? joinSelfTests(common as BistResult, shards as readonly BistResult[], joined)
      : joinGradings(common as GradeResult, shards as readonly GradeResult[]);
  return withMethods(result, { verdicts: () => joined.verdicts(), escapes: () => joined.escapes() });
}

/** A shard stops once its faults are all detected. The whole run would have seen what the longest did. */
function joinGradings(common: GradeResult, shards: readonly GradeResult[]): GradeResult {
  const lists = shards.map(({ unknownFlipFlops }) => unknownFlipFlops);
  return { ...common, unknownFlipFlops: lists.reduce((a, b) => (b.length < a.length ? b : a)) };
}

/** For the same reason, a later shard may have a kind of warning that the first has not. */
function joinWarnings(shards: readonly ShardResult[]): Diagnostic[] {
  return shards.reduce<Diagnostic[]>(
    (known, { warnings }) => [
      ...known,
      ...warnings.filter((each) => !known.some(({ code }) => code === each.code)),
    ],
    [],
  );
}

function joinSelfTests(
  common: BistResult,
  shards: readonly BistResult[],
  joined: JoinedVerdicts,
): BistResult {
  const { expected } = common;
  const emitted = shards.find((each) => each.emitted)?.emitted;
  const observed = expected?.matches === false ? expected.signatures.join() : undefined;
  const [aliasedFaults, resistantFaults, suspects]: string[][] = [[], [], []];
  for (const { site, stuckAt, status, signatures = [] } of joined.verdicts()) {
    if (status === 'AL') aliasedFaults.push(`sa${stuckAt} ${site}`);
    if (status === 'ND') resistantFaults.push(`sa${stuckAt} ${site}`);
    if (signatures.join() === observed) suspects.push(`sa${stuckAt} ${site}`);
  }
  return {
    ...common,
    misrInputCoverage: common.curve.at(-1)!.faultCoverage,
    ...(expected && { expected: { ...expected, suspects } }),
    ...(emitted && { emitted }),
    aliasedFaults,
    resistantFaults,
  };
}

/** All the shards' faults in the whole run's order. A fault here is its position in that order. */
class JoinedVerdicts {
  readonly faults: Int32Array;
  private readonly tables: VerdictTable[];
  private readonly tableOf: Int32Array;
  private readonly rowOf: Int32Array;

  constructor(shards: readonly ShardResult[]) {
    const { totalFaults } = shards[0].shard;
    this.faults = new Int32Array(totalFaults).map((_, fault) => fault);
    this.tables = shards.map(({ shard }) => new VerdictTable(Buffer.from(shard.verdicts, 'base64')));
    this.tableOf = new Int32Array(totalFaults).fill(-1);
    this.rowOf = new Int32Array(totalFaults);
    let rows = 0;
    this.tables.forEach(({ positions }, table) => {
      rows += positions.length;
      positions.forEach((fault, row) => {
        this.tableOf[fault] = table;
        this.rowOf[fault] = row;
      });
    });
    if (rows !== totalFaults || this.tableOf.includes(-1)) {
      const cause = 'the shards do not hold every fault once, so they were not dealt alike';
      refuse('foreign-shard', cause, 'Run them all with one build of faultline.');
    }
  }

  /** Each fault stands alone, which gives the same curve. */
  classes(): ReturnType<FaultLedger['classes']> {
    return {
      status: this.faults.map((fault) => this.statusOf(fault)),
      firstPattern: this.faults.map((fault) => this.table(fault).firstPattern(this.rowOf[fault])),
      size: new Uint8Array(this.faults.length).fill(1),
    };
  }

  modules(credit: number): ModuleCoverage[] {
    const tallies = new ModuleTallies(this.tables[0].modules);
    for (const fault of this.faults)
      tallies.add(this.table(fault).module(this.rowOf[fault]), this.statusOf(fault));
    return tallies.coverage(credit);
  }

  *verdicts(): Iterable<FaultVerdict> {
    for (const fault of this.faults) yield this.table(fault).verdict(this.rowOf[fault]);
  }

  *escapes(): Iterable<Escape> {
    for (const fault of this.faults)
      if (!isDetected(this.statusOf(fault))) yield this.table(fault).escape(this.rowOf[fault]);
  }

  private statusOf(fault: number): number {
    return this.table(fault).status(this.rowOf[fault]);
  }

  private table(fault: number): VerdictTable {
    return this.tables[this.tableOf[fault]];
  }
}
