import { type Lists, listsFrom } from '../netlist/int-list.js';
import { X } from '../netlist/logic.js';
import { type Block, BLOCK_PATTERNS, newPlanes } from '../stimulus/block.js';
import { type Engine, type GoodRun, type Job, type Meanwhile, sharedInts, type Verdicts } from './engine.js';
import {
  type FaultyStates,
  gather,
  newFaultyStates,
  setStates,
  sortByCost,
  stateOf,
} from './faulty-states.js';
import { FIRST_SOURCE } from './instance.js';
import { Kernel } from './kernel.js';
import type { Program } from './program.js';
import { LANES, type WindowRound } from './runner.js';
import { Team, type Threading } from './team.js';

/** Rounds grow until they take about this long. Progress and interruption are noticed between them. */
const ROUND_MS = 400;
/** Most faults fall in the first cycles, so short windows soon give full groups again. */
const FIRST_WINDOW = 16;
const BATCH_BYTES = 8 << 20;
const MOST_BLOCKS_PER_THREAD = 16;
const OPENING_SHARE = 8192;
/** Fewer faults taint less, and so are screened better. */
const LARGEST_SHARE = 4096;
const SHARES_PER_THREAD = 16;

/** Runs a circuit without state on the pattern-parallel kernel, and one with state on the fault-parallel kernel. */
export class SimdEngine implements Engine {
  readonly canResume = true;
  private readonly kernel: Kernel;
  private readonly team: Team;
  private readonly good: GoodRun;
  private readonly stateLiterals: Int32Array;
  private blocksPerThread = 1;
  private window = FIRST_WINDOW;
  private live: Int32Array;
  /** Room for the live faults in the order of a round. */
  private readonly sorted: Int32Array;
  /** Empty for a circuit without state. */
  private readonly states: FaultyStates;

  constructor(
    job: Job,
    program: Program,
    private readonly verdicts: Verdicts,
    threading: Threading,
    expectedPatterns: () => number,
  ) {
    this.kernel = new Kernel(program);
    this.kernel.setGoodState(job.initial);
    this.team = new Team(this.kernel, verdicts, threading, expectedPatterns);
    this.good = { responses: newPlanes(program.observed.length), states: newPlanes(program.next.length) };
    this.stateLiterals = program.next.map((_, bit) => 2 * (FIRST_SOURCE + program.inputs + bit));
    // Without state, each thread's kernel has its own list.
    this.live = program.next.length > 0 ? program.faultOrder.slice() : new Int32Array(0);
    this.sorted = sharedInts(this.live.length);
    this.states = newFaultyStates(program.next.length > 0 ? verdicts.firstDetected.length : 0);
  }

  batchSize(): number {
    if (this.stateLiterals.length > 0) return 1;
    const threads = this.team.size;
    const affordable = Math.floor(BATCH_BYTES / ((this.kernel.program.inputs * BLOCK_PATTERNS) / 8));
    return threads === 1 ? 1 : Math.max(threads, Math.min(threads * this.blocksPerThread, affordable));
  }

  async warmUp(): Promise<void> {
    if (this.stateLiterals.length > 0) await this.team.recruitFor('window', 0);
  }

  runGood(block: Block): GoodRun {
    const { kernel } = this;
    kernel.loadRails(block.inputs, 0);
    if (this.stateLiterals.length > 0) kernel.call.runGoodMachine(block.count);
    kernel.call.settleThreeValued();
    kernel.readRails(kernel.program.observed, this.good.responses);
    kernel.readRails(this.stateLiterals, this.good.states);
    return this.good;
  }

  async *simulate(blocks: readonly Block[], skipped: number, meanwhile?: Meanwhile): AsyncIterable<number> {
    const last = blocks[blocks.length - 1];
    if (this.stateLiterals.length === 0) {
      const { misr, faultOrder } = this.kernel.program;
      const { ms } = await (last.first === 0 && !misr && this.team.wantsWorkersAtOnce()
        ? this.team.run({ kind: 'opening', blocks }, Math.ceil(faultOrder.length / OPENING_SHARE))
        : this.team.run({ kind: 'blocks', blocks }, blocks.length, meanwhile));
      this.blocksPerThread = Math.min(paced(this.blocksPerThread, ms), MOST_BLOCKS_PER_THREAD);
      yield last.first + last.count;
      return;
    }
    for (let from = skipped; from < last.count;) {
      const to = last.count - from < 1.5 * this.window ? last.count : from + this.window;
      await this.runWindow(last, from, to);
      yield last.first + (from = to);
    }
  }

  saveStates(): Lists {
    const faults = this.verdicts.firstDetected.length;
    if (this.stateLiterals.length === 0)
      return { start: new Int32Array(faults + 1), items: new Int32Array(0) };
    const { start, items } = listsFrom(faults, (fault) => stateOf(this.states, fault));
    return { start, items: items.map((literal) => literal - this.stateLiterals[0]) };
  }

  restoreStates({ start, items }: Lists): void {
    if (this.stateLiterals.length === 0) return;
    setStates(this.states, { start, items: items.map((rail) => rail + this.stateLiterals[0]) });
    this.dropDetected();
  }

  finalState(first: number, fault?: number): Uint8Array {
    if (this.stateLiterals.length === 0) return new Uint8Array(0);
    const rails = this.kernel.goodState().slice(2 * first);
    for (const literal of fault === undefined ? [] : stateOf(this.states, fault)) {
      const rail = literal - this.stateLiterals[first];
      if (rail >= 0) rails[rail] ^= 1;
    }
    const values = new Uint8Array(rails.length / 2);
    for (let bit = 0; bit < values.length; bit++)
      values[bit] = rails[2 * bit] ? 1 : rails[2 * bit + 1] ? 0 : X;
    return values;
  }

  close(): Promise<void> {
    return this.team.close();
  }

  hasLiveFaults(): boolean {
    return this.live.length > 0;
  }

  async runWindow(block: Block, from: number, to: number): Promise<void> {
    const { states } = this;
    const faults = sortByCost(states, this.live, this.sorted);
    const threads = this.team.size;
    const fair =
      threads === 1
        ? LARGEST_SHARE
        : LANES * Math.ceil(faults.length / (LANES * threads * SHARES_PER_THREAD));
    const shareSize = Math.min(Math.max(fair, LANES), LARGEST_SHARE);
    const round: WindowRound = {
      kind: 'window',
      block,
      goodStates: this.good.states,
      from,
      to,
      faults,
      states,
      shareSize,
    };
    const { results, ms } = await this.team.run(round, Math.ceil(faults.length / shareSize));
    this.window = Math.min(paced(this.window, ms), BLOCK_PATTERNS);
    gather(states, results, faults, shareSize);
    this.dropDetected();
  }

  private dropDetected(): void {
    const { live, verdicts } = this;
    if (!this.kernel.program.dropsDetected) return;
    let kept = 0;
    for (let index = 0; index < live.length; index++)
      if (verdicts.firstDetected[live[index]] === 0) live[kept++] = live[index];
    this.live = live.subarray(0, kept);
  }
}

/** The size of the next round, given how long one of this size took. */
function paced(size: number, ms: number): number {
  return ms < ROUND_MS ? 2 * size : ms > 4 * ROUND_MS ? Math.ceil(size / 2) : size;
}
