import { allOnes } from '../../bist/gf2.js';
import { drawn } from '../../hls/functional-test.js';
import type { UntestedDesign } from '../method.js';

/** A driven input is first left to the patterns. Then each of its pins is raised once, and later a few at a time. */
export function usualHolds(
  { machine }: UntestedDesign,
  driven: readonly number[],
  session: number,
): bigint[] {
  return machine.inputs.map(({ type: { width } }, input) => {
    const random = (turn: number): bigint => drawn({ seed: turn }, `hold ${input}`)(width);
    const turn = driven.includes(input) ? session - 1 : session;
    if (turn < 0) return 0n;
    if (turn < 2) return turn === 0 ? random(0) : random(0) ^ allOnes(width);
    return driven.includes(input) ? random(turn) & random(-turn) : random(turn);
  });
}

/**
 * Held values that random ones seldom resemble: words that agree in their top bits, as the far end of a comparator needs,
 * and words of nearly all ones or all zeros, for long carries and long loops.
 */
export function unusualHolds({ machine }: UntestedDesign, driven: readonly number[], turn: number): bigint[] {
  const random = drawn({ seed: turn }, 'unusual holds');
  const widest = Math.max(1, ...machine.inputs.map(({ type }) => type.width));
  const [common, free] = [random(widest), 1 + (Number(random(16)) % widest)];
  return machine.inputs.map(({ type: { width } }, input) => {
    const low = allOnes(Math.min(free, width));
    const top = allOnes(width) ^ low;
    const own = random(width) & low;
    const kind = turn % 2 === 0 ? 0 : Number(random(2));
    // Patterns can only raise a driven bit, so two inputs agree only where both are held at 1.
    if (driven.includes(input)) return [top, top, random(width) & random(width), 0n][kind];
    return [(common & top) | own, top | own, own, random(width)][kind];
  });
}
