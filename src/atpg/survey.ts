import { compile, type Program } from '../sim/program.js';
import { BLOCK_PATTERNS } from '../stimulus/block.js';
import { type RandomColumn, RandomStimulus } from '../stimulus/random.js';
import { FaultDropper } from './dropper.js';
import { ABORTED, FOUND, FREE, TestGenerator } from './generator.js';
import { searchLimits } from './limits.js';
import type { Problem } from './problem.js';

const MOST_RANDOM_BLOCKS = 64;
/** Another block of random patterns is worth its cost while it detects one fault for this many nodes. */
const NODES_PER_DETECTION = 2000;
const RESET_SHARE = 1 / 8;

/** Which faults of a job without state have a test: a random phase, then the search for each that it leaves. */
export class Survey {
  readonly program: Program;
  readonly generator: TestGenerator;
  readonly dropper: FaultDropper;
  /** The cube in which only the held inputs are set. */
  readonly start: Uint8Array;
  /** By fault, its `Answer`, and the first random pattern to detect it, or 0. */
  readonly answers: Uint8Array;
  firstRandom: Int32Array = new Int32Array(0);

  constructor(readonly problem: Problem) {
    this.program = compile(problem.job);
    this.generator = new TestGenerator(this.program);
    this.dropper = new FaultDropper(problem.job, this.program);
    this.start = new Uint8Array(this.program.inputs).fill(FREE);
    for (const [column, value] of problem.holds) this.start[column] = value;
    this.answers = new Uint8Array(this.program.faultOrder.length).fill(ABORTED);
  }

  async run(): Promise<this> {
    const { problem, program, generator, answers } = this;
    await this.applyRandom();
    const left = program.faultOrder.filter((fault) => answers[fault] !== FOUND);
    const limits = searchLimits(problem.effort);
    generator.begin(this.start);
    for (const [index, fault] of left.entries()) {
      if (problem.signal?.aborted) break;
      answers[fault] = generator.ask(fault, limits);
      await problem.onAdvance((index + 1) / left.length);
    }
    return this;
  }

  /** The patterns of the random phase, from its first. */
  random(): RandomStimulus {
    const { holds, resets, seed } = this.problem;
    const columns = Array.from(this.start, (_, column): RandomColumn => ({ name: String(column) }));
    for (const { column, level } of resets) columns[column].weight = level ? RESET_SHARE : 1 - RESET_SHARE;
    return new RandomStimulus(columns, holds, seed, MOST_RANDOM_BLOCKS * BLOCK_PATTERNS);
  }

  private async applyRandom(): Promise<void> {
    const { dropper, program, answers } = this;
    const stimulus = this.random();
    dropper.restart(() => true);
    for (let before = 0; !this.problem.signal?.aborted && (await dropper.apply(stimulus)) > 0;) {
      const detected = dropper.firstDetected.reduce((count, pattern) => count + Number(pattern > 0), 0);
      if ((detected - before) * NODES_PER_DETECTION < program.roots.length) break;
      before = detected;
      await this.problem.onAdvance(0);
    }
    this.firstRandom = dropper.firstDetected;
    this.firstRandom.forEach((pattern, fault) => pattern > 0 && (answers[fault] = FOUND));
  }
}
