import type { Multiplexer } from '../../hls/data-path.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import { sourceFor } from '../../hls/embeddings.js';

/** Of these identities, those of Type 1: a test uses a connection of its unit that only identities use otherwise. */
export function carriersOfTests(
  { machine, binding, dataPath, test }: SynthesisedDesign,
  names: readonly string[],
): string[] {
  const identities = [...machine.tasks.entries()].filter(([, { name }]) => names.includes(name));
  const carriers = identities.filter(([task, { states }]) => {
    const unit = binding.unitOf[task];
    const ownStates = new Set(
      identities.flatMap(([other, each]) => (binding.unitOf[other] === unit ? each.states : [])),
    );
    const isRedundant = (
      multiplexer: Multiplexer,
      state: number,
      from: 'register' | 'unit',
      index: number,
    ): boolean => {
      const input = sourceFor(multiplexer, from, index);
      const uses = [...multiplexer.select].filter(([, selected]) => selected === input);
      return multiplexer.select.get(state) === input && uses.every(([each]) => ownStates.has(each));
    };
    const { ports } = dataPath.units[unit];
    return test.sessions
      .flat()
      .some(
        ({ unit: tested, left, right, signature }) =>
          tested === unit &&
          (isRedundant(ports[0], states[0], 'register', left) ||
            isRedundant(ports[1], states[0], 'register', right) ||
            isRedundant(dataPath.registers[signature].input, states.at(-1)!, 'unit', unit)),
      );
  });
  return carriers.map(([, { name }]) => name);
}
