// Section 5.5 of the paper: MISRs become plain registers again, and their operations go to those that remain.
import type { SymbolicAnalysis, TestEnvironment } from '../../testability/symbolic/analysis.js';
import { packSessions } from '../../testability/symbolic/packing.js';
import type { TestPoints } from '../../testability/symbolic/test-points.js';
import { withdrawn, withOutputs } from './repairs.js';

export interface Plan {
  points: TestPoints;
  sessions: TestEnvironment[][];
}

/** Each repacking is one of many, so it gets a small part of the effort that went into T_min. */
const REPACKING_EFFORT = 20_000;

/** The paper's loop, which keeps the sessions. It stops at the first MISR that must stay, unless it `triesAll`. */
export function recovered(analysis: SymbolicAnalysis, start: Plan, triesAll: boolean): Plan {
  let plan = start;
  const tried = new Set<number>();
  for (;;) {
    const byUse = leastUsedFirst(plan);
    const least = byUse.find((register) => !tried.has(register));
    if (least === undefined) return plan;
    tried.add(least);
    const using = plan.sessions.filter((session) => hears(session, least));
    if (using.length === 0) {
      plan = { ...plan, points: without(plan.points, least) };
      continue;
    }
    const free = byUse.filter((other) => other !== least && !using.some((session) => hears(session, other)));
    for (const packed of free.reverse()) {
      const merged = redirected(analysis, plan, least, packed);
      if (!merged) continue;
      plan = merged;
      break;
    }
    if (!triesAll && plan.points.compactors.includes(least)) return plan;
  }
}

/** Takes out each MISR in turn, the least used first, if the tests can then be packed into `most` sessions. */
export function stretched(analysis: SymbolicAnalysis, start: Plan, most: number): Plan {
  const { tasksOf } = analysis.graph;
  let plan = start;
  for (const register of leastUsedFirst(start)) {
    const rest = without(plan.points, register);
    if (rest.compactors.length * most < tasksOf.length) break;
    const offer = withOutputs(rest, feeders(plan, register), rest.compactors);
    const { sessions } = packSessions(analysis.with(offer), tasksOf, {
      enough: most,
      effort: REPACKING_EFFORT,
    });
    if (sessions.length <= most && sessions.flat().length === tasksOf.length)
      plan = { points: withdrawn(offer, rest, sessions.flat()), sessions };
  }
  return plan;
}

/** It fails if `to` is too narrow, or generates or carries data in one of those sessions. */
function redirected(analysis: SymbolicAnalysis, plan: Plan, from: number, to: number): Plan | undefined {
  const rest = without(plan.points, from);
  const offer = withOutputs(rest, feeders(plan, from), [to]);
  const trial = analysis.with({ ...offer, compactors: [to] });
  const sessions = [...plan.sessions];
  for (const [number, session] of sessions.entries()) {
    const moved = session.find(({ signature }) => signature === from);
    if (!moved) continue;
    const [board, others] = [trial.emptyBoard(), session.filter((each) => each !== moved)];
    for (const { claims } of others) board.claim(claims);
    const environment = trial.environment(moved.task, board);
    if (!environment) return undefined;
    sessions[number] = [...others, environment];
  }
  return { points: withdrawn(offer, rest, sessions.flat()), sessions };
}

/** A MISR observes one operation in a session, so its sessions count its incompatibility set too. */
function leastUsedFirst({ points, sessions }: Plan): number[] {
  const uses = (register: number): number => sessions.filter((session) => hears(session, register)).length;
  return points.compactors.toSorted((a, b) => uses(a) - uses(b));
}

function hears(session: readonly TestEnvironment[], register: number): boolean {
  return session.some(({ signature }) => signature === register);
}

function feeders({ sessions }: Plan, register: number): number[] {
  return sessions.flat().flatMap(({ signature, lastUnit }) => (signature === register ? lastUnit : []));
}

function without(points: TestPoints, register: number): TestPoints {
  return {
    ...points,
    compactors: points.compactors.filter((each) => each !== register),
    outputs: points.outputs.filter((each) => each.register !== register),
  };
}
