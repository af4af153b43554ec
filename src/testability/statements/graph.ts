import { resultWidth, SYMBOLS } from '../../hls/behaviour.js';
import { IDLE, type Machine, type Read } from '../../hls/machine.js';
import type { Digraph } from '../digraph.js';
import { type Branches, branchesOf } from './branches.js';

/** An operand that is no constant or input port. */
export interface Use {
  /** The machine's value. There is none if a decision hears a unit directly, where scan cannot come between. */
  variable?: number;
  /** The statements whose results can reach it, in this call or from an earlier one. */
  sources: number[];
}

/** A node of the control-data flow graph. A `load` takes an input port, and an `output` is a port. */
export interface Statement {
  kind: 'load' | 'operation' | 'copy' | 'decision' | 'output';
  /** The state at whose end it takes effect. */
  state: number;
  uses: Use[];
  /** The variables that take its result. */
  writes: number[];
  /** The task, for an operation, or the port, for a load or an output. */
  index?: number;
  /** A decision's condition, for a report. */
  text?: string;
}

/** The register-transfer statements of a machine, whose values are the variables. */
export interface StatementGraph {
  machine: Machine;
  branches: Branches;
  statements: readonly Statement[];
  /** By statement, those that use its result, once for each use. */
  readers: Digraph;
  /** Beside each of those, the variable that it reads. */
  readThrough: readonly (readonly (number | undefined)[])[];
  /** By statement, the decisions that decide directly whether it runs. */
  governors: Digraph;
  /** By variable, the statements that write it. */
  writers: Digraph;
}

/** A statement whose reads have not been traced yet. Each has the state in which it is made. */
type Draft = Omit<Statement, 'uses'> & { reads: [Read, number][] };

/** A longer chain of logic, as from an unrolled loop, is left as statements. */
const DEEPEST_CONDITION = 16;

export function statementGraph(machine: Machine): StatementGraph {
  const branches = branchesOf(machine);
  const drafts = draftsOf(machine);
  const writers = machine.values.map((): number[] => []);
  const [ofTask, decisionAt] = [new Map<number, number>(), new Map<number, number>()];
  drafts.forEach(({ kind, state, writes, index }, statement) => {
    for (const variable of writes) writers[variable].push(statement);
    if (kind === 'operation') ofTask.set(index!, statement);
    if (kind === 'decision') decisionAt.set(state, statement);
  });

  const writerIn = writers.map((own) => new Map(own.map((writer) => [drafts[writer].state, writer])));
  const reaching = (variable: number, state: number): number[] => {
    if (writers[variable].length < 2) return writers[variable];
    const sources: number[] = [];
    const before = new Set(branches.previous[state]);
    for (const each of before) {
      const writer = writerIn[variable].get(each);
      if (writer !== undefined) sources.push(writer);
      else for (const earlier of branches.previous[each]) before.add(earlier);
    }
    return sources;
  };
  const statements = drafts.map(({ reads, ...statement }): Statement => {
    const uses = reads.flatMap(([read, state]): Use[] => {
      if (read.from === 'value') return [{ variable: read.index, sources: reaching(read.index, state) }];
      return read.from === 'task' ? [{ sources: [ofTask.get(read.index)!] }] : [];
    });
    return { ...statement, uses };
  });

  const readers = statements.map((): number[] => []);
  const readThrough = statements.map((): (number | undefined)[] => []);
  statements.forEach(({ uses }, reader) => {
    for (const { variable, sources } of uses)
      for (const source of sources) {
        readers[source].push(reader);
        readThrough[source].push(variable);
      }
  });
  const governors = statements.map(({ state }) => branches.governors[state].map((at) => decisionAt.get(at)!));
  return { machine, branches, statements, readers, readThrough, governors, writers };
}

function draftsOf(machine: Machine): Draft[] {
  const { tasks, states, outputs } = machine;
  const operations = tasks.map(({ states: own, operands, result }, index): Draft => {
    const reads = operands.map((read): [Read, number] => [read, own[0]]);
    return { kind: 'operation', state: own.at(-1)!, reads, writes: [result], index };
  });
  const others: Draft[] = [];
  states.forEach(({ copies, exit }, state) => {
    for (const { value, read } of copies) {
      if (read.from === 'task') operations[read.index].writes.push(value);
      else if (read.from !== 'input')
        others.push({ kind: 'copy', state, reads: [[read, state]], writes: [value] });
      else others.push({ kind: 'load', state, reads: [], writes: [value], index: read.index });
    }
    if (exit.kind === 'branch')
      others.push({ kind: 'decision', state, reads: [[exit.condition, state]], writes: [] });
  });
  outputs.forEach(({ value }, index) => {
    const read: Read = { from: 'value', index: value, wiring: [] };
    others.push({ kind: 'output', state: IDLE, reads: [[read, IDLE]], writes: [], index });
  });
  return withWholeConditions(machine, [...operations, ...others]);
}

/** A decision takes in the comparisons, and the logic on their results, that only it reads. The drafts begin with the tasks. */
function withWholeConditions({ tasks, values, states }: Machine, drafts: readonly Draft[]): Draft[] {
  const mentions = values.map(() => 0);
  const valueOf = (read: Read): number | undefined =>
    read.from === 'task' ? tasks[read.index].result : read.from === 'value' ? read.index : undefined;
  for (const { reads, writes } of drafts)
    for (const value of [...writes, ...reads.map(([read]) => valueOf(read))])
      if (value !== undefined) mentions[value]++;
  const makers = new Map(tasks.map(({ result }, task) => [result, task]));
  const leadsTo = (from: number, to: number): boolean =>
    from < to &&
    states.slice(from, to).every(({ exit }, step) => exit.kind === 'goto' && exit.target === from + step + 1);

  const absorbed = new Set<number>();
  /** Gives its text, and adds the reads that are left to `leaves`. */
  const absorb = ([read, state]: [Read, number], leaves: [Read, number][], depth: number): string => {
    if (read.from === 'constant') return String(read.value);
    const value = valueOf(read)!;
    const task = makers.get(value);
    const isPrivate =
      task !== undefined &&
      depth < DEEPEST_CONDITION &&
      resultWidth(tasks[task]) === 1 &&
      mentions[value] === 2 &&
      drafts[task].writes.length === 1 &&
      (read.from === 'task' || leadsTo(drafts[task].state, state));
    if (!isPrivate) {
      leaves.push([read, state]);
      const isOneBit = read.wiring.length === 1 && values[value].width > 1;
      return values[value].name + (isOneBit ? `[${read.wiring[0]}]` : '');
    }
    absorbed.add(task);
    const parts = drafts[task].reads.map((each) => absorb(each, leaves, depth + 1));
    const text = parts.join(` ${SYMBOLS[tasks[task].operator]} `);
    return depth > 0 ? `(${text})` : text;
  };
  return drafts
    .map((draft): Draft => {
      if (draft.kind !== 'decision') return draft;
      const reads: [Read, number][] = [];
      return { ...draft, text: absorb(draft.reads[0], reads, 0), reads };
    })
    .filter((_, index) => !absorbed.has(index));
}
