// Every way to control a port or observe a result, as an AND-OR graph that is built on demand and shared. It knows
// nothing of conflicts: a goal with no ways is impossible, and one with ways may be.
import { allOnes } from '../../bist/gf2.js';
import { ZERO_BIT } from '../../hls/behaviour.js';
import type { Source } from '../../hls/data-path.js';
import { IDLE } from '../../hls/machine.js';
import { type Cells, type Claims, COMPACTS, GENERATES, HOLDS, IN_TURN, STORES } from './cells.js';
import type { Load, TestGraph, Transfer } from './test-graph.js';
import {
  registerWidths,
  roleOf,
  type TestPoints,
  type InputConnection,
  type OutputConnection,
} from './test-points.js';
import { bitsAfter, type Demand, demandBefore, justifications, sideDemand } from './transparency.js';

export interface Way {
  claims: Claims;
  /** All must be met too. */
  goals: readonly Goal[];
  /** The fewest operations that it and its goals pass through. */
  length: number;
  /** The operation that it makes transparent, the register whose patterns it takes, or the one in which it ends. */
  through?: number;
  generator?: number;
  signature?: number;
  /** The operation that it sends the response through, and the test-only connection that it takes. */
  carrier?: number;
  connection?: InputConnection | OutputConnection;
}

/** Its ways, shortest first. */
export type Goal = readonly Way[];

type Marks = Omit<Way, 'claims' | 'goals' | 'length'>;

const IMPOSSIBLE: Goal = [];
const ALREADY_MET: Goal = [{ claims: [], goals: [], length: 0 }];

export class Goals {
  private readonly known = new Map<string, Goal>();
  private readonly cells: Cells;
  private readonly widths: number[];
  private readonly generators: ReadonlySet<number>;
  private readonly compactors: ReadonlySet<number>;

  constructor(
    private readonly graph: TestGraph,
    private readonly points: TestPoints,
  ) {
    this.cells = graph.cells;
    this.widths = registerWidths(graph.design, points);
    this.generators = new Set(points.generators);
    this.compactors = new Set(points.compactors);
  }

  /** Patterns on every bit of a port of the operation's unit. */
  patterns(task: number, port: number): Goal {
    return this.atPort(task, port, { bits: this.widthOf(task) });
  }

  /** Every bit of its unit's result in a compactor. The unit takes all its functions, so any operation tests them all. */
  response(task: number): Goal {
    const { functions, resultWidth } = this.graph.design.dataPath.units[this.graph.operations[task].unit];
    const claims = this.functionClaims(task, functions.length > 1 ? IN_TURN : 1);
    return way(claims, [this.observeResult(task, resultWidth)]);
  }

  private atPort(task: number, port: number, demand: Demand | undefined): Goal {
    if (!demand) return this.steady(task, port);
    return this.remembered(`p${task} ${port} ${demand.bits} ${demand.value}`, () => {
      const { unit, ports } = this.graph.operations[task];
      const from = (transfer: Transfer, connection?: InputConnection): Goal =>
        way(this.portClaims(task, port, transfer.source), [this.control(transfer, demand)], { connection });
      const connected = this.points.inputs
        .filter((each) => each.unit === unit && each.port === port)
        .flatMap((connection) => {
          const { register } = connection;
          const source = joined('register', register, this.widths[register], this.widthOf(task));
          // A constant that it must hold is loaded in the first clock, as an input is.
          const loads = [{ id: -1 - register, register, clock: IDLE, uses: [] }];
          return from({ ...ports[port], source, loads }, connection);
        });
      return [...from(ports[port]), ...connected];
    });
  }

  /** The other factor of a zero product may be anything, but must not change while a multicycle unit works. */
  private steady(task: number, port: number): Goal {
    const { source, first, last } = this.graph.operations[task].ports[port];
    if (first === last) return ALREADY_MET;
    const holds = source.from === 'register' ? this.holdClaims(source.index, first, last) : [];
    return way([...this.portClaims(task, port, source), ...holds], []);
  }

  private control({ source, first, last, loads, task }: Transfer, after: Demand): Goal {
    if (source.from === 'constant')
      return BigInt.asUintN(after.bits, source.value) === after.value ? ALREADY_MET : IMPOSSIBLE;
    const demand = demandBefore(source.wiring, after);
    if (!demand) return IMPOSSIBLE;
    if (demand.bits === 0) return ALREADY_MET;
    if (task !== undefined) return this.controlResult(task, demand);
    const register = source.index;
    const ways = loads.flatMap((load) =>
      way(this.holdClaims(register, load.clock + 1, last), [this.controlLoad(load, demand)]),
    );
    if (demand.value !== undefined || !this.generators.has(register)) return shortestFirst(ways);
    const claims = [this.cells.mode(register), GENERATES, ...this.holdClaims(register, first, last)];
    return shortestFirst([...way(claims, [], { generator: register }), ...ways]);
  }

  private controlLoad(load: Load, demand: Demand): Goal {
    const { register, transfer } = load;
    const { bits, value } = demand;
    return this.remembered(`l${load.id} ${bits} ${value}`, () => {
      const ways = transfer
        ? way(this.loadClaims(load, transfer.source), [this.control(transfer, demand)])
        : [];
      if (value === undefined || !this.generators.has(register) || (value > 1n && value !== allOnes(bits)))
        return ways;
      const width = this.widths[register];
      const held: Source = { from: 'constant', value: value > 1n ? allOnes(width) : value, width };
      return [...way(this.loadClaims(load, held), []), ...ways];
    });
  }

  private controlResult(task: number, demand: Demand): Goal {
    const { operator, function: used } = this.graph.operations[task];
    return shortestFirst(
      justifications(operator, demand, this.widthOf(task)).flatMap((demands) => {
        const goals = demands.map((each, port) => this.atPort(task, port, each));
        return way(this.functionClaims(task, used + 1), goals, { through: task });
      }),
    );
  }

  private observeResult(task: number, bits: number): Goal {
    return this.remembered(`o${task} ${bits}`, () => {
      const { unit, end, loads } = this.graph.operations[task];
      const { resultWidth } = this.graph.design.dataPath.units[unit];
      const connected = this.points.outputs
        .filter((each) => each.unit === unit && this.widths[each.register] >= bits)
        .flatMap((connection) =>
          this.compaction(
            connection.register,
            end,
            joined('unit', unit, resultWidth, this.widths[connection.register]),
            connection,
          ),
        );
      return [...loads.flatMap((load) => this.observeLoad(load, bits)), ...connected];
    });
  }

  /** `before` counts the bits of the load's source. */
  private observeLoad(load: Load, before: number): Goal {
    const { register, clock } = load;
    const { source } = load.transfer!;
    const bits = source.from === 'constant' ? undefined : bitsAfter(source.wiring, before);
    if (bits === undefined) return IMPOSSIBLE;
    return this.remembered(`s${load.id} ${bits}`, () => {
      const onward = load.uses.flatMap((use) => {
        const claims = [...this.loadClaims(load, source), ...this.holdClaims(register, clock + 1, use.last)];
        if ('load' in use) return way(claims, [this.observeLoad(use.load, bits)]);
        const { task, port } = use;
        const { operator, ports, function: used } = this.graph.operations[task];
        const atPort = bitsAfter(use.wiring, bits);
        const side = atPort && sideDemand(operator, port, atPort, this.widthOf(task));
        if (!side || this.atPort(task, 1 - port, side).length === 0) return [];
        claims.push(
          ...this.portClaims(task, port, ports[port].source),
          ...this.functionClaims(task, used + 1),
        );
        return way(claims, [this.atPort(task, 1 - port, side), this.observeResult(task, atPort)], {
          through: task,
          carrier: task,
        });
      });
      return [...this.compaction(register, clock, source), ...onward];
    });
  }

  private compaction(register: number, clock: number, source: Source, connection?: OutputConnection): Goal {
    if (!this.compactors.has(register)) return IMPOSSIBLE;
    const { cells } = this;
    const mode = roleOf(this.points, register) === 'cbilbo' ? GENERATES : COMPACTS;
    const claims = [cells.mode(register), mode, cells.edge(register, clock), cells.numberOf(source)];
    return way(claims, [], { signature: register, connection });
  }

  private loadClaims({ register, clock }: Load, source: Source): number[] {
    const { cells } = this;
    return [cells.mode(register), STORES, cells.edge(register, clock), cells.numberOf(source)];
  }

  /** What the register has in clock `first`, it still has in clock `last`. */
  private holdClaims(register: number, first: number, last: number): number[] {
    const claims: number[] = [];
    for (let clock = first; clock < last; clock++) claims.push(this.cells.edge(register, clock), HOLDS);
    return claims;
  }

  private portClaims(task: number, port: number, source: Source): number[] {
    return this.whileBusy(
      task,
      (unit, clock) => this.cells.port(unit, port, clock),
      this.cells.numberOf(source),
    );
  }

  private functionClaims(task: number, setting: number): number[] {
    return this.whileBusy(task, (unit, clock) => this.cells.function(unit, clock), setting);
  }

  private whileBusy(
    task: number,
    cellOf: (unit: number, clock: number) => number,
    setting: number,
  ): number[] {
    const { unit, ports } = this.graph.operations[task];
    const claims: number[] = [];
    for (let clock = ports[0].first; clock <= ports[0].last; clock++)
      claims.push(cellOf(unit, clock), setting);
    return claims;
  }

  private widthOf(task: number): number {
    return this.graph.design.dataPath.units[this.graph.operations[task].unit].width;
  }

  private remembered(key: string, build: () => Goal): Goal {
    let goal = this.known.get(key);
    if (!goal) this.known.set(key, (goal = shortestFirst(build())));
    return goal;
  }
}

/** A test-only connection: low bit to low bit, with zeros above. */
export function joined(from: 'register' | 'unit', index: number, width: number, toWidth: number): Source {
  return { from, index, wiring: Array.from({ length: toWidth }, (_, bit) => (bit < width ? bit : ZERO_BIT)) };
}

/** One way, or none if one of its goals is impossible. */
function way(claims: Claims, goals: readonly Goal[], marks: Marks = {}): Goal {
  const { through, generator, signature, carrier, connection } = marks;
  let length = through === undefined ? 0 : 1;
  for (const goal of goals) {
    if (goal.length === 0) return IMPOSSIBLE;
    length += goal[0].length;
  }
  return [{ claims, goals, length, through, generator, signature, carrier, connection }];
}

function shortestFirst(ways: Goal): Goal {
  return ways.length > 1 ? ways.toSorted((a, b) => a.length - b.length) : ways;
}
