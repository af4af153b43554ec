import { IntList } from '../netlist/int-list.js';
import type { Block, Planes } from '../stimulus/block.js';
import { SIGNATURE_WORDS, type Verdicts } from './engine.js';
import type { FaultyStates, ShareStates } from './faulty-states.js';
import type { Kernel } from './kernel.js';

export const LANES = 128;

/** About how many verdicts are copied in the time that it takes to enter one. */
const COPY_ADVANTAGE = 100;

/**
 * Whole blocks of a circuit without state, for all its live faults. A share is a block. The `opening` is the first
 * block alone, which costs most and in which all threads have the same faults live, so a share is a run of those.
 */
export interface BlockRound {
  kind: 'blocks' | 'opening';
  blocks: readonly Block[];
}

/** Cycles `from` up to `to` of one block of a circuit with state. A share is a run of `shareSize` faults. */
export interface WindowRound {
  kind: 'window';
  block: Block;
  goodStates: Planes;
  from: number;
  to: number;
  faults: Int32Array;
  states: FaultyStates;
  shareSize: number;
}

/** Work for all threads at once. Each takes the next share by adding to `claimed[0]`, until none is left. */
export type Round = (BlockRound | WindowRound) & { shares: number; claimed: Int32Array };

/** One thread's part in the simulation. */
export class Runner {
  /** How many faults the kernel has as live, for a circuit without state. */
  private liveCount: number;
  /** The first pattern of the block whose fault-free machine the kernel holds. */
  private preparedBlock = -1;

  constructor(
    private readonly kernel: Kernel,
    private readonly verdicts: Verdicts,
    /** For a circuit without state, the faults to grade. */
    live: Int32Array = kernel.program.faultOrder,
  ) {
    this.liveCount = live.length;
    if (kernel.program.next.length === 0) kernel.table('live').set(live);
  }

  /** Takes up to `most` shares. `isAlone` promises that no other thread is at work. */
  run(round: Round, most: number = Infinity, isAlone: boolean = false): ShareStates[] {
    const results: ShareStates[] = [];
    for (let share; most-- > 0 && (share = Atomics.add(round.claimed, 0, 1)) < round.shares;) {
      if (round.kind === 'window') results.push({ share, items: this.runWindow(round, share) });
      else if (round.kind === 'opening') this.runBlock(round.blocks[0], share, round.shares, false);
      else if (this.kernel.program.misr) this.compactBlock(round.blocks[share]);
      else this.runBlock(round.blocks[share], 0, 1, isAlone);
    }
    return results;
  }

  private runBlock(block: Block, part: number, parts: number, isAlone: boolean): void {
    const { kernel, verdicts } = this;
    const withUnknown = block.hasUnknown || kernel.program.hasUnknown;
    const own = kernel.table('firstDetected', verdicts.firstDetected.length);
    if (this.preparedBlock !== block.first) {
      own.set(verdicts.firstDetected);
      this.preparedBlock = block.first;
      this.liveCount = kernel.call.dropDetected(this.liveCount, block.first);
      if (this.liveCount === 0) return;
      if (withUnknown) kernel.loadRails(block.inputs, 0);
      else kernel.loadTwoValued(block.inputs);
      kernel.call.beginBlock(block.count, withUnknown);
    }
    const startOf = (index: number): number => Math.floor((this.liveCount * index) / parts);
    kernel.call.gradeFaults(startOf(part), startOf(part + 1));
    const findings = kernel.table('findings', 2 * kernel.value('findingCount'));
    if (isAlone && !withUnknown && findings.length > own.length / COPY_ADVANTAGE)
      return verdicts.firstDetected.set(own);
    for (let at = 0; at < findings.length; at += 2) {
      if (findings[at + 1] > 0) this.detect(findings[at], findings[at + 1]);
      else verdicts.possiblyDetected[findings[at]] = 1;
    }
  }

  /** Signatures are linear, so each block adds its part to them, in any order. */
  private compactBlock(block: Block): void {
    const { kernel } = this;
    const { faultOrder, misr } = kernel.program;
    kernel.loadTwoValued(block.inputs);
    const after = misr!.patterns - block.first - block.count;
    kernel.call.compact(faultOrder.length, block.count, after, misr!.clocksPerPattern);
    const [firstHit, parts] = [kernel.table('firstHit'), kernel.table('errorSignatures')];
    faultOrder.forEach((fault, position) => {
      if (firstHit[position] < 0) return;
      this.detect(fault, block.first + firstHit[position] + 1);
      for (let word = 0; word < SIGNATURE_WORDS; word++) {
        const part = parts[SIGNATURE_WORDS * position + word];
        if (part !== 0) Atomics.xor(this.verdicts.signatureErrors, SIGNATURE_WORDS * fault + word, part);
      }
    });
  }

  /** Returns the items of the share's states at the end. */
  private runWindow(round: WindowRound, share: number): Int32Array {
    const { kernel } = this;
    if (this.preparedBlock !== round.block.first) {
      kernel.loadRails(round.block.inputs, 0);
      kernel.loadRails(round.goodStates, kernel.program.inputs);
      kernel.call.settleThreeValued();
      kernel.call.recordHistory();
      this.preparedBlock = round.block.first;
    }
    const faults = round.faults.subarray(share * round.shareSize, (share + 1) * round.shareSize);
    const awake = this.screen(round, faults);
    const items = new IntList();
    for (let first = 0; first < awake.length; first += LANES)
      this.runGroup(round, awake.subarray(first, first + LANES), items);
    return items.toArray();
  }

  /** The faults that need simulating. */
  private screen({ states: { size, slept }, from, to }: WindowRound, faults: Int32Array): Int32Array {
    const { kernel } = this;
    const listed = kernel.table('faultList');
    let count = 0;
    for (let index = 0; index < faults.length; index++)
      if (size[faults[index]] === 0) listed[count++] = faults[index];
    kernel.call.screenWindow(count, from, to, kernel.program.hasUnknown);
    const candidates = kernel.bytes('candidateVectors', count);
    for (let index = 0; index < count; index++) slept[listed[index]] = Number(candidates[index] === 0);
    count = 0;
    for (let index = 0; index < faults.length; index++)
      if (!slept[faults[index]]) listed[count++] = faults[index];
    return listed.subarray(0, count);
  }

  private runGroup({ block, states, from, to }: WindowRound, faults: Int32Array, items: IntList): void {
    const { kernel } = this;
    const [laneStart, laneState] = [kernel.table('laneStateStart'), kernel.table('laneState')];
    kernel.table('laneFault').set(faults);
    for (let lane = 0, filled = 0; lane < faults.length; laneStart[++lane] = filled) {
      const first = states.start[faults[lane]];
      for (let at = first; at < first + states.size[faults[lane]]; at++)
        laneState[filled++] = states.items[at];
    }
    kernel.call.simulateGroup(faults.length, from, to, kernel.program.dropsDetected);
    const [detected, disturbed] = [kernel.table('laneDetected'), kernel.table('laneDisturbed')];
    for (let lane = 0; lane < faults.length; lane++) {
      const fault = faults[lane];
      if (detected[lane] >= 0) this.detect(fault, block.first + detected[lane] + 1);
      if (disturbed[lane]) this.verdicts.possiblyDetected[fault] = 1;
      states.start[fault] = items.length;
      states.size[fault] = laneStart[lane + 1] - laneStart[lane];
      for (let at = laneStart[lane]; at < laneStart[lane + 1]; at++) items.push(laneState[at]);
    }
  }

  /** Keeps the earliest pattern, whichever thread comes first. */
  private detect(fault: number, pattern: number): void {
    for (let known = 0; known === 0 || pattern < known;) {
      const found = Atomics.compareExchange(this.verdicts.firstDetected, fault, known, pattern);
      if (found === known) return;
      known = found;
    }
  }
}
