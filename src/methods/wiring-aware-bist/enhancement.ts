// The heuristic: controllability, observability, both at once, and then the removal of what has become redundant.
import { type AnalysisOptions, SymbolicAnalysis } from '../../testability/symbolic/analysis.js';
import type { TestGraph } from '../../testability/symbolic/test-graph.js';
import { type Allowed, type Candidate, candidatesAt, NO_CHANGE } from './candidates.js';
import { Enhanced, type Layout, LEFT, type Move, OUTPUT, RIGHT, testPointsOf } from './moves.js';

export type Stage = 'controllability' | 'observability' | 'testability';

/** A move, and the unit that it was made for. */
export interface Repair {
  stage: Stage;
  unit: number;
  move: Move;
  cost: number;
}

interface Paths {
  units: Set<number>;
  registers: Set<number>;
}

/** Each trial of a move analyses the design afresh, so it counts as much work as the design has operations. */
const MOST_WORK = 150_000;

type Question = (analysis: SymbolicAnalysis, task: number) => boolean;

const CONTROLLABLE: Question = (analysis, task) => analysis.isControllable(task);
const OBSERVABLE: Question = (analysis, task) => analysis.isObservable(task);
const TESTABLE: Question = (analysis, task) => analysis.isTestable(task);

export class Enhancement {
  enhanced: Enhanced;
  /** Of the design as it is now. */
  analysis: SymbolicAnalysis;
  readonly repairs: Repair[] = [];
  /** True once an analysis has given up on a path, so that a cheaper move may have been missed. */
  limited = false;
  /** True once the work has run out, after which conversions that reach a unit only through others are skipped. */
  narrowed = false;
  private work = 0;

  constructor(
    private readonly graph: TestGraph,
    private readonly layout: Layout,
    private readonly options: AnalysisOptions = {},
  ) {
    this.enhanced = new Enhanced(layout);
    this.analysis = this.analyse([]);
  }

  /** A move never spoils a unit, so one pass in order of potential always repairs the highest that is left. */
  makeControllable(units: readonly number[]): void {
    for (const unit of units) {
      if (this.holds(CONTROLLABLE, unit, this.analysis)) continue;
      const find = (spare: boolean): Move[] | undefined =>
        this.cheapestPair(CONTROLLABLE, unit, (port) => this.candidates(unit, port, { spare }));
      this.apply('controllability', unit, find(false) ?? find(true) ?? this.sparesFor(unit, [LEFT, RIGHT]));
    }
  }

  makeObservable(units: readonly number[]): void {
    for (const unit of units) {
      if (this.holds(OBSERVABLE, unit, this.analysis)) continue;
      const moves = this.cheapest(OBSERVABLE, unit, this.candidates(unit, OUTPUT));
      this.apply('observability', unit, moves ?? this.sparesFor(unit, [OUTPUT]));
    }
  }

  makeTestable(): void {
    // The last round confirms, on the final design, what an analysis of limited effort found on earlier ones.
    for (let before = -1; before < this.repairs.length;) {
      before = this.repairs.length;
      for (const unit of this.graph.tasksOf.keys())
        if (!this.holds(TESTABLE, unit, this.analysis)) this.repair(unit);
    }
  }

  /** Takes back each move that every unit can do without, the one that saves most first. */
  prune(): void {
    const saving = (move: Move): number => this.enhanced.without(move).costOf(this.enhanced.moves);
    const byCost = this.repairs
      .map((repair) => ({ ...repair, cost: saving(repair.move) }))
      .sort((a, b) => b.cost - a.cost);
    const units = [...this.graph.tasksOf.keys()];
    const paths = units.map((unit) => this.pathsOf(unit, this.analysis, this.enhanced));
    for (const { move } of byCost) {
      if (!this.enhanced.has(move)) continue;
      const trial = this.enhanced.without(move);
      const analysis = this.analyse(trial.moves);
      const affected = units.filter((unit) =>
        move.kind === 'connect' ? paths[unit].units.has(move.unit) : paths[unit].registers.has(move.register),
      );
      if (!affected.every((unit) => this.holds(TESTABLE, unit, analysis))) continue;
      for (const unit of affected) paths[unit] = this.pathsOf(unit, analysis, trial);
      [this.enhanced, this.analysis] = [trial, analysis];
    }
    // An analysis of limited effort might not find again a path that was taken on trust.
    this.makeTestable();
  }

  /** What one test of a testable unit passes through. No move elsewhere can matter to it. */
  private pathsOf(unit: number, analysis: SymbolicAnalysis, { moves }: Enhanced): Paths {
    const { tasksOf, operations, cells } = this.graph;
    const task = tasksOf[unit].find((each) => analysis.isTestable(each))!;
    const { claims, controlledThrough, observedThrough } = analysis.environment(task)!;
    const claimed = new Set(claims.filter((_, at) => at % 2 === 0));
    const { numberOf } = testPointsOf(this.layout, moves);
    const registers = moves
      .map(({ register }) => register)
      .filter((each) => claimed.has(cells.mode(numberOf(each))));
    return {
      units: new Set([task, ...controlledThrough, ...observedThrough].map((each) => operations[each].unit)),
      registers: new Set(registers),
    };
  }

  /** The left port, the right port or the output, whichever first is enough. */
  private repair(unit: number): void {
    let moves: Move[] | undefined;
    for (const terminal of [LEFT, RIGHT, OUTPUT]) {
      // If a register of its own would not do, the trouble is not at this terminal.
      if (!moves && this.wouldHold(TESTABLE, unit, this.sparesFor(unit, [terminal])))
        moves = this.cheapest(TESTABLE, unit, this.candidates(unit, terminal, { cbilbos: true }));
    }
    if (moves) this.apply('testability', unit, moves);
    else this.enhanceAllRound(unit);
  }

  /** No one terminal is enough: observe the unit directly, and then control both its ports directly. */
  private enhanceAllRound(unit: number): void {
    const direct = (terminal: number, allowed: Allowed): Candidate[] =>
      this.candidates(unit, terminal, allowed).filter(({ isDirect }) => isDirect);
    this.apply('testability', unit, this.cheapest(OBSERVABLE, unit, direct(OUTPUT, {})) ?? []);
    const find = (spare: boolean): Move[] | undefined =>
      this.cheapestPair(TESTABLE, unit, (port) => direct(port, { cbilbos: true, spare }));
    const moves = find(false) ?? find(true) ?? this.sparesFor(unit, [LEFT, RIGHT, OUTPUT]);
    this.apply('testability', unit, moves);
    if (!this.holds(TESTABLE, unit, this.analysis)) throw new Error(`Unit ${unit} cannot be made testable`);
  }

  private cheapest(question: Question, unit: number, candidates: readonly Candidate[]): Move[] | undefined {
    return candidates.find(({ moves }) => this.wouldHold(question, unit, moves))?.moves;
  }

  /** At most one enhancement for each port, by branch and bound. Each must control its own port. */
  private cheapestPair(
    question: Question,
    unit: number,
    at: (port: number) => Candidate[],
  ): Move[] | undefined {
    const [lefts, rights] = [LEFT, RIGHT].map((port) => [NO_CHANGE, ...at(port)]);
    const known = [new Map<Candidate, boolean>(), new Map<Candidate, boolean>()];
    const controls = (port: number, candidate: Candidate): boolean => {
      const reaches: Question = (analysis, task) => analysis.controlsPort(task, port);
      if (!known[port].has(candidate))
        known[port].set(candidate, this.wouldHold(reaches, unit, candidate.moves));
      return known[port].get(candidate)!;
    };
    let best: { moves?: Move[]; cost: number } = { cost: Infinity };
    for (const left of lefts) {
      for (const right of rights) {
        if (Math.max(left.cost, right.cost) >= best.cost) break;
        const both = (): Move[] => this.enhanced.missing([...left.moves, ...right.moves]);
        const cost = left.register === right.register ? this.enhanced.costOf(both()) : left.cost + right.cost;
        if (cost >= best.cost) continue;
        if (!controls(LEFT, left)) break;
        if (controls(RIGHT, right) && this.wouldHold(question, unit, both())) best = { moves: both(), cost };
      }
    }
    return best.moves;
  }

  private sparesFor(unit: number, terminals: readonly number[]): Move[] {
    return terminals.flatMap((terminal): Move[] => {
      const register = this.layout.spareFor(unit, terminal);
      return [
        { kind: terminal === OUTPUT ? 'compact' : 'generate', register },
        { kind: 'connect', register, unit, terminal },
      ];
    });
  }

  private candidates(unit: number, terminal: number, allowed?: Allowed): Candidate[] {
    const all = candidatesAt(this.graph, this.enhanced, unit, terminal, allowed);
    this.narrowed ||= this.work > MOST_WORK;
    return this.narrowed ? all.filter(({ isDirect }) => isDirect) : all;
  }

  private apply(stage: Stage, unit: number, moves: readonly Move[]): void {
    for (const move of this.enhanced.missing(moves)) {
      this.repairs.push({ stage, unit, move, cost: this.enhanced.costOf([move]) });
      this.enhanced = this.enhanced.with([move]);
    }
    this.analysis = this.analyse(this.enhanced.moves);
  }

  private wouldHold(question: Question, unit: number, moves: readonly Move[]): boolean {
    this.work += this.graph.operations.length;
    return this.holds(question, unit, this.analyse([...this.enhanced.moves, ...moves]));
  }

  /** A unit needs only one of its operations. */
  private holds(question: Question, unit: number, analysis: SymbolicAnalysis): boolean {
    const holds = this.graph.tasksOf[unit].some((task) => question(analysis, task));
    this.limited ||= !holds && analysis.limited;
    return holds;
  }

  private analyse(moves: readonly Move[]): SymbolicAnalysis {
    return new SymbolicAnalysis(this.graph, testPointsOf(this.layout, moves).points, this.options);
  }
}
