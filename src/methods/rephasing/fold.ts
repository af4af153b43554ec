import {
  type Behaviour,
  type Block,
  isStraight,
  type Operand,
  type StartUp,
  straight,
  type Variable,
} from '../../hls/behaviour.js';
import { UniqueNames } from '../../formats/verilog-names.js';
import { modulo } from './area-estimate.js';
import type { ModuloSchedule } from './modulo-schedule.js';
import { distanceOf, type Stages, StartUpValues } from './start-up.js';
import type { Origin, TimingGraph } from './timing-graph.js';

/**
 * The behaviour whose call is one period of the schedule. The delays go, and each value that outlives its period
 * passes down a row of variables instead, one for each call. Later methods see ordinary straight-line code.
 */
export function folded(graph: TimingGraph, schedule: ModuloSchedule): Behaviour {
  return new Folding(graph, schedule).behaviour();
}

class Folding {
  private readonly stages: Stages;
  private readonly lag: number;
  private readonly startUp: StartUpValues;
  /** The operations in their new order, and by operation its new index. */
  private readonly order: number[];
  private readonly indexOf: number[] = [];
  private readonly variables: Variable[] = [];
  private readonly assignments: Block['assignments'][number][] = [];
  /** By node, the variable that has its value of each number of calls before. An operation has none at 0. */
  private readonly rows: number[][];
  private readonly names = new UniqueNames();

  constructor(
    private readonly graph: TimingGraph,
    private readonly schedule: ModuloSchedule,
  ) {
    const { types, widths, outputOrigins } = graph;
    const { start, phasing } = schedule;
    const { period } = phasing;
    const stage = widths.map((_, node) => Math.floor((start[node] ?? 0) / period));
    const straddles = widths.map(
      (_, node) => node in types && modulo(start[node], period) + types[node].latency > period,
    );
    this.stages = { stage, straddles };
    this.lag = outputOrigins.reduce(
      (most, each) =>
        Math.max(most, each ? Number(straddles[each.node]) - distanceOf(this.stages, each, 0) : 0),
      0,
    );
    this.startUp = new StartUpValues(graph, this.stages);
    this.order = [...types.keys()].sort((a, b) => modulo(start[a], period) - modulo(start[b], period));
    this.order.forEach((operation, index) => (this.indexOf[operation] = index));
    this.rows = widths.map(() => []);
  }

  behaviour(): Behaviour {
    const { graph, schedule, stages, startUp, lag, order } = this;
    const { behaviour, origins, outputOrigins } = graph;
    const [block] = behaviour.blocks;
    const provide = (origin: Origin | undefined, stage: number): StartUp[] =>
      origin ? startUp.provideFor(origin, stage) : [];
    const standIns = origins.map((own, index) => own.map((origin) => provide(origin, stages.stage[index])));
    const outputStandIns = outputOrigins.map((origin) =>
      provide(origin, lag).filter(({ call }) => call >= lag),
    );
    for (const { name } of [...behaviour.variables, ...block.operations]) this.names.claim(name);
    this.keepVariables();

    const operations = order.map((index) => {
      const { operands, ...rest } = block.operations[index];
      const [left, right] = operands.map((each, side) =>
        this.read(each, origins[index][side], stages.stage[index]),
      );
      const isStarted = standIns[index].some(({ length }) => length > 0);
      return { ...rest, operands: [left, right] as const, ...(isStarted && { startUp: standIns[index] }) };
    });
    // An operation that ends in the next call has nowhere else to go.
    for (const node of order) if (stages.straddles[node]) this.carried(node, 1);
    const outputs = behaviour.outputs.map(({ name }, index) => ({
      name,
      variable: this.showing(index),
      ...(outputStandIns[index].length > 0 && { startUp: outputStandIns[index] }),
    }));
    const { period } = schedule.phasing;
    const own = {
      start: order.map((index) => modulo(schedule.start[index], period)),
      instance: order.map((index) => schedule.instance[index]),
      length: period,
    };
    const budget = {
      steps: period,
      units: Object.fromEntries([...schedule.units].map(([{ name }, count]) => [name, count])),
    };
    return {
      ...behaviour,
      variables: this.variables,
      outputs,
      blocks: [{ operations, assignments: this.assignments, exit: block.exit, schedule: own, budget }],
      overlap: { lag, ...(!startUp.hasReset && { startState: startUp.startState() }) },
    };
  }

  /** The inputs, and state that nothing computes. */
  private keepVariables(): void {
    const { behaviour, writerOf, types } = this.graph;
    behaviour.variables.forEach((variable, index) => {
      if (variable.kind !== 'local' && !writerOf.has(index))
        this.rows[types.length + index][0] = this.variables.push(variable) - 1;
    });
    const moved = (index: number): number => this.rows[types.length + index][0];
    for (const { variable, operand } of behaviour.blocks[0].assignments) {
      if (behaviour.variables[variable].kind !== 'state' || writerOf.has(variable)) continue;
      const read = operand.from === 'constant' ? operand : { ...operand, index: moved(operand.index) };
      this.assignments.push({ variable: moved(variable), operand: read });
    }
  }

  private read(operand: Operand, origin: Origin | undefined, stage: number): Operand {
    if (!origin) return operand;
    return { ...this.source(origin.node, distanceOf(this.stages, origin, stage)), wiring: origin.wiring };
  }

  private source(node: number, distance: number): { from: 'operation' | 'variable'; index: number } {
    if (distance === 0 && node in this.indexOf) return { from: 'operation', index: this.indexOf[node] };
    return { from: 'variable', index: this.carried(node, distance) };
  }

  private carried(node: number, distance: number): number {
    const { graph, rows, variables } = this;
    const [{ operations }] = graph.behaviour.blocks;
    const { signed } = (operations[node] ?? graph.behaviour.variables[node - operations.length]).type;
    const width = graph.widths[node];
    for (let next = Math.max(1, rows[node].length); next <= distance; next++) {
      const operand = { ...this.source(node, next - 1), wiring: straight(width) };
      const start = this.startUp.startOf(node, next);
      const variable = {
        name: this.nameOf(node, next),
        type: { width, signed },
        kind: 'state',
        ...start,
      } as const;
      rows[node][next] = variables.push(variable) - 1;
      this.assignments.push({ variable: rows[node][next], operand });
    }
    return rows[node][distance];
  }

  /** That of the delay that it takes the place of, if there is one. */
  private nameOf(node: number, distance: number): string {
    const { behaviour, types, delayOrigins } = this.graph;
    const { variables, blocks } = behaviour;
    for (const [delay, origin] of this.stages.stage[node] === 0 ? delayOrigins : [])
      if (origin.node === node && origin.delays.length === distance && !this.isNamed(variables[delay].name))
        return variables[delay].name;
    const { name } = node < types.length ? blocks[0].operations[node] : variables[node - types.length];
    return this.names.claim(`${name}_d${distance}`);
  }

  private isNamed(name: string): boolean {
    return this.variables.some((each) => each.name === name);
  }

  /** The variable that an output's port shows: the next of its value's row if that suits, and otherwise its own. */
  private showing(output: number): number {
    const { behaviour, shown, outputOrigins, widths } = this.graph;
    const origin = outputOrigins[output];
    const { name, type } = behaviour.variables[behaviour.outputs[output].variable];
    const operand = this.read(shown[output], origin, this.lag);
    if (origin && isStraight(origin.wiring, widths[origin.node])) {
      const next = this.rows[origin.node].at(distanceOf(this.stages, origin, this.lag) + 1);
      if (next !== undefined && this.variables[next].type.signed === type.signed) return next;
    }
    const variable =
      this.variables.push({ name: this.isNamed(name) ? this.names.claim(name) : name, type, kind: 'local' }) -
      1;
    this.assignments.push({ variable, operand });
    return variable;
  }
}
