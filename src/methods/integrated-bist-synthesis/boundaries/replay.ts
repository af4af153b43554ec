// A partition is tested as it is used: a pattern is one pass through the controller's states, in which the inner
// registers load as they always do, and the boundaries generate and compact.
import { straight } from '../../../hls/behaviour.js';
import type { Source } from '../../../hls/data-path.js';
import type { RegisterStep, TestStep, UnitStep } from '../../../hls/test-program.js';
import type { UntestedDesign } from '../../method.js';
import { type Cuts, portSources, registerIn } from './cuts.js';

/** The test registers on pads and bare lines, made as they are first needed. */
export class TestModules {
  readonly widths: number[] = [];
  readonly places: string[] = [];

  constructor(private readonly first: number) {}

  at(place: string, width: number): number {
    if (!this.places.includes(place)) {
      this.places.push(place);
      this.widths.push(width);
    }
    return this.first + this.places.indexOf(place);
  }
}

/** One control state: the units whose tasks end in it, and what the registers take from them. */
export interface Beat extends TestStep {
  registers: Extract<RegisterStep, { source: Source }>[];
}

const whole = (from: 'register' | 'unit', index: number, width: number): Source => ({
  from,
  index,
  wiring: straight(width),
});

/** A beat for each state, and a last one for the outputs. `members` are numbered as a partition's are. */
export function replay(
  design: UntestedDesign,
  cuts: Cuts,
  members: ReadonlySet<number>,
  modules: TestModules,
): Beat[] {
  const { machine, binding, dataPath } = design;
  const { units, registers } = dataPath;
  const beats = machine.states.map((): Beat => ({ units: [], registers: [] }));
  machine.tasks.forEach(({ states }, task) => {
    const unit = binding.unitOf[task];
    if (!members.has(registers.length + unit)) return;
    const { name, width, resultWidth, select } = units[unit];
    const ports = portSources(design, task).map((source, side) =>
      cuts.ports.has(2 * unit + side)
        ? whole('register', modules.at(`${side === 0 ? 'left' : 'right'} port of ${name}`, width), width)
        : source,
    ) as UnitStep['ports'];
    const beat = beats[states.at(-1)!];
    beat.units.push({ unit, ports, function: select.get(states[0]) });
    if (!cuts.results.has(unit)) return;
    const register = modules.at(`result of ${name}`, resultWidth);
    beat.registers.push({ register, action: 'compact', source: whole('unit', unit, resultWidth) });
  });

  const isObserved = (source: Source): boolean =>
    source.from === 'unit'
      ? members.has(registers.length + source.index) && !cuts.results.has(source.index)
      : members.has(registerIn(source) ?? -1);
  const driven = (source: Source): Source => {
    if (source.from !== 'input') return source;
    const { name, type } = machine.inputs[source.index];
    return { from: 'register', index: modules.at(`input ${name}`, type.width), wiring: source.wiring };
  };
  registers.forEach(({ input: { sources, select } }, register) => {
    for (const [state, input] of select) {
      const source = sources[input];
      if (members.has(register))
        beats[state].registers.push({ register, action: 'load', source: driven(source) });
      else if (cuts.registers.has(register) && isObserved(source))
        beats[state].registers.push({ register, action: 'compact', source });
    }
  });

  const shown = machine.outputs.flatMap(({ name, type, value }): Beat['registers'] => {
    const held = binding.registerOf[value];
    if (!members.has(held)) return [];
    const register = modules.at(`output ${name}`, type.width);
    return [{ register, action: 'compact', source: whole('register', held, type.width) }];
  });
  return [...beats, { units: [], registers: shown }];
}

/** The registers whose bits some beat reads. */
export function registersRead(beats: readonly Beat[]): Set<number> {
  const sources = beats.flatMap(({ units, registers }) => [
    ...units.flatMap(({ ports }) => ports),
    ...registers.map(({ source }) => source),
  ]);
  return new Set(sources.flatMap((source) => registerIn(source) ?? []));
}
