import { listed } from '../../diagnostics/wording.js';
import type { Findings } from '../../hls/design.js';
import { costsOf } from '../../testability/statements/costs.js';
import type { StatementGraph } from '../../testability/statements/graph.js';
import type { UntestedDesign } from '../method.js';
import { rounded } from '../findings.js';
import { variableCosts } from './grade.js';
import type { Selection, Solution } from './selection.js';

const MOST_ROWS = 12;
const MOST_NAMES = 6;

export function findingsOf(
  { machine, dataPath, binding }: UntestedDesign,
  graph: StatementGraph,
  { solutions, chosen }: Selection,
  infinity: number,
): Findings {
  const variables = variableCosts(graph, costsOf(graph, infinity));
  const namesOf = ({ registers }: Solution): string =>
    listed(
      registers.map((register) => dataPath.registers[register].name),
      MOST_NAMES,
    ) || 'none';
  const scanned = variables.filter(({ variable }) => chosen.registers.includes(binding.registerOf[variable]));
  const hardest = variables.toSorted((a, b) => b.control + b.observe - a.control - a.observe);
  return {
    figures: {
      testabilityGrade: rounded(chosen.grade),
      unscannedGrade: rounded(solutions.find(({ registers }) => registers.length === 0)!.grade),
      scanVariables: scanned.length,
      gradedSets: solutions.length,
    },
    tables: [
      {
        title: 'The best grade at each cost',
        columns: ['Registers', 'Flip-flops', 'Grade', 'Chosen'],
        rows: frontOf(solutions, chosen).map((each) => [
          namesOf(each),
          each.cost,
          rounded(each.grade),
          each === chosen ? 'yes' : '',
        ]),
      },
      {
        title: `The hardest variables before scan, where ${infinity} is infinity`,
        columns: ['Variable', 'Register', 'Controllability', 'Observability', 'Scanned'],
        rows: hardest
          .slice(0, MOST_ROWS)
          .map((each) => [
            machine.values[each.variable].name,
            dataPath.registers[binding.registerOf[each.variable]].name,
            rounded(each.control),
            rounded(each.observe),
            scanned.includes(each) ? 'yes' : '',
          ]),
      },
    ].filter(({ rows }) => rows.length > 0),
  };
}

/** The solutions that are cheaper than every better one, the cheapest first, thinned evenly to fit a table. */
function frontOf(solutions: readonly Solution[], chosen: Solution): Solution[] {
  const front: Solution[] = [];
  for (const each of solutions) if (each.cost < (front[0]?.cost ?? Infinity)) front.unshift(each);
  const stride = Math.ceil(front.length / MOST_ROWS);
  return front.filter((each, index) => index % stride === 0 || each === chosen || each === front.at(-1));
}
