import type { Behaviour } from '../../hls/behaviour.js';
import { type Binding, NO_REGISTER } from '../../hls/binding.js';
import { distinctBits } from '../../hls/embeddings.js';
import { buildMachine, type Machine, type Read } from '../../hls/machine.js';
import type { UnitLibrary } from '../../hls/units.js';
import { interleave, putInOrder } from './merge-sort.js';
import { absorb, connect, type Node, nodeOf, type Pair } from './nodes.js';
import { embed, embedAfresh, releaseOf } from './roles.js';
import { Timing } from './timing.js';
import { type Events, eventsOf, type Use } from './uses.js';

/** A behaviour with one legal schedule. */
export interface Outline {
  behaviour: Behaviour;
  library: UnitLibrary;
  /** By task, and then for each block, as `Events.steps`. */
  steps: readonly number[];
  /** By operation's name, the variable that it writes. It is settled once, so that rescheduling keeps the values. */
  inPlace: ReadonlyMap<string, number>;
  /** By block, the most steps that mergers may bring it to. Without them the schedule is fixed. */
  mostSteps?: readonly number[];
}

export function machineOf({ behaviour, library, inPlace }: Outline, steps: readonly number[]): Machine {
  const tasks = behaviour.blocks.reduce((sum, { operations }) => sum + operations.length, 0);
  let first = 0;
  const schedules = behaviour.blocks.map(({ operations }, block) => ({
    start: steps.slice(first, (first += operations.length)),
    length: steps[tasks + block] + 1,
    inPlace: new Map(
      operations.flatMap(({ name }, index) => (inPlace.has(name) ? [[index, inPlace.get(name)!]] : [])),
    ),
  }));
  return buildMachine(behaviour, schedules, library);
}

/** By name, something that the tasks or values that begin merged have in common. */
export interface Sharing {
  units?: ReadonlyMap<string, unknown>;
  registers?: ReadonlyMap<string, unknown>;
}

/** A design on its way from a node for each operation and value to real hardware. It is legal after every merger. */
export class Draft {
  /** Under the outline's schedule. Its tasks and values are those of any later one. */
  readonly machine: Machine;
  readonly events: Events;
  readonly timing: Timing;
  readonly units: Node[];
  readonly registers: Node[];
  /** By task and by value. */
  readonly unitOf: Node[] = [];
  readonly registerOf: (Node | undefined)[] = [];

  constructor(
    readonly outline: Outline,
    sharing: Sharing = {},
  ) {
    this.machine = machineOf(outline, outline.steps);
    this.events = eventsOf(this.machine);
    this.timing = timingOf(this.events, outline.mostSteps);
    const { tasks, values } = this.machine;
    const { unitUses, registerUses } = this.events;
    this.units = shared([...tasks.keys()], (task) => sharing.units?.get(tasks[task].name)).map((own) => {
      const width = Math.max(...own.map((task) => tasks[task].type.width));
      return nodeOf(own, width, this.ordered(own.map((task) => unitUses[task])), tasks[own[0]].unitType);
    });
    const stored = [...values.keys()].filter((value) => registerUses[value].length > 0);
    this.registers = shared(stored, (value) => sharing.registers?.get(values[value].name)).map((own) => {
      const width = Math.max(...own.map((value) => values[value].width));
      return nodeOf(own, width, this.ordered(own.flatMap((value) => registerUses[value])));
    });
    for (const node of [...this.units, ...this.registers]) this.enrol(node);
    this.wire();
    for (const unit of this.units) embedAfresh(unit);
  }

  /** The steps of all blocks. */
  get length(): number {
    const lastSteps = this.timing.earliest.slice(this.machine.tasks.length, -1);
    return lastSteps.reduce((sum, step) => sum + step + 1, 0);
  }

  /** The steps that merging a pair would add, or undefined if it cannot be merged. */
  stepsAdded([a, b]: Pair): number | undefined {
    const { length, timing } = this;
    return timing.attempt(() => interleave(timing, a.uses, b.uses) && this.length - length, true);
  }

  /** The first takes in the second, and test roles that are then spare are released. `stepsAdded` must allow it. */
  merge(pair: Pair): void {
    const [kept, gone] = pair;
    kept.uses = interleave(this.timing, kept.uses, gone.uses)!;
    if (kept.type) {
      embed(kept, releaseOf(pair).embedding);
      embed(gone, undefined);
    }
    const affected = this.units.filter(({ touches }) => touches.has(gone));
    absorb(kept, gone);
    const nodes = kept.type ? this.units : this.registers;
    nodes.splice(nodes.indexOf(gone), 1);
    this.enrol(kept);
    for (const unit of affected) {
      const { left, right, signature } = unit.embedding!;
      const now = <Given>(register: Given): Given | Node => (register === gone ? kept : register);
      if (left && now(left) === now(right)) embedAfresh(unit);
      else embed(unit, { left: now(left), right: now(right), signature: now(signature) });
    }
  }

  /** The machine under the present schedule, with units and registers numbered as they are listed here. */
  bound(): { machine: Machine; binding: Binding } {
    const numbers = new Map(
      [this.units, this.registers].flatMap((nodes) => nodes.map((node, index) => [node, index] as const)),
    );
    const { tasks, values } = this.machine;
    const binding = {
      unitOf: this.unitOf.map((unit) => numbers.get(unit)!),
      registerOf: values.map((_, value) => numbers.get(this.registerOf[value]!) ?? NO_REGISTER),
      swapped: tasks.map(() => false),
    };
    return { machine: machineOf(this.outline, this.timing.earliest), binding };
  }

  private enrol(node: Node): void {
    for (const member of node.members) (node.type ? this.unitOf : this.registerOf)[member] = node;
  }

  /** Keeps uses in the order that they have in the outline's schedule. */
  private ordered(uses: Use[]): Use[] {
    const start = ({ from }: Use): number => (from ? this.events.steps[from.event] + from.offset : -1);
    uses.sort((a, b) => a.block - b.block || start(a) - start(b));
    if (!uses.slice(1).every((use, index) => putInOrder(this.timing, uses[index], use)))
      throw new Error(`The first schedule of ${this.machine.name} overlaps uses of one unit or register.`);
    return uses;
  }

  private wire(): void {
    const { tasks, states } = this.machine;
    const sourceOf = (read: Read): Node | string => {
      if (read.from === 'constant') return `${read.value}`;
      if (read.from === 'input') return `input ${read.index}`;
      if (distinctBits(read.wiring) === 0) return '0';
      // Whether a copy bypasses a result's register depends on the schedule, so it is taken not to.
      return this.registerOf[read.from === 'task' ? tasks[read.index].result : read.index]!;
    };
    tasks.forEach(({ operands, result }, task) => {
      operands.forEach((read, port) => connect(sourceOf(read), this.unitOf[task], port));
      connect(this.unitOf[task], this.registerOf[result]!, 0);
    });
    for (const { value, read } of states.flatMap(({ copies }) => copies))
      connect(sourceOf(read), this.registerOf[value]!, 0);
  }
}

function shared(members: number[], keyOf: (member: number) => unknown): number[][] {
  const sets = new Map<unknown, number[]>();
  for (const member of members) {
    const key = keyOf(member) ?? Symbol();
    sets.set(key, [...(sets.get(key) ?? []), member]);
  }
  return [...sets.values()];
}

function timingOf({ blockOf, steps, unitUses, arcs }: Events, mostSteps?: readonly number[]): Timing {
  const lastOf = blockOf.map((block) => unitUses.length + block);
  if (!mostSteps) return new Timing([...steps], [...steps], lastOf);
  const latest = blockOf.map((block) => (mostSteps[block] ?? 1) - 1);
  const timing = new Timing(
    steps.map(() => 0),
    latest,
    lastOf,
  );
  for (const arc of arcs) timing.constrain(...arc);
  return timing;
}
