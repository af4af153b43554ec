import { BLOCK_PATTERNS, newBlock, valueAt } from '../stimulus/block.js';
import { RandomStimulus } from '../stimulus/random.js';
import { type Vector, VectorStimulus } from '../stimulus/vectors.js';
import { FOUND, FREE, type SearchLimits } from './generator.js';
import { searchLimits } from './limits.js';
import type { Survey } from './survey.js';

const E = (n: string, d: number): number => Number(process.env[n] ?? d);
const SECONDARY_LIMITS: SearchLimits = { backtracks: E('BT', 8), conflicts: E('CF', 0) };
const STEPS_PER_NODE = E('SP', 100);

export async function packFaults(
  survey: Survey,
  onAdvance: (share: number) => Promise<void>,
): Promise<Vector[]> {
  const { problem, program, generator, dropper, answers, firstRandom } = survey;
  const hardness = (fault: number): number => firstRandom[fault] || 2 ** 30;
  let waiting = program.faultOrder
    .filter((fault) => answers[fault] === FOUND)
    .sort((a, b) => hardness(b) - hardness(a));
  const total = waiting.length;
  const vectors: Vector[] = [];
  const limits = searchLimits(problem.effort);
  const fill = survey.random();
  const block = newBlock(program.inputs);
  dropper.restart((fault) => answers[fault] === FOUND);
  while (waiting.length > 0 && !problem.signal?.aborted) {
    generator.begin(survey.start);
    generator.extend(waiting[0], limits);
    const end = generator.steps + STEPS_PER_NODE * program.roots.length;
    for (let index = 1; index < waiting.length && generator.steps < end; index++)
      generator.extend(waiting[index], SECONDARY_LIMITS);
    const lane = vectors.length % BLOCK_PATTERNS;
    if (lane === 0) fill.read(block);
    const vector = generator
      .cube()
      .map((value, column) => (value === FREE ? valueAt(block.inputs, column, lane) : value));
    vectors.push(vector);
    await dropper.apply(new VectorStimulus([vector]));
    if (!dropper.firstDetected[waiting[0]]) throw new Error('not confirmed');
    waiting = waiting.filter((fault) => dropper.firstDetected[fault] === 0);
    await onAdvance(1 - waiting.length / total);
  }
  return vectors;
}
