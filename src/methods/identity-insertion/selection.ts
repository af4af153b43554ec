import { nothingIfRefused } from '../../diagnostics/diagnostic.js';
import type { Behaviour } from '../../hls/behaviour.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import type { SearchContext } from '../../hls/units.js';
import { keepsLimits } from '../capacity.js';
import { type Candidate, Candidates, roomOf } from './candidates.js';
import type { Connections } from './connections.js';

/** A behaviour, and what synthesis made of it. */
export interface Version {
  behaviour: Behaviour;
  design: SynthesisedDesign;
  connections: Connections;
}

export interface Round extends Version {
  candidate: Candidate;
  /** The syntheses that it took to find. */
  tries: number;
}

export interface Selection {
  original: Version;
  rounds: Round[];
  /** Of alignments, the last round's vain ones included. */
  syntheses: number;
}

export interface SelectionRule {
  synthesise(behaviour: Behaviour): Promise<Version>;
  /** The most alignments to synthesise, in one round and in all. */
  mostTries: number;
  mostSyntheses: number;
}

/** The paper's loop: synthesises the alignments in order of cost, keeps the first that saves a connection, and begins again. */
export async function selectAlignments(
  original: Version,
  rule: SelectionRule,
  context: SearchContext,
): Promise<Selection> {
  const selection: Selection = { original, rounds: [], syntheses: 0 };
  if (rule.mostSyntheses === 0) return selection;
  const candidates = new Candidates(await roomOf(original.behaviour, original.design, context), context);
  for (;;) {
    const round = await nextRound(selection, candidates, rule, context);
    if (!round) return selection;
    selection.rounds.push(round);
  }
}

async function nextRound(
  selection: Selection,
  candidates: Candidates,
  rule: SelectionRule,
  context: SearchContext,
): Promise<Round | undefined> {
  const current = selection.rounds.at(-1) ?? selection.original;
  let tries = 0;
  for await (const candidate of candidates.of(current.behaviour)) {
    if (tries === rule.mostTries || selection.syntheses === rule.mostSyntheses) {
      context.limitReached(
        'not every alignment of patterns was synthesised, so more connections may be saved',
      );
      break;
    }
    tries++;
    selection.syntheses++;
    const version = await rule.synthesise(candidate.behaviour).catch(nothingIfRefused);
    if (!version || !keepsLimits(version.design, selection.original.design)) continue;
    if (version.connections.total < current.connections.total) return { ...version, candidate, tries };
  }
  return undefined;
}
