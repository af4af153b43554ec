// What the register-transfer metrics claim to predict, found by making random calls and flipping bits.
import { mean } from 'simple-statistics';
import { refuse } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/wording.js';
import { resultWidth } from '../hls/behaviour.js';
import { evaluate } from '../hls/interpreter.js';
import type { Machine } from '../hls/machine.js';
import { Random } from '../stimulus/xorshift.js';
import { entropy } from './unit-metrics.js';
import { type Watcher, type WordCall, WordSimulator } from './word-simulation.js';

/** A figure is absent if too few calls showed it. */
export interface TaskMeasures {
  /** Of its result, for each bit. */
  entropy?: number;
  /** By operand, the chance that flipping one of its bits changes the result. */
  sensitivity: (number | undefined)[];
  /** The chance that flipping one bit of its result changes an output, or when the outputs come. */
  propagation?: number;
  /** The mean clocks from a flipped input bit to a change in its result, and from a flip of that to a changed output. */
  clocksFromInput?: number;
  clocksToOutput?: number;
}

export interface WordMeasures {
  tasks: TaskMeasures[];
  /** By branching state and its condition, in how many calls it went that way, and the sum of the clocks until it first did. */
  branches: Map<number, { calls: number; clocks: number }[]>;
}

const CALLS = 4096;
const FLIPS = 128;
/** A flip may lie in the state for a while, so it is followed through so many calls. */
const FOLLOWED = 8;
/** A longer call is passed over, since it may never return. */
const MOST_CLOCKS = 1024;
const LEAST_TRIES = 64;
const MOST_WORK = 8_000_000;
/** For each value that a result can take, and for a mean. */
const [SAMPLES_PER_VALUE, LEAST_SAMPLES] = [4, 8];
const WIDEST_COUNTED = 10;
/** The results that are kept of each operation in one call, so that a few long calls do not outweigh the rest. */
const MOST_PER_CALL = 16;

interface Call extends WordCall {
  before: readonly bigint[];
  inputs: bigint[];
}

/** It refuses a machine that takes too much work, or whose calls seldom return. */
export function measureWords(machine: Machine, seed: bigint): WordMeasures {
  if (FLIPS * machine.tasks.length ** 2 > MOST_WORK) refuseAsTooLarge();
  const trials = new Trials(machine, new Random(seed));
  const { calls, tasks, branches } = trials.callAtRandom();
  const fromInputs = trials.flipInputs(calls);
  return {
    branches,
    tasks: tasks.map((measures, task) => ({
      ...measures,
      ...trials.flipResults(calls, task),
      clocksFromInput: meanOfEnough(fromInputs[task]),
    })),
  };
}

function refuseAsTooLarge(): never {
  const cause = `flipping bits in random calls would take over ${grouped(MOST_WORK)} steps and operations`;
  return refuse('too-large', cause, 'Give a part of the behaviour.');
}

function meanOfEnough(values: number[]): number | undefined {
  return values.length >= LEAST_SAMPLES ? mean(values) : undefined;
}

/** For each bit, with Miller and Madow's correction, and rounded so that sampling noise does not break ties. */
function entropyOf(counts: Int32Array, width: number): number | undefined {
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (width > WIDEST_COUNTED || total < Math.max(FLIPS, SAMPLES_PER_VALUE * counts.length)) return undefined;
  const bias = (counts.filter(Boolean).length - 1) / (2 * total * Math.LN2);
  return Math.min(1, Math.round((100 * (entropy(counts) + bias)) / width) / 100);
}

class Trials {
  private readonly simulator: WordSimulator;
  private readonly followed: number;

  constructor(
    private readonly machine: Machine,
    private readonly random: Random,
  ) {
    this.simulator = new WordSimulator(machine);
    this.followed = machine.values.some(({ initial }) => initial !== undefined) ? FOLLOWED : 1;
  }

  /** In a row, from reset. */
  callAtRandom(): WordMeasures & { calls: Call[] } {
    const { tasks, inputs: ports } = this.machine;
    const counts = tasks.map((task) => new Int32Array(2 ** Math.min(resultWidth(task), WIDEST_COUNTED)));
    const changes = tasks.map((): number[][] => [[], []]);
    const branches: WordMeasures['branches'] = new Map();
    const calls: Call[] = [];
    for (let tries = 0; tries < CALLS; tries++) {
      const before = calls.at(-1)?.values ?? this.simulator.initial;
      const inputs = ports.map(({ type }) => this.bits(type.width));
      const seen = tasks.map((): bigint[][] => []);
      const firsts = new Map<number, number>();
      const call = this.call(before, inputs, {
        onResult(task, _, result, left, right) {
          if (seen[task].length < MOST_PER_CALL) seen[task].push([result, left, right]);
          return result;
        },
        onBranch(state, clock, condition) {
          const way = 2 * state + Number(condition);
          if (!firsts.has(way)) firsts.set(way, clock);
        },
      });
      if (tries > 2 * calls.length + LEAST_TRIES) {
        const cause = `most random calls take over ${grouped(MOST_CLOCKS)} clocks`;
        refuse('too-long', cause, 'Narrow the variables that its loops count with.');
      }
      if (!call) continue;
      calls.push({ ...call, before, inputs });
      seen.forEach((own, task) => {
        for (const [result] of own) counts[task][Number(BigInt.asUintN(WIDEST_COUNTED, result))]++;
        if (own.length === 0) return;
        const { operator, type } = tasks[task];
        const [result, left, right] = this.random.pick(own);
        const flip = this.bit(type.width);
        changes[task][0].push(Number(evaluate(operator, type, left ^ flip, right) !== result));
        changes[task][1].push(Number(evaluate(operator, type, left, right ^ flip) !== result));
      });
      for (const [way, clock] of firsts) {
        const ways = branches.get(way >> 1) ?? [0, 1].map(() => ({ calls: 0, clocks: 0 }));
        branches.set(way >> 1, ways);
        ways[way & 1].calls++;
        ways[way & 1].clocks += clock;
      }
    }
    return {
      calls,
      branches,
      tasks: tasks.map((task, index) => ({
        entropy: entropyOf(counts[index], resultWidth(task)),
        sensitivity: changes[index].map((own, operand) =>
          task.operands[operand].from === 'constant' ? undefined : meanOfEnough(own),
        ),
      })),
    };
  }

  /** By task, the clocks until its result first differed, in each trial where it did. */
  flipInputs(calls: readonly Call[]): number[][] {
    const { tasks, inputs: ports } = this.machine;
    const clocks = tasks.map((): number[] => []);
    for (let trial = 0; trial < 4 * FLIPS && ports.length > 0; trial++) {
      const run = this.someCalls(calls);
      const port = this.random.below(ports.length);
      const flipped = run[0].inputs.with(port, run[0].inputs[port] ^ this.bit(ports[port].type.width));
      const [good, bad] = [run[0].inputs, flipped].map((inputs) => this.traced(run, inputs));
      bad.forEach((own, task) => {
        const first = own.find(({ result }, turn) => result !== (good[task].at(turn)?.result ?? result));
        if (first) clocks[task].push(first.clock);
      });
    }
    return clocks;
  }

  /** The flip is in the task's first result of a call. */
  flipResults(calls: readonly Call[], task: number): Pick<TaskMeasures, 'propagation' | 'clocksToOutput'> {
    const { outputs, tasks } = this.machine;
    const [shown, delays]: number[][] = [[], []];
    for (let trial = 0; trial < FLIPS; trial++) {
      const flip = this.bit(resultWidth(tasks[task]));
      const run = this.someCalls(calls);
      let [values, since, isShown] = [run[0].before, NaN, false];
      const onResult: Watcher['onResult'] = (own, clock, result) => {
        if (own !== task || !Number.isNaN(since)) return result;
        since = -clock;
        return result ^ flip;
      };
      for (const good of run) {
        const bad = this.call(values, good.inputs, { onResult });
        if (Number.isNaN(since)) break;
        // A `done` that comes early or late shows at the earlier of the two times.
        since += Math.min(good.clocks, bad?.clocks ?? Infinity) + 1;
        isShown =
          bad?.clocks !== good.clocks ||
          outputs.some(({ value }) => bad.values[value] !== good.values[value]);
        if (isShown) break;
        values = bad!.values;
      }
      if (!Number.isNaN(since)) shown.push(Number(isShown));
      if (isShown) delays.push(since);
    }
    return { propagation: meanOfEnough(shown), clocksToOutput: meanOfEnough(delays) };
  }

  /** By task, its results over the calls, the first of which takes `inputs`. */
  private traced(run: readonly Call[], inputs: bigint[]): { clock: number; result: bigint }[][] {
    const results = this.machine.tasks.map((): { clock: number; result: bigint }[] => []);
    let [values, elapsed] = [run[0].before, 0];
    const onResult: Watcher['onResult'] = (task, clock, result) => {
      results[task].push({ clock: elapsed + clock, result });
      return result;
    };
    for (const each of run) {
      const call = this.call(values, each === run[0] ? inputs : each.inputs, { onResult });
      if (!call) break;
      [values, elapsed] = [call.values, elapsed + call.clocks + 1];
    }
    return results;
  }

  private someCalls(calls: readonly Call[]): Call[] {
    const first = this.random.below(calls.length - this.followed);
    return calls.slice(first, first + this.followed);
  }

  private call(before: readonly bigint[], inputs: bigint[], watcher: Watcher): WordCall | undefined {
    if (this.simulator.work > MOST_WORK) refuseAsTooLarge();
    return this.simulator.call(before, inputs, MOST_CLOCKS, watcher);
  }

  private bits(width: number): bigint {
    let bits = 0n;
    for (let made = 0; made < width; made += 32) bits = (bits << 32n) | BigInt(this.random.word() >>> 0);
    return BigInt.asUintN(width, bits);
  }

  private bit(width: number): bigint {
    return 1n << BigInt(this.random.below(width));
  }
}
