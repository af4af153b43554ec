// The equations of Yang (2006), section 4.2, and their derivatives, over cells that each draw only on lower ones.
// A line has a cell in each of four layers, and a cell a combinational and a sequential value.
import type { ControlPath } from './control-paths.js';
import { linesAt, type TestabilityGraph } from './graph.js';
import { type LinePlan, planOf } from './line-plan.js';
import { type UnitRule, UnitTransfer } from './unit-transfer.js';

/** Controllability as if no state branched. The conditions take theirs from here, so none depends on itself. */
const FREE = 0;
/** Controllability with the feedback cut. */
const CUT = 1;
/** CC and SC, with the loops' factors. */
export const CONTROL = 2;
/** CO and SO. */
export const OBSERVE = 3;

export const COMBINATIONAL = 0;
export const SEQUENTIAL = 1;
export type Factor = typeof COMBINATIONAL | typeof SEQUENTIAL;

/** Told each cell that a value was drawn from, and the derivative by it. */
type Slopes = (cell: number, slope: number) => void;

const NONE = -1;
const NO_CONDITIONS: readonly number[] = [];

export class Equations {
  readonly plan: LinePlan;
  readonly firstCell: number;
  /** By factor and cell. */
  readonly values: readonly [Float64Array, Float64Array];
  /** By node, the lines of all that it is merged with. */
  readonly entering: (readonly number[])[];
  readonly leaving: (readonly number[])[];
  private readonly transfers: UnitTransfer[] = [];
  /** By line on a loop that no condition ends, what the passes after the first do to its CC and SC. */
  private readonly repeats = new Map<number, readonly [number, number]>();

  constructor(
    readonly graph: TestabilityGraph,
    rule: UnitRule,
    iterations: number,
  ) {
    const { nodes, lines, mergedInto } = graph;
    this.plan = planOf(graph);
    this.firstCell = this.plan.paths.hasBranches ? 0 : CUT * lines.length;
    this.values = [new Float64Array(4 * lines.length), new Float64Array(4 * lines.length)];
    const [entering, leaving] = [linesAt(graph, 'to', mergedInto), linesAt(graph, 'from', mergedInto)];
    this.entering = mergedInto.map((node) => entering[node]);
    this.leaving = mergedInto.map((node) => leaving[node]);
    nodes.forEach((node, index) => {
      if (node.kind === 'unit') this.transfers[index] = new UnitTransfer(node.use, rule);
    });
    if (iterations > 1) for (const loop of this.plan.loops) this.repeat(loop, iterations - 1);
    for (const factor of [COMBINATIONAL, SEQUENTIAL] as const)
      for (let cell = this.firstCell; cell < 4 * lines.length; cell++)
        this.values[factor][cell] = this.evaluate(factor, cell);
  }

  cellOf(layer: number, line: number): number {
    const { forward, backward } = this.plan;
    return layer * forward.rank.length + (layer === OBSERVE ? backward : forward).rank[line];
  }

  lineOf(cell: number): number {
    const { forward, backward } = this.plan;
    const { length } = forward.order;
    return (cell >= OBSERVE * length ? backward : forward).order[cell % length];
  }

  evaluate(factor: Factor, cell: number, slopes?: Slopes): number {
    const { nodes, lines } = this.graph;
    const layer = Math.floor(cell / lines.length);
    const line = this.lineOf(cell);
    if (layer === CONTROL) return this.inLoops(factor, line, slopes);
    const isCombinational = factor === COMBINATIONAL;
    const { from, to, carried, width } = lines[line];
    const node = nodes[layer === OBSERVE ? to : from];
    if (node.kind === 'register')
      return isCombinational ? this.heldQuality(layer, line, slopes) : this.heldClocks(layer, line, slopes);
    if (node.kind !== 'unit') return isCombinational ? (layer === OBSERVE ? 1 : carried / width) : 0;
    if (layer === OBSERVE)
      return isCombinational ? this.operandCo(line, slopes) : node.clocks + this.operandSo(line, slopes);
    return isCombinational
      ? this.resultCc(layer, line, slopes)
      : node.clocks + this.resultSc(layer, line, slopes);
  }

  /** Visits every cell that may draw on this one. */
  dependants(cell: number, visit: (cell: number) => void): void {
    const { nodes, lines } = this.graph;
    const layer = Math.floor(cell / lines.length);
    const line = this.lineOf(cell);
    const { from, to, port } = lines[line];
    if (layer === CONTROL) {
      if (nodes[to].kind !== 'unit') return;
      for (const other of this.entering[to])
        if (lines[other].port !== port) visit(this.cellOf(OBSERVE, other));
      return;
    }
    for (const other of layer === OBSERVE ? this.entering[from] : this.leaving[to])
      if (this.cellOf(layer, other) > cell) visit(this.cellOf(layer, other));
    if (layer === CUT) visit(this.cellOf(CONTROL, line));
    if (layer === FREE && nodes[to].kind === 'condition')
      for (let other = CUT * lines.length; other < 4 * lines.length; other++) visit(other);
  }

  /** Visits the cells whose equations range over a node's lines. */
  cellsAround(node: number, visit: (cell: number) => void): void {
    for (const line of this.entering[node]) visit(this.cellOf(OBSERVE, line));
    for (const line of this.leaving[node]) {
      if (this.plan.paths.hasBranches) visit(this.cellOf(FREE, line));
      visit(this.cellOf(CUT, line));
    }
  }

  private repeat(loop: readonly number[], passes: number): void {
    const { lines, successors } = this.graph;
    if (loop.some((line) => this.plan.paths.exits[lines[line].state].length > 0)) return;
    const units = [...new Set(loop.map((line) => lines[line].to))].filter((node) => node in this.transfers);
    const perPass = units.reduce((product, node) => product * this.transfers[node].controllability(1, 1), 1);
    for (const line of loop) this.repeats.set(line, [perPass ** passes, passes * successors.length]);
  }

  /** The product of some conditions' CC. Its derivatives are scaled by `weight`. */
  private chanceOf(conditions: readonly number[], weight: number = 1, slopes?: Slopes): number {
    const values = this.values[COMBINATIONAL];
    let product = 1;
    for (let index = 0; index < conditions.length; index++) {
      const cell = this.cellOf(FREE, conditions[index]);
      product *= values[cell];
      slopes?.(cell, weight * this.chanceOf(conditions.toSpliced(index, 1)));
    }
    return product;
  }

  /** The greatest SC of some conditions. */
  private slowestOf(conditions: readonly number[], slopes?: Slopes): number {
    if (conditions.length === 0) return 0;
    const values = this.values[SEQUENTIAL];
    const cell = conditions
      .map((line) => this.cellOf(FREE, line))
      .reduce((a, b) => (values[b] > values[a] ? b : a));
    slopes?.(cell, 1);
    return values[cell];
  }

  private inLoops(factor: Factor, line: number, slopes?: Slopes): number {
    const exits = this.plan.paths.exits[this.graph.lines[line].state];
    const cell = this.cellOf(CUT, line);
    const cut = this.values[factor][cell];
    const repeated = this.repeats.get(line)?.[factor];
    if (factor === SEQUENTIAL) {
      slopes?.(cell, 1);
      return cut + (repeated ?? 0) + this.slowestOf(exits, slopes);
    }
    const share = (repeated ?? 1) * this.chanceOf(exits, cut * (repeated ?? 1), slopes);
    slopes?.(cell, share);
    return cut * share;
  }

  /** The lines on the other side of a line's register or unit. */
  private across(layer: number, line: number): readonly number[] {
    const { from, to } = this.graph.lines[line];
    return layer === OBSERVE ? this.leaving[to] : this.entering[from];
  }

  private pathAcross(layer: number, line: number, other: number): ControlPath | undefined {
    const { lines } = this.graph;
    const { paths } = this.plan;
    if (this.cellOf(layer, other) >= this.cellOf(layer, line)) return undefined;
    return layer === OBSERVE
      ? paths.between(lines[line].state, lines[other].state)
      : paths.between(lines[other].state, lines[line].state);
  }

  /** CC of a line that leaves a register, or CO of one that enters it. */
  private heldQuality(layer: number, line: number, slopes?: Slopes): number {
    const { lines } = this.graph;
    const values = this.values[COMBINATIONAL];
    let [best, bestCell, bestShare] = [-1, NONE, 0];
    let bestConditions: readonly number[] = [];
    for (const other of this.across(layer, line)) {
      const path = this.pathAcross(layer, line, other);
      if (!path) continue;
      const cell = this.cellOf(layer, other);
      const bits =
        layer === OBSERVE
          ? Math.min(lines[other].carried, lines[line].width)
          : Math.min(lines[line].carried, lines[other].width);
      const share = bits / lines[line].width;
      let conditions = layer === FREE ? NO_CONDITIONS : path.conditions;
      if (layer === CUT && path.exits.length > 0) conditions = [...conditions, ...path.exits];
      const quality = values[cell] * share * this.chanceOf(conditions);
      if (quality > best) [best, bestCell, bestShare, bestConditions] = [quality, cell, share, conditions];
    }
    if (bestCell === NONE) return 0;
    slopes?.(bestCell, bestShare * this.chanceOf(bestConditions, values[bestCell] * bestShare, slopes));
    return best;
  }

  /** SC of a line that leaves a register, or SO of one that enters it. What nothing writes is as `rst` left it. */
  private heldClocks(layer: number, line: number, slopes?: Slopes): number {
    const values = this.values[SEQUENTIAL];
    let [least, bestCell, bestExits] = [Infinity, NONE, NO_CONDITIONS];
    for (const other of this.across(layer, line)) {
      const path = this.pathAcross(layer, line, other);
      if (!path) continue;
      const cell = this.cellOf(layer, other);
      const exits = layer === CUT ? path.exits : NO_CONDITIONS;
      const clocks = values[cell] + path.clocks + this.slowestOf(exits);
      if (clocks < least) [least, bestCell, bestExits] = [clocks, cell, exits];
    }
    if (bestCell === NONE) return layer === OBSERVE ? Infinity : 0;
    slopes?.(bestCell, 1);
    if (slopes) this.slowestOf(bestExits, slopes);
    return least;
  }

  /** Of the lines on a port whose cells lie below `limit`, the cell with the best value, or `NONE`. */
  private bestOn(
    factor: Factor,
    layer: number,
    among: readonly number[],
    port: number,
    limit: number,
  ): number {
    const values = this.values[factor];
    const sign = factor === COMBINATIONAL ? 1 : -1;
    let best = NONE;
    for (const line of among) {
      const cell = this.cellOf(layer, line);
      if (cell >= limit || this.graph.lines[line].port !== port) continue;
      if (best === NONE || sign * values[cell] > sign * values[best]) best = cell;
    }
    return best;
  }

  /** The best cell on each port. A port whose lines are all feedback is left out of the mean, and so counts as the other. */
  private bestOperands(
    factor: Factor,
    layer: number,
    among: readonly number[],
    line: number,
  ): [number, number] {
    const limit = this.cellOf(layer, line);
    const left = this.bestOn(factor, layer, among, 0, limit);
    const right = this.bestOn(factor, layer, among, 1, limit);
    return [left === NONE ? right : left, right === NONE ? left : right];
  }

  /** The share of an operation's port that a cell's line can drive. */
  private fill(cell: number, { width }: UnitTransfer): number {
    return Math.min(1, this.graph.lines[this.lineOf(cell)].width / width);
  }

  /** The better of what the operation gives with its own operands and with the best that its unit has. */
  private resultCc(layer: number, line: number, slopes?: Slopes): number {
    const { from, carried, width } = this.graph.lines[line];
    const values = this.values[COMBINATIONAL];
    const own = this.transfers[from];
    const resultOf = (transfer: UnitTransfer, among: readonly number[], report?: Slopes): number => {
      const [left, right] = this.bestOperands(COMBINATIONAL, layer, among, line);
      if (left === NONE) return 0;
      const [leftFill, rightFill] = [this.fill(left, own), this.fill(right, own)];
      const [x, y] = [values[left] * leftFill, values[right] * rightFill];
      if (report) {
        const [byX, byY] = transfer.slopes(x, y);
        report(left, (byX * leftFill * carried) / width);
        report(right, (byY * rightFill * carried) / width);
      }
      return (transfer.controllability(x, y) * carried) / width;
    };
    const [alone, shared] = [this.plan.entering[from], this.entering[from]];
    const result = resultOf(own, alone);
    const helped = shared.length > alone.length ? resultOf(own.withVariables, shared) : 0;
    if (slopes && helped > result) resultOf(own.withVariables, shared, slopes);
    else if (slopes) resultOf(own, alone, slopes);
    return Math.max(result, helped);
  }

  /** An operation's ports are equally wide, so the mean by width is the plain mean. */
  private resultSc(layer: number, line: number, slopes?: Slopes): number {
    const [left, right] = this.bestOperands(SEQUENTIAL, layer, this.across(layer, line), line);
    if (left === NONE) return 0;
    slopes?.(left, 0.5);
    slopes?.(right, 0.5);
    return (this.values[SEQUENTIAL][left] + this.values[SEQUENTIAL][right]) / 2;
  }

  private operandCo(line: number, slopes?: Slopes): number {
    const { lines } = this.graph;
    const { to, port } = lines[line];
    const values = this.values[COMBINATIONAL];
    const own = this.transfers[to];
    const limit = this.cellOf(OBSERVE, line);
    let [result, seen] = [NONE, 0];
    for (const other of this.leaving[to]) {
      const cell = this.cellOf(OBSERVE, other);
      const share = Math.min(1, lines[other].carried / own.resultWidth);
      if (cell < limit && (result === NONE || values[cell] * share > values[result] * seen))
        [result, seen] = [cell, share];
    }
    if (result === NONE) return 0;
    const side = this.bestOn(COMBINATIONAL, CONTROL, this.entering[to], 1 - port, limit);
    const isShared = this.entering[to].length > this.plan.entering[to].length;
    // Beside a constant the transparency is exact, and there is nothing to control.
    const exact = own.isConstant[1 - port] ? own.transparency[port] : 0;
    const open = (isShared ? own.withVariables : own).transparency[port] * this.fill(side, own);
    const passed = Math.max(exact, open * values[side]);
    slopes?.(result, seen * passed);
    if (passed > exact) slopes?.(side, values[result] * seen * open);
    return values[result] * seen * passed;
  }

  private operandSo(line: number, slopes?: Slopes): number {
    const values = this.values[SEQUENTIAL];
    const limit = this.cellOf(OBSERVE, line);
    let best = NONE;
    for (const other of this.across(OBSERVE, line)) {
      const cell = this.cellOf(OBSERVE, other);
      if (cell < limit && (best === NONE || values[cell] < values[best])) best = cell;
    }
    if (best === NONE) return Infinity;
    slopes?.(best, 1);
    return values[best];
  }
}
