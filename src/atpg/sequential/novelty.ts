import { LANES } from '../../sim/runner.js';
import { addToLanes, countLanes, hasLane, type Trials, WORDS } from './trials.js';

const EFFECT_BITS = 20;
/** What has been seen this often is worth too little to add up. */
const STALE = 2000;
/** Of a state with no X, where a feature that one lane is the first to meet is worth 1. */
const KNOWN_WORTH = 0.02;

/** Scores the state in which each lane ends by how seldom the search has met its features. */
export class Novelty {
  /** By rail of the fault-free state, the lanes so far that have ended with it set. */
  private readonly values: Float64Array;
  /** The same by hash of a fault and of a state bit that holds its effect. */
  private readonly effects = new Float32Array(1 << EFFECT_BITS);
  private readonly lanes = new Int32Array(WORDS);

  constructor(private readonly trials: Trials) {
    this.values = new Float64Array(trials.state.length / WORDS);
  }

  /** By lane. `faults` are those on trial. */
  score(faults: readonly number[]): Float64Array {
    const { trials, values, effects, lanes } = this;
    const scores = new Float64Array(LANES);
    for (let rail = 0; rail < values.length; rail++) {
      for (let word = 0; word < WORDS; word++) lanes[word] = trials.state[WORDS * rail + word];
      const count = countLanes(lanes);
      values[rail] += count;
      if (count < LANES && values[rail] < 64 * STALE) addToLanes(scores, 0, lanes, 1 / values[rail]);
      if (rail & 1) continue;
      // Nothing can be detected through a state bit that is X.
      for (let word = 0; word < WORDS; word++) lanes[word] |= trials.state[WORDS * (rail + 1) + word];
      if (countLanes(lanes) < LANES) addToLanes(scores, 0, lanes, KNOWN_WORTH / values.length);
    }
    trials.visitEffects((slot, bit, holding) => {
      const seen = (effects[hash(faults[slot], bit)] += countLanes(holding));
      if (seen < STALE) addToLanes(scores, 0, holding, 1 / seen);
    });
    return scores;
  }

  /** The faults whose effects a lane has taken somewhere new, and which the next trial should therefore follow. */
  leads(faults: readonly number[], lane: number): Set<number> {
    const leads = new Set<number>();
    this.trials.visitEffects((slot, bit, holding) => {
      if (hasLane(holding, lane) && this.effects[hash(faults[slot], bit)] < STALE) leads.add(faults[slot]);
    });
    return leads;
  }
}

function hash(fault: number, bit: number): number {
  return Math.imul(Math.imul(fault, 0x85ebca6b) + bit, 0x9e3779b1) >>> (32 - EFFECT_BITS);
}
