import { X } from '../../netlist/logic.js';
import type { Job } from '../../sim/engine.js';
import { compile } from '../../sim/program.js';
import { FREE, TestGenerator } from '../generator.js';
import type { Problem } from '../problem.js';
import type { Budget } from './budget.js';
import { unroll, type Unrolling } from './unroll.js';

/** Bounds the memory. */
const MOST_GATES = 500_000;
/** What it costs to unroll and compile a gate, and what one of the generator's own steps does. */
const GATE_STEPS = 10;
const GENERATOR_STEPS = 3;

/** Whether building this many frames leaves most of `steps` for using them. */
export function canUnroll({ circuit }: Job, frames: number, steps: number): boolean {
  const gates = frames * circuit.op.length;
  return gates <= MOST_GATES && 2 * GATE_STEPS * gates <= steps;
}

/** The combinational generator on an unrolled circuit, at the budget's expense. */
export class Frames {
  readonly generator: TestGenerator;
  private readonly cube: Uint8Array;
  private charged = 0;

  constructor(
    { job, holds }: Problem,
    faults: ArrayLike<number>,
    unrolling: Unrolling,
    private readonly budget: Budget,
  ) {
    const unrolled = unroll(job, faults, unrolling);
    this.generator = new TestGenerator(compile(unrolled));
    this.cube = new Uint8Array(unrolled.circuit.inputs).fill(FREE);
    for (let frame = 0; frame < unrolling.frames; frame++) {
      for (const [column, value] of holds) {
        if (value !== X || !unrolling.forProof)
          this.cube[job.initial.length + frame * job.circuit.inputs + column] = value;
      }
    }
    budget.spend(GATE_STEPS * unrolled.circuit.op.length);
  }

  /** Starts a cube that has only the holds and this state. */
  begin(state: Uint8Array): void {
    this.cube.set(state);
    this.generator.begin(this.cube);
  }

  /** As `Budget.allows`, once the generator's work so far is paid for. */
  allows(limit: number): Promise<boolean> {
    const { steps } = this.generator;
    this.budget.spend(GENERATOR_STEPS * (steps - this.charged) + 1);
    this.charged = steps;
    return this.budget.allows(limit);
  }
}
