import { fileURLToPath } from 'node:url';
import { type Operator, SYMBOLS } from '../../hls/behaviour.js';
import { SIGN_MATTERS, type UnitFunction } from '../../hls/data-path.js';
import type { Role } from '../../hls/design.js';

export const DEFAULT_MODEL = fileURLToPath(new URL('../../../models/default.json', import.meta.url));
export const MODEL_VERSION = 1;
export const MODEL_FORMAT = 'faultline-model';

/** In the library's unit, and in uncollapsed faults. */
export interface Size {
  area: number;
  faults: number;
}

export interface MeasuredUnit extends UnitFunction, Size {
  width: number;
  /** Entry k counts the faults that a random pattern detects with a probability near 2^(-k/2). The rest were never detected. */
  detection: number[];
}

export interface MeasuredRegister extends Size {
  role: Role;
  width: number;
}

export interface MeasuredMultiplexer extends Size {
  inputs: number;
  width: number;
}

/** What is measured once, on gates of its own. */
export interface Components {
  units: MeasuredUnit[];
  registers: MeasuredRegister[];
  multiplexers: MeasuredMultiplexer[];
}

/** The Liberty files that areas come from. With none, it is the generic library. */
export interface LibraryRecord {
  files: string[];
  digest: string;
}

/** By equation, the weight of each of its terms. */
export type Weights = Record<string, Record<string, number>>;

/** What `calibrate` writes. */
export interface Model extends Components {
  format: typeof MODEL_FORMAT;
  schemaVersion: typeof MODEL_VERSION;
  library: LibraryRecord;
  weights: Weights;
}

export const ROLES = [
  'plain',
  'scan',
  'generator',
  'signature',
  'bilbo',
  'cbilbo',
  'dual',
  'circular',
] as const satisfies Role[];

export const OPERATORS = Object.keys(SYMBOLS) as Operator[];

export const FUNCTIONS: readonly UnitFunction[] = OPERATORS.flatMap((operator) =>
  (SIGN_MATTERS.has(operator) ? [false, true] : [false]).map((signed) => ({ operator, signed })),
);
