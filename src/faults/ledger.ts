import { clockPath, type Clocks } from '../netlist/clocks.js';
import type { Connectivity } from '../netlist/connectivity.js';
import type { Expansion } from '../netlist/expand.js';
import { runPass } from '../netlist/passes.js';
import { collapse } from './collapse.js';
import { Status, STATUS_CODES } from './status.js';
import { proveUndetectable } from './undetectable.js';
import { type Fault, faultAt } from './universe.js';

/** What `classify` in `kernel/classes.ts` gives. */
type Classes = [
  classOf: Int32Array,
  size: Int32Array,
  status: Uint8Array,
  target: Int32Array,
  simulated: Int32Array,
  leaders: Int32Array,
];

/** The status of each fault being graded. Equivalent faults share one, and one simulation. */
export class FaultLedger {
  /** What must be simulated: one fault of each class that structure does not prove undetectable. */
  readonly targets: Int32Array;
  /** By fault, its class. Valid for the faults being graded. */
  private readonly classOf: Int32Array;
  private readonly classStatus: Uint8Array;
  private readonly classPattern: Int32Array;
  /** The class of each target. */
  private readonly simulated: Int32Array;
  private readonly classTarget: Int32Array;
  private readonly classSize: Int32Array;
  private readonly onScanClock: Uint8Array;

  constructor(
    connectivity: Connectivity,
    clocks: Clocks,
    expansion: Expansion,
    readonly faults: Int32Array,
    /** What a shift test finds, where the chains are real. Otherwise it is the scanned flip-flops' clock paths. */
    shiftFaults: Iterable<Fault> = clockFaults(connectivity, clocks, expansion),
  ) {
    const [classOf, size, status, classTarget, simulated, targets] = runPass<Classes>(
      'classify',
      faults,
      collapse(connectivity),
      proveUndetectable(expansion),
    );
    this.classOf = classOf;
    this.classSize = size;
    this.classStatus = status;
    this.classTarget = classTarget;
    this.simulated = simulated;
    this.targets = targets;
    this.classPattern = new Int32Array(status.length);

    this.onScanClock = new Uint8Array(status.length);
    for (const fault of shiftFaults) {
      const owner = classOf[fault];
      if (owner < 0) continue;
      status[owner] = Status.DI;
      this.onScanClock[owner] = 1;
    }
  }

  /** Enters a test's verdicts on the targets. */
  record(firstDetected: Int32Array, possiblyDetected: Uint8Array): void {
    const { DS, PT, ND } = Status;
    for (let target = 0; target < this.simulated.length; target++) {
      const status = firstDetected[target] ? DS : possiblyDetected[target] ? PT : ND;
      this.recordTarget(target, status, firstDetected[target]);
    }
  }

  /** A later verdict replaces an earlier one. */
  recordTarget(target: number, status: number, firstPattern: number): void {
    this.recordClass(this.simulated[target], status, firstPattern);
  }

  /** The same, for the class of any fault. */
  recordFault(fault: Fault, status: number, firstPattern: number): void {
    this.recordClass(this.classOf[fault], status, firstPattern);
  }

  private recordClass(owner: number, status: number, firstPattern: number): void {
    this.classStatus[owner] = this.onScanClock[owner] ? Math.min(status, Status.DI) : status;
    this.classPattern[owner] = firstPattern;
  }

  /** The fault's entry in `classes`. */
  classIndexOf(fault: Fault): number {
    return this.classOf[fault];
  }

  /** The target that stands for the fault, or -1 if none was needed. */
  targetOf(fault: Fault): number {
    return this.classTarget[this.classOf[fault]];
  }

  isOnScanClock(target: number): boolean {
    return this.onScanClock[this.simulated[target]] === 1;
  }

  statusOf(fault: Fault): number {
    return this.classStatus[this.classOf[fault]];
  }

  /** The first pattern, counted from 1, on which it was seen; 0 for none. */
  firstPatternOf(fault: Fault): number {
    return this.classPattern[this.classOf[fault]];
  }

  /** By class: its status, its first pattern as `firstPatternOf` gives it, and how many faults it has. */
  classes(): Record<'status' | 'firstPattern' | 'size', ArrayLike<number>> {
    return { status: this.classStatus, firstPattern: this.classPattern, size: this.classSize };
  }

  /** By status, the count of faults, or of classes. */
  tally(of: 'faults' | 'classes'): Int32Array {
    const tally = new Int32Array(STATUS_CODES.length);
    for (let owner = 0; owner < this.classStatus.length; owner++) {
      tally[this.classStatus[owner]] += of === 'faults' ? this.classSize[owner] : 1;
    }
    return tally;
  }
}

function clockFaults(connectivity: Connectivity, clocks: Clocks, { scanned }: Expansion): Fault[] {
  return [...clockPath(connectivity, clocks, scanned)].flatMap((terminal) => [
    faultAt(terminal, 0),
    faultAt(terminal, 1),
  ]);
}
