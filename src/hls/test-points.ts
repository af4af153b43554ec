import type { Source } from './data-path.js';
import type { TestHardware } from './design.js';

/** A register's input, a unit's result, an output port, or a branching state's condition. */
export type Site = 'register' | 'unit' | 'output' | 'condition';

/** A multiplexer that puts another source in a signal's place while a pin is 1. A register still loads only when it is told to. */
export interface TestPoint {
  /** Points with the same name, which begins with `test_`, share an input port. */
  pin: string;
  site: Site;
  /** The register, unit, output or state. */
  index: number;
  /** As wide as the site. A unit's result is read after its own points. A condition may take its own inverse. */
  source: Source | 'inverse';
  /** If it acts only in some of the controller's states. */
  states?: readonly number[];
  /** The share of random patterns in which the pin is 1. */
  share: number;
}

/** By pin, its share of random patterns, which is the least that any of its points asks for. */
export function pinsOf({ points = [] }: TestHardware): Map<string, number> {
  const pins = new Map<string, number>();
  for (const { pin, share } of points) pins.set(pin, Math.min(share, pins.get(pin) ?? share));
  return pins;
}
