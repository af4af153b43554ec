import type { Multiplexer } from '../../hls/data-path.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import { sourceFor } from '../../hls/embeddings.js';
import { MULTIPLEXER_INPUT_COST, testArea } from '../../hls/test-costs.js';

/** One bit of a plain register, from Table 3.1 of the thesis. */
const REGISTER_COST = 27;

/** Registers, their test circuits and multiplexers, in the thesis's cell units. Identities change no other part. */
export function areaOf({ dataPath: { units, registers }, test }: SynthesisedDesign): number {
  const extraBits = (width: number, { sources }: Multiplexer): number =>
    width * Math.max(0, sources.length - 1);
  const inputBits = [
    ...units.flatMap(({ width, ports }) => ports.map((port) => extraBits(width, port))),
    ...registers.map(({ width, input }) => extraBits(width, input)),
  ].reduce((sum, bits) => sum + bits, 0);
  const registerBits = registers.reduce((sum, { width }) => sum + width, 0);
  return REGISTER_COST * registerBits + MULTIPLEXER_INPUT_COST * inputBits + testArea(registers, test.roles);
}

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
