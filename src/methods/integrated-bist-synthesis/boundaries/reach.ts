import type { Source } from '../../../hls/data-path.js';
import type { UnitTest } from '../../../hls/design.js';
import { distinctBits } from '../../../hls/embeddings.js';
import type { Beat } from './replay.js';

/** What a value depends on: a test register whose patterns it carries, the units on their way, and all units behind it. */
interface Origin {
  generator?: number;
  depth: number;
  units: bigint;
}

export interface Reach {
  /** By unit, for its task that is nearest to test registers on both ports. */
  driven: Map<number, [Origin, Origin]>;
  /** By unit, a register that compacts its result, and whether that takes it directly. */
  observed: Map<number, { signature: number; isDirect: boolean }>;
}

const NOTHING: Origin = { depth: Infinity, units: 0n };

/** Follows patterns and responses through a session's beats, until a further pattern would take them no further. */
export function reachOf(beats: readonly Beat[], isTestRegister: (register: number) => boolean): Reach {
  const held = new Map<number, Origin>();
  for (let before = ''; ;) {
    const reach = onePattern(beats, isTestRegister, held);
    const now = [...held.values()].map(({ depth, units }) => `${depth} ${units.toString(32)}`).join();
    if (now === before) return reach;
    before = now;
  }
}

function onePattern(
  beats: readonly Beat[],
  isTestRegister: (register: number) => boolean,
  held: Map<number, Origin>,
): Reach {
  const reach: Reach = { driven: new Map(), observed: new Map() };
  let seen = 0n;
  for (const { units, registers } of beats) {
    const results = new Map<number, Origin>();
    const originOf = (source: Source): Origin => {
      if (source.from === 'constant' || distinctBits(source.wiring) === 0) return NOTHING;
      if (source.from === 'unit') return results.get(source.index)!;
      if (isTestRegister(source.index)) return { generator: source.index, depth: 0, units: 0n };
      return held.get(source.index) ?? NOTHING;
    };
    for (const { unit, ports } of units) {
      const [left, right] = ports.map(originOf);
      const { generator, depth } = left.depth <= right.depth ? left : right;
      results.set(unit, {
        generator,
        depth: depth + 1,
        units: left.units | right.units | (1n << BigInt(unit)),
      });
      const [a, b] = reach.driven.get(unit) ?? [NOTHING, NOTHING];
      if (left.depth + right.depth < a.depth + b.depth) reach.driven.set(unit, [left, right]);
    }
    const taken = registers.map(({ source }) => originOf(source));
    registers.forEach(({ register, action, source }, index) => {
      if (action === 'load') return void held.set(register, taken[index]);
      for (let [unit, fresh] = [0, taken[index].units & ~seen]; fresh > 0n; unit++, fresh >>= 1n)
        if (fresh & 1n) reach.observed.set(unit, { signature: register, isDirect: false });
      seen |= taken[index].units;
      if (source.from === 'unit' && taken[index] !== NOTHING)
        reach.observed.set(source.index, { signature: register, isDirect: true });
    });
  }
  return reach;
}

/** For a unit that is both driven and observed. */
export function unitTestOf({ driven, observed }: Reach, unit: number): UnitTest {
  const [left, right] = driven.get(unit)!;
  const { signature, isDirect } = observed.get(unit)!;
  const weaknesses = [
    ...(left.depth + right.depth > 0 ? ['patterns that come through other operations'] : []),
    ...(isDirect ? [] : ['responses that pass through other registers']),
    'a test of only the operands and functions that its schedule gives it',
  ];
  return { unit, left: left.generator!, right: right.generator!, signature, weaknesses };
}
