import { type Job, newVerdicts, sharedInts } from '../sim/engine.js';
import { Kernel } from '../sim/kernel.js';
import type { Program } from '../sim/program.js';
import { Runner } from '../sim/runner.js';
import { type Block, newBlock, type Stimulus } from '../stimulus/block.js';

/** The pattern-parallel simulator, for patterns that come a few at a time. It drops the faults that they detect. */
export class FaultDropper {
  /** By fault, the first pattern since `restart` to detect it, from 1; 0 for none. */
  firstDetected: Int32Array = new Int32Array(0);
  private readonly kernel: Kernel;
  private readonly block: Block;
  private runner?: Runner;
  private patterns = 0;

  constructor(
    private readonly job: Job,
    program: Program,
  ) {
    this.kernel = new Kernel(program);
    this.block = newBlock(program.inputs);
  }

  restart(isWanted: (fault: number) => boolean): void {
    const verdicts = newVerdicts(this.job);
    this.runner = new Runner(this.kernel, verdicts, this.kernel.program.faultOrder.filter(isWanted));
    this.firstDetected = verdicts.firstDetected;
    this.patterns = 0;
  }

  /** Applies the stimulus's next block, and returns how many patterns it had. */
  async apply(stimulus: Stimulus): Promise<number> {
    const { block } = this;
    await stimulus.read(block);
    block.first = this.patterns;
    this.patterns += block.count;
    if (block.count > 0)
      this.runner!.run({ kind: 'blocks', blocks: [block], shares: 1, claimed: sharedInts(1) }, 1, true);
    return block.count;
  }
}
