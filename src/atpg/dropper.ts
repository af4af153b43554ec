import { type Job, newVerdicts, sharedInts } from '../sim/engine.js';
import { Kernel } from '../sim/kernel.js';
import type { Program } from '../sim/program.js';
import { Runner } from '../sim/runner.js';
import { type Block, newBlock } from '../stimulus/block.js';
import { type Vector, VectorStimulus } from '../stimulus/vectors.js';

/** The pattern-parallel simulator, for patterns that come a few at a time. It drops the faults that they detect. */
export class FaultDropper {
  private readonly kernel: Kernel;
  private readonly block: Block;
  private readonly claimed = sharedInts(1);
  private runner?: Runner;
  private patterns = 0;

  constructor(
    private readonly job: Job,
    program: Program,
  ) {
    this.kernel = new Kernel(program);
    this.block = newBlock(program.inputs);
  }

  /** Returns the table that it fills from now on: by fault, the first pattern to detect it, from 1, or 0. */
  restart(isWanted: (fault: number) => boolean): Int32Array {
    const verdicts = newVerdicts(this.job);
    this.runner = new Runner(this.kernel, verdicts, this.kernel.program.faultOrder.filter(isWanted));
    this.patterns = 0;
    return verdicts.firstDetected;
  }

  apply(vectors: readonly Vector[]): void {
    const stimulus = new VectorStimulus(vectors);
    for (let left = vectors.length; left > 0; left -= this.block.count) {
      stimulus.read(this.block);
      this.applyBlock(this.block);
    }
  }

  applyBlock(block: Block): void {
    const blocks = [{ ...block, first: this.patterns }];
    this.runner!.run({ kind: 'blocks', blocks, shares: 1, claimed: this.claimed.fill(0) }, 1, true);
    this.patterns += block.count;
  }
}
