import { straight, ZERO_BIT } from '../../hls/behaviour.js';
import { registerName, type Source } from '../../hls/data-path.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import { wiredBits } from '../../hls/interpreter.js';
import type { TestPoint } from '../../hls/test-points.js';
import { heardBy } from '../../testability/register-graph.js';
import { identitiesThrough, isComparator, type Opening, openFunction } from './transparency.js';

/** Beside a unit's ports 0 and 1, the way into a node that passes no logic. It is a transfer unit's only one. */
export const RESULT = 2;

/** An execution unit, or a transfer unit: a register that another register copies. */
export interface Node {
  name: string;
  from: 'unit' | 'register';
  index: number;
  width: number;
}

export type Place = Pick<TestPoint, 'site' | 'index'>;

/** A place where a point could stand in a value's way, and the clocks until the value is there. */
export interface Stage extends Place {
  after: number;
}

/** One input of a node, or of the outside. */
export interface Reader {
  to: number;
  port: number;
  read: Source;
  /** The clocks from the read to the node's result. */
  delay: number;
  place?: Place;
}

/** An edge: how one source reaches one reader, through at most one register. */
export interface Feed {
  reader: Reader;
  source: Source;
  /** The node whose result the source is. */
  node?: number;
  register?: number;
  /** The clocks from the source to the reader's result, and how many of them count toward a level. */
  clocks: number;
  weight: number;
  /** Whether the source can set all the reader's bits, and whether the reader gets all the source's. */
  drives: boolean;
  shows: boolean;
  opens?: Opening;
  stages: Stage[];
  /** The added point that makes the edge. */
  point?: Connection;
}

export interface Connection extends Place {
  source: Source;
}

/** The EXU S-graph. The units come first, with their own numbers. The number after the last node is the outside. */
export interface UnitGraph {
  design: SynthesisedDesign;
  nodes: Node[];
  /** By register, its transfer unit and what reads it. */
  transferOf: ReadonlyMap<number, number>;
  readersOf: Reader[][];
  /** By node, the outside included, and then by port. */
  feeds: Feed[][][];
  /** False if the registers at the design's inputs and outputs add nothing to a level. */
  countsPortRegisters: boolean;
}

/** A scan register is an input to what reads it and an output for what writes it, so no edge crosses it. */
export function unitGraphOf(design: SynthesisedDesign, countsPortRegisters: boolean = true): UnitGraph {
  const { units, registers } = design.dataPath;
  const copied = new Set(registers.flatMap(({ input }) => heardBy(input, 'register')));
  const transfers = [...registers.keys()].filter((index) => copied.has(index) && !isScanned(design, index));
  const nodes: Node[] = [
    ...units.map(({ name, resultWidth }, index): Node => ({ name, from: 'unit', index, width: resultWidth })),
    ...transfers.map((index): Node => ({
      name: registerName(index),
      from: 'register',
      index,
      width: registers[index].width,
    })),
  ];
  const graph: UnitGraph = {
    design,
    nodes,
    transferOf: new Map(transfers.map((register, at) => [register, units.length + at])),
    readersOf: registers.map(() => []),
    feeds: Array.from({ length: nodes.length + 1 }, () => [[], [], []]),
    countsPortRegisters,
  };
  const add = (feed?: Feed): unknown => feed && graph.feeds[feed.reader.to][feed.reader.port].push(feed);
  const addThrough = (reader: Reader, register: number): void =>
    registers[register].input.sources.forEach((source) => add(feedOf(graph, reader, source, register)));

  for (const reader of readersIn(graph)) {
    const { read, to } = reader;
    const isStored = read.from === 'register' && !isScanned(design, read.index);
    if (!isStored || (to === nodes.length && graph.transferOf.has(read.index)))
      add(feedOf(graph, reader, read));
    if (!isStored) continue;
    graph.readersOf[read.index].push(reader);
    addThrough(reader, read.index);
  }
  registers.forEach(({ width }, index) => {
    if (!isScanned(design, index)) return;
    // What it captures is seen with no further clock of the design's.
    addThrough({ to: nodes.length, port: RESULT, read: whole(index, width), delay: -1 }, index);
  });
  return graph;
}

/** With no register, the source is what the reader reads. There is no edge if the reader gets none of its bits. */
export function feedOf(
  { design, nodes, transferOf, countsPortRegisters }: UnitGraph,
  reader: Reader,
  source: Source,
  register?: number,
  point?: Connection,
): Feed | undefined {
  const { to, port, read, delay, place } = reader;
  const tap = register !== undefined && read.from !== 'constant' ? read.wiring : undefined;
  const own = source.from === 'constant' ? [] : source.wiring;
  const wiring = tap?.map((bit) => own[bit] ?? ZERO_BIT) ?? own;
  const heard = new Set(wiring.filter((bit) => bit !== ZERO_BIT));
  if (source.from !== 'constant' && heard.size === 0) return undefined;
  const node =
    source.from === 'unit'
      ? source.index
      : source.from === 'register'
        ? transferOf.get(source.index)
        : undefined;

  const unit = port === RESULT ? undefined : design.dataPath.units[to];
  const values =
    source.from === 'constant' ? [source.value] : identitiesThrough(wiring, Math.max(...heard) + 1);
  const arriving = (value: bigint): bigint =>
    source.from !== 'constant' ? wiredBits(value, wiring) : tap ? wiredBits(value, tap) : value;
  const opens = (unit ? values : [])
    .map((value) => ({ function: openFunction(unit!, port, arriving(value)), value }))
    .find((each) => each.function >= 0);

  const clocks = Number(tap !== undefined) + delay;
  const isAtPort = tap !== undefined && !point && (source.from === 'input' || place?.site === 'output');
  return {
    reader,
    source,
    node,
    register,
    clocks,
    weight: clocks - Number(isAtPort && !countsPortRegisters),
    drives: heard.size > 0 && heard.size === wiring.length,
    shows: node !== undefined && heard.size === nodes[node].width && !(unit && isComparator(unit)),
    opens,
    stages: [
      ...(register === undefined ? [] : [{ site: 'register', index: register, after: 0 } as const]),
      ...(place ? [{ ...place, after: clocks }] : []),
    ],
    point,
  };
}

export function isScanned({ test }: SynthesisedDesign, register: number): boolean {
  return test.roles[register] === 'scan';
}

function readersIn({ design: { machine, binding, dataPath }, nodes, transferOf }: UnitGraph): Reader[] {
  const plain = (to: number, read: Source, place?: Place): Reader => ({
    to,
    port: RESULT,
    read,
    delay: 0,
    place,
  });
  return [
    // At speed, a unit of several steps takes them all, whether or not it is pipelined.
    ...dataPath.units.flatMap(({ ports, type }, to) =>
      ports.flatMap(({ sources }, port) =>
        sources.map((read): Reader => ({
          to,
          port,
          read,
          delay: type.latency - 1,
          place: { site: 'unit', index: to },
        })),
      ),
    ),
    ...[...transferOf].map(([register, to]) => plain(to, whole(register, nodes[to].width))),
    ...machine.outputs.map(({ type, value }, index) =>
      plain(nodes.length, whole(binding.registerOf[value], type.width), { site: 'output', index }),
    ),
    // The paper takes status lines to be observed.
    ...[...dataPath.conditions].map(([index, read]) =>
      plain(nodes.length, read, { site: 'condition', index }),
    ),
  ];
}

function whole(index: number, width: number): Source {
  return { from: 'register', index, wiring: straight(width) };
}
