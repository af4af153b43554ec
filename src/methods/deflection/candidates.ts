import type { Behaviour } from '../../hls/behaviour.js';
import { lifetimesOf } from '../../hls/lifetimes.js';
import { dependencesOf, type Frame, framesOf } from '../../hls/scheduling/frames.js';
import { overlap } from '../bets/compatibility.js';
import type { UntestedDesign } from '../method.js';
import { type Setting, type Site, sitesOf } from './deflections.js';
import { destinationsOf, fileEnd, IN, sourceEnd, unitEnd, wiresOf } from './wires.js';

/** A site, with the paper's measures of it in the design as it stands. */
export interface Candidate extends Site {
  /** The register that its variable is read from, and for how many states the variable is there. */
  register: number;
  lifetime: number;
  /** The interconnect that brings it, and that one's transfers. */
  wire: string;
  usage: number;
  /** How many of the deflection's transfers would need a new interconnect, on the best unit of its type. */
  newWires: number;
  /** The transfers of the less used of its legs. One that is rarely used is itself worth removing. */
  legUsage: number;
  /** How many other candidates have its interconnect as a leg. */
  usefulness: number;
  /** The steps of slack that its producer and its reader lose. */
  slackLost: number;
  /** The steps in which operations of its type could compete with it, per unit. */
  competition: number;
}

export function candidatesIn(design: UntestedDesign, setting: Setting): Candidate[] {
  const { behaviour, machine, binding, dataPath } = design;
  const [wires, destinations, lifetimes] = [
    wiresOf(dataPath),
    destinationsOf(dataPath),
    lifetimesOf(machine),
  ];
  const transfers = (source: string, destination: string): number => wires.get(destination)?.get(source) ?? 0;
  const timing = timingIn(behaviour, setting);
  const asLeg = new Map<string, number>();
  const found = sitesOf(behaviour, setting).flatMap((site) => {
    const value = valueRead(design, site);
    const register = binding.registerOf[value];
    const { sources, select } = dataPath.registers[register]?.input ?? {};
    const written = [...(select ?? [])].find(([state]) => writes(design, state, value));
    if (!written) return [];
    const [source, [destination]] = [sourceEnd(sources[written[1]]), destinations[register]];
    const routes = dataPath.units.flatMap(({ type }, unit) =>
      (type.name === site.type.name ? [0, 1] : []).map((port) => {
        const legs = [
          [source, fileEnd(unit, port)],
          [unitEnd(unit), destination],
        ];
        const counts = legs.map(([from, to]) => transfers(from, to));
        const newWires = [...counts, transfers(IN, fileEnd(unit, 1 - port))].filter(
          (count) => count === 0,
        ).length;
        return { legs: legs.map((leg) => leg.join()), newWires, legUsage: Math.min(...counts) };
      }),
    );
    const wire = [source, destination].join();
    const [route] = routes
      .filter(({ legs }) => !legs.includes(wire))
      .sort((a, b) => a.newWires - b.newWires || b.legUsage - a.legUsage);
    if (!route) return [];
    if (route.newWires === 0) for (const leg of route.legs) asLeg.set(leg, (asLeg.get(leg) ?? 0) + 1);
    const { newWires, legUsage } = route;
    const [usage, lifetime] = [transfers(source, destination), lifetimes.states[value].length];
    return [{ ...site, ...timing(site), wire, register, lifetime, usage, newWires, legUsage }];
  });
  return found.map((candidate) => ({ ...candidate, usefulness: asLeg.get(candidate.wire) ?? 0 }));
}

/** The criteria of place, most important first, and then those of type. */
export function byPreference(a: Candidate, b: Candidate): number {
  return (
    a.slackLost - b.slackLost ||
    a.usage - b.usage ||
    a.newWires - b.newWires ||
    a.usefulness - b.usefulness ||
    b.lifetime - a.lifetime ||
    a.type.latency - b.type.latency ||
    a.competition - b.competition ||
    b.legUsage - a.legUsage
  );
}

function timingIn(
  { blocks }: Behaviour,
  { capacity, context }: Setting,
): (site: Site) => Pick<Candidate, 'slackLost' | 'competition'> {
  const graphs = blocks.map((block) => dependencesOf(block, context.constraints.library));
  const framed = graphs.map((graph, block) => framesOf(graph, capacity.steps[block])!);
  return ({ edge: { block, source, reader }, type }) => {
    const [{ types }, frames] = [graphs[block], framed[block]];
    const end = capacity.steps[block];
    const [readFrom, readBy] =
      reader.kind === 'operation' ? [frames[reader.index].earliest, frames[reader.index].latest] : [end, end];
    const [readyFrom, readyBy] =
      source.from === 'operation'
        ? [frames[source.index].earliest, frames[source.index].latest].map(
            (step) => step + types[source.index].latency,
          )
        : [0, 0];
    const own: Frame = { earliest: readyFrom, latest: readBy - type.latency };
    const shared = frames.reduce(
      (sum, frame, index) => sum + (types[index] === type ? overlap(own, frame) : 0),
      0,
    );
    return {
      slackLost: Math.max(0, readyFrom + type.latency - readFrom) + Math.max(0, readyBy - own.latest),
      competition: shared / capacity.units.get(type)!,
    };
  };
}

/** The value that an edge ends in: the copy in its reader's file, or the variable that it is assigned to. */
function valueRead(
  { behaviour: { blocks }, machine }: UntestedDesign,
  { edge: { block, reader } }: Site,
): number {
  if (reader.kind === 'assignment') return blocks[block].assignments[reader.index].variable;
  if (reader.kind === 'condition') return -1;
  const first = blocks.slice(0, block).reduce((sum, { operations }) => sum + operations.length, 0);
  const read = machine.tasks[first + reader.index].operands[reader.operand];
  return read.from === 'value' ? read.index : -1;
}

function writes({ machine: { tasks, states } }: UntestedDesign, state: number, value: number): boolean {
  return (
    states[state].copies.some((copy) => copy.value === value) ||
    tasks.some((task) => task.result === value && task.states.at(-1) === state)
  );
}
