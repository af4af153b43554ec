import { Status } from '../faults/status.js';
import type { simulate, SimulationOptions } from '../sim/simulate.js';

export type SessionOptions = Pick<SimulationOptions, 'engine' | 'threads' | 'workersOnly' | 'signal'> & {
  /** Told how many more patterns or clocks are done. */
  onAdvance?: (steps: number) => void;
  /**
   * In a design's own test, a session that catches most faults. Those that are caught are left out of the sessions after it,
   * which gives the same verdicts, but not their later signatures.
   */
  dropsFrom?: number;
  /** Stands in for the plain one, as under a checkpoint. */
  simulate?: typeof simulate;
};

/** What a tester reads at the end of a session: the registers' signatures side by side, the first one highest. */
export interface SessionOutcome {
  name: string;
  cycles: number;
  clocks: number;
  registers: { name: string; width: number }[];
  golden: bigint;
  /** By fault, the bits that differ from the golden ones, and those that are X. */
  errors: bigint[];
  unknowns: bigint[];
  /** By fault, the `Logic` value of the done signal, if there is one. */
  done?: Uint8Array;
}

export interface Outcome {
  sessions: SessionOutcome[];
  /** By fault, the first cycle, counted from 1 through all sessions, in which an error reached a signature register. */
  firstSeen: Int32Array;
}

/** What a bench or a header needs of a session. */
export type Golden = Pick<SessionOutcome, 'name' | 'clocks' | 'registers' | 'golden'>;

export function widthOf({ registers }: Golden): number {
  return registers.reduce((sum, { width }) => sum + width, 0);
}

/** Appends a register's bits to a session's signature. */
export function appendRegister(
  session: SessionOutcome,
  register: { name: string; width: number },
  golden: bigint,
  faulty: (fault: number) => { errors: bigint; unknowns: bigint },
): void {
  const shift = BigInt(register.width);
  session.registers.push(register);
  session.golden = (session.golden << shift) | golden;
  for (let fault = 0; fault < session.errors.length; fault++) {
    const { errors, unknowns } = faulty(fault);
    session.errors[fault] = (session.errors[fault] << shift) | errors;
    session.unknowns[fault] = (session.unknowns[fault] << shift) | unknowns;
  }
}

export function emptySession(name: string, cycles: number, clocks: number, faults: number): SessionOutcome {
  const zeros = (): bigint[] => new Array<bigint>(faults).fill(0n);
  return { name, cycles, clocks, registers: [], golden: 0n, errors: zeros(), unknowns: zeros() };
}

export function statusBySignature({ sessions, firstSeen }: Outcome, fault: number): number {
  if (sessions.some(({ errors, done }) => errors[fault] !== 0n || done?.[fault] === 0)) return Status.DS;
  if (sessions.some(({ unknowns, done }) => unknowns[fault] !== 0n || (done && done[fault] !== 1)))
    return Status.PT;
  return firstSeen[fault] > 0 ? Status.AL : Status.ND;
}
