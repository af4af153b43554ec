import { nothingIfRefused } from '../../diagnostics/diagnostic.js';
import type { Behaviour } from '../../hls/behaviour.js';
import type { Findings, SynthesisedDesign } from '../../hls/design.js';
import { cheapestTest } from '../../hls/embeddings.js';
import { cellPrices, type Prices, storageArea, testArea } from '../../hls/test-costs.js';
import { quietly, type SearchContext } from '../../hls/units.js';
import { bistResources } from '../bist-resources/bist-resources.js';
import type { Method } from '../method.js';
import { type ChoiceOption, choiceOf, numberOf, type NumberOption } from '../options.js';
import { testFigures } from '../test-figures.js';
import { type Capacity, capacityOf, keepsLimits, spareCapacity } from '../capacity.js';
import { rounded } from '../findings.js';
import { type Version, versionsOf } from './insertion.js';
import { carriersOfTests } from './weighing.js';

const KEEP: ChoiceOption<'least-area' | 'least-test-area' | 'last'> = {
  name: 'identity-version',
  summary: 'Which to keep, of the original and the behaviours after each identity operation',
  choices: ['least-test-area', 'least-area', 'last'],
};

const MOST_IDENTITIES = {
  name: 'identity-limit',
  summary: 'The most identity operations',
  least: 0,
  most: 64,
  isWhole: true,
  fallback: 6,
} satisfies NumberOption;

const LEAST_MOBILITY = {
  name: 'mobility-threshold',
  summary: "No identity operation is added once less than this percentage of the operations' slack is left",
  least: 0,
  most: 100,
  isWhole: false,
  fallback: 40,
} satisfies NumberOption;

/** Beyond this, one synthesis takes seconds, so the versions are not each synthesised. */
const MOST_OPERATIONS_WEIGHED = 100;

type Finish = (behaviour: Behaviour, context: SearchContext) => Promise<SynthesisedDesign>;

interface Outcome {
  capacity: Capacity;
  versions: readonly Version[];
  /** By version, if it was synthesised and kept to the limits. */
  designs: readonly (SynthesisedDesign | undefined)[];
  kept: Version;
}

/** A transform hands on only a behaviour, so the later passes look up here how it came about. */
const outcomes = new WeakMap<Behaviour, Outcome>();

/** Parulkar, Gupta and Breuer, "Introducing Redundant Computations in a Behavior for Reducing BIST Resources", 1998. */
export const redundantComputations: Method = {
  ...bistResources,
  name: 'redundant-computations',
  summary: 'Gives idle units identity operations, so that they can share test registers (Parulkar 1998)',
  options: [KEEP, MOST_IDENTITIES, LEAST_MOBILITY],
  async transform(original, context, finish) {
    const capacity = await capacityOf(original, context);
    const rule = {
      mostIdentities: numberOf(context, MOST_IDENTITIES),
      leastMobility: numberOf(context, LEAST_MOBILITY) / 100,
    };
    const versions = await versionsOf(original, capacity, rule, context);
    const designs = await designsOf(versions, context, finish);
    const kept = versions[designs.length > 0 ? bestOf(designs, context) : versions.length - 1];
    const behaviour = { ...kept.behaviour };
    outcomes.set(behaviour, { capacity, versions, designs, kept });
    return behaviour;
  },
  addTest(design, context) {
    const outcome = outcomes.get(design.behaviour);
    return {
      ...cheapestTest(design, context),
      findings: outcome && { tables: tablesOf(outcome, cellPrices(context)) },
    };
  },
  figures(design, context) {
    const outcome = outcomes.get(design.behaviour);
    if (!outcome) return testFigures(design, context);
    const names = outcome.kept.insertions.map(({ name }) => name);
    const carriers = carriersOfTests(design, names).length;
    return {
      ...testFigures(design, context),
      dataPathArea: areaOf(design, cellPrices(context)),
      identities: names.length,
      type1Identities: carriers,
      type2Identities: names.length - carriers,
      mobilityBefore: outcome.versions[0].mobility,
      mobilityAfter: outcome.kept.mobility,
    };
  },
};

/** Empty if there is nothing to choose between, or the behaviour is too large. */
async function designsOf(
  versions: readonly Version[],
  context: SearchContext,
  finish: Finish,
): Promise<Outcome['designs']> {
  const [{ behaviour }, ...others] = versions;
  if (others.length === 0) return [];
  if (behaviour.blocks.flatMap(({ operations }) => operations).length > MOST_OPERATIONS_WEIGHED) {
    context.limitReached(
      'the behaviour is too large to synthesise after each identity operation, so fewer may be better',
    );
    return [];
  }
  const original = await finish(behaviour, quietly(context));
  const designs: (SynthesisedDesign | undefined)[] = [original];
  for (const version of others) {
    // The user's own scheduler may not meet the constraints that the default one did.
    const design = await finish(version.behaviour, quietly(context)).catch(nothingIfRefused);
    designs.push(design && keepsLimits(design, original) ? design : undefined);
  }
  return designs;
}

function bestOf(designs: Outcome['designs'], context: SearchContext): number {
  const rule = choiceOf(context, KEEP);
  const legal = designs.flatMap((design, index) => (design ? [{ design, index }] : []));
  if (rule === 'last') return legal.at(-1)!.index;
  const prices = cellPrices(context);
  const first = (design: SynthesisedDesign): number =>
    rule === 'least-test-area' ? testAreaOf(design, prices) : 0;
  return legal.sort(
    (a, b) => first(a.design) - first(b.design) || areaOf(a.design, prices) - areaOf(b.design, prices),
  )[0].index;
}

function testAreaOf({ dataPath, test }: SynthesisedDesign, prices: Prices): number {
  return testArea(dataPath.registers, test.roles, prices);
}

/** Identities change no unit. */
function areaOf({ dataPath, test }: SynthesisedDesign, prices: Prices): number {
  return storageArea(dataPath, test.roles, prices);
}

function tablesOf({ capacity, versions, designs, kept }: Outcome, prices: Prices): Findings['tables'] {
  const rows = versions.map((version, index) => {
    const [added, design] = [version.insertions.at(-1), designs[index]];
    return [
      index,
      ...(added
        ? [
            `${added.name} (${added.type.name})`,
            added.pair.join(', '),
            rounded(added.estimateBefore),
            rounded(added.estimateAfter),
          ]
        : ['', '', '', '']),
      version.mobility,
      ...(design
        ? [design.dataPath.registers.length, testAreaOf(design, prices), areaOf(design, prices)]
        : ['', '', '']),
      version === kept ? 'yes' : '',
    ];
  });
  return [
    {
      title: 'Identity operations',
      columns: [
        'Version',
        'Added',
        'For',
        'Estimate',
        'With it',
        'Mobility',
        'Registers',
        'Test area',
        'Area',
        'Kept',
      ],
      rows,
    },
    {
      title: 'Spare capacity',
      columns: ['Type', 'Units', 'Idle, %'],
      rows: [...capacity.units].map(([type, count]) => [
        type.name,
        count,
        rounded(100 * spareCapacity(versions[0].behaviour, capacity, type)),
      ]),
    },
  ];
}
