import { kernelModule } from '../netlist/kernel-module.js';
import { BLOCK_PATTERNS } from '../stimulus/block.js';
import { type Meanwhile, sharedInts, type Verdicts } from './engine.js';
import type { ShareStates } from './faulty-states.js';
import type { Kernel } from './kernel.js';
import { WorkerPool } from './pool.js';
import { type BlockRound, type Round, Runner, type WindowRound } from './runner.js';

export interface Threading {
  threads: number;
  /** Waits for the workers, however small the job, and leaves every share to them. For testing them. */
  workersOnly?: boolean;
}

/** Starting workers takes about 100 ms. A job repays that once it has run this long, or if its size promises to. */
const WORKERS_AFTER_MS = 150;
const MANY_NODES = 50_000;
const LARGE_NODE_BLOCKS = 2e6;
const LARGE_NODE_CYCLES = 8e6;

/** The main thread and its workers, which share out each round. */
export class Team {
  private readonly runner: Runner;
  private readonly claimed = sharedInts(1);
  private pool?: WorkerPool;
  private busyMs = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly verdicts: Verdicts,
    private readonly threading: Threading,
    private readonly expectedPatterns: () => number,
  ) {
    this.runner = new Runner(kernel, verdicts);
  }

  /** The threads that would take part in a round now. */
  get size(): number {
    return 1 + (this.pool?.ready ?? 0);
  }

  /** True if even the first block of a circuit without state is worth sharing. */
  wantsWorkersAtOnce(): boolean {
    const { threads, workersOnly = false } = this.threading;
    return threads > 1 && (workersOnly || this.kernel.program.roots.length > MANY_NODES);
  }

  /** Starts the workers if the job repays them. `first` is the pattern at which the round begins. */
  async recruitFor(kind: Round['kind'], first: number): Promise<void> {
    const { kernel, verdicts } = this;
    const { threads, workersOnly } = this.threading;
    if (this.pool || threads === 1 || !(workersOnly || this.repaysWorkers(kind, first))) return;
    this.pool = await WorkerPool.start(threads - 1, {
      program: kernel.program,
      module: kernelModule('sim'),
      verdicts,
    });
    if (workersOnly) await this.pool.started;
  }

  async run(
    work: BlockRound | WindowRound,
    shares: number,
    meanwhile?: Meanwhile,
  ): Promise<{ results: ShareStates[]; ms: number }> {
    const { threads, workersOnly } = this.threading;
    await this.recruitFor(work.kind, work.kind === 'window' ? 0 : work.blocks[0].first);
    const start = performance.now();
    this.claimed[0] = 0;
    const round = { ...work, shares, claimed: this.claimed };
    const results: ShareStates[][] = [];
    // The workers report that they have started by messages, which only a pause lets in.
    while (this.pool && this.size < threads && this.claimed[0] < shares) {
      results.push(this.runner.run(round, 1));
      await new Promise(setImmediate);
    }
    const own = async (): Promise<ShareStates[]> => {
      if (this.size > 1) await meanwhile?.();
      return workersOnly ? [] : this.runner.run(round, Infinity, !this.pool);
    };
    results.push(...(await Promise.all([this.pool?.run(round) ?? [], own()])));
    const ms = performance.now() - start;
    this.busyMs += ms;
    return { results: results.flat(), ms };
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  private repaysWorkers(kind: Round['kind'], first: number): boolean {
    const nodes = this.kernel.program.roots.length;
    const isLong = this.busyMs > WORKERS_AFTER_MS;
    if (kind === 'opening') return true;
    if (kind === 'window') return isLong || nodes * this.expectedPatterns() > LARGE_NODE_CYCLES;
    // Threads take whole blocks, and this round's is the main thread's.
    const blocksLeft = (this.expectedPatterns() - first) / BLOCK_PATTERNS - 1;
    return blocksLeft > 1 && (isLong || nodes * blocksLeft > LARGE_NODE_BLOCKS);
  }
}
