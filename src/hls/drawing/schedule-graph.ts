import { counted } from '../../diagnostics/wording.js';
import { SYMBOLS } from '../behaviour.js';
import { registerName } from '../data-path.js';
import type { SynthesisedDesign } from '../design.js';
import { busyStates, IDLE, type Machine, type Read, successorsOf, type Task } from '../machine.js';
import { bold, cell, FAINT, filled, graph, lines, SHADE, small, table, text } from './dot.js';
import { wired } from './names.js';

const TYPE_COLOURS = ['#dbeafe', '#dcfce7', '#ffedd5', '#fee2e2', '#fef9c3', '#f3e8ff', '#cffafe'];
const CONTROL = '#1d4ed8';
const MOST_COPIES = 8;

/** The layout's work grows with the steps that the edges cross, and nobody could follow more than this. */
const MOST_CROSSED_STEPS = 1200;
const MOST_TASKS = 200;

type Edge = readonly [from: number, to: number];

export function scheduleGraph(design: SynthesisedDesign): string {
  const { name, tasks, states } = design.machine;
  const edges = dependenceEdges(design);
  const crossed = edges.reduce((sum, [from, to]) => sum + tasks[to].states[0] - tasks[from].states[0], 0);
  const title = bold(
    `Schedule of ${name}: ${counted(tasks.length, 'operation')} in ${counted(states.length - 1, 'step')}`,
  );
  if (tasks.length > MOST_TASKS || crossed + states.length > MOST_CROSSED_STEPS) {
    const note = small(
      'Simplified, because it is large: a table of steps by units, without the dependences.',
    );
    return graph('schedule', [title, note], [`steps [label=<${stepTable(design)}>]`]);
  }
  const note = small('Under each operation are its unit and the register of its result.');
  return graph(
    'schedule',
    [title, note],
    [
      'graph [ranksep=0.25 nodesep=0.2]',
      'node [shape=box margin="0.08,0.04" height=0.3]',
      ...stateNodes(design.machine),
      ...tasks.map((_, index) => taskNode(design, index)),
      ...states.map((_, state) => {
        const own = tasks.flatMap((task, index) => (task.states[0] === state ? [`t${index}`] : []));
        // The unseen edges keep the steps to the left of the operations.
        const after = own.map((node) => `s${state} -> ${node} [style=invis weight=0]`);
        return `{ rank=same; s${state}; ${after.join('; ')} }`;
      }),
      ...transitions(design.machine),
      ...edges.map(([from, to]) => `t${from} -> t${to}`),
    ],
  );
}

function dependenceEdges({ behaviour, machine }: SynthesisedDesign): Edge[] {
  const named = new Map(machine.tasks.map(({ name }, index) => [name, index]));
  return behaviour.blocks.flatMap(({ operations }) =>
    operations.flatMap(({ name, operands }) => {
      const sources = new Set(operands.flatMap((each) => (each.from === 'operation' ? [each.index] : [])));
      return [...sources].map((source): Edge => [named.get(operations[source].name)!, named.get(name)!]);
    }),
  );
}

function readText({ inputs, values, tasks }: Machine, read: Read): string {
  if (read.from === 'constant') return String(read.value);
  if (read.from === 'input')
    return wired(inputs[read.index].name, inputs[read.index].type.width, read.wiring);
  const { name, width } = values[read.from === 'task' ? tasks[read.index].result : read.index];
  return wired(name, width, read.wiring);
}

function formula(machine: Machine, { operator, operands, result }: Task): string {
  const [left, right] = operands.map((read) => readText(machine, read).replace(/.*<<.*/, '($&)'));
  return `${machine.values[result].name} = ${left} ${SYMBOLS[operator]} ${right}`;
}

function colourOf({ constraints }: SynthesisedDesign, { unitType }: Task): string {
  return TYPE_COLOURS.at(
    constraints.library.findIndex(({ name }) => name === unitType.name) % TYPE_COLOURS.length,
  )!;
}

function taskNode(design: SynthesisedDesign, index: number): string {
  const { machine, binding, dataPath } = design;
  const task = machine.tasks[index];
  const duration = task.states.length > 1 ? `, ${task.states.length} steps` : '';
  const hardware = `${dataPath.units[binding.unitOf[index]].name} → ${registerName(binding.registerOf[task.result])}`;
  const label = lines([text(formula(machine, task)), small(hardware + duration)]);
  return `t${index} [style="filled,rounded" color="${FAINT}" fillcolor="${colourOf(design, task)}" label=<${label}>]`;
}

function stateLines(machine: Machine, state: number): string[] {
  const { name, copies, exit } = machine.states[state];
  // A value's copies in register files are written whenever it is.
  const own = copies.filter(({ value }) => machine.values[value].origin === undefined);
  const made = own.map(({ value, read }) =>
    read.from === 'input'
      ? `load ${machine.values[value].name}`
      : `${machine.values[value].name} ← ${readText(machine, read)}`,
  );
  if (made.length > MOST_COPIES)
    made.splice(MOST_COPIES - 1, Infinity, `and ${made.length - MOST_COPIES + 1} more`);
  if (exit.kind === 'branch') {
    const [one, zero] = [exit.whenOne, exit.whenZero].map((target) => machine.states[target].name);
    made.push(`if ${readText(machine, exit.condition)}`, `then ${one}`, `else ${zero}`);
  }
  if (exit.kind === 'return') made.push('return');
  return [bold(name), ...made.map(small)];
}

function stateNodes(machine: Machine): string[] {
  return machine.states.map(
    (_, state) =>
      `s${state} [group=steps style=filled color="${CONTROL}" fillcolor="${SHADE}" label=<${lines(stateLines(machine, state))}>]`,
  );
}

/** The states stand in one column, in order, whatever leads where. */
function transitions({ states }: Machine): string[] {
  return states.flatMap((state, index) => {
    const targets = new Set(successorsOf(state).filter((target) => target !== IDLE));
    const style = targets.delete(index + 1) ? `color="${CONTROL}"` : 'style=invis';
    return [
      ...(index + 1 < states.length ? [`s${index} -> s${index + 1} [weight=100 ${style}]`] : []),
      ...[...targets].map((target) => `s${index} -> s${target} [constraint=false color="${CONTROL}"]`),
    ];
  });
}

function stepTable(design: SynthesisedDesign): string {
  const { machine, binding, dataPath } = design;
  const cells = machine.states.map(() => dataPath.units.map(() => cell('')));
  machine.tasks.forEach((task, index) => {
    const label = lines([
      text(formula(machine, task)),
      small(`→ ${registerName(binding.registerOf[task.result])}`),
    ]);
    busyStates(task).forEach((state, step) => {
      cells[state][binding.unitOf[index]] = cell(
        step === 0 ? label : small('continued'),
        filled(colourOf(design, task)),
      );
    });
  });
  const columns = [...dataPath.units.keys()].sort((a, b) =>
    dataPath.units[a].name.localeCompare(dataPath.units[b].name, 'en', { numeric: true }),
  );
  return table([
    [cell(''), ...columns.map((unit) => cell(bold(dataPath.units[unit].name), filled(SHADE)))],
    ...cells.map((row, state) => [
      cell(lines(stateLines(machine, state)), filled(SHADE)),
      ...columns.map((unit) => row[unit]),
    ]),
  ]);
}
