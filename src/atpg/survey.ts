import { compile, type Program } from '../sim/program.js';
import { type Block, BLOCK_PATTERNS, BLOCK_WORDS, newBlock, valueAt } from '../stimulus/block.js';
import { type RandomColumn, RandomStimulus } from '../stimulus/random.js';
import type { Vector } from '../stimulus/vectors.js';
import { FaultDropper } from './dropper.js';
import { ABORTED, FOUND, FREE, TestGenerator } from './generator.js';
import { searchLimits } from './limits.js';
import type { Problem } from './problem.js';

const MOST_RANDOM_BLOCKS = 64;
/** Another block of random patterns is worth its cost while it detects one fault for this many nodes. */
const NODES_PER_DETECTION = 2000;
const RESET_SHARE = 1 / 8;

/**
 * Which faults of a job without state have a test. Random patterns come first. Each fault that they leave is searched
 * for, and its cube is laid over 32 further random patterns, which often detect its neighbours too.
 */
export class Survey {
  readonly program: Program;
  readonly generator: TestGenerator;
  readonly dropper: FaultDropper;
  /** The cube in which only the held inputs are set. */
  readonly start: Uint8Array;
  /** By fault, its `Answer`. */
  readonly answers: Uint8Array;
  /** By fault, the first of the survey's patterns to detect it, from 1. The later, the harder the fault. */
  readonly firstDetected: Int32Array;
  private readonly random: RandomStimulus;
  private readonly block: Block;
  private blocks = 0;
  /** By block, the cubes laid over its words. */
  private readonly cubes = new Map<number, Int32Array[]>();

  constructor(readonly problem: Problem) {
    const { job, holds, resets, seed } = problem;
    const program = (this.program = compile(job));
    this.generator = new TestGenerator(program);
    this.dropper = new FaultDropper(job, program);
    this.firstDetected = this.dropper.restart(() => true);
    this.start = new Uint8Array(program.inputs).fill(FREE);
    for (const [column, value] of holds) this.start[column] = value;
    this.answers = new Uint8Array(program.faultOrder.length).fill(ABORTED);
    const columns = Array.from(this.start, (_, column): RandomColumn => ({ name: String(column) }));
    for (const { column, level } of resets) columns[column].weight = level ? RESET_SHARE : 1 - RESET_SHARE;
    this.random = new RandomStimulus(columns, holds, seed, Infinity);
    this.block = newBlock(program.inputs);
  }

  async run(): Promise<void> {
    await this.applyRandom();
    await this.searchForRest();
    this.firstDetected.forEach((pattern, fault) => pattern > 0 && (this.answers[fault] = FOUND));
  }

  /** One of the survey's patterns, from 1. */
  pattern(number: number): Vector {
    const { inputs } = this.blockAt(Math.floor((number - 1) / BLOCK_PATTERNS));
    return this.start.map((_, column) => valueAt(inputs, column, (number - 1) % BLOCK_PATTERNS));
  }

  private async applyRandom(): Promise<void> {
    const { problem, program, firstDetected } = this;
    for (let before = 0; this.blocks < MOST_RANDOM_BLOCKS && !problem.signal?.aborted;) {
      this.applyBlock();
      const detected = firstDetected.reduce((count, pattern) => count + Number(pattern > 0), 0);
      if ((detected - before) * NODES_PER_DETECTION < program.roots.length) break;
      before = detected;
      await problem.onAdvance(detected / firstDetected.length);
    }
  }

  private async searchForRest(): Promise<void> {
    const { problem, program, generator, answers, firstDetected } = this;
    const left = program.faultOrder.filter((fault) => firstDetected[fault] === 0);
    if (left.length === 0) return;
    const limits = searchLimits(problem.effort);
    generator.begin(this.start);
    generator.learn();
    let cubes: Int32Array[] = [];
    const applyCubes = (): void => {
      this.cubes.set(this.blocks, cubes);
      this.applyBlock();
      cubes = [];
    };
    // Faults that are far apart share a block, so that none is searched for which its neighbour's cube will detect.
    const stride = Math.ceil(left.length / BLOCK_WORDS);
    for (let step = 0; step < stride * BLOCK_WORDS && !problem.signal?.aborted; step++) {
      const fault = left.at((step % BLOCK_WORDS) * stride + Math.floor(step / BLOCK_WORDS));
      if (fault === undefined || firstDetected[fault] > 0) continue;
      answers[fault] = generator.ask(fault, limits);
      if (answers[fault] === FOUND && cubes.push(generator.lastTest()) === BLOCK_WORDS) applyCubes();
      await problem.onAdvance(1 - (left.length / answers.length) * (1 - step / (stride * BLOCK_WORDS)));
    }
    if (cubes.length > 0) applyCubes();
    if (left.some((fault) => answers[fault] === FOUND && firstDetected[fault] === 0))
      throw new Error('The fault simulator does not confirm a test that the search found.');
  }

  private applyBlock(): void {
    this.dropper.applyBlock(this.blockAt(this.blocks++));
  }

  private blockAt(index: number): Block {
    const { block, random } = this;
    if (block.count > 0 && block.first === index * BLOCK_PATTERNS) return block;
    random.seek(index * BLOCK_PATTERNS);
    random.read(block);
    this.cubes.get(index)?.forEach((cube, word) => {
      for (const setting of cube) block.inputs.ones[(setting >> 1) * BLOCK_WORDS + word] = -(setting & 1);
    });
    return block;
  }
}
