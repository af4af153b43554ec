// Why each part's faults escape a test, as shares of the part.
import { degreeOf } from '../../bist/gf2.js';
import type { SelfTestSetup } from '../../hls/self-test.js';
import { stateBits } from '../../hls/verilog/controller.js';
import { columnsOf, logicOf } from './blocks.js';
import { registerBit } from './components.js';
import type { Exposure } from './exposure.js';
import type { LiveBits } from './live-bits.js';
import type { Components } from './model.js';
import { controlLinesOf, portBitsOf } from './size-terms.js';
import type { Sketch } from './sketch.js';
import { type AnyPart, PARTS, Tally, type Terms } from './terms.js';
import { addUnitEscapes } from './unit-escapes.js';
import { VARIES } from './unit-shape.js';
import type { Node, Register } from './word-graph.js';
import { bitsOf, has } from './word-logic.js';

/** A flip-flop whose clock is stuck at either value, or whose enable is stuck at 0, never leaves X. */
const FAULTS_LEFT_UNKNOWN = 3;
/** About as many as a gate of a multiplexer's input has, with its share of the OR. */
const LEG_FAULTS = 9;

export class EscapeTerms {
  private readonly parts = Object.fromEntries(PARTS.map((part) => [part, new Tally()])) as Record<
    AnyPart,
    Tally
  >;

  constructor(
    private readonly components: Components,
    private readonly sketch: Sketch,
    private readonly bits: LiveBits,
    private readonly exposure: Exposure,
  ) {
    sketch.nodes.forEach((node, index) => {
      if (!bits.live[index].includes(true)) return;
      if (node.kind === 'unit')
        addUnitEscapes(
          this.parts.units,
          components,
          logicOf(components, node, bits.nets, bits.live[index]),
          exposure.uses[index],
        );
      else if (node.kind === 'register') this.addRegister(node, index);
      else if (node.kind === 'multiplexer') this.addMultiplexer(node, index);
    });
    this.addController();
    this.addTestLogic();
    this.addPorts();
    this.addAliasing();
  }

  of(part: AnyPart): Terms {
    return this.parts[part].shares();
  }

  private addAliasing(): void {
    const { selfTest, design } = this.sketch;
    const { functional } = design.test;
    const chances = [...(selfTest?.registers.values() ?? [])].flatMap(({ role, width }) =>
      role === 'generator' || role === 'circular' ? [] : 2 ** -width,
    );
    const chance = functional
      ? 2 ** -degreeOf(functional.signature) / functional.holds.length
      : chances.reduce((sum, each) => sum + each / chances.length, 0);
    const cancelled = selfTest && !functional ? cancelledShare(selfTest) : 0;
    const { program, roles } = design.test;
    // Responses that go round again, or to a comparator, do not repeat or do not cancel.
    const repeats = !program?.comparators?.length && !roles.includes('dual') && !roles.includes('circular');
    for (const tally of [this.parts.units, this.parts.registers, this.parts.multiplexers]) {
      tally.add('aliased', tally.exposed * chance);
      if (repeats) tally.add(program ? 'cancelledInProgram' : 'cancelled', tally.exposed * cancelled);
    }
  }

  private addRegister(node: Node & Register, index: number): void {
    const tally = this.parts.registers;
    const { exposure, sketch } = this;
    const { faults } = registerBit(this.components, node.role, node.width);
    const isUnitTest = node.testing !== undefined && !sketch.design.test.functional;
    // A test register may be left without a job, or a CBILBO with one of its two.
    const jobs = [index, node.inputs[0]].filter(
      (each) => (exposure.ones[each] | exposure.zeros[each]) !== 0,
    ).length;
    for (const bit of bitsOf(this.bits.live[index])) {
      const ways =
        node.role === 'scan' || (node.testing && jobs > 0)
          ? 2
          : has(exposure.ones[index], bit) + has(exposure.zeros[index], bit);
      const own = faults + (node.isSeeded ? 2 : 0);
      tally.total += own;
      if (ways === 0) tally.add('unobserved', own);
      if (ways === 0) continue;
      if (ways === 1) tally.add('oneWay', own);
      tally.exposed += own;
      if (isUnitTest) {
        tally.add(node.role, faults);
        if (node.role === 'cbilbo' && jobs < 2) tally.add('idleRank', faults);
        continue;
      }
      if (node.testing) tally.add('testRegisters', faults);
      if (node.role === 'scan') {
        if (!has(exposure.loaded[index], bit)) tally.add('neverLoaded', faults);
      } else if (!node.isSeeded)
        tally.add('leftUnknown', node.loads ? FAULTS_LEFT_UNKNOWN : FAULTS_LEFT_UNKNOWN - 1);
      else if (has(exposure.seedsRead[index], bit)) tally.add('seedsRead', 1);
      else if (!has(exposure.reseeded[index], bit)) tally.add('seedsUnproved', 1);
      if (node.loads && !has(exposure.kept[index], bit)) tally.add('neverHolds', 1);
    }
  }

  private addMultiplexer(node: Node & { kind: 'multiplexer' }, index: number): void {
    const tally = this.parts.multiplexers;
    const { exposure } = this;
    const legs = exposure.legs[index];
    for (const { bit, gated, ones } of columnsOf(node.inputs, this.bits.nets, this.bits.live[index])) {
      const faults =
        (gated.length === 1 ? 6 : LEG_FAULTS * gated.length) + 3 * (ones.length - Number(gated.length === 0));
      const [one, zero] = [has(exposure.ones[index], bit), has(exposure.zeros[index], bit)];
      tally.total += faults;
      if (one + zero === 0) tally.add('unobserved', faults);
      if (one + zero === 0) continue;
      tally.add('observed', faults);
      tally.exposed += faults;
      if (!one) tally.add('neverOne', faults);
      if (!zero) tally.add('neverZero', faults);
      for (const leg of gated) {
        if (one && !has(legs.ones[leg], bit)) tally.add('legNeverOne', LEG_FAULTS);
        if (zero && !has(legs.zeros[leg], bit)) tally.add('legNeverZero', LEG_FAULTS);
        if (zero && !has(legs.blocked[leg], bit)) tally.add('legNeverBlocked', LEG_FAULTS);
      }
      for (const leg of ones) if (!has(legs.ones[leg], bit)) tally.add('constantUnselected', 3);
    }
  }

  private addController(): void {
    const { sketch, exposure } = this;
    const { machine, test } = sketch.design;
    const tally = this.parts.controller;
    const lines = controlLinesOf(sketch, this.bits);
    const shareOf = (isSo: (line: (typeof lines)[number]) => boolean): number =>
      lines.filter(isSo).length / Math.max(1, lines.length);
    const states = machine.states.length;
    const unknown = sketch.registers.filter((index) => {
      const { role, isSeeded } = sketch.nodes[index] as Register;
      return role !== 'scan' && !isSeeded;
    });
    tally.total = 1;
    tally.add('all', 1);
    tally.add('unvisited', 1 - exposure.exits.size / states);
    tally.add(
      'oneWay',
      [...sketch.conditions.keys()].filter((state) => [1, 2].includes(exposure.exits.get(state) ?? 0))
        .length / states,
    );
    tally.add(
      'idleLines',
      shareOf(
        ({ node, leg }) => (leg === undefined ? exposure.ones[node] : exposure.legs[node].ones[leg]) === 0,
      ),
    );
    tally.add('unscanned', test.scansControl ? 0 : (stateBits(machine) + 1) / (states + stateBits(machine)));
    tally.add('unknownRegisters', unknown.length / Math.max(1, sketch.registers.length));
    tally.add('lines', lines.length / (lines.length + 3 * states));
  }

  private addTestLogic(): void {
    const { sketch, exposure } = this;
    const { test } = sketch.design;
    const tally = this.parts.testLogic;
    const gates = (name: string, faults: number): void => {
      tally.total += faults;
      tally.add(name, faults);
    };
    if (sketch.hasChain) gates('chainGates', 6 * test.roles.filter((role) => role === 'plain').length);
    if (sketch.selfTest) {
      gates(test.program ? 'program' : 'sequencing', test.program ? 200 : 100);
      gates('counters', 25 * Math.log2(sketch.selfTest.cycles + 1));
      gates('joins', 6 * sketch.joins);
      gates('comparators', 100 * (test.program?.comparators?.length ?? 0));
    }
    if (test.functional) gates('functional', 400);
    sketch.nodes.forEach((node, index) => {
      if (!['point', 'xor', 'or', 'and'].includes(node.kind)) return;
      for (const bit of bitsOf(this.bits.live[index])) {
        const seen = [
          index,
          ...node.inputs.slice(0, 2).filter((input) => this.bits.nets[input][bit] >= VARIES),
        ].flatMap((each) => [has(exposure.ones[each], bit), has(exposure.zeros[each], bit)]);
        const share = seen.reduce((sum, each) => sum + each) / seen.length;
        gates('points', 6 * share);
        gates('idlePoints', 6 * (1 - share));
      }
    });
  }

  private addPorts(): void {
    const { sketch, exposure } = this;
    const tally = this.parts.ports;
    const { data, control, signatures } = portBitsOf(sketch);
    tally.total = 2 * (data + control + signatures);
    tally.add('control', 2);
    tally.add('signatures', 2 * signatures);
    for (const node of sketch.inputs)
      for (const bit of this.bits.live[node].keys())
        tally.add('idleInputs', 2 - has(exposure.ones[node], bit) - has(exposure.zeros[node], bit));
    const { functional } = sketch.design.test;
    sketch.outputs.forEach((node, output) => {
      const { width } = sketch.design.machine.outputs[output].type;
      // A self-test reads the outputs at most once in each session.
      if (functional) return tally.add('sampledOutputs', 2 * width * 2 ** -functional.holds.length);
      for (let bit = 0; bit < width; bit++)
        tally.add(
          'idleOutputs',
          sketch.selfTest ? 2 : 2 - has(exposure.ones[node], bit) - has(exposure.zeros[node], bit),
        );
    });
  }
}

/**
 * Generators and signature registers of one width have one period, and an error that comes again a period later cancels
 * itself. This is roughly the share of faults that the patterns which are left over miss.
 */
function cancelledShare({ cycles, registers }: SelfTestSetup): number {
  const period = 2 ** Math.max(...[...registers.values()].map(({ width }) => width)) - 1;
  if (cycles < period) return 0;
  const left = Math.min(cycles % (2 * period), 2 * period - (cycles % (2 * period)));
  // Over one whole period, too, the errors of many faults sum to nothing.
  return Math.min(1, 2 / (2 + left) + 2 ** (-(period - left) / 2) / 4);
}
