import { nothingIfRefused, refuse } from '../../diagnostics/diagnostic.js';
import type { Behaviour } from '../../hls/behaviour.js';
import type { Findings, SynthesisedDesign } from '../../hls/design.js';
import { quietly, type SearchContext } from '../../hls/units.js';
import { bets } from '../bets/bets.js';
import { shownTables } from '../findings.js';
import type { Method } from '../method.js';
import { type ChoiceOption, choiceOf, numberOf, type NumberOption } from '../options.js';
import { capacityOf, keepsLimits } from '../capacity.js';
import { scanFigures } from '../scan.js';
import { byRank } from '../ranks.js';
import type { Setting, Version } from './deflections.js';
import { versionsAgainstLoops } from './loop-prevention.js';
import { versionsForResources } from './resources.js';
import { versionsForSharing } from './scan-sharing.js';
import { interconnectsOf } from './wires.js';

const GOAL: ChoiceOption<'auto' | 'interconnect' | 'scan'> = {
  name: 'deflection-goal',
  summary:
    'What deflections are to save. Auto is scan registers ahead of bets, and otherwise interconnects and registers',
  choices: ['auto', 'interconnect', 'scan'],
};

const MOST_DEFLECTIONS = {
  name: 'deflection-limit',
  summary: 'The most deflection operations',
  least: 0,
  most: 1000,
  isWhole: true,
  fallback: 16,
} satisfies NumberOption;

/** Of the versions after the original, how many go through the later passes, which may be slow. */
const MOST_SYNTHESISED = 3;
const MOST_ROWS = 16;

type Finish = (behaviour: Behaviour, context: SearchContext) => Promise<SynthesisedDesign>;

/** Wong, Potkonjak and Dey, "Optimizing Designs Using the Addition of Deflection Operations", 2004. */
export const deflection: Method = {
  name: 'deflection',
  summary:
    'Passes values through idle units, to save interconnects, or scan registers ahead of bets (Wong 2004)',
  options: [GOAL, MOST_DEFLECTIONS],
  usesRegisterFiles: true,
  async transform(behaviour, context, finish, report) {
    const isForScan = goalOf(behaviour, context) === 'scan';
    const original: Version = { behaviour, deflections: [] };
    // A rephased block may meet the constraints only by its own schedule, which a deflection would discard.
    const capacity = await capacityOf(behaviour, context).catch(nothingIfRefused);
    const setting = capacity && { capacity, context, mostDeflections: numberOf(context, MOST_DEFLECTIONS) };
    const versions = setting
      ? await (isForScan ? versionsForScan : versionsForResources)(original, setting)
      : [];
    const { kept, findings } = await weigh(original, versions, isForScan, context, finish);
    report(findings);
    return kept.behaviour;
  },
};

function goalOf({ blocks }: Behaviour, context: SearchContext): 'interconnect' | 'scan' {
  const goal = choiceOf(context, GOAL);
  if (goal === 'auto') return context.methods?.includes(bets.name) ? 'scan' : 'interconnect';
  if (goal === 'scan' && blocks.length > 1) {
    const cause = `deflection takes no branches or loops when its goal is scan, since ${bets.straightLineOnly}`;
    refuse(
      'unsupported-control-flow',
      cause,
      "Give it a loop's body as a function, or leave out --option deflection-goal.",
    );
  }
  return goal;
}

async function versionsForScan(original: Version, setting: Setting): Promise<Version[]> {
  const sharing = await versionsForSharing(original, setting);
  return [...sharing, ...(await versionsAgainstLoops(sharing.at(-1) ?? original, setting))];
}

/** Synthesises the original and a few versions with the user's scheduler and methods, and keeps the best that is no larger or slower. */
async function weigh(
  original: Version,
  versions: readonly Version[],
  isForScan: boolean,
  context: SearchContext,
  finish: Finish,
): Promise<{ kept: Version; findings: Findings }> {
  if (versions.length === 0)
    return { kept: original, findings: { figures: { deflections: 0, deflectionsProposed: 0 } } };
  const figuresOf = (design: SynthesisedDesign): Record<string, number> =>
    isForScan
      ? {
          registersOnLoops: scanFigures(design).registersOnLoops,
          scanRegisters: scanFigures(design).scanRegisters,
        }
      : { interconnects: interconnectsOf(design.dataPath), registers: design.dataPath.registers.length };
  const plain = await finish(original.behaviour, quietly(context));
  const weighed = [{ version: original, design: plain }];
  // Deflections let scan registers be shared, so one is as few as they can reach.
  const { scanRegisters, registersOnLoops } = scanFigures(plain);
  const isSettled = isForScan && scanRegisters <= 1 && registersOnLoops === 0;
  const count = isSettled ? 0 : Math.min(MOST_SYNTHESISED, versions.length);
  for (let index = 0; index < count; index++) {
    const version = versions[count > 1 ? Math.round((index * (versions.length - 1)) / (count - 1)) : 0];
    // The user's own scheduler may not meet the constraints that the default one did.
    const design = await finish(version.behaviour, quietly(context)).catch(nothingIfRefused);
    if (design && keepsLimits(design, plain)) weighed.push({ version, design });
  }
  const [best] = weighed
    .map((each) => ({ ...each, rank: Object.values(figuresOf(each.design)) }))
    .sort(byRank);
  const { deflections } = best.version;
  const figures: Record<string, number> = {
    deflections: deflections.length,
    deflectionsProposed: versions.at(-1)!.deflections.length,
  };
  if (isForScan) figures.scanRegistersBefore = scanRegisters;
  else {
    for (const [name, value] of Object.entries(figuresOf(plain))) figures[`${name}Before`] = value;
    for (const [name, value] of Object.entries(figuresOf(best.design))) figures[`${name}After`] = value;
  }
  const rows = deflections.map(({ name, variable, type, purpose }) => [name, variable, type.name, purpose]);
  const table = { title: 'Deflections', columns: ['Operation', 'On', 'Unit', 'For'], rows };
  return { kept: best.version, findings: { figures, tables: shownTables([table], MOST_ROWS) } };
}
