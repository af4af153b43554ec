import { type Logic, X } from '../netlist/logic.js';
import type { Instance } from '../sim/instance.js';
import type { Program } from '../sim/program.js';
import { kernelFor } from './graph-kernel.js';

/** In a cube, beside the `Logic` values: an input that may still be given either value. One that is X stays so. */
export const FREE = 3;
/** As in kernel/cube.ts. */
const ONLY_ZERO = 4;

/** A test was found; it is proved that the cube can be extended to none; or a limit was reached first. */
export const FOUND = 0;
export const NONE = 1;
export const ABORTED = 2;
export type Answer = typeof FOUND | typeof NONE | typeof ABORTED;

export interface SearchLimits {
  /** Of the structural search. With -1 it is left out. */
  backtracks: number;
  /** Of the SAT solver, which takes over from it. With 0 it is not asked. */
  conflicts: number;
}

/** An input, and the other value that it has in the faulty machine. */
export type Difference = readonly [input: number, value: Logic];

/** See `kernel/` for what each does. */
interface Functions {
  reserveGenerator(edges: number): void;
  beginCube(): void;
  learnStatically(): void;
  readCube(): void;
  hasOpenPath(fault: number): number;
  extendCube(
    fault: number,
    differences: number,
    backtracks: number,
    conflicts: number,
    keep: boolean,
  ): Answer;
}

type Variable = 'inputValues' | 'differences' | 'settings' | 'settingCount' | 'steps';

/** Grows test cubes for a program without state, exactly in three values. */
export class TestGenerator {
  private readonly kernel: Instance<Functions, Variable>;

  constructor(private readonly program: Program) {
    this.kernel = kernelFor(program, (call: Functions) => call.reserveGenerator(program.fanouts.length));
  }

  /** The work done so far. It is the same on every machine. */
  get steps(): number {
    return this.kernel.number('steps');
  }

  /** With a `guide`, a free input can be given only the guide's value, so a fault that it detects needs no backtrack. */
  begin(cube: Uint8Array, guide?: Uint8Array): void {
    const values = guide
      ? cube.map((value, input) => (value === FREE ? ONLY_ZERO + guide[input] : value))
      : cube;
    this.kernel.bytes('inputValues', cube.length).set(values);
    this.kernel.call.beginCube();
  }

  /** Makes `ask` quicker until the next `begin`, where no X can occur. */
  learn(): void {
    if (!this.program.hasUnknown && !this.cube().includes(X)) this.kernel.call.learnStatically();
  }

  /** Sets more of the cube's inputs so that it detects the fault, or else leaves it as it is. */
  extend(fault: number, limits: SearchLimits, differences: readonly Difference[] = []): Answer {
    if (differences.length > 0) this.kernel.table('differences').set(differences.flat());
    return this.kernel.call.extendCube(fault, differences.length, limits.backtracks, limits.conflicts, true);
  }

  /** A quick guess at whether `extend` is worth trying. */
  hasRoomFor(fault: number): boolean {
    return this.kernel.call.hasOpenPath(fault) !== 0;
  }

  /** What `extend` would answer. */
  ask(fault: number, { backtracks, conflicts }: SearchLimits): Answer {
    return this.kernel.call.extendCube(fault, 0, backtracks, conflicts, false);
  }

  /** The inputs that the last `ask` to find a test would have set, each as `2 * input + value`. */
  lastTest(): Int32Array {
    return this.kernel.table('settings', this.kernel.value('settingCount')).slice();
  }

  cube(): Uint8Array {
    this.kernel.call.readCube();
    return this.kernel.bytes('inputValues', this.program.inputs).slice();
  }
}
