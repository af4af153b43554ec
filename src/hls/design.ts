import type { Behaviour } from './behaviour.js';
import type { Binding } from './binding.js';
import type { DataPath } from './data-path.js';
import type { Machine } from './machine.js';
import type { TestProgram } from './test-program.js';
import type { Constraints } from './units.js';

/**
 * A generator and signature register differ from a BILBO and CBILBO in having one test role rather than both.
 * A `dual` register is a MISR whose running signature also serves as patterns, and a `circular` one a part of a ring that does.
 */
export type Role = 'plain' | 'scan' | 'generator' | 'signature' | 'bilbo' | 'cbilbo' | 'dual' | 'circular';

/** The registers that test a unit, through multiplexers that it has anyway. */
export interface UnitEmbedding {
  unit: number;
  left: number;
  right: number;
  signature: number;
}

/** Under a program, the registers at which a unit's patterns begin and its responses end, however far away. */
export interface UnitTest extends UnitEmbedding {
  /** What may cost it coverage, such as `patterns that come through mul1`, for the report to name if it falls short. */
  weaknesses?: string[];
}

/** What a method found on its way, for the report. */
export interface Findings {
  figures?: Record<string, number>;
  tables?: { title: string; columns: string[]; rows: (string | number)[][] }[];
}

export interface TestHardware {
  /** By register. */
  roles: Role[];
  /** The units that are tested at once. Without a program, each is an embedding, and a unit is in at most one. */
  sessions: UnitTest[][];
  /** How those sessions are run, unless each just holds its embeddings. */
  program?: TestProgram;
  /** The widths of registers that only the program uses. They are numbered on from the data path's, and have roles too. */
  addedRegisters?: number[];
  findings?: Findings;
  /** The units that a self-test leaves out, and why. */
  untested: { unit: number; reason: string }[];
  /** True if the controller's state and the units' pipelines are in the scan chain too. */
  scansControl?: boolean;
}

/** Everything that synthesis decides. */
export interface SynthesisedDesign {
  behaviour: Behaviour;
  constraints: Constraints;
  machine: Machine;
  binding: Binding;
  dataPath: DataPath;
  test: TestHardware;
}
