import type { Block } from '../stimulus/block.js';
import { type Compaction, type Job, SIGNATURE_WORDS, type Verdicts } from './engine.js';
import { Machines } from './machines.js';
import { ReferenceEngine } from './reference.js';

/** The reference engine with a MISR in each machine, which is stepped clock by clock and in three values. */
export class ReferenceSignatureEngine extends ReferenceEngine {
  /** The MISRs are no part of a snapshot. */
  override readonly canResume = false;
  private readonly compaction: Compaction;
  private readonly golden: Misr;
  /** By the first fault of a group. As no fault is dropped, the groups never change. */
  private readonly misrs = new Map<number, { faults: number[]; misr: Misr }>();

  constructor(job: Job, verdicts: Verdicts) {
    super({ ...job, keepDetected: true }, verdicts);
    this.compaction = job.compaction!;
    this.golden = new Misr(this.compaction, job.circuit.observed);
  }

  override *simulate(blocks: readonly Block[]): Iterable<number> {
    const [block] = blocks;
    const good = new Machines(this.job, [], []);
    for (let pattern = 0; pattern < block.count; pattern++) {
      good.settle(block, pattern);
      this.golden.absorb(good);
    }
    yield* super.simulate(blocks, 0);
    if (block.first + block.count === this.compaction.patterns) this.recordSignatures();
  }

  protected override observe(machines: Machines, faults: number[]): void {
    if (!this.misrs.has(faults[0]))
      this.misrs.set(faults[0], { faults, misr: new Misr(this.compaction, this.job.circuit.observed) });
    this.misrs.get(faults[0])!.misr.absorb(machines);
  }

  private recordSignatures(): void {
    const { signatureErrors, signatureUnknowns } = this.verdicts;
    for (const { faults, misr } of this.misrs.values()) {
      faults.forEach((fault, lane) => {
        for (let bit = 0; bit < this.compaction.width; bit++) {
          const word = SIGNATURE_WORDS * fault + (bit >> 5);
          if ((misr.unknown[bit] >>> lane) & 1) signatureUnknowns[word] |= 1 << bit;
          else if (((misr.value[bit] ^ this.golden.value[bit]) >>> lane) & 1)
            signatureErrors[word] |= 1 << bit;
        }
      });
    }
  }
}

/** 32 MISRs, one in each lane. */
class Misr {
  readonly value: Int32Array;
  readonly unknown: Int32Array;
  private readonly feedback: boolean[];
  /** By clock of a pattern, what enters where. */
  private readonly inputs: { gate: number; bit: number }[][];

  constructor({ polynomial, width, clocksPerPattern, taps }: Compaction, observed: Int32Array) {
    this.value = new Int32Array(width);
    this.unknown = new Int32Array(width);
    this.feedback = Array.from({ length: width }, (_, bit) => ((polynomial >> BigInt(bit)) & 1n) === 1n);
    this.inputs = Array.from({ length: clocksPerPattern }, () => []);
    taps.forEach(({ clock, bits }, column) =>
      this.inputs[clock].push(...bits.map((bit) => ({ gate: observed[column], bit }))),
    );
  }

  absorb({ one, zero }: Machines): void {
    const { value, unknown, feedback } = this;
    for (const inputs of this.inputs) {
      const top = value[value.length - 1];
      const topUnknown = unknown[value.length - 1];
      for (let bit = value.length - 1; bit >= 0; bit--) {
        value[bit] = (bit > 0 ? value[bit - 1] : 0) ^ (feedback[bit] ? top : 0);
        unknown[bit] = (bit > 0 ? unknown[bit - 1] : 0) | (feedback[bit] ? topUnknown : 0);
      }
      for (const { gate, bit } of inputs) {
        value[bit] ^= one[gate];
        unknown[bit] |= ~(one[gate] | zero[gate]);
      }
    }
  }
}
