// Symbolic testability analysis, as Mohamed, Peng and Eles (2002) describe it.
//
//   const graph = testGraphOf(design);                     // test-graph.ts: once for a design
//   const points = { ...NO_TEST_POINTS, generators: [0, 1], compactors: [2] };   // test-points.ts
//   const analysis = new SymbolicAnalysis(graph, points);  // once for a set of test points; it works only when asked
//   analysis.isControllable(task); analysis.isObservable(task); analysis.isTestable(task);
//   graph.tasksOf[unit].some((task) => analysis.isTestable(task));               // a unit needs one operation
//   const { sessions } = packSessions(analysis, graph.tasksOf);                  // packing.ts
//   const test = testHardwareFor(graph, points, sessions);                       // program.ts
//
// Operations are the machine's tasks, and ports are their unit's, after any swap. The answers are about the hardware:
// - Patterns must reach every bit of the unit's ports, and every bit of its result a compactor. So an operation that is
//   narrower than its unit, or whose operand is shifted or extended, needs a test-only connection.
// - A register generates, compacts or carries data for a whole session, never two of them, except that a CBILBO
//   generates and compacts. A generator holds 0, 1 or all ones by loading it, and then gives no patterns.
// - Operations keep their scheduled clocks, and only those on a path run. State is not followed from call to call.
import { Board, type Claims } from './cells.js';
import { type Goal, Goals, type Way } from './goals.js';
import type { TestGraph } from './test-graph.js';
import {
  type InputConnection,
  type OutputConnection,
  registerWidths,
  type TestPoints,
} from './test-points.js';

/** The paper's rule is `permissive`: one generator may feed both operands, so that a subtracter is "tested" on u − u. */
export type OperandRule = 'independent' | 'permissive';

export interface AnalysisOptions {
  operands?: OperandRule;
  /** The ways that the search for one environment may try. */
  effort?: number;
  /** Called whenever a search runs out of it. */
  onLimit?(): void;
}

/** One consistent way to bring patterns to both operands of an operation, and its result to a compactor. */
export interface TestEnvironment {
  task: number;
  unit: number;
  /** The generators of its left and right ports, and the compactor. */
  left: number;
  right: number;
  signature: number;
  /** The operations that are made transparent to control its operands, and to observe it. */
  controlledThrough: number[];
  observedThrough: number[];
  /** The unit whose output the compactor hears: its own, or the last on the response's path. */
  lastUnit: number;
  /** Those of the test points' connections that it takes. */
  connections: (InputConnection | OutputConnection)[];
  claims: Claims;
}

const DEFAULT_EFFORT = 2000;
const [LEFT, RIGHT, RESPONSE] = [0, 1, 2];

/** The goals that are still to be met, each for one part of an environment. */
interface Agenda {
  goal: Goal;
  part: number;
  next?: Agenda;
}

interface Search {
  task: number;
  parts: readonly number[];
  effort: number;
  longest: number;
  /** True ends the search. */
  found(ways: readonly Way[], parts: readonly number[]): boolean;
}

export class SymbolicAnalysis {
  /** True once a search has run out of effort, so that a "no" may be wrong. A "yes" never is. */
  limited = false;
  /** The ways tried so far. */
  work = 0;
  private readonly goals: Goals;
  private readonly board: Board;
  private readonly answers = new Map<string, boolean>();
  private readonly firsts = new Map<number, TestEnvironment | undefined>();

  constructor(
    readonly graph: TestGraph,
    readonly points: TestPoints,
    readonly options: AnalysisOptions = {},
  ) {
    this.goals = new Goals(graph, points);
    this.board = this.emptyBoard();
  }

  /** The same design and options, with other test points. */
  with(points: TestPoints): SymbolicAnalysis {
    return new SymbolicAnalysis(this.graph, points, this.options);
  }

  /** Patterns can reach this port, whatever the other gets. */
  controlsPort(task: number, port: number): boolean {
    return this.canMeet(task, [port]);
  }

  /** Patterns can reach both ports at once. */
  isControllable(task: number): boolean {
    return (
      this.controlsPort(task, LEFT) && this.controlsPort(task, RIGHT) && this.canMeet(task, [LEFT, RIGHT])
    );
  }

  /** Its result can reach a compactor, whatever its operands get. */
  isObservable(task: number): boolean {
    return this.canMeet(task, [RESPONSE]);
  }

  /** Both at once. */
  isTestable(task: number): boolean {
    return this.environment(task) !== undefined;
  }

  /** A short environment. With a session's board, one that agrees with what is claimed there. */
  environment(task: number, session?: Board): TestEnvironment | undefined {
    if (!session && this.firsts.has(task)) return this.firsts.get(task);
    let first: TestEnvironment | undefined;
    if (session ? this.isTestable(task) : this.isControllable(task) && this.isObservable(task)) {
      this.findOne(session ?? this.board, task, [RESPONSE, LEFT, RIGHT], (ways, parts) => {
        first = this.environmentOf(task, ways, parts);
        return true;
      });
    }
    if (!session) this.firsts.set(task, first);
    return first;
  }

  /** All its environments, unless there are more than `most` or the search runs out of effort. */
  environments(task: number, most: number = 64): { environments: TestEnvironment[]; isComplete: boolean } {
    const first = this.environment(task);
    if (!first) return { environments: [], isComplete: !this.limited };
    const all = new Map([[first.claims.join(), first]]);
    const isComplete = this.search(this.board, {
      task,
      parts: [RESPONSE, LEFT, RIGHT],
      effort: 4 * this.effort,
      longest: Infinity,
      found: (ways, parts) => {
        const environment = this.environmentOf(task, ways, parts);
        return all.set(environment.claims.join(), environment).size > most;
      },
    });
    return { environments: [...all.values()].slice(0, most), isComplete: isComplete === 'exhausted' };
  }

  /** For a session: environments are compatible if one board takes all their claims. */
  emptyBoard(): Board {
    return new Board(this.graph.cells.count(registerWidths(this.graph.design, this.points).length));
  }

  private get effort(): number {
    return this.options.effort ?? DEFAULT_EFFORT;
  }

  private canMeet(task: number, parts: readonly number[]): boolean {
    const key = `${task} ${parts.join()}`;
    let answer = this.answers.get(key);
    if (answer === undefined)
      this.answers.set(key, (answer = this.findOne(this.board, task, parts, () => true)));
    return answer;
  }

  /** Direct paths come first, so that no effort spent on long ones can hide them. */
  private findOne(board: Board, task: number, parts: readonly number[], found: Search['found']): boolean {
    if (this.search(board, { task, parts, found, effort: Infinity, longest: 0 }) === 'found') return true;
    const outcome = this.search(board, { task, parts, found, effort: this.effort, longest: Infinity });
    if (outcome === 'cut short') {
      this.limited = true;
      this.options.onLimit?.();
    }
    return outcome === 'found';
  }

  /** Depth first. It leaves the board as it was. */
  private search(board: Board, search: Search): 'found' | 'exhausted' | 'cut short' {
    const { task, longest } = search;
    const mayShare = this.options.operands === 'permissive';
    const [ways, parts]: [Way[], number[]] = [[], []];
    const generators: (number | undefined)[] = [];
    const last = this.work + search.effort;
    let isCut = false;
    const meet = (agenda: Agenda | undefined): boolean => {
      if (!agenda) return search.found(ways, parts);
      const { goal, part } = agenda;
      for (const way of goal) {
        if (way.length > longest) break;
        if ((isCut ||= ++this.work > last)) return false;
        const { generator, signature } = way;
        if (generator !== undefined && !mayShare && generators[1 - part] === generator) continue;
        const { mark } = board;
        let isMet =
          board.claim(way.claims) && (signature === undefined || board.claim(this.listens(signature, task)));
        if (isMet) {
          if (generator !== undefined) generators[part] = generator;
          ways.push(way);
          parts.push(part);
          isMet = meet(way.goals.reduceRight((next, each) => ({ goal: each, part, next }), agenda.next));
          ways.pop();
          parts.pop();
          if (generator !== undefined) generators[part] = undefined;
        }
        board.undo(mark);
        if (isMet) return true;
      }
      return false;
    };
    const agenda = search.parts.reduceRight<Agenda | undefined>(
      (next, part) => ({
        goal: part === RESPONSE ? this.goals.response(task) : this.goals.patterns(task, part),
        part,
        next,
      }),
      undefined,
    );
    return meet(agenda) ? 'found' : isCut ? 'cut short' : 'exhausted';
  }

  /** A compactor observes one operation in a session. */
  private listens(signature: number, task: number): Claims {
    return [this.graph.cells.observed(signature), task + 1];
  }

  private environmentOf(task: number, ways: readonly Way[], parts: readonly number[]): TestEnvironment {
    const [left, right] = [LEFT, RIGHT].map(
      (port) => ways.find(({ generator }, at) => parts[at] === port && generator !== undefined)!.generator!,
    );
    const signature = ways.find((way) => way.signature !== undefined)!.signature!;
    const through = (isResponse: boolean): number[] => [
      ...new Set(
        ways.flatMap((way, at) => ((parts[at] === RESPONSE) === isResponse ? (way.through ?? []) : [])),
      ),
    ];
    return {
      task,
      unit: this.graph.operations[task].unit,
      left,
      right,
      signature,
      controlledThrough: through(false),
      observedThrough: through(true),
      lastUnit:
        this.graph.operations[ways.findLast(({ carrier }) => carrier !== undefined)?.carrier ?? task].unit,
      connections: [...new Set(ways.flatMap(({ connection }) => connection ?? []))],
      claims: [...ways.flatMap((way) => way.claims), ...this.listens(signature, task)],
    };
  }
}
