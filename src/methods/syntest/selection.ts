// Test point selection and injection (sections 4.4 and 4.5).
import type { Role, UnitEmbedding } from '../../hls/design.js';
import { cheapestEmbeddings, type RegisterPrices } from '../../hls/embedding-search.js';
import type { SearchContext } from '../../hls/units.js';
import type { Duties, TestPath, TestPaths, TestPoints } from './test-paths.js';

/** The objective is the number of registers that generate. No candidate needs a CBILBO. */
const GENERATOR_COUNT: RegisterPrices = {
  register: (role) => Number(role !== 'plain' && role !== 'signature'),
};
const COVERING_LIMIT = 2_000_000;

/** Each block keeps its MISR, and the fewest generators are chosen that give every ALU two different ones. */
export function initialSelection(paths: TestPaths, context: Pick<SearchContext, 'limitReached'>): TestPath[] {
  const candidates = paths.embeddings.map((own) => {
    const misr = misrOf(paths, own);
    return own.filter(({ signature }) => signature === misr);
  });
  const { embeddings, optimal } = cheapestEmbeddings(
    candidates,
    paths.dataPath.registers.map(() => 1),
    { prices: GENERATOR_COUNT, limit: COVERING_LIMIT },
  );
  if (!optimal) context.limitReached('the covering of ports stopped early, so fewer generators may do');
  return embeddings.map((embedding) => paths.direct(embedding));
}

/** For choice one that drives no port, and so need not be a BILBO, and next one that is not self-adjacent. */
function misrOf({ readers }: TestPaths, own: readonly UnitEmbedding[]): number {
  const drawbacks = ({ unit, signature }: UnitEmbedding): number =>
    Number(readers[signature].length > 0) + Number(readers[signature].some((port) => port.unit === unit));
  return own.reduce((a, b) => (drawbacks(b) < drawbacks(a) ? b : a)).signature;
}

/**
 * Removes MISRs and then generators, one at a time, wherever every ALU still has a path. The point whose removal loses
 * least is tried first.
 */
export function finalSelection(paths: TestPaths, initial: readonly TestPath[]): TestPath[] {
  let chosen = [...initial];
  for (const kind of ['signatures', 'generators'] as const) {
    const action = kind === 'signatures' ? 'compact' : 'generate';
    const without = (register: number): TestPath[] | undefined => {
      const points = pointsOf(chosen);
      points[kind].delete(register);
      const next: TestPath[] = [];
      for (const path of chosen) {
        const needs = path.registers.some((step) => step.register === register && step.action === action);
        const own = needs ? paths.best(path.test.unit, points) : path;
        if (!own) return undefined;
        next.push(own);
      }
      return next;
    };
    const order = [...pointsOf(chosen)[kind]]
      .map((register) => ({
        register,
        merit: without(register)?.reduce((sum, path) => sum + meritOf(path), 0) ?? 0,
      }))
      .sort((a, b) => b.merit - a.merit);
    for (const { register } of order) chosen = without(register) ?? chosen;
  }
  return chosen;
}

/** Gives back one MISR, which breaks the least transparent chain. There is none to give once no response is relayed. */
export function injected(paths: TestPaths, chosen: readonly TestPath[]): TestPath[] | undefined {
  const [weakest] = chosen.filter(({ response }) => response.through).sort((a, b) => meritOf(a) - meritOf(b));
  if (!weakest) return undefined;
  const { unit, left, right } = weakest.test;
  const own = paths.embeddings[unit].filter((each) => each.left === left && each.right === right);
  return chosen.with(unit, paths.direct({ unit, left, right, signature: misrOf(paths, own) }));
}

function meritOf({ left, right, response }: TestPath): number {
  return [left, right, response].reduce((product, { through }) => product * (through?.metric ?? 1), 1);
}

function pointsOf(all: readonly Duties[]): TestPoints {
  const points: TestPoints = { generators: new Set(), signatures: new Set() };
  for (const { registers } of all) {
    for (const { register, action } of registers)
      if (action !== 'load') points[action === 'generate' ? 'generators' : 'signatures'].add(register);
  }
  return points;
}

export function rolesFor(all: readonly Duties[], registers: number): Role[] {
  const { generators, signatures } = pointsOf(all);
  return Array.from({ length: registers }, (_, register) => {
    if (generators.has(register)) return signatures.has(register) ? 'bilbo' : 'generator';
    return signatures.has(register) ? 'signature' : 'plain';
  });
}
