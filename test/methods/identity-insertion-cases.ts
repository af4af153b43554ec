import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { filesOf, identityInsertion } from '../../src/methods/identity-insertion/identity-insertion.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { ignoringLimits } from './problems.js';

export const read = (path) => readBehaviour(path, { width: 8, warn: () => {} });

export async function run(behaviour, { options = {}, constraints, later = [], scheduler } = {}) {
  const limits = new Set();
  const context = { ...ignoringLimits(constraints), options, limitReached: (what) => limits.add(what) };
  const design = await synthesise(behaviour, [identityInsertion, ...later], context, { scheduler });
  const figures = { ...identityInsertion.figures(design, context), ...design.test.findings.figures };
  return { design, figures, files: filesOf(design, context), limits: [...limits] };
}
