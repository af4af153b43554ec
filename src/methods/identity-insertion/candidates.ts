import { nothingIfRefused } from '../../diagnostics/diagnostic.js';
import { type Behaviour, SYMBOLS } from '../../hls/behaviour.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import { criticalPath, dependencesOf } from '../../hls/scheduling/frames.js';
import type { SearchContext, UnitLibrary, UnitType } from '../../hls/units.js';
import { type Edge, edgesOf, edgesThatFit, identityOn, identityPorts, withIdentityAt } from '../identity.js';
import { type Capacity, capacityOf, fits, mayFit } from '../capacity.js';
import { alignmentsOf } from './alignments.js';
import { type Insertion, patternGraphOf, readerOf, type Stage } from './patterns.js';

/** A behaviour with one more alignment. */
export interface Candidate {
  behaviour: Behaviour;
  /** By identity, as in `t1 * 1 into t4`. */
  identities: string[];
}

/** The pairs of patterns that one round looks at. */
const MOST_PAIRS = 5000;

/** The work of seeing whether alignments fit, over all rounds. A bound on a block of n operations is n, and a schedule n² / 10. */
const MOST_FITTING = 40_000;

/** The steps and units of the original's design, or of its default schedule where that has more. */
export async function roomOf(
  behaviour: Behaviour,
  design: SynthesisedDesign,
  context: SearchContext,
): Promise<Capacity> {
  const usual = await capacityOf(behaviour, context).catch(nothingIfRefused);
  const built = ({ name }: UnitType): number =>
    design.dataPath.units.filter(({ type }) => type.name === name).length;
  return {
    steps: design.machine.blockSteps.map((own, block) => Math.max(own, usual?.steps[block] ?? 0)),
    units: new Map(
      context.constraints.library.map((type) => [type, Math.max(built(type), usual?.units.get(type) ?? 0)]),
    ),
  };
}

/** Gives the alignments that are worth a synthesis: those that can be scheduled in the room that there is. */
export class Candidates {
  private work = 0;

  constructor(
    private readonly room: Capacity,
    private readonly context: SearchContext,
  ) {}

  /** Cheapest first. */
  async *of(behaviour: Behaviour): AsyncIterable<Candidate> {
    const { library } = this.context.constraints;
    const allowed = identitiesByEdge(behaviour, library, this.room.steps);
    const graph = patternGraphOf(behaviour, library);
    const { alignments, isComplete } = alignmentsOf(graph, (edge) => allowed[edge], MOST_PAIRS);
    if (!isComplete) this.context.limitReached('not every pair of patterns was looked at for an alignment');

    const seen = new Set<string>();
    const bounded = new Map<Insertion, boolean>();
    const mayBeMade = (insertion: Insertion): boolean => {
      if (!bounded.has(insertion))
        bounded.set(
          insertion,
          this.isWithinBounds(behaviour, aligned(behaviour, [insertion], library).behaviour),
        );
      return bounded.get(insertion)!;
    };
    for (const { insertions } of alignments) {
      if (this.work > MOST_FITTING)
        return this.context.limitReached(
          'not every alignment of patterns was scheduled, so more connections may be saved',
        );
      // Binding swaps operands at will, so a second synthesis of `a * 1` as `1 * a` would differ only by chance.
      const key = insertions
        .map(({ edge, identities }) => `${edge}:${identities.map(({ type }) => type).join()}`)
        .sort()
        .join(' ');
      if (seen.has(key) || !insertions.every(mayBeMade)) continue;
      seen.add(key);
      const candidate = aligned(behaviour, insertions, library);
      if (
        this.isWithinBounds(behaviour, candidate.behaviour) &&
        (await this.isScheduled(behaviour, candidate.behaviour))
      )
        yield candidate;
    }
  }

  private isWithinBounds(before: Behaviour, { blocks }: Behaviour): boolean {
    const { room, context } = this;
    return blocks.every((block, index) => {
      if (block === before.blocks[index]) return true;
      this.work += block.operations.length;
      const length = criticalPath(dependencesOf(block, context.constraints.library));
      return length <= room.steps[index] && mayFit(block, room.steps[index], room.units, context);
    });
  }

  private async isScheduled(before: Behaviour, { blocks }: Behaviour): Promise<boolean> {
    for (const [index, block] of blocks.entries()) {
      if (block === before.blocks[index]) continue;
      this.work += block.operations.length ** 2 / 10;
      if (!(await fits(block, this.room.steps[index], this.room.units, this.context))) return false;
    }
    return true;
  }
}

/** By edge of the pattern graph, the identities that its slack has room for and that widen no unit. */
export function identitiesByEdge(
  behaviour: Behaviour,
  library: UnitLibrary,
  steps: readonly number[],
): Stage[][] {
  return behaviour.blocks.flatMap(({ operations }, block) => {
    const allowed = Array.from({ length: 2 * operations.length }, (): Stage[] => []);
    library.forEach((unitType, type) => {
      const identity = identityOn(behaviour, unitType);
      if (!identity) return;
      for (const { source, reader } of edgesThatFit(behaviour, block, unitType, library, steps[block])) {
        if (source.from !== 'operation' || reader.kind !== 'operation') continue;
        allowed[2 * reader.index + reader.operand].push(
          ...identityPorts(identity).map((port) => ({ type, port })),
        );
      }
    });
    return allowed;
  });
}

/** The behaviour with these insertions made. */
export function aligned(
  original: Behaviour,
  insertions: readonly Insertion[],
  library: UnitLibrary,
): Candidate {
  const readers = original.blocks.flatMap(({ operations }, block) =>
    operations.map(({ name }) => ({ block, name })),
  );
  let behaviour = original;
  const identities = insertions.flatMap(({ edge, identities: stages }) =>
    stages.map(({ type, port }) => {
      const { block, name } = readers[readerOf(edge)];
      const identity = identityOn(original, library[type])!;
      const splice = withIdentityAt(behaviour, edgeInto(behaviour, block, name, edge & 1), identity, port);
      behaviour = splice.behaviour;
      const { operations } = behaviour.blocks[block];
      const operands = operations[splice.index].operands.map((each) =>
        each.from === 'constant' ? each.value : operations[each.index].name,
      );
      return `${operands.join(` ${SYMBOLS[identity.operator]} `)} into ${name}`;
    }),
  );
  return { behaviour, identities };
}

/** By the reader's name, since each identity renumbers the operations after it. */
function edgeInto(behaviour: Behaviour, block: number, name: string, operand: number): Edge {
  const { operations } = behaviour.blocks[block];
  return edgesOf(behaviour, block).find(
    ({ reader }) =>
      reader.kind === 'operation' && reader.operand === operand && operations[reader.index].name === name,
  )!;
}
