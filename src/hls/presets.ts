import type { Behaviour } from './behaviour.js';
import type { SynthesisedDesign } from './design.js';
import { liveValues } from './lifetimes.js';
import { IDLE } from './machine.js';

/** A register that `rst` leaves alone, with the value that the calls expect of it. */
export interface Preset {
  register: number;
  value: bigint;
}

export function withoutReset(behaviour: Behaviour): Behaviour {
  const variables = behaviour.variables.map(({ initial, ...rest }) => ({ ...rest, preset: initial }));
  return { ...behaviour, variables };
}

/** What a reset would have given the registers, had the state kept it. */
export function presetsOf({ behaviour, machine, binding }: Omit<SynthesisedDesign, 'test'>): Preset[] {
  const live = liveValues(machine)[IDLE];
  return machine.values.flatMap(({ origin }, index) => {
    const value = behaviour.variables[origin ?? index]?.preset;
    return value !== undefined && live.has(index) ? [{ register: binding.registerOf[index], value }] : [];
  });
}
