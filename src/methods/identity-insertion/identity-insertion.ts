import type { Behaviour } from '../../hls/behaviour.js';
import type { Binding, FiledRegister } from '../../hls/binding.js';
import type { Findings } from '../../hls/design.js';
import { quietly, type SearchContext } from '../../hls/units.js';
import { sharesPorts } from '../../hls/verilog/file-ports.js';
import type { Method, UntestedDesign } from '../method.js';
import { type ChoiceOption, choiceOf, numberOf, type NumberOption } from '../options.js';
import { allocate, type AllocationSettings, filesFor } from './allocation.js';
import { connectionsOf } from './connections.js';
import { pathCounts, patternCost } from './patterns.js';
import { selectAlignments, type Selection, type Version } from './selection.js';

const REGISTER_MODEL: ChoiceOption<'single' | 'single-port-files' | 'multi-port-files'> = {
  name: 'alignment-registers',
  summary: 'The register model in which values are allocated and connections counted',
  choices: ['single', 'single-port-files', 'multi-port-files'],
};

const FILE_PORTS = {
  name: 'alignment-file-ports',
  summary: 'The read ports of a multi-port file, and its write ports',
  least: 2,
  most: 16,
  isWhole: true,
  fallback: 2,
} satisfies NumberOption;

const MOST_TRIES = {
  name: 'alignment-tries',
  summary: 'It stops once this many alignments in a row have saved no connection',
  least: 1,
  most: 10_000,
  isWhole: true,
  fallback: 12,
} satisfies NumberOption;

const MOST_SYNTHESES: NumberOption = {
  name: 'alignment-syntheses',
  summary: 'The most alignments that are synthesised in all. The default is lower for larger behaviours.',
  least: 0,
  most: 10_000,
  isWhole: true,
};

const EFFORT = {
  name: 'alignment-annealing',
  summary: 'Multiplies the moves with which simulated annealing allocates each design',
  least: 0,
  most: 1000,
  isWhole: false,
  fallback: 1,
} satisfies NumberOption;

const SEED = {
  name: 'alignment-seed',
  summary: 'The seed of that annealing',
  least: 0,
  most: 2 ** 32 - 1,
  isWhole: true,
  fallback: 1,
} satisfies NumberOption;

/** The operations that all the syntheses may have together. Another method's binding or self-test takes longer. */
const [OWN_WORK, OTHERS_WORK] = [600, 200];

/** The bindings that this method made. */
const annealed = new WeakSet<Binding>();

/** Herrmann and Ernst, "Improved Interconnect Sharing by Identity Operation Insertion", 1999. */
export const identityInsertion: Method = {
  name: 'identity-insertion',
  summary: 'Aligns patterns of operations by identities, so that they share connections (Herrmann 1999)',
  options: [REGISTER_MODEL, FILE_PORTS, MOST_TRIES, MOST_SYNTHESES, EFFORT, SEED],
  followsSchedule: true,
  async transform(behaviour, context, finish, report) {
    const synthesise = async (own: Behaviour): Promise<Version> => {
      const design = await finish(own, quietly(context));
      return { behaviour: own, design, connections: connectionsOf(design, filesOf(design, context)) };
    };
    const original = await synthesise(behaviour);
    const rule = {
      synthesise,
      mostTries: numberOf(context, MOST_TRIES),
      mostSyntheses: numberOf(context, MOST_SYNTHESES) ?? affordable(original),
    };
    const selection = await selectAlignments(original, rule, context);
    report(findingsOf(selection, context));
    return selection.rounds.at(-1)?.behaviour ?? behaviour;
  },
  bind(problem, context) {
    const binding = allocate(problem, settingsOf(context));
    annealed.add(binding);
    return binding;
  },
  figures(design, context) {
    const files = filesOf(design, context);
    const { total, excess } = connectionsOf(design, files);
    const registerFiles = files && new Set(Object.values(files).map(({ file }) => file)).size;
    return {
      connections: total,
      excessConnections: excess,
      ...(registerFiles !== undefined && { registerFiles, sharedFilePorts: Number(sharesPorts(design)) }),
    };
  },
};

/** By register, under the chosen model, unless that is of single registers. */
export function filesOf(design: UntestedDesign, context: SearchContext): FiledRegister[] | undefined {
  return design.binding.files ?? filesFor(design, settingsOf(context));
}

function settingsOf(context: SearchContext): AllocationSettings {
  const ports = {
    single: undefined,
    'single-port-files': 1,
    'multi-port-files': numberOf(context, FILE_PORTS),
  };
  return {
    ports: ports[choiceOf(context, REGISTER_MODEL)],
    effort: numberOf(context, EFFORT),
    seed: numberOf(context, SEED),
  };
}

function affordable({ design: { machine, binding, test } }: Version): number {
  const work = annealed.has(binding) && test.sessions.length === 0 ? OWN_WORK : OTHERS_WORK;
  return Math.ceil(work / Math.max(1, machine.tasks.length));
}

function findingsOf(
  { original, rounds, syntheses }: Selection,
  { constraints: { library } }: SearchContext,
): Findings {
  const cells = ({ behaviour, design, connections }: Version): (string | number)[] => [
    pathCounts(behaviour, library).join(', '),
    patternCost(behaviour, library),
    design.dataPath.registers.length,
    connections.total,
    connections.excess,
  ];
  return {
    figures: {
      connectionsBefore: original.connections.total,
      excessConnectionsBefore: original.connections.excess,
      patternCostBefore: patternCost(original.behaviour, library),
      patternCost: patternCost((rounds.at(-1) ?? original).behaviour, library),
      alignmentsTried: syntheses,
      alignmentsKept: rounds.length,
      alignmentIdentities: rounds.flatMap(({ candidate }) => candidate.identities).length,
    },
    tables: [
      {
        title: 'Alignments',
        columns: ['Identities', 'Tries', 'Paths of 2, 3, 4', 'Cost', 'Registers', 'Connections', 'Excess'],
        rows: [
          ['none', '', ...cells(original)],
          ...rounds.map((round) => [round.candidate.identities.join('; '), round.tries, ...cells(round)]),
        ],
      },
    ],
  };
}
