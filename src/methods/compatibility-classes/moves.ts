import type { Random } from '../../atpg/sequential/random.js';
import { type ClassProblem, type Generators, type Side, SIDES } from './modules.js';

/** A register, and the ports on one side of one type's modules that it can reach. */
export interface Move {
  register: number;
  type: number;
  side: Side;
  modules: number[];
}

/** By register, its moves. */
export function movesOf({ modules, registers }: ClassProblem): Move[][] {
  const moves = registers.map((): Move[] => []);
  modules.forEach(({ type, inputs }, module) => {
    for (const side of SIDES) {
      for (const register of inputs[side]) {
        const move = moves[register].find((each) => each.type === type && each.side === side);
        if (move) move.modules.push(module);
        else moves[register].push({ register, type, side, modules: [module] });
      }
    }
  });
  return moves;
}

/** The paper's MSSD, and its Δ = MSSD − CSSD. A module whose other port the register drives is out of its reach. */
export function sharingOf(move: Move, generators: Generators): { most: number; gain: number } {
  const reached = reachedBy(move, generators);
  const gain = reached.filter((module) => generators[module][move.side] !== move.register).length;
  return { most: reached.length, gain };
}

/** Of one register's moves, that of largest Δ and then of largest MSSD, if any changes something. Chance breaks a tie. */
export function bestMove(own: readonly Move[], generators: Generators, random: Random): Move | undefined {
  const offers = own
    .map((move) => ({ move, ...sharingOf(move, generators) }))
    .filter(({ gain }) => gain > 0)
    .sort((a, b) => b.gain - a.gain || b.most - a.most);
  const tied = offers.filter(({ gain, most }) => gain === offers[0].gain && most === offers[0].most);
  return tied.length > 0 ? random.pick(tied).move : undefined;
}

export function afterMove(move: Move, generators: Generators): Generators {
  const next = [...generators];
  for (const module of reachedBy(move, generators)) {
    const [left, right] = generators[module];
    next[module] = move.side === 0 ? [move.register, right] : [left, move.register];
  }
  return next;
}

export function randomGenerators({ modules }: ClassProblem, random: Random): Generators {
  return modules.map(({ inputs: [lefts, rights] }) =>
    random.pick(
      lefts.flatMap((left) =>
        rights.filter((right) => right !== left).map((right) => [left, right] as const),
      ),
    ),
  );
}

function reachedBy({ register, side, modules }: Move, generators: Generators): number[] {
  return modules.filter((module) => generators[module][1 - side] !== register);
}
