import { listed } from '../../diagnostics/wording.js';
import type { Findings } from '../../hls/design.js';
import type { Machine } from '../../hls/machine.js';
import type { TestPoint } from '../../hls/test-points.js';
import { shownTables, type Table } from '../findings.js';
import type { Decision } from './decisions.js';
import type { HardVariable } from './hard-variables.js';
import type { Loop } from './loops.js';

export interface Outcome {
  loops: readonly Loop[];
  decisions: readonly Decision[];
  variables: readonly HardVariable[];
  onConditions: readonly TestPoint[];
  loads: ReadonlyMap<HardVariable, readonly TestPoint[]>;
}

const MOST_ROWS = 16;
const LONGEST_CONDITION = 40;

export function findingsOf(machine: Machine, outcome: Outcome): Findings {
  const { loops, decisions, variables, onConditions, loads } = outcome;
  const hard = decisions.filter(({ k }) => k === Infinity);
  const onRegisters = [...loads.values()].flat();
  const tables = [decisionTable(machine, outcome), variableTable(machine, outcome)];
  return {
    figures: {
      loops: loops.length,
      hardLoops: new Set(hard.flatMap(({ loop }) => loop ?? [])).size,
      decisions: decisions.length,
      hardDecisions: hard.length,
      hardVariables: variables.length,
      conditionPoints: onConditions.length,
      loadPoints: onRegisters.length,
      controlFlowPins: pinsAmong([...onConditions, ...onRegisters]).length,
    },
    tables: shownTables(tables, MOST_ROWS),
  };
}

function decisionTable(machine: Machine, { decisions, onConditions }: Outcome): Table {
  return {
    title: 'Decisions',
    columns: ['Condition', 'States', 'K', 'Leaves a loop of depth', 'Pins'],
    rows: decisions.map(({ text, states, k, loop }) => [
      text.length > LONGEST_CONDITION ? `${text.slice(0, LONGEST_CONDITION)}...` : text,
      listed(
        states.map((state) => machine.states[state].name),
        3,
      ),
      k === Infinity ? 'hard' : k,
      loop?.depth ?? '-',
      pinsAmong(onConditions.filter(({ index }) => index === states[0])).join(', ') || '-',
    ]),
  };
}

function variableTable({ values, inputs }: Machine, { variables, loads }: Outcome): Table {
  return {
    title: 'Hard variables',
    columns: ['Variable', 'Why', 'T4 loads it from', 'Pin'],
    rows: variables.map((variable) => {
      const { source = 'inverse', pin = '-' } = loads.get(variable)?.[0] ?? {};
      return [
        values[variable.values[0]].name,
        variable.isLoaded ? 'counts a loop' : 'no input loads it',
        source !== 'inverse' && source.from === 'input' ? inputs[source.index].name : '-',
        pin,
      ];
    }),
  };
}

function pinsAmong(points: readonly TestPoint[]): string[] {
  return [...new Set(points.map(({ pin }) => pin))];
}
