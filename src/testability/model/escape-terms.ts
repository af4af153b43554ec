// Why each part's faults escape a test, as shares of the part.
import { degreeOf } from '../../bist/gf2.js';
import { COMPARISONS } from '../../hls/behaviour.js';
import { stateBits } from '../../hls/verilog/controller.js';
import { columnsOf, FAMILIES, type FunctionLogic, logicOf } from './blocks.js';
import { detectedShare, registerBit } from './components.js';
import type { Exposure, UnitUse } from './exposure.js';
import type { LiveBits } from './live-bits.js';
import type { Components } from './model.js';
import { controlLinesOf, portBitsOf } from './size-terms.js';
import type { Sketch } from './sketch.js';
import { addTo, type AnyPart, PARTS, type Terms } from './terms.js';
import { type Bit, shapeOf, VARIES } from './unit-shape.js';
import type { Node, Register } from './word-graph.js';
import { tracedBit } from './word-logic.js';

/** A flip-flop whose clock is stuck at either value, or whose enable is stuck at 0, never leaves X. */
const FAULTS_LEFT_UNKNOWN = 3;
/** About as many as a gate of a multiplexer's input has, with its share of the OR. */
const LEG_FAULTS = 9;

const has = (mask: number, bit: number): number => (mask >>> tracedBit(bit)) & 1;
const bitsOf = (live: readonly boolean[]): number[] => [...live.keys()].filter((bit) => live[bit]);

/** The faults of one part: how many there are, and how many each cause touches. */
class Tally {
  readonly terms: Terms = {};
  total = 0;

  add(name: string, faults: number): void {
    addTo(this.terms, name, faults);
  }

  shares(): Terms {
    return Object.fromEntries(
      Object.entries(this.terms).map(([name, faults]) => [name, faults / (this.total || 1)]),
    );
  }
}

export class EscapeTerms {
  private readonly parts = Object.fromEntries(PARTS.map((part) => [part, new Tally()])) as Record<
    AnyPart,
    Tally
  >;
  /** The chance that an error leaves the golden signature. */
  private readonly aliasing: number;

  constructor(
    private readonly components: Components,
    private readonly sketch: Sketch,
    private readonly bits: LiveBits,
    private readonly exposure: Exposure,
  ) {
    const { functional } = sketch.design.test;
    const widths = [...(sketch.selfTest?.registers.values() ?? [])].flatMap(({ role, width }) =>
      role === 'generator' || role === 'circular' ? [] : 2 ** -width,
    );
    this.aliasing = functional
      ? 2 ** -degreeOf(functional.signature) / functional.holds.length
      : widths.reduce((sum, each) => sum + each / widths.length, 0);
    sketch.nodes.forEach((node, index) => {
      if (!bits.live[index].includes(true)) return;
      if (node.kind === 'unit') this.addUnit(node, index);
      else if (node.kind === 'register') this.addRegister(node, index);
      else if (node.kind === 'multiplexer') this.addMultiplexer(node, index);
    });
    this.addController();
    this.addTestLogic();
    this.addPorts();
  }

  of(part: AnyPart): Terms {
    return this.parts[part].shares();
  }

  private addUnit(node: Node & { kind: 'unit' }, index: number): void {
    const tally = this.parts.units;
    const { nets, live } = this.bits;
    const all = logicOf(this.components, node, nets, live[index]);
    all.forEach((logic, at) => {
      // Functions that share their gates share the faults too.
      const alike = all.filter(({ own }) => FAMILIES[own.operator] === FAMILIES[logic.own.operator]).length;
      const faults =
        (logic.cells * logic.cell.faults) /
        (alike > 1 && all.some(({ isShared }) => isShared) ? Math.sqrt(alike) : 1);
      const use = this.exposure.uses[index][at];
      tally.total += faults;
      if (faults === 0 || use.observed === 0) return tally.add('unused', faults);
      const exposed = COMPARISONS.has(logic.own.operator)
        ? this.addComparison(logic, use, faults)
        : this.addArithmetic(logic, use, faults);
      tally.add('aliased', exposed * this.aliasing);
      if (all.length > 1) tally.add('multifunction', exposed);
    });
  }

  /** A comparator's faults show only while their bit decides the result. Returns the faults that are exposed. */
  private addComparison({ left, right }: FunctionLogic, { operands }: UnitUse, faults: number): number {
    const decisive = [left, right].flatMap((levels, port) =>
      bitsOf(levels.map((level) => level === VARIES)).map(
        (bit) => has(operands[port].decisiveOnes, bit) + has(operands[port].decisiveZeros, bit),
      ),
    );
    const share = (ways: number): number => decisive.filter((each) => each === ways).length / decisive.length;
    this.parts.units.add('neverDecisive', faults * share(0));
    this.parts.units.add('decisiveOneWay', faults * share(1));
    this.parts.units.add('comparators', faults * share(2));
    return faults * (1 - share(0));
  }

  private addArithmetic(
    { own, left, right, live, cells }: FunctionLogic,
    use: UnitUse,
    faults: number,
  ): number {
    const tally = this.parts.units;
    const family = FAMILIES[own.operator];
    const observed = live.map((isLive, bit) => isLive && has(use.observed, bit) === 1);
    // Bits that never change in the test idle as much logic as if they were constants.
    const [a, b] = [left, right].map((levels, port) =>
      levels.map((level, bit): Bit => {
        const { ones, zeros } = use.operands[port];
        return level !== VARIES || (has(ones, bit) && has(zeros, bit)) ? level : has(ones, bit) ? 1 : 0;
      }),
    );
    const seen = faults * Math.min(1, shapeOf(own, left, right, observed).cells / cells);
    const active = Math.min(seen, (faults * shapeOf(own, a, b, observed).cells) / cells);
    tally.add('unobserved', faults - seen);
    tally.add(family === 'multipliers' ? 'quietMultipliers' : 'quiet', seen - active);

    // A divider is as hard to test as its divisor is wide, and a shifter is tested only by counts within its word.
    const width =
      family === 'dividers' ? Math.max(2, b.filter((level) => level === VARIES).length) : left.length;
    const passing = use.patterns * use.passed;
    const missed =
      family === 'shifters'
        ? Math.exp(-passing / (2 * width)) / 2 + 1 / (2 + passing)
        : 1 - detectedShare(this.components, own, width, use.patterns);
    tally.add(
      family === 'dividers' || family === 'shifters'
        ? `short${family[0].toUpperCase()}${family.slice(1)}`
        : 'short',
      active * missed,
    );
    if (family === 'dividers' || family === 'multipliers') tally.add(family, active);
    else tally.add('others', active);
    // A port that takes few of the values that its bits could have leaves some of the logic behind it redundant.
    const poverty = [a, b].map((levels, port) => {
      const width = levels.filter((level) => level === VARIES).length;
      const values = use.operands[port].values.count;
      return Math.max(0, 1 / values - 1 / Math.min(2 ** width, Math.max(values, use.patterns)));
    });
    tally.add(family === 'multipliers' ? 'fewFactors' : 'fewOperands', active * Math.max(...poverty));
    return active;
  }

  private addRegister(node: Node & Register, index: number): void {
    const tally = this.parts.registers;
    const { exposure, sketch } = this;
    const { faults } = registerBit(this.components, node.role, node.width);
    const isUnitTest = node.testing !== undefined && !sketch.design.test.functional;
    for (const bit of bitsOf(this.bits.live[index])) {
      const ways =
        node.role === 'scan' || node.testing
          ? 2
          : has(exposure.ones[index], bit) + has(exposure.zeros[index], bit);
      const own = faults + (node.isSeeded ? 2 : 0);
      tally.total += own;
      if (ways === 0) tally.add('unobserved', own);
      if (ways === 0) continue;
      if (ways === 1) tally.add('oneWay', own);
      tally.add('aliased', own * this.aliasing);
      if (isUnitTest) {
        tally.add(node.role, faults);
        if ((this.bits.nets[node.inputs[0]][bit] ?? 0) < VARIES) tally.add('spareBits', faults);
        if (sketch.design.test.program) tally.add('programmed', faults);
        continue;
      }
      if (node.testing) tally.add('testRegisters', faults);
      if (node.role === 'scan') {
        tally.add('scan', faults);
        if (!has(exposure.loaded[index], bit)) tally.add('neverLoaded', faults);
      } else if (!node.isSeeded)
        tally.add('leftUnknown', node.loads ? FAULTS_LEFT_UNKNOWN : FAULTS_LEFT_UNKNOWN - 1);
      else if (has(exposure.seedsRead[index], bit)) tally.add('seedsRead', 1);
      else tally.add(has(exposure.reseeded[index], bit) ? 'reseeded' : 'seedsUnproved', 1);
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
      tally.add('aliased', faults * this.aliasing);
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
    tally.add('branches', sketch.conditions.size / states);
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
    if (test.scansControl || test.roles.includes('scan'))
      gates('chainGates', 6 * test.roles.filter((role) => role === 'plain').length);
    if (sketch.selfTest) {
      gates(test.program ? 'program' : 'counters', 300);
      gates('joins', 6 * sketch.joins);
      gates('comparators', 100 * (test.program?.comparators?.length ?? 0));
    }
    if (test.functional) gates('functional', 400);
    sketch.nodes.forEach((node, index) => {
      if (!['point', 'xor', 'or'].includes(node.kind)) return;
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
