import { type Vector, VectorStimulus } from '../stimulus/vectors.js';
import type { FaultDropper } from './dropper.js';

/** Simulates the patterns from last to first, and keeps those that are the first to detect a wanted fault. */
export async function dropInReverse(
  dropper: FaultDropper,
  vectors: readonly Vector[],
  isWanted: (fault: number) => boolean,
): Promise<Vector[]> {
  const stimulus = new VectorStimulus(vectors.toReversed());
  dropper.restart(isWanted);
  while ((await dropper.apply(stimulus)) > 0);
  const useful = new Set(dropper.firstDetected);
  return vectors.filter((_, index) => useful.has(vectors.length - index));
}
