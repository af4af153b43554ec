import { type Binding, groups } from '../../hls/binding.js';
import { type DataPath, dataPathOf } from '../../hls/data-path.js';
import type { UnitEmbedding } from '../../hls/design.js';
import { embeddingsOf } from '../../hls/embeddings.js';
import type { Machine } from '../../hls/machine.js';
import { withResultCopied } from '../added-values.js';
import type { Bound } from '../method.js';
import { bindWithEmbeddings } from '../port-registers.js';

/** The embeddings that need no CBILBO. */
export function openEmbeddings(dataPath: DataPath, unit: number): UnitEmbedding[] {
  return embeddingsOf(dataPath, unit).filter(
    ({ left, right, signature }) => signature !== left && signature !== right,
  );
}

/**
 * Inserts the registers without which a block is not testable: one for a constant or a square, and an output register
 * for a block such as `total += x`, whose only one must generate.
 */
export function withTestableBlocks(original: Machine, allocated: Binding): Bound {
  const first = Math.max(-1, ...allocated.registerOf) + 1 - original.values.length;
  const bind = (machine: Machine): Bound => {
    const registerOf = machine.values.map((_, value) => allocated.registerOf[value] ?? first + value);
    return { machine, binding: { ...allocated, registerOf } };
  };
  const ported = bindWithEmbeddings(original, bind);
  const dataPath = dataPathOf(ported.machine, ported.binding);
  const machine = groups(allocated.unitOf)
    .filter((_, unit) => openEmbeddings(dataPath, unit).length === 0)
    .reduce(withResultCopied, ported.machine);
  return bind(machine);
}
