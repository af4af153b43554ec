import { refuse } from '../../diagnostics/diagnostic.js';
import { counted, grouped } from '../../diagnostics/wording.js';
import { bindUnits, groups } from '../../hls/binding.js';
import { dataPathOf } from '../../hls/data-path.js';
import type { Findings } from '../../hls/design.js';
import type { Machine } from '../../hls/machine.js';
import { lifetimesOf } from '../../hls/lifetimes.js';
import { type EmbeddingRole, storageArea } from '../../hls/test-costs.js';
import type { SearchContext } from '../../hls/units.js';
import type { Method } from '../method.js';
import { type ChoiceOption, choiceOf, numberOf, type NumberOption } from '../options.js';
import { withPortValues } from '../port-registers.js';
import { bindConventionally, bindingProblem, scheduleMachine } from '../synthesise.js';
import { testFigures } from '../test-figures.js';
import { designsOf, isBetter, type Row } from './designs.js';
import { type SplitMachine, splitMachine } from './pieces.js';
import { multiplexerInputsOf, overheadOf, transistorsFor } from './transistors.js';

const SESSIONS: NumberOption = {
  name: 'sessions',
  summary: 'The most test sessions. By default, the number that gives the least area',
  least: 1,
  most: 10_000,
  isWhole: true,
};

const MERGERS: NumberOption = {
  name: 'mergers',
  summary:
    'The most ways to group signature registers that are tried for each session count. By default, fewer for larger designs',
  least: 1,
  most: 100_000,
  isWhole: true,
};

const DELAYED_VARIABLES: ChoiceOption<'split' | 'whole'> = {
  name: 'delayed-variables',
  summary: 'Whether a value may change register at each clock boundary',
  choices: ['split', 'whole'],
};

/** Over all session counts, unless one merger for each is more. A merger's work is its pieces and pairs of units. */
const MERGERS_WORK = 8_000;
/** Phase II can take the cube of the number of vertices. */
const MOST_PIECES = 2_000;

/** Kim, Takahashi and Ha, "Test Session Oriented Built-in Self-testable Data Path Synthesis", 1998. */
export const testSessions: Method = {
  name: 'test-sessions',
  summary: 'Assigns registers for each number of test sessions, and trades area against test time (Kim 1998)',
  options: [SESSIONS, MERGERS, DELAYED_VARIABLES],
  async design(behaviour, context, scheduler) {
    const scheduled = await scheduleMachine(behaviour, context, scheduler);
    const unitOf = bindUnits(scheduled);
    const units = groups(unitOf).length;
    const wanted = numberOf(context, SESSIONS);
    if (wanted !== undefined && wanted > Math.max(1, units)) {
      const cause = `${behaviour.name} has ${counted(units, 'unit')}, too few for ${counted(wanted, 'session')}`;
      refuse('usage', cause, `Use --option sessions=${Math.max(1, units)} or fewer.`);
    }
    const split = splitWithinLimit(withPortValues(scheduled, unitOf), unitOf, context);
    const sessionCounts = Math.max(1, Math.min(units, scheduled.states.length - 1));
    const mergerWork = 1 + split.pieces.length + units ** 2 / 2;
    const affordable = Math.max(1, Math.floor(MERGERS_WORK / (mergerWork * sessionCounts)));
    const rows = designsOf(split, unitOf, numberOf(context, MERGERS) ?? affordable, context);
    const kept = wanted ? rows[wanted - 1] : rows.reduce((a, b) => (isBetter(b.design, a.design) ? b : a));

    const conventional = dataPathOf(scheduled, bindConventionally(bindingProblem(scheduled, unitOf)));
    const prices = transistorsFor(context);
    const reference = Math.min(
      ...[conventional, ...new Set(rows.map(({ design }) => design.dataPath))].map((each) =>
        storageArea(each, [], prices),
      ),
    );
    const { machine, binding, dataPath, roles, sessions } = kept.design;
    const test = { roles, sessions, untested: [], findings: findingsOf(rows, kept, reference) };
    return { behaviour, constraints: context.constraints, machine, binding, dataPath, test };
  },
  figures: testFigures,
};

function splitWithinLimit(machine: Machine, unitOf: readonly number[], context: SearchContext): SplitMachine {
  const values = lifetimesOf(machine).states.filter(({ length }) => length > 0).length;
  if (values > MOST_PIECES) {
    const cause = `test-sessions takes up to ${grouped(MOST_PIECES)} values, and ${machine.name} has ${grouped(values)}`;
    refuse('too-large', cause, 'Give it a part of the behaviour, or use another method.');
  }
  const split = splitMachine(machine, unitOf, choiceOf(context, DELAYED_VARIABLES) === 'whole');
  if (split.pieces.length <= MOST_PIECES) return split;
  context.limitReached(
    'the values live too long to be split at every clock boundary, so each keeps one register',
  );
  return splitMachine(machine, unitOf, true);
}

function findingsOf(rows: readonly Row[], kept: Row, reference: number): Findings {
  const roleColumns: readonly EmbeddingRole[] = ['generator', 'signature', 'bilbo', 'cbilbo'];
  const { transistors } = kept.design;
  return {
    figures: {
      k: kept.k,
      transistors,
      referenceTransistors: reference,
      transistorOverhead: overheadOf(transistors, reference),
    },
    tables: [
      {
        title: 'Area against test time',
        columns: [
          'k',
          'Sessions',
          'Registers',
          'Generators',
          'Signature',
          'BILBOs',
          'CBILBOs',
          'Mux inputs',
          'Transistors',
          'Overhead, %',
          'Mergers',
        ],
        rows: rows.map(({ k, design, mergers }) => [
          k,
          design.sessions.length,
          design.roles.length,
          ...roleColumns.map((role) => design.roles.filter((each) => each === role).length),
          multiplexerInputsOf(design.dataPath),
          design.transistors,
          overheadOf(design.transistors, reference),
          mergers,
        ]),
      },
    ],
  };
}
