import { refuse } from '../diagnostics/diagnostic.js';
import { counted, quoted } from '../diagnostics/wording.js';
import { injectionsOf } from '../faults/injections.js';
import { Status } from '../faults/status.js';
import type { Expansion } from '../netlist/expand.js';
import { type Logic, X } from '../netlist/logic.js';
import { simulate } from '../sim/simulate.js';
import type { TestSetup } from '../stimulus/test-setup.js';
import {
  appendRegister,
  emptySession,
  type Outcome,
  type SessionOptions,
  statusBySignature,
} from './outcome.js';
import { attachProbes } from './probed-circuit.js';
import type { Probe, ScheduledSession, Span } from './schedule.js';
import { SpanStimulus, vectorsOf } from './span-stimulus.js';
import { refuseUnknown } from './unknown-source.js';

const DROPPED_AFTER = [1, 2, 6];

const signatureProbes = ({ registers }: ScheduledSession): Probe[] =>
  registers.flatMap(({ probes }) => probes);
const allProbes = (each: ScheduledSession): Probe[] => [
  ...signatureProbes(each),
  ...(each.done ? [each.done] : []),
];

/** An output's first line is the one of the phase in which outputs are compared. */
const gateAt = ({ sites, siteLine }: Expansion, terminal: number): number =>
  siteLine[sites.items[sites.start[terminal]]];

/** The expansion with the probes among its responses, so that no fault behind one is proved unused. */
export function withProbesObserved({ expansion }: TestSetup, schedule: ScheduledSession[]): Expansion {
  const probed = schedule.flatMap(allProbes).map(({ terminal }) => gateAt(expansion, terminal));
  return {
    ...expansion,
    circuit: { ...expansion.circuit, observed: Int32Array.from([...expansion.circuit.observed, ...probed]) },
  };
}

export function spansOf({ prelude, run }: ScheduledSession): Span[] {
  return [...prelude, run, { ...run, cycles: 1 }];
}

/** Simulates the whole design, test hardware included, clock by clock through all the sessions. */
export async function runEmbeddedTest(
  setup: TestSetup,
  schedule: ScheduledSession[],
  faults: Int32Array,
  options: SessionOptions,
): Promise<Outcome> {
  const { dropsFrom = Infinity } = options;
  const lengths = DROPPED_AFTER.map((more) => dropsFrom + more).filter((each) => 2 * each <= schedule.length);
  return runDropping(setup, schedule, faults, options, lengths);
}

/** Each of `lengths` is a number of sessions, after which the faults that they caught are left out. */
async function runDropping(
  setup: TestSetup,
  schedule: ScheduledSession[],
  faults: Int32Array,
  options: SessionOptions,
  [length, ...longer]: number[],
): Promise<Outcome> {
  if (length === undefined) return runSessions(setup, schedule, faults, options);
  const quietly = { ...options, onAdvance: undefined };
  const first = await runSessions(setup, schedule.slice(0, length), faults, quietly);
  const left = [...faults.keys()].filter((fault) => statusBySignature(first, fault) !== Status.DS);
  // They begin again from the start, because a fault can carry state from one session into the next.
  const rest = await runDropping(
    setup,
    schedule,
    Int32Array.from(left, (at) => faults[at]),
    options,
    longer,
  );
  const sessions = rest.sessions.map((session, index) => {
    const { name, cycles, clocks } = session;
    const {
      errors,
      unknowns,
      done = session.done && new Uint8Array(faults.length).fill(1),
    } = first.sessions[index] ?? emptySession(name, cycles, clocks, faults.length);
    left.forEach((fault, at) => {
      [errors[fault], unknowns[fault]] = [session.errors[at], session.unknowns[at]];
      if (done) done[fault] = session.done![at];
    });
    return { ...session, errors, unknowns, done };
  });
  left.forEach((fault, at) => (first.firstSeen[fault] = rest.firstSeen[at]));
  return { sessions, firstSeen: first.firstSeen };
}

async function runSessions(
  setup: TestSetup,
  schedule: ScheduledSession[],
  faults: Int32Array,
  options: SessionOptions,
): Promise<Outcome> {
  // A test with no golden signature is refused before the long part.
  const golden = await readProbes(setup, schedule, new Int32Array(0), { ...options, onAdvance: undefined });
  checkGolden(setup, schedule, golden.read());
  const { read, firstSeen } = await readProbes(setup, schedule, faults, options);
  const good = read();
  const faulty = Array.from(faults, (_, fault) => read(fault));

  let at = 0;
  const sessions = schedule.map(({ session, run, registers, done }) => {
    const result = emptySession(session.name, session.cycles, run.cycles, faults.length);
    for (const { name, probes } of registers) {
      const [first, end] = [at, (at += probes.length)];
      const signature = good.subarray(first, end).reduce((bits, each) => (bits << 1n) | BigInt(each), 0n);
      const masks = probes.map((_, probe) => 1n << BigInt(probes.length - 1 - probe));
      appendRegister(result, { name, width: probes.length }, signature, (fault) => {
        const values = faulty[fault];
        let [errors, unknowns] = [0n, 0n];
        for (let probe = first; probe < end; probe++) {
          if (values[probe] === X) unknowns |= masks[probe - first];
          else if (values[probe] !== good[probe]) errors |= masks[probe - first];
        }
        return { errors, unknowns };
      });
    }
    if (done) {
      const position = at++;
      result.done = Uint8Array.from(faulty, (values) => values[position]);
    }
    return result;
  });
  return { sessions, firstSeen: firstSeen.map((clock) => clock && cycleAt(schedule, clock)) };
}

/** `read` gives every probe of every session, in a faulty machine or else the fault-free one. */
async function readProbes(
  { expansion, initial }: TestSetup,
  schedule: ScheduledSession[],
  faults: Int32Array,
  options: SessionOptions,
): Promise<{ read: (fault?: number) => Uint8Array; firstSeen: Int32Array }> {
  const watches = schedule.map((each) =>
    signatureProbes(each).map(({ origin }) => gateAt(expansion, origin)),
  );
  const reads = schedule.map((each) => allProbes(each).map(({ terminal }) => gateAt(expansion, terminal)));
  const { circuit, injections, watchColumn, readColumn } = attachProbes(
    expansion.circuit,
    injectionsOf(expansion, faults),
    watches,
    reads,
  );
  const spans = schedule.flatMap((each, session) =>
    spansOf(each).map(({ cycles, inputs }, index, { length }): Span => {
      const probes = new Map<number, Logic>([...watchColumn, ...readColumn].map((column) => [column, 0]));
      if (index >= length - 2) probes.set(watchColumn[session], 1);
      if (index === length - 1) probes.set(readColumn[session], 1);
      return { cycles, inputs: new Map([...inputs, ...probes]) };
    }),
  );
  const start = new Uint8Array(circuit.next.length);
  start.set(initial);
  const stimulus = new SpanStimulus(spans, circuit.inputs);
  const cycles = schedule.reduce((sum, { session }) => sum + session.cycles, 0);
  let done = 0;
  const job = { circuit, injections, initial: start, keepDetected: true };
  const simulation = await (options.simulate ?? simulate)(job, stimulus, {
    ...options,
    onProgress(clocks) {
      options.onAdvance?.(((clocks - done) * cycles) / stimulus.length);
      done = clocks;
    },
  });
  options.signal?.throwIfAborted();
  return {
    read: (fault) => simulation.finalState(initial.length, fault),
    firstSeen: simulation.firstDetected,
  };
}

function checkGolden(setup: TestSetup, schedule: ScheduledSession[], values: Uint8Array): void {
  let at = 0;
  schedule.forEach((each, index) => {
    const { session, run, registers, done } = each;
    const groups = [
      ...registers.map(({ name, probes }) => ({ what: `signature register ${quoted(name)}`, probes })),
      { what: 'the done signal', probes: done ? [done] : [] },
    ];
    for (const { what, probes } of groups) {
      for (const { terminal } of probes) {
        if (values[at++] !== X) continue;
        const vectors = vectorsOf(schedule.slice(0, index + 1).flatMap(spansOf), setup.columns.inputs.length);
        refuseUnknown(
          setup,
          vectors,
          gateAt(setup.expansion, terminal),
          `${what} in session ${quoted(session.name)}`,
        );
      }
    }
    if (done && values[at - 1] === 0) {
      const cause = `the done signal is still 0 after the ${counted(run.cycles, 'clock')} of session ${quoted(session.name)}`;
      refuse('not-done', cause, 'Give the session more "clocks", or check how the plan starts it.');
    }
  });
}

/** The cycle, counted through all sessions, whose response a register shows at a clock of the whole run. */
function cycleAt(schedule: ScheduledSession[], clock: number): number {
  let before = 0;
  for (const { session, prelude, run } of schedule) {
    clock -= prelude.reduce((sum, { cycles }) => sum + cycles, 1);
    if (clock <= run.cycles) return before + Math.max(1, Math.ceil((clock * session.cycles) / run.cycles));
    clock -= run.cycles;
    before += session.cycles;
  }
  return before;
}
