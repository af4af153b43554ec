import { bindPorts } from '../../hls/binding.js';
import type { DataPath } from '../../hls/data-path.js';
import type { Role } from '../../hls/design.js';
import { cheapestTest, NO_SOURCE, sourceFor } from '../../hls/embeddings.js';
import type { Method } from '../method.js';
import { testFigures } from '../test-figures.js';
import { colourRegisters } from './colouring.js';
import { splitValues } from './splitting.js';

/** Avra's register allocation (1991), as Kim (1999) and Harmanani (1994) describe it. */
export const ralloc: Method = {
  name: 'ralloc',
  summary: 'Keeps the inputs and outputs of each unit in different registers (Avra 1991)',
  editMachine: splitValues,
  bind(problem) {
    const { machine, unitOf } = problem;
    const registerOf = colourRegisters(problem);
    return { unitOf, registerOf, swapped: bindPorts(machine, unitOf, registerOf) };
  },
  addTest(design, context) {
    const given = selfAdjacentRegisters(design.dataPath).map((loops): Role => (loops ? 'cbilbo' : 'plain'));
    return cheapestTest(design, context, { given });
  },
  needsEmbeddings: true,
  figures: (design, context) => ({
    ...testFigures(design, context),
    selfAdjacentRegisters: selfAdjacentRegisters(design.dataPath).filter(Boolean).length,
  }),
};

/** By register, true if it feeds a unit that feeds it. */
function selfAdjacentRegisters({ registers, units }: DataPath): boolean[] {
  return registers.map(({ input }, register) =>
    input.sources.some(
      (source) =>
        source.from === 'unit' &&
        units[source.index].ports.some((port) => sourceFor(port, 'register', register) !== NO_SOURCE),
    ),
  );
}
