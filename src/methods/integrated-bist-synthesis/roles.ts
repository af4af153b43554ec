// A register's role follows from the embeddings that it is in, so a role is released only when no unit needs it.
import { driversOf, type Embedding, type Node, type Pair } from './nodes.js';

export type DraftRole = 'plain' | 'generator' | 'signature' | 'dual';

const SCORES: Record<DraftRole, number> = { dual: 0, generator: 1, signature: 1, plain: 2 };

export function roleOf({ generates, compacts }: Node): DraftRole {
  if (generates > 0) return compacts > 0 ? 'dual' : 'generator';
  return compacts > 0 ? 'signature' : 'plain';
}

/** Definition 11. A constant is no register, and adds nothing. */
export function embeddedDegree({ touches }: Node): number {
  let degree = 0;
  for (const [register, count] of touches) degree += count * SCORES[roleOf(register)];
  return degree;
}

export function isCompletelyEmbedded(unit: Node): boolean {
  return embeddedDegree(unit) >= 2 * unit.members.length;
}

/** The units that some registers feed, plus those that feed them. */
export function sharingDegree(...registers: Node[]): number {
  const [fed, feeding] = [new Set<Node>(), new Set<Node>()];
  for (const { inputs, outputs } of registers) {
    for (const each of outputs) if (each.type) fed.add(each);
    for (const each of inputs[0]) if (typeof each !== 'string' && each.type) feeding.add(each);
  }
  return fed.size + feeding.size;
}

export function dualsOf({ embedding }: Node): Node[] {
  return registersOf(embedding!).filter((register) => roleOf(register) === 'dual');
}

export function embed(unit: Node, embedding?: Embedding): void {
  if (unit.embedding) count(unit.embedding, -1);
  unit.embedding = embedding;
  if (embedding) count(embedding, 1);
}

/** The price of giving a register a job. */
export type JobPrice = (register: Node, job: 'generates' | 'compacts') => number;

/** More than any sum of the preferences below. */
const PRICE_SCALE = 32;
const SELF_ADJACENT = 8;

/** A job that a register has already is best, and one that makes it dual is worst. */
const reluctance: JobPrice = (register, job) =>
  4 * Number(register[job === 'generates' ? 'compacts' : 'generates'] > 0) + Number(register[job] === 0);

/** Gives a unit its cheapest embedding, with as many generators as it can have, and gives the price. */
export function embedAfresh(unit: Node, price: JobPrice = () => 0): number {
  embed(unit, undefined);
  const rank: JobPrice = (register, job) => PRICE_SCALE * price(register, job) + reluctance(register, job);
  // One of the best three is always clear of the other two registers.
  const cheapest = (registers: Node[], job: 'generates' | 'compacts'): Node[] =>
    registers.sort((a, b) => rank(a, job) - rank(b, job)).slice(0, 3);
  const [lefts, rights] = [0, 1].map((port) => [...cheapest(driversOf(unit, port), 'generates'), undefined]);
  let best: { embedding: Embedding; generators: number; cost: number } | undefined;
  for (const signature of cheapest([...unit.outputs], 'compacts')) {
    for (const [left, right] of lefts.flatMap((each) => rights.map((other) => [each, other]))) {
      if (left && left === right) continue;
      const generators = [left, right].filter((each) => each !== undefined);
      const cost = generators.reduce(
        (sum, each) => sum + rank(each, 'generates') + (each === signature ? SELF_ADJACENT : 0),
        rank(signature, 'compacts'),
      );
      if (!best || (generators.length - best.generators || best.cost - cost) > 0)
        best = { embedding: { left, right, signature }, generators: generators.length, cost };
    }
  }
  embed(unit, best!.embedding);
  return Math.floor(best!.cost / PRICE_SCALE);
}

export interface Release {
  embedding: Embedding;
  /** Definition 13. */
  degreeGain: number;
  /** The bits of the test registers that become plain. */
  bitsFreed: number;
}

/** What two units need once merged: of their two embeddings, the mix with fewest dual registers that releases most. */
export function releaseOf([a, b]: Pair): Release {
  const both = [a.embedding!, b.embedding!];
  const registers = [...new Set([...registersOf(both[0]), ...registersOf(both[1])])];
  const before = registers.map((register) => SCORES[roleOf(register)]);
  const weights = registers.map((each) => (a.touches.get(each) ?? 0) + (b.touches.get(each) ?? 0));
  let best: Release | undefined;
  let bestRank = Infinity;
  for (const each of both) count(each, -1);
  for (let mix = 0; mix < 8; mix++) {
    const [{ left }, { right }, { signature }] = [both[mix & 1], both[(mix >> 1) & 1], both[mix >> 2]];
    if (left && left === right) continue;
    const embedding = { left, right, signature };
    count(embedding, 1);
    let [degreeGain, bitsFreed, rank] = [0, 0, 4 * (Number(!left) + Number(!right))];
    for (let index = 0; index < registers.length; index++) {
      const register = registers[index];
      const role = roleOf(register);
      degreeGain += weights[index] * (SCORES[role] - before[index]);
      if (role === 'plain') bitsFreed += register.width;
      if (role === 'dual' && (register === left || register === right || register === signature)) rank++;
    }
    count(embedding, -1);
    if ((bestRank - rank || degreeGain - best!.degreeGain) > 0)
      [best, bestRank] = [{ embedding, degreeGain, bitsFreed }, rank];
  }
  for (const each of both) count(each, 1);
  return best!;
}

function registersOf({ left, right, signature }: Embedding): Node[] {
  return [left, right, signature].filter((each) => each !== undefined);
}

function count({ left, right, signature }: Embedding, change: number): void {
  if (left) left.generates += change;
  if (right) right.generates += change;
  signature.compacts += change;
}
