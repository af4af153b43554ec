import type { Output, SplitMachine } from './pieces.js';

/** Groups of outputs, one for each signature register, that take in every unit once. */
export type Merger = readonly (readonly Output[])[];

/** In outputs looked at. The first merger is always completed. */
const WORK_LIMIT = 1_500_000;
/** How long a clique of one size is sought. Only multicycle operands and whole values make the search go astray. */
const CLIQUE_LIMIT = 100_000;

/** Phase I: the mergers for k sessions, each once, up to `most` of them. */
export function mergersOf(
  { pieces, outputs }: Pick<SplitMachine, 'pieces' | 'outputs'>,
  k: number,
  most: number,
): { mergers: Merger[]; isComplete: boolean } {
  const mergers: Merger[] = [];
  let [work, isComplete] = [0, true];

  /** True if so many of the units can each have a free boundary of their own, as a clique's members do. */
  const canMatch = (units: readonly number[], used: bigint, size: number): boolean => {
    const holders = new Map<number, number>();
    const place = (unit: number, seen: Set<number>): boolean =>
      outputs[unit].some(({ piece, born }) => {
        work++;
        if (seen.has(born) || pieces[piece].boundaries & used) return false;
        seen.add(born);
        if (holders.has(born) && !place(holders.get(born)!, seen)) return false;
        holders.set(born, unit);
        return true;
      });
    for (const unit of units) if (holders.size < size) place(unit, new Set());
    return holders.size >= size;
  };

  function* cliques(
    units: readonly number[],
    size: number,
    used: bigint,
    deadline: { work: number },
  ): Generator<Output[], void, void> {
    if (size === 0) return yield [];
    for (let first = 0; first < units.length && canMatch(units.slice(first), used, size); first++) {
      for (const output of outputs[units[first]]) {
        if (work > deadline.work) return void (isComplete = false);
        const { boundaries } = pieces[output.piece];
        if (boundaries & used) continue;
        for (const rest of cliques(units.slice(first + 1), size - 1, used | boundaries, deadline))
          yield [output, ...rest];
      }
    }
  }

  /** False once a limit ends the enumeration. */
  const extend = (chosen: Merger, open: readonly number[]): boolean => {
    if (open.length === 0) return mergers.length < most && mergers.push(chosen) > 0;
    const last = chosen.at(-1);
    for (let size = Math.min(last?.length ?? k, open.length); size > 0; size--) {
      const deadline = { work: work + CLIQUE_LIMIT };
      let exists = false;
      for (const clique of cliques(open, size, 0n, deadline)) {
        exists = true;
        if (mergers.length > 0 && work > WORK_LIMIT) return false;
        // Groups of one size come in the order of their first units, so that no merger is listed twice.
        if (size === 1 && clique[0].unit !== open[0]) break;
        if (last?.length === size && clique[0].unit < last[0].unit && mergers.length > 0) continue;
        const rest = open.filter((unit) => !clique.some((member) => member.unit === unit));
        if (!extend([...chosen, clique], rest)) return false;
        deadline.work = work + CLIQUE_LIMIT;
      }
      if (exists) break;
    }
    return true;
  };

  if (!extend([], [...outputs.keys()])) isComplete = false;
  return { mergers, isComplete };
}
