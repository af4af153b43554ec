import type { Behaviour } from './behaviour.js';
import type { Binding } from './binding.js';
import type { DataPath } from './data-path.js';
import type { FunctionalTest } from './functional-test.js';
import type { Machine } from './machine.js';
import type { TestPoint } from './test-points.js';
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
  /** True if the controller is in the scan chain. If every register is too, so are the units' pipelines. */
  scansControl?: boolean;
  /** Where two are at one place, the later one wins. */
  points?: TestPoint[];
  /** Its sessions follow any others. */
  functional?: FunctionalTest;
}

export function isFullScan({ roles, scansControl }: TestHardware): boolean {
  return scansControl === true && roles.every((role) => role === 'scan');
}

/** One method's findings after another's. */
export function withFindings(test: TestHardware, ...all: (Findings | undefined)[]): TestHardware {
  const given = all.filter((each) => each !== undefined);
  if (given.length === 0) return test;
  const figures = Object.fromEntries(given.flatMap((each) => Object.entries(each.figures ?? {})));
  const tables = given.flatMap((each) => each.tables ?? []);
  return { ...test, findings: { figures, ...(tables.length > 0 && { tables }) } };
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
