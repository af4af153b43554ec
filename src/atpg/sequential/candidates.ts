import { X } from '../../netlist/logic.js';
import type { Vector } from '../../stimulus/vectors.js';
import type { Problem } from '../problem.js';
import type { Random } from '../../stimulus/xorshift.js';
import { WORDS } from './trials.js';

/** How an input is drawn. Below `FAIR` it leans to the value `bias & 1`: strongly from `MOSTLY`, wholly from `ALWAYS`. */
const MOSTLY = 2;
const ALWAYS = 4;
const FAIR = 6;
/** Drawn once, and then kept. */
const STEADY = 7;
const BIASES = 8;

const MOST_STYLES = 32;

/** A way to draw vectors. */
interface Style {
  /** By input. */
  biases: Uint8Array;
  /** A new vector, or a new value of each input, is drawn with probability 2^-`hold`. */
  hold: number;
  holdsWhole: boolean;
}

/**
 * Draws 128 segments at a time. Each word of 32 lanes has a style of weighted, held random vectors,
 * or replays part of the test with a few changes. Styles that have detected faults are bred from.
 */
export class Candidates {
  private readonly inputs: number;
  private readonly winners: Style[] = [];
  private styles: Style[] = [];
  /** By cycle and input, the lanes in which it is 1. */
  private ones = new Int32Array(0);

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
  ) {
    this.inputs = problem.job.circuit.inputs;
  }

  /** `marks` are lengths of `test` at which it has detected faults. */
  draw(cycles: number, test: readonly Vector[], marks: readonly number[]): void {
    const { random } = this;
    if (this.ones.length < cycles * this.inputs * WORDS)
      this.ones = new Int32Array(cycles * this.inputs * WORDS);
    this.styles = Array.from({ length: WORDS }, () => this.breed());
    this.styles.forEach((style, word) => {
      this.drawWord(word, style, cycles, test.at(-1));
      if (word > 0 || marks.length === 0) return;
      // The later a fault was detected, the more it is like those that are left.
      const mark = marks[Math.max(random.below(marks.length), random.below(marks.length))];
      const start = Math.max(mark - 1 - random.below(cycles), 0);
      this.replay(word, test.slice(start, start + cycles));
    });
  }

  /** Writes one cycle as `Trials.inputs` wants it. */
  write(cycle: number, rails: Int32Array): void {
    const { ones, inputs } = this;
    for (let input = 0, at = cycle * inputs * WORDS; input < inputs; input++) {
      for (let word = 0; word < WORDS; word++, at++) {
        rails[2 * input * WORDS + word] = ones[at];
        rails[(2 * input + 1) * WORDS + word] = ~ones[at];
      }
    }
    for (const [input, value] of this.problem.holds) {
      for (let word = 0; word < 2 * WORDS; word++)
        rails[2 * input * WORDS + word] = value !== X && value === Number(word < WORDS) ? -1 : 0;
    }
  }

  vectors(lane: number, cycles: number): Vector[] {
    return Array.from({ length: cycles }, (_, cycle) => {
      const vector = new Uint8Array(this.inputs);
      for (let input = 0; input < vector.length; input++)
        vector[input] = (this.ones[(cycle * this.inputs + input) * WORDS + (lane >> 5)] >>> lane) & 1;
      for (const [input, value] of this.problem.holds) vector[input] = value;
      return vector;
    });
  }

  reward(lane: number): void {
    if (this.winners.push(this.styles[lane >> 5]) > MOST_STYLES) this.winners.shift();
  }

  private breed(): Style {
    const { random, winners, inputs } = this;
    const isNew = winners.length === 0 || random.below(4) === 0;
    const parent = isNew
      ? { biases: new Uint8Array(inputs).fill(FAIR), hold: 0, holdsWhole: true }
      : random.pick(winners);
    const style = { ...parent, biases: parent.biases.slice() };
    if (isNew || random.below(4) === 0) {
      style.hold = random.pick([0, 0, 0, 1, 2, 3, 4]);
      style.holdsWhole = random.below(2) === 0;
    }
    // The bits of a bus are neighbours, and its extreme values are those that random ones never give.
    for (let runs = random.below(isNew ? 4 : 2); runs > 0; runs--) {
      const size = 1 + random.below(1 + (inputs >> random.below(4)));
      const end = random.below(inputs + size);
      style.biases.fill(random.below(BIASES), Math.max(end - size, 0), end);
    }
    const changes = random.below(2 + (inputs >> random.below(6)));
    for (let change = 0; change < changes && inputs > 0; change++)
      style.biases[random.below(inputs)] = random.below(BIASES);
    for (const { column, level } of this.problem.resets)
      if (isNew || random.below(2) === 0)
        style.biases[column] = random.pick([ALWAYS, ALWAYS, MOSTLY]) + 1 - level;
    return style;
  }

  private drawWord(word: number, { biases, hold, holdsWhole }: Style, cycles: number, last?: Vector): void {
    const { random, ones, inputs } = this;
    const row = inputs * WORDS;
    // Half of the lanes go on holding the test's last vector.
    const opening = last ? random.word() : -1;
    for (let cycle = 0; cycle < cycles; cycle++) {
      const whole = random.sparseWord(hold);
      for (let input = 0, at = cycle * row + word; input < inputs; input++, at += WORDS) {
        const bias = biases[input];
        let redrawn = bias === STEADY ? 0 : holdsWhole ? whole : random.sparseWord(hold);
        if (cycle === 0) redrawn |= opening;
        const before = cycle > 0 ? ones[at - row] : -Number(last?.[input] === 1);
        if (bias >= FAIR) ones[at] = (before & ~redrawn) | (random.word() & redrawn);
        else if (bias >= ALWAYS) ones[at] = -(bias & 1);
        else
          ones[at] =
            (before & ~redrawn) | ((random.sparseWord(bias >= MOSTLY ? 5 : 2) ^ -(bias & 1)) & redrawn);
      }
    }
    // A reset at the start frees a machine that is stuck or unknown.
    const pulsed = random.sparseWord(3);
    for (const { column, level } of this.problem.resets) {
      for (let cycle = 0, lanes = pulsed; cycle < cycles && lanes !== 0; cycle++, lanes &= random.word()) {
        const at = cycle * row + column * WORDS + word;
        ones[at] = level ? ones[at] | lanes : ones[at] & ~lanes;
      }
    }
  }

  /** Leaves the drawn values in only a few places. */
  private replay(word: number, vectors: readonly Vector[]): void {
    const { random, ones, inputs } = this;
    const rarity = 2 + random.below(4);
    vectors.forEach((vector, cycle) => {
      for (let input = 0, at = cycle * inputs * WORDS + word; input < inputs; input++, at += WORDS) {
        const changed = random.sparseWord(rarity);
        ones[at] = (ones[at] & changed) | (-Number(vector[input] === 1) & ~changed);
      }
    });
  }
}
