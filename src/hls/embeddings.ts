import { type Wiring, ZERO_BIT } from './behaviour.js';
import type { DataPath, Multiplexer } from './data-path.js';
import type { Role, TestHardware, UnitEmbedding } from './design.js';
import { cheapestEmbeddings, type EmbeddingSearchOptions, rolesOf, servedBy } from './embedding-search.js';
import { clash, sessionsOf } from './sessions.js';
import { cellPrices } from './test-costs.js';
import type { SearchContext } from './units.js';

export const NO_SOURCE = -1;

/** How many different bits of its source a wiring carries. Copies of a sign bit count once. */
export function distinctBits(wiring: Wiring): number {
  return new Set(wiring.filter((bit) => bit !== ZERO_BIT)).size;
}

/** The input on which a test holds a multiplexer to hear this register or unit, or `NO_SOURCE`. */
export function sourceFor(multiplexer: Multiplexer, from: 'register' | 'unit', index: number): number {
  return bestInputs(multiplexer, from).get(index)?.input ?? NO_SOURCE;
}

/** By register or unit, the input that carries most of its bits, and of those the one that drives most. */
function bestInputs(
  { sources }: Multiplexer,
  from: 'register' | 'unit',
): Map<number, { input: number; merit: number }> {
  const best = new Map<number, { input: number; merit: number }>();
  sources.forEach((source, input) => {
    if (source.from !== from) return;
    const { index, wiring } = source;
    const driven = wiring.filter((bit) => bit !== ZERO_BIT).length;
    // A bit that a signature register sees twice shows nothing new.
    const merit =
      from === 'unit' ? distinctBits(wiring) : distinctBits(wiring) * (wiring.length + 1) + driven;
    if (merit > (best.get(index)?.merit ?? 0)) best.set(index, { input, merit });
  });
  return best;
}

/**
 * The ways to test a unit. Only those that drive and observe as many bits as any does are listed: a narrower
 * register would be cheaper, but would leave part of the unit untested.
 */
export function embeddingsOf({ units, registers }: DataPath, unit: number): UnitEmbedding[] {
  const [lefts, rights] = units[unit].ports.map((port) => [...bestInputs(port, 'register')]);
  const pairs = fullest(
    lefts.flatMap(([left, a]) =>
      rights
        .filter(([right]) => right !== left)
        .map(([right, b]) => ({ left, right, merit: a.merit + b.merit })),
    ),
  );
  const signatures = fullest(
    registers.map(({ input }, signature) => ({
      signature,
      merit: bestInputs(input, 'unit').get(unit)?.merit ?? 0,
    })),
  );
  return pairs.flatMap(({ left, right }) =>
    signatures.map(({ signature }) => ({ unit, left, right, signature })),
  );
}

function fullest<Item extends { merit: number }>(items: Item[]): Item[] {
  const most = items.reduce((merit, item) => Math.max(merit, item.merit), 1);
  return items.filter(({ merit }) => merit === most);
}

/** Why a unit has no embedding. */
export function whyUntestable({ units, registers }: DataPath, unit: number): string {
  const [lefts, rights] = units[unit].ports.map((port) => [...bestInputs(port, 'register').keys()]);
  if (lefts.length === 0) return 'no register drives its left port';
  if (rights.length === 0) return 'no register drives its right port';
  return new Set([...lefts, ...rights]).size === 1
    ? `only ${registers[lefts[0]].name} drives its ports, and each needs a generator of its own`
    : 'no register takes its result';
}

/** The roles of least area that test every unit that can be tested, in few sessions. */
export function cheapestTest(
  { dataPath }: { dataPath: DataPath },
  context: Pick<SearchContext, 'limitReached' | 'costs'>,
  options: EmbeddingSearchOptions = {},
): TestHardware {
  const all = dataPath.units.map((_, unit) => embeddingsOf(dataPath, unit));
  const candidates = all.filter((each) => each.length > 0);
  const widths = dataPath.registers.map(({ width }) => width);
  const { embeddings, optimal } = cheapestEmbeddings(candidates, widths, {
    prices: cellPrices(context),
    ...options,
  });
  if (!optimal) context.limitReached('the search for test registers stopped early, so cheaper ones may do');
  const roles = rolesOf(embeddings, widths.length, options.given);
  return testHardwareOf(dataPath, spread(embeddings, candidates, roles), options.given);
}

/** The roles and sessions that follow from at most one embedding for each unit. */
export function testHardwareOf(
  dataPath: DataPath,
  embeddings: readonly UnitEmbedding[],
  given: readonly Role[] = [],
): TestHardware {
  const roles = rolesOf(embeddings, dataPath.registers.length, given);
  const untested = [...dataPath.units.keys()]
    .filter((unit) => !embeddings.some((each) => each.unit === unit))
    .map((unit) => ({
      unit,
      reason:
        embeddingsOf(dataPath, unit).length > 0 ? 'the method left it out' : whyUntestable(dataPath, unit),
    }));
  return { roles, sessions: sessionsOf(embeddings, roles), untested };
}

/** Moves each unit to the embedding that clashes least among those that the roles already pay for. */
function spread(
  embeddings: readonly UnitEmbedding[],
  candidates: readonly (readonly UnitEmbedding[])[],
  roles: readonly Role[],
): UnitEmbedding[] {
  const chosen = [...embeddings];
  const clashes = (embedding: UnitEmbedding): number =>
    chosen.filter((other) => other.unit !== embedding.unit && clash(embedding, other, roles)).length;
  candidates.forEach((own, index) => {
    for (const embedding of servedBy(roles, own))
      if (clashes(embedding) < clashes(chosen[index])) chosen[index] = embedding;
  });
  return chosen;
}
