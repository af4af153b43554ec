import { refuse } from '../../diagnostics/diagnostic.js';
import { grouped, listed, quoted } from '../../diagnostics/wording.js';
import { NO_REGISTER } from '../../hls/binding.js';
import type { TestHardware } from '../../hls/design.js';
import type { SearchContext } from '../../hls/units.js';
import { type StatementGraph, statementGraph } from '../../testability/statements/graph.js';
import type { Method, UntestedDesign } from '../method.js';
import { type NumberOption, numberOf, type TextOption, textOf } from '../options.js';
import { REGISTERS } from '../register-files.js';
import { SCAN_CONTROLLER, scanFigures, scanTest } from '../scan.js';
import { findingsOf } from './findings.js';
import { graderOf } from './grade.js';
import { type Selection, type SelectionProblem, selectIncrementally, type Solution } from './selection.js';

const INFINITY = {
  name: 'selection-infinity',
  summary: 'The cost of what has no bound',
  least: 2,
  most: 1_000_000,
  isWhole: true,
  fallback: 1000,
} satisfies NumberOption;

const GAIN = {
  name: 'selection-gain',
  summary: 'The points of testability grade that are worth more scan',
  least: 0,
  most: 100,
  isWhole: false,
  fallback: 0.5,
} satisfies NumberOption;

const BUDGET: NumberOption = {
  name: 'selection-budget',
  summary: "The most flip-flops to scan, beside the controller's; by default any number",
  least: 0,
  most: 1_000_000,
  isWhole: true,
};

const VARIABLES: TextOption = {
  name: 'selection-variables',
  summary: 'The variables to scan, in place of a search',
  form: 'A,B',
};

/** The statements and dependences that all the gradings of one search may visit. */
const MOST_WORK = 4_000_000;

/** F. F. Hsu and J. H. Patel, "High-level Variable Selection for Partial-Scan Implementation", 1998. */
export const variableSelection: Method = {
  name: 'variable-selection',
  summary: 'Scans the variables that most raise a testability grade of the control and data flow',
  options: [INFINITY, GAIN, BUDGET, VARIABLES, REGISTERS, SCAN_CONTROLLER],
  addTest,
  figures: scanFigures,
};

function addTest(design: UntestedDesign, context: SearchContext): TestHardware {
  const graph = statementGraph(design.machine);
  const problem = selectionProblem(design, graph, context);
  const names = textOf(context, VARIABLES);
  const selection =
    names === undefined ? selectIncrementally(problem) : given(problem, registersNamed(design, names));
  if (!selection.isComplete)
    context.limitReached(
      `variable selection stopped after grading ${grouped(problem.mostGradings)} sets, so a better one may exist`,
    );
  return {
    ...scanTest(design.dataPath, selection.chosen.registers, context),
    findings: findingsOf(design, graph, selection, numberOf(context, INFINITY)),
  };
}

/** Scanning a variable scans its register, and so frees all that share it. The search is therefore over registers. */
export function selectionProblem(
  { dataPath, binding: { registerOf } }: UntestedDesign,
  graph: StatementGraph,
  context: SearchContext,
): SelectionProblem {
  const grade = graderOf(graph, numberOf(context, INFINITY));
  const widths = dataPath.registers.map(({ width }) => width);
  const solutionOf = (registers: readonly number[]): Solution => {
    const chosen = new Set(registers);
    const cost = registers.reduce((sum, register) => sum + widths[register], 0);
    return { registers, cost, grade: grade(registerOf.map((register) => chosen.has(register))) };
  };
  // What only a port reads is an output buffer.
  const read = graph.statements
    .flatMap(({ kind, uses }) => (kind === 'output' ? [] : uses))
    .flatMap(({ variable }) => (variable === undefined ? [] : [registerOf[variable]]));
  const size = graph.readers.reduce((sum, { length }) => sum + 1 + length, 1);
  return {
    candidates: [...new Set(read)].sort((a, b) => a - b),
    solutionOf,
    widths,
    budget: numberOf(context, BUDGET) ?? Infinity,
    leastGain: numberOf(context, GAIN),
    mostGradings: Math.ceil(MOST_WORK / size),
  };
}

function given({ solutionOf, budget }: SelectionProblem, registers: number[]): Selection {
  const chosen = solutionOf(registers);
  if (chosen.cost > budget)
    refuse(
      'usage',
      `the variables of ${VARIABLES.name} take ${chosen.cost} flip-flops, and ${BUDGET.name} is ${budget}`,
      'Name fewer, or leave the budget out.',
    );
  return { solutions: registers.length > 0 ? [chosen, solutionOf([])] : [chosen], chosen, isComplete: true };
}

function registersNamed({ machine, binding }: UntestedDesign, text: string): number[] {
  const held = machine.values
    .map(({ name }, value) => ({ name, register: binding.registerOf[value] }))
    .filter(({ register }) => register !== NO_REGISTER);
  const names = text.match(/[^,\s]+/g) ?? ([] as string[]);
  const known = [...new Set(held.map(({ name }) => name))];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    refuse(
      'usage',
      `--option ${VARIABLES.name} names ${quoted(unknown)}, which no register holds`,
      known.length > 0 ? `The variables are ${listed(known, 20)}.` : 'There is none; leave it out.',
    );
  const registers = held.filter(({ name }) => names.includes(name)).map(({ register }) => register);
  return [...new Set(registers)].sort((a, b) => a - b);
}
