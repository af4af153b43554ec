// Section 6.6: an operation such as + 0, in a step that a unit has free, which rids some unit of a dual register.
import { occupancy, type SearchContext } from '../../hls/units.js';
import { type Edge, edgesOf, identityOn, identityWidth, withIdentity } from '../identity.js';
import { Draft } from './draft.js';
import { bar, type Node, type Pair } from './nodes.js';
import { dualsOf, embed, embedAfresh, embeddedDegree } from './roles.js';

/** The trials of one synthesis may have this many tasks in all, since each builds a draft. */
const MOST_WORK = 6_000;

/** An edge into an operation. */
interface Site {
  edge: Edge;
  /** The operation's task, and the register that it reads. */
  reader: number;
  register: Node;
  port: number;
  /** The task that writes the value, if it is in the block. */
  writer?: number;
}

export class IdentitySearch {
  private work: number = 0;

  constructor(private readonly context: Pick<SearchContext, 'limitReached'>) {}

  /** The draft with one more operation and no more steps or units, in which `apart` is never merged. */
  rescue(draft: Draft, units: readonly Node[], apart?: Pair): Draft | undefined {
    const sites = sitesOf(draft);
    for (const unit of units.filter((each) => dualsOf(each).length > 0)) {
      const types = [carrying(unit, sites), cutting(draft, unit, sites)];
      // Type 1 is for a degree of 0 and type 2 for a degree of 1, but the other is tried if that fails.
      if (embeddedDegree(unit) >= unit.members.length) types.reverse();
      for (const [site, host] of types.flat()) {
        const slot = freeSlot(draft, site, host);
        if (!slot) continue;
        if ((this.work += draft.machine.tasks.length) > MOST_WORK) {
          this.context.limitReached('the search for identity operations stopped early');
          return undefined;
        }
        const trial = spliced(draft, site, host, slot, apart);
        if (dualJobs(trial) < dualJobs(draft)) return trial;
      }
    }
    return undefined;
  }
}

function dualJobs({ units }: Draft): number {
  return units.reduce((sum, unit) => sum + dualsOf(unit).length, 0);
}

function sitesOf({ outline: { behaviour }, machine, registerOf }: Draft): Site[] {
  let next = 0;
  return behaviour.blocks.flatMap(({ operations }, block) => {
    const first = next;
    next += operations.length;
    return edgesOf(behaviour, block).flatMap((edge) => {
      if (edge.reader.kind !== 'operation') return [];
      const [reader, port] = [first + edge.reader.index, edge.reader.operand];
      const writer = edge.source.from === 'operation' ? first + edge.source.index : undefined;
      const register = registerOf[writer === undefined ? edge.source.index : machine.tasks[writer].result]!;
      return [{ edge, reader, register, port, writer }];
    });
  });
}

/** Type 1: the unit runs the identity itself, and is tested through its paths, from a new generator or to a new register. */
function carrying(unit: Node, sites: readonly Site[]): [Site, Node][] {
  const { left, signature } = unit.embedding!;
  const duals = dualsOf(unit);
  const givesLeft = ({ register }: Site): boolean => duals.includes(left!) && register.compacts === 0;
  const useful = duals.includes(signature) ? sites : sites.filter(givesLeft);
  return useful.toSorted((a, b) => Number(givesLeft(b)) - Number(givesLeft(a))).map((site) => [site, unit]);
}

/** Type 2: the identity carries no test data, but cuts a dual register's value in two. Units of the same type come first. */
function cutting({ units, unitOf }: Draft, unit: Node, sites: readonly Site[]): [Site, Node][] {
  const duals = dualsOf(unit);
  const hosts = units.toSorted((a, b) => Number(b.type === unit.type) - Number(a.type === unit.type));
  return sites
    .filter(({ reader, register, port }) => {
      const { left, right } = unitOf[reader].embedding!;
      return duals.includes(register) && register === (port === 0 ? left : right);
    })
    .flatMap((site) => hosts.map((host): [Site, Node] => [site, host]));
}

interface Slot {
  steps: readonly number[];
  start: number;
}

/** A step between the edge's ends in which the host is idle, with all else as soon or as late as it can be. */
function freeSlot(
  { machine, timing, outline }: Draft,
  { edge, reader, writer }: Site,
  host: Node,
): Slot | undefined {
  const { latency } = host.type!;
  const busy = occupancy(host.type!);
  if (identityWidth(outline.behaviour, edge) > host.width) return undefined;
  for (const stepOf of [(event: number) => timing.earliest[event], (event: number) => timing.alap(event)]) {
    const ready = writer === undefined ? 0 : stepOf(writer) + machine.tasks[writer].unitType.latency;
    for (let start = stepOf(reader) - latency; start >= ready; start--) {
      const isTaken = host.uses.some(
        ({ block, from }) => block === edge.block && Math.abs(stepOf(from!.event) - start) < busy,
      );
      if (isTaken) continue;
      const steps = timing.earliest.map((_, event) => stepOf(event));
      return identityOn(outline.behaviour, host.type!) && { steps, start };
    }
  }
  return undefined;
}

function spliced(draft: Draft, site: Site, host: Node, { steps, start }: Slot, apart?: Pair): Draft {
  const { outline, machine } = draft;
  const { edge, reader } = site;
  const { behaviour, index } = withIdentity(
    outline.behaviour,
    edge,
    identityOn(outline.behaviour, host.type!)!,
  );
  const units = new Map(machine.tasks.map(({ name }, task) => [name, draft.unitOf[task]]));
  units.set(behaviour.blocks[edge.block].operations[index].name, host);
  const registers = new Map(machine.values.map(({ name }, value) => [name, draft.registerOf[value]]));
  const next = new Draft(
    { ...outline, behaviour, steps: steps.toSpliced(reader, 0, start) },
    { units, registers },
  );

  const now = new Map<Node | undefined, Node | undefined>();
  next.machine.tasks.forEach(({ name }, task) => now.set(units.get(name), next.unitOf[task]));
  next.machine.values.forEach(({ name }, value) => now.set(registers.get(name), next.registerOf[value]));
  now.delete(undefined);
  for (const unit of draft.units) {
    const { left, right, signature } = unit.embedding!;
    embed(now.get(unit)!, { left: now.get(left), right: now.get(right), signature: now.get(signature)! });
    for (const other of unit.barred) if (now.has(other)) bar([now.get(unit)!, now.get(other)!]);
  }
  if (apart) bar([now.get(apart[0])!, now.get(apart[1])!]);
  for (const unit of new Set([draft.unitOf[reader], host])) embedAfresh(now.get(unit)!);
  return next;
}
