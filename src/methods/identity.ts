import {
  type Behaviour,
  type Block,
  COMMUTATIVE,
  type Operand,
  type Operation,
  type Operator,
  resultWidth,
  straight,
} from '../hls/behaviour.js';
import { criticalPath, dependencesOf, earliestStarts, latestStarts } from '../hls/scheduling/frames.js';
import { type UnitLibrary, type UnitType, unitTypeOf } from '../hls/units.js';
import { freshName } from './added-values.js';

/** The right operand that leaves the left as it is, where all ones is -1. A remainder by zero is the dividend. */
const RIGHT_IDENTITIES: Partial<Record<Operator, bigint>> = {
  add: 0n,
  sub: 0n,
  mul: 1n,
  div: 1n,
  rem: 0n,
  and: -1n,
  or: 0n,
  xor: 0n,
  shl: 0n,
  shr: 0n,
};

export type Reader =
  | { kind: 'operation'; index: number; operand: number }
  /** An edge to an output, to state or to a later block. */
  | { kind: 'assignment'; index: number }
  | { kind: 'condition' };

/** One read of a variable or a result. A value that is read twice has two edges. */
export interface Edge {
  block: number;
  source: Exclude<Operand, { from: 'constant' }>;
  reader: Reader;
}

/** An operation's function. The sign never changes what an identity gives, but it decides which circuit of a unit is used. */
export interface IdentityFunction {
  operator: Operator;
  signed: boolean;
}

export interface Splice {
  behaviour: Behaviour;
  /** The new operation's index in its block. Those that had this index or a higher one have moved up by one. */
  index: number;
}

/** Every read in a block but those of constants. */
export function edgesOf({ blocks }: Behaviour, block: number): Edge[] {
  const { operations, assignments, exit } = blocks[block];
  const edges: Edge[] = [];
  const add = (source: Operand, reader: Reader): unknown =>
    source.from !== 'constant' && edges.push({ block, source, reader });
  operations.forEach(({ operands }, index) =>
    operands.forEach((source, operand) => add(source, { kind: 'operation', index, operand })),
  );
  assignments.forEach(({ operand }, index) => add(operand, { kind: 'assignment', index }));
  if (exit.kind === 'branch') add(exit.condition, { kind: 'condition' });
  return edges;
}

/** An identity that asks nothing new of the units of a type, and the widest value that they take. Comparators have none. */
export function identityOn(
  { blocks }: Behaviour,
  type: UnitType,
): (IdentityFunction & { width: number }) | undefined {
  const own = blocks
    .flatMap(({ operations }) => operations)
    .filter(({ operator }) => type.operators.includes(operator));
  const model = own.find(({ operator }) => RIGHT_IDENTITIES[operator] !== undefined);
  const width = own.reduce((most, each) => Math.max(most, each.type.width), 0);
  return model && { operator: model.operator, signed: model.type.signed, width };
}

/** The width of an identity on an edge: that of the value or of what its reader takes, whichever is less. */
export function identityWidth(behaviour: Behaviour, edge: Edge): number {
  return Math.min(sourceWidth(behaviour, edge), edge.source.wiring.length);
}

/**
 * The edges on which an identity of this type widens no unit and keeps the block within `steps`, by default its
 * critical path. Whether a unit is free at the time is for a scheduler to say.
 */
export function edgesThatFit(
  behaviour: Behaviour,
  block: number,
  type: UnitType,
  library: UnitLibrary,
  steps?: number,
): Edge[] {
  const identity = identityOn(behaviour, type);
  if (!identity) return [];
  const graph = dependencesOf(behaviour.blocks[block], library);
  const length = steps ?? criticalPath(graph);
  const [earliest, latest] = [earliestStarts(graph), latestStarts(graph, length)];
  return edgesOf(behaviour, block).filter((edge) => {
    const { source, reader } = edge;
    const ready =
      source.from === 'operation' ? earliest[source.index] + graph.types[source.index].latency : 0;
    const needed = reader.kind === 'operation' ? latest[reader.index] : length;
    return needed - ready >= type.latency && identityWidth(behaviour, edge) <= identity.width;
  });
}

/** The same behaviour with an identity operation on one edge. Other readers of the value still read the original. */
export function withIdentity(
  behaviour: Behaviour,
  edge: Edge,
  { operator, signed }: IdentityFunction,
): Splice {
  const { source, reader } = edge;
  const block = behaviour.blocks[edge.block];
  const identity = RIGHT_IDENTITIES[operator];
  if (identity === undefined) throw new Error(`The operator ${operator} has no identity.`);
  const width = identityWidth(behaviour, edge);
  // The edge's wiring goes on the side that leaves the operation narrower.
  const truncates = width < sourceWidth(behaviour, edge);
  const index = reader.kind === 'operation' ? reader.index : block.operations.length;
  const result: Operand = { from: 'operation', index, wiring: truncates ? straight(width) : source.wiring };
  const operation: Operation = {
    name: freshName(namedIn(behaviour), `${sourceName(behaviour, edge)}_id`),
    operator,
    type: { width, signed },
    operands: [
      truncates ? source : { ...source, wiring: straight(width) },
      { from: 'constant', value: BigInt.asUintN(width, identity), width },
    ],
  };
  const edited = withReadReplaced(block, reader, result);
  const blocks = behaviour.blocks.with(edge.block, {
    ...edited,
    operations: edited.operations.toSpliced(index, 0, operation),
  });
  return { behaviour: { ...behaviour, blocks }, index };
}

/** The ports by which a value can pass through an identity: `a * 1` and `1 * a`, but only `a - 0`. The left is port 0. */
export function identityPorts({ operator }: IdentityFunction): number[] {
  return COMMUTATIVE.has(operator) ? [0, 1] : [0];
}

/** As `withIdentity`, with the value on one of the `identityPorts`. */
export function withIdentityAt(
  behaviour: Behaviour,
  edge: Edge,
  identity: IdentityFunction,
  port: number,
): Splice {
  if (!identityPorts(identity).includes(port))
    throw new Error(`The operator ${identity.operator} has no identity on port ${port}.`);
  const { behaviour: spliced, index } = withIdentity(behaviour, edge, identity);
  const block = spliced.blocks[edge.block];
  const added = block.operations[index];
  const operands = [added.operands[port], added.operands[1 - port]] as const;
  const operations = block.operations.with(index, { ...added, operands });
  return {
    behaviour: { ...spliced, blocks: spliced.blocks.with(edge.block, { ...block, operations }) },
    index,
  };
}

/** The types of unit that a block uses and that have an identity. */
export function typesWithIdentity(behaviour: Behaviour, block: number, library: UnitLibrary): UnitType[] {
  const types = behaviour.blocks[block].operations.map(({ operator }) => unitTypeOf(library, operator));
  return [...new Set(types)].filter((type) => identityOn(behaviour, type));
}

export function sourceName({ variables, blocks }: Behaviour, { block, source }: Edge): string {
  return (source.from === 'variable' ? variables : blocks[block].operations)[source.index].name;
}

function sourceWidth({ variables, blocks }: Behaviour, { block, source }: Edge): number {
  return source.from === 'variable'
    ? variables[source.index].type.width
    : resultWidth(blocks[block].operations[source.index]);
}

/** Gives the reader `result`, and renumbers every other read to leave room for the operation that makes it. */
function withReadReplaced(
  { operations, assignments, exit, budget }: Block,
  reader: Reader,
  result: Operand & { index: number },
): Block {
  const read = (operand: Operand, isReader: boolean): Operand => {
    if (isReader) return result;
    const moves = operand.from === 'operation' && operand.index >= result.index;
    return moves ? { ...operand, index: operand.index + 1 } : operand;
  };
  return {
    operations: operations.map((each, index) => {
      const port = reader.kind === 'operation' && reader.index === index ? reader.operand : undefined;
      return { ...each, operands: [read(each.operands[0], port === 0), read(each.operands[1], port === 1)] };
    }),
    assignments: assignments.map((each, index) => ({
      ...each,
      operand: read(each.operand, reader.kind === 'assignment' && reader.index === index),
    })),
    exit:
      exit.kind === 'branch'
        ? { ...exit, condition: read(exit.condition, reader.kind === 'condition') }
        : exit,
    ...(budget && { budget }),
  };
}

function namedIn({ variables, blocks, outputs }: Behaviour): { name: string }[] {
  return [...variables, ...outputs, ...blocks.flatMap(({ operations }) => operations)];
}
