import { ZERO_BIT } from '../../hls/behaviour.js';
import type { Source } from '../../hls/data-path.js';
import { cyclesOf } from '../../testability/digraph.js';
import { loopsOf } from './levels.js';
import { identitiesThrough } from './transparency.js';
import {
  type Connection,
  type Feed,
  feedOf,
  isScanned,
  type Node,
  type Place,
  type Reader,
  RESULT,
  type UnitGraph,
} from './unit-graph.js';

/** A constant or a test point. It is direct unless its site is a register. */
export interface Addition extends Connection {
  kind: 'constant' | 'control' | 'observation' | 'dual';
  /** The node that it is for: the one observed, or else the one fed. */
  node: number;
  feeds: Feed[];
}

/** A signal that a point can take. */
export type Signal = Pick<Node, 'index' | 'width'> & { from: Node['from'] | 'input' };

export function additionAt(
  graph: UnitGraph,
  kind: Addition['kind'],
  node: number,
  place: Place,
  taken: Signal | bigint,
): Addition {
  const { site, index } = place;
  const width = widthAt(graph, place);
  const source: Source =
    typeof taken === 'bigint'
      ? { from: 'constant', value: taken, width }
      : {
          from: taken.from,
          index: taken.index,
          wiring: Array.from({ length: width }, (_, bit) => (bit < taken.width ? bit : ZERO_BIT)),
        };
  const addition: Addition = { kind, node, site, index, source, feeds: [] };
  const to = site === 'unit' ? index : graph.nodes.length;
  const [readers, register]: [Reader[], number?] =
    site === 'register'
      ? [graph.readersOf[index], index]
      : [[{ to, port: RESULT, read: source, delay: 0, place: { site, index } }]];
  addition.feeds = readers.flatMap((reader) => feedOf(graph, reader, source, register, addition) ?? []);
  return addition;
}

export function withAdditions(graph: UnitGraph, additions: readonly Addition[]): UnitGraph {
  const feeds = [...graph.feeds];
  for (const addition of additions)
    for (const feed of addition.feeds) {
      const { to, port } = feed.reader;
      feeds[to] = feeds[to].with(port, [...feeds[to][port], feed]);
    }
  return { ...graph, feeds };
}

/** Direct dual points pass no register, so a ring of them would be a combinational loop. */
export function formRing({ nodes }: UnitGraph, additions: readonly Addition[]): boolean {
  const direct = additions.filter(({ kind, site }) => kind === 'dual' && site === 'unit');
  if (direct.length < 2) return false;
  const next = nodes.map((): number[] => []);
  for (const { node, feeds } of direct) next[node].push(feeds[0].node!);
  return cyclesOf(next).length > 0;
}

/** For each register file, the identity of its unit. */
export function constantsOf(graph: UnitGraph): Addition[] {
  const { units, registers } = graph.design.dataPath;
  const constants = [...units.keys()].flatMap((node) =>
    fileRegisters(graph, node).flatMap((place) => {
      const { read } = graph.readersOf[place.index].find(({ to }) => to === node)!;
      const wiring = read.from === 'constant' ? [] : read.wiring;
      const tries = identitiesThrough(wiring, registers[place.index].width).map((value) =>
        additionAt(graph, 'constant', node, place, value),
      );
      return tries.find(({ feeds }) => feeds.some(({ reader, opens }) => reader.to === node && opens)) ?? [];
    }),
  );
  const keyOf = ({ index, source }: Addition): string => `${index} ${'value' in source && source.value}`;
  return [...new Map(constants.map((each) => [keyOf(each), each])).values()];
}

/** Control points from the widest input and observation points at the widest output, the direct ones first. */
export function pointsOf(graph: UnitGraph): Addition[] {
  const { design, nodes } = graph;
  const { machine, binding } = design;
  const input = widest(inputsOf(graph));
  const output = widest(
    machine.outputs.map(({ type, value }, index) => ({ index, value, width: type.width })),
  );
  const probes: Place[] = output ? [{ site: 'output', index: output.index }] : [];
  if (output && !isScanned(design, binding.registerOf[output.value]))
    probes.push({ site: 'register', index: binding.registerOf[output.value] });

  const points = nodes.flatMap((signal, node) => [
    ...(input ? entrances(graph, node) : [])
      .map((place) => additionAt(graph, 'control', node, place, input!))
      .filter(({ feeds }) => feeds.some(({ reader, drives }) => reader.to === node && drives)),
    ...probes
      .map((place) => additionAt(graph, 'observation', node, place, signal))
      .filter(({ feeds }) => feeds.some(({ reader, shows }) => reader.to === nodes.length && shows)),
  ]);
  return points.sort((a, b) => Number(a.site === 'register') - Number(b.site === 'register'));
}

/** Points that together do all that control and observation points can. A probe through a register adds nothing. */
export function everyPointOf(graph: UnitGraph): Addition[] {
  return pointsOf(graph).filter(({ kind, site }) => kind === 'control' || site === 'output');
}

/** From each node to each of another strongly connected component. */
export function* dualPointsOf(graph: UnitGraph): Iterable<Addition> {
  const componentOf = [...graph.nodes.keys()];
  for (const members of loopsOf(graph)) for (const member of members) componentOf[member] = members[0];
  for (const node of graph.nodes.keys())
    for (const place of entrances(graph, node))
      for (const [source, signal] of graph.nodes.entries()) {
        if (componentOf[source] === componentOf[node]) continue;
        const dual = additionAt(graph, 'dual', node, place, signal);
        if (dual.feeds.some(({ drives, shows }) => drives || shows)) yield dual;
      }
}

/** A point at each input or output that would give the same levels. */
export function* twinsOf(graph: UnitGraph, addition: Addition): Iterable<Addition> {
  const { kind, node, site, index } = addition;
  if (kind === 'control') {
    const inputs = inputsOf(graph);
    const needed = Math.min(widthAt(graph, addition), widest(inputs)!.width);
    for (const input of inputs)
      if (input.width >= needed) yield additionAt(graph, kind, node, { site, index }, input);
  } else if (site === 'output') {
    for (const [output, { type }] of graph.design.machine.outputs.entries())
      if (type.width >= graph.nodes[node].width)
        yield additionAt(graph, kind, node, { site, index: output }, graph.nodes[node]);
  } else yield addition;
}

/** Where a point can feed a node. A transfer unit's result is its register, so it has no direct point. */
function entrances(graph: UnitGraph, node: number): Place[] {
  const { from, index } = graph.nodes[node];
  return [{ site: from, index }, ...(from === 'unit' ? fileRegisters(graph, node) : [])];
}

/** Of a unit's registers that are read alike, as those of one file are, the one that the controller loads most often. */
function fileRegisters({ design, readersOf }: UnitGraph, unit: number): Place[] {
  const loads = (index: number): number => design.dataPath.registers[index].input.select.size;
  const chosen = new Map<string, number>();
  readersOf.forEach((readers, index) => {
    if (!readers.some(({ to }) => to === unit)) return;
    const key = readers.map(({ to, port, read }) => [to, port, 'wiring' in read && read.wiring]).join(' ');
    if (!chosen.has(key) || loads(index) > loads(chosen.get(key)!)) chosen.set(key, index);
  });
  return [...chosen.values()].map((index) => ({ site: 'register', index }));
}

function widthAt({ design: { machine, dataPath } }: UnitGraph, { site, index }: Place): number {
  if (site === 'output') return machine.outputs[index].type.width;
  return site === 'unit' ? dataPath.units[index].resultWidth : dataPath.registers[index].width;
}

function inputsOf({ design }: UnitGraph): Signal[] {
  return design.machine.inputs.map(({ type: { width } }, index) => ({ from: 'input', index, width }));
}

function widest<Port extends { width: number }>(ports: readonly Port[]): Port | undefined {
  return ports.toSorted((a, b) => b.width - a.width)[0];
}
