import { allOnes } from '../bist/gf2.js';
import { bitSource } from '../bist/xor-networks.js';
import type { Behaviour } from './behaviour.js';
import type { SynthesisedDesign } from './design.js';
import { Interpreter } from './interpreter.js';

/** One call of a design, as the interpreter says that it must go. */
export interface Call {
  inputs: bigint[];
  /** Absent where calls overlap, for the first few, which raise no `done`. */
  outputs?: bigint[];
  /** From the edge that takes `start` to the one that raises `done`. */
  clocks: number;
}

/** A run of clocks with the same inputs. Before each edge, `done` is 1 if there are outputs, and otherwise 0. */
export interface Beat {
  clocks: number;
  start: boolean;
  inputs: bigint[];
  outputs?: bigint[];
}

const TRIES_PER_CALL = 50;
/** A call that runs more blocks than this is passed over, since it may never return. */
const MOST_BLOCKS = 400;
/** If none returns so soon, one long call is better than no check. */
const MOST_BLOCKS_OF_A_LONG_CALL = 100_000;

/**
 * Seeded calls in a row from reset. `source` is the behaviour before any transform, and decides the outputs.
 * `count` of them have outputs, or fewer if too few inputs make it return.
 */
export function sampleCalls(source: Behaviour, design: SynthesisedDesign, count: number): Call[] {
  const random = bitSource(1n);
  const [specified, built] = [new Interpreter(source), new Interpreter(design.behaviour)];
  const { inputs: ports, blockSteps } = design.machine;
  const { lag = 0, startState } = design.behaviour.overlap ?? {};
  if (startState) specified.state = [...startState];
  const results: bigint[][] = [];
  const calls: Call[] = [];
  const attempt = (round: number, mostBlocks: number): void => {
    const inputs = ports.map(({ type }) => operand(random, type.width, round));
    const run = built.call(inputs, mostBlocks);
    if (!run) return;
    const clocks = run.blocks.reduce((sum, block) => sum + blockSteps[block], 0);
    results.push(specified.call(inputs)!.outputs);
    calls.push({ inputs, outputs: results[calls.length - lag], clocks });
  };
  for (let round = 0; round < TRIES_PER_CALL * count + lag && calls.length < count + lag; round++)
    attempt(round, MOST_BLOCKS);
  for (let round = 0; round < 8 && calls.length === 0; round++) attempt(round, MOST_BLOCKS_OF_A_LONG_CALL);
  return calls;
}

/** The calls clock by clock. With `restarts`, most begin in the last step of the one before, and the rest after a wait. */
export function beatsOf(calls: readonly Call[], restarts: boolean): Beat[] {
  const beats: Beat[] = [];
  const follows = (index: number): boolean => restarts && index > 0 && index < calls.length && index % 5 < 3;
  calls.forEach(({ inputs, outputs, clocks }, index) => {
    const before = follows(index) ? calls[index - 1].outputs : undefined;
    const next = follows(index + 1) ? calls[index + 1].inputs : undefined;
    if (!follows(index)) beats.push({ clocks: 1, start: true, inputs });
    const steps = [
      { clocks: clocks > 1 ? 1 : 0, start: false, inputs },
      { clocks: clocks - 2, start: false, inputs },
      { clocks: 1, start: next !== undefined, inputs: next ?? inputs },
    ].filter((beat) => beat.clocks > 0);
    beats.push({ ...steps[0], outputs: before }, ...steps.slice(1));
    if (!next) beats.push({ clocks: 1, start: false, inputs, outputs });
  });
  return beats;
}

/** Every other call has any values. The rest have small ones, which end loops soon, or extremes. */
function operand(random: (width: number) => bigint, width: number, round: number): bigint {
  if (round % 2 === 0) return random(width);
  if (round % 4 === 1) return random(Math.min(width, 4));
  const top = 1n << BigInt(width - 1);
  return [0n, 1n, allOnes(width), top, top - 1n, random(width), random(width), random(width)][
    Number(random(3))
  ];
}
