import { listed } from '../../diagnostics/wording.js';
import { registerName } from '../../hls/data-path.js';
import type { Findings } from '../../hls/design.js';
import { shownTables, type Table } from '../findings.js';
import { type Addition, everyPointOf, withAdditions } from './additions.js';
import {
  type Levels,
  levelsOf,
  loopMeasures,
  loopsOf,
  type Route,
  testabilityLevel,
  violationsAt,
} from './levels.js';
import { reconvergencesOf } from './reconvergence.js';
import type { UnitGraph } from './unit-graph.js';

/** Nodes that still lie on loops above level k. */
export interface Shortfall {
  nodes: string;
  lacks: 'controllable' | 'observable';
  cause: string;
}

const MOST_ROWS = 24;

export function shortfallsOf(base: UnitGraph, additions: readonly Addition[], k: number): Shortfall[] {
  const graph = withAdditions(base, additions);
  const left = violationsAt(graph, k);
  if (left.control.length + left.observation.length === 0) return [];
  const atBest = violationsAt(withAdditions(graph, everyPointOf(base)), k);
  return (['control', 'observation'] as const).flatMap((measure) =>
    left[measure].map((members) => {
      const stuck = atBest[measure].flat().filter((node) => members.includes(node));
      return {
        nodes: listed(members.toSorted((a, b) => a - b).map((node) => base.nodes[node].name)),
        lacks: measure === 'control' ? 'controllable' : 'observable',
        cause: causeOf(base, measure, stuck, k),
      };
    }),
  );
}

export function findingsOf(
  base: UnitGraph,
  additions: readonly Addition[],
  pins: readonly string[],
  k: number,
  shortfalls: readonly Shortfall[],
): Findings {
  const graph = withAdditions(base, additions);
  const [before, after] = [base, graph].map((each) => levelsOf(each));
  const start = loopMeasures(violationsAt(base, k, before));
  const count = (kind: Addition['kind']): number => additions.filter((each) => each.kind === kind).length;
  const level = testabilityLevel(graph);
  const shown = ({ level }: Route): string | number => (level < Infinity ? level : 'none');
  const onLoops = new Set(loopsOf(graph).flat());
  const tables: Table[] = [
    {
      title: `Loops that are not ${k}-level testable`,
      columns: ['Nodes', 'Not', 'Since'],
      rows: shortfalls.map(({ nodes, lacks, cause }) => [nodes, lacks, cause]),
    },
    {
      title: 'Non-scan test points',
      columns: ['Kind', 'From', 'To', 'Pin'],
      rows: additions.map((each, at) => [each.kind, sourceName(base, each), siteName(base, each), pins[at]]),
    },
    {
      title: 'Levels of the nodes on loops',
      columns: ['Node', 'Control before', 'Control', 'Observation before', 'Observation'],
      rows: base.nodes.flatMap(({ name }, node) => {
        const routes = [before.control, after.control, before.observation, after.observation];
        return onLoops.has(node) ? [[name, ...routes.map((each) => shown(each[node]))]] : [];
      }),
    },
  ];
  return {
    figures: {
      ...(level < Infinity && { testabilityLevel: level }),
      lcmBefore: start.lcm,
      lomBefore: start.lom,
      ...loopMeasures(violationsAt(graph, k, after)),
      testConstants: count('constant'),
      controlPoints: count('control'),
      observationPoints: count('observation'),
      dualPoints: count('dual'),
      nonscanPins: new Set(pins).size,
      addedReconvergences: reconvergencesOf(graph) - reconvergencesOf(base),
    },
    tables: shownTables(tables, MOST_ROWS),
  };
}

/** `stuck` are the nodes that would stay on such loops with every point there is. */
function causeOf({ nodes }: UnitGraph, measure: keyof Levels, stuck: readonly number[], k: number): string {
  if (stuck.length === 0) return 'nonscan-limit allows no more points';
  if (measure === 'observation') return 'no output is wide enough';
  const isTransfers = k === 0 && stuck.every((node) => nodes[node].from === 'register');
  return isTransfers ? 'a transfer unit takes a clock to load' : 'no input is wide enough';
}

function sourceName({ design, nodes }: UnitGraph, { source, feeds }: Addition): string {
  if (source.from === 'constant') return String(source.value);
  return source.from === 'input' ? design.machine.inputs[source.index].name : nodes[feeds[0].node!].name;
}

function siteName({ design, nodes }: UnitGraph, { kind, site, index, node }: Addition): string {
  if (site === 'output') return design.machine.outputs[index].name;
  if (site === 'unit') return `result of ${nodes[index].name}`;
  const isInFile = kind !== 'observation' && nodes[node].from === 'unit';
  return registerName(index) + (isInFile ? ` of ${nodes[node].name}` : '');
}
