import { isDeepStrictEqual } from 'node:util';
import { UniqueNames } from '../../formats/verilog-names.js';
import {
  type Block,
  type Operand,
  straight,
  type Type,
  type Variable,
  type Wiring,
  ZERO_BIT,
} from '../../hls/behaviour.js';
import { wiredBits } from '../../hls/interpreter.js';
import type { Stages, StartUpValues } from './start-up.js';
import type { TimingGraph } from './timing-graph.js';

/** A read of some bits of a node's value of so many calls before. */
export interface Tap {
  node: number;
  distance: number;
  wiring: Wiring;
}

/** The variables of a folded behaviour. Each value that outlives its call passes down a row of them, one for each call. */
export class Carriers {
  readonly variables: Variable[] = [];
  readonly assignments: Block['assignments'][number][] = [];
  /** By node and then distance, a variable and the bits of the node that it has. An operation has no variable at 0. */
  private readonly rows: { variable?: number; bits: Wiring }[][];
  private readonly names = new UniqueNames();

  /** `indexOf` renumbers the operations. Every tap has been provided for in `startUp`. */
  constructor(
    private readonly graph: TimingGraph,
    private readonly stages: Stages,
    private readonly indexOf: readonly number[],
    taps: readonly Tap[],
    startUp: StartUpValues,
  ) {
    const { behaviour, widths } = graph;
    for (const { name } of [...behaviour.variables, ...behaviour.blocks[0].operations])
      this.names.claim(name);
    this.rows = widths.map((width) => [{ bits: straight(width) }]);
    this.keepVariables();

    // An operation that ends in the next call writes its whole result straight into its row.
    const landings = widths.flatMap((width, node) =>
      stages.straddles[node] ? [{ node, distance: 1, wiring: straight(width) }] : [],
    );
    const wanted = widths.map((): Set<number>[] => []);
    for (const { node, distance, wiring } of [...taps, ...landings])
      for (let back = 1; back <= distance; back++)
        for (const bit of wiring) (wanted[node][back] ??= new Set()).add(bit);
    wanted.forEach((row, node) => row.forEach((bits, distance) => this.carry(node, distance, bits, startUp)));
  }

  read({ node, distance, wiring }: Tap): Operand {
    const { variable, bits } = this.rows[node][distance];
    const own = wiring.map((bit) => (bit === ZERO_BIT ? bit : bits.indexOf(bit)));
    return variable === undefined
      ? { from: 'operation', index: this.indexOf[node], wiring: own }
      : { from: 'variable', index: variable, wiring: own };
  }

  /** The variable that has just these bits once the call is over, if there is one of this type. */
  holding({ node, distance, wiring }: Tap, type: Type): number | undefined {
    const { variable, bits } = this.rows[node].at(distance + 1) ?? {};
    const suits = isDeepStrictEqual(bits, wiring) && this.variables[variable!].type.signed === type.signed;
    return suits ? variable : undefined;
  }

  /** A variable of its own for an output. */
  addOutput({ name, type }: Variable, operand: Operand): number {
    const variable =
      this.variables.push({ name: this.isNamed(name) ? this.names.claim(name) : name, type, kind: 'local' }) -
      1;
    this.assignments.push({ variable, operand });
    return variable;
  }

  /** The inputs, and state that nothing computes. */
  private keepVariables(): void {
    const { behaviour, writerOf, types } = this.graph;
    behaviour.variables.forEach((variable, index) => {
      if (variable.kind !== 'local' && !writerOf.has(index))
        this.rows[types.length + index][0].variable = this.variables.push(variable) - 1;
    });
    const moved = (index: number): number => this.rows[types.length + index][0].variable!;
    for (const { variable, operand } of behaviour.blocks[0].assignments) {
      if (behaviour.variables[variable].kind !== 'state' || writerOf.has(variable)) continue;
      const read = operand.from === 'constant' ? operand : { ...operand, index: moved(operand.index) };
      this.assignments.push({ variable: moved(variable), operand: read });
    }
  }

  /** Only the bits that are still to be read go on, so a delay stays as narrow as it was. */
  private carry(node: number, distance: number, wanted: ReadonlySet<number>, startUp: StartUpValues): void {
    const { blocks, variables } = this.graph.behaviour;
    const [{ operations }] = blocks;
    const { name, type } = operations[node] ?? variables[node - operations.length];
    const read = [...wanted].filter((bit) => bit !== ZERO_BIT).sort((a, b) => a - b);
    const bits = read.length > 0 ? read : this.rows[node][distance - 1].bits.slice(0, 1);
    const [start, value] = [startUp.hasReset ? 'initial' : 'preset', startUp.startOf(node, distance)];
    const variable =
      this.variables.push({
        name: this.delayNamed(node, distance) ?? this.names.claim(`${name}_d${distance}`),
        type: { width: bits.length, signed: type.signed },
        kind: 'state',
        ...(value !== undefined && { [start]: wiredBits(value, bits) }),
      }) - 1;
    this.rows[node][distance] = { variable, bits };
    this.assignments.push({ variable, operand: this.read({ node, distance: distance - 1, wiring: bits }) });
  }

  /** The name of the delay that it takes the place of, if there is one. */
  private delayNamed(node: number, distance: number): string | undefined {
    const { behaviour, delayOrigins } = this.graph;
    for (const [delay, origin] of this.stages.stage[node] === 0 ? delayOrigins : []) {
      const { name } = behaviour.variables[delay];
      if (origin.node === node && origin.delays.length === distance && !this.isNamed(name)) return name;
    }
    return undefined;
  }

  private isNamed(name: string): boolean {
    return this.variables.some((each) => each.name === name);
  }
}
