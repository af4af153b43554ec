import type { Features } from './features.js';
import type { Weights } from './model.js';
import { PRIORS } from './priors.js';
import { type AnyPart, PARTS, type Terms } from './terms.js';

/** One design, as the model sees it and as it was measured. */
export interface Observation {
  features: Features;
  parts: Partial<Record<AnyPart, { area: number; faults: number; detected: number; undetectable: number }>>;
}

/** Scaled so that an error of 0.01 is a hundredth of the whole design. */
interface Row {
  terms: Terms;
  target: number;
  scale: number;
}

/** To move a weight by 1 from its prior costs as much as an error of this share of one design. */
const STIFFNESS = 0.05;
/** Beyond this an error counts by its size and not its square, so that a few odd designs cannot bend the rest. */
const OUTLYING = 0.01;
const SWEEPS = 200;
const DIGITS = 4;

export function fitWeights(observations: readonly Observation[]): Weights {
  const rows = new Map(Object.keys(PRIORS).map((equation): [string, Row[]] => [equation, []]));
  for (const { features, parts } of observations) {
    const total = (key: 'area' | 'faults'): number =>
      Object.values(parts).reduce((sum, each) => sum + each[key], 0);
    for (const part of PARTS) {
      const [own, measured] = [features.parts[part], parts[part]];
      for (const key of ['area', 'faults'] as const)
        rows
          .get(`${key}.${part}`)!
          .push({ terms: own[key], target: measured?.[key] ?? 0, scale: 1 / total(key) });
      if (!measured) continue;
      const { faults, detected, undetectable } = measured;
      const row = { terms: own.escapes, target: 1 - detected / faults, scale: faults / total('faults') };
      rows.get(`${features.kind}.${part}`)!.push(row);
      if (features.kind === 'generated')
        rows.get(`undetectable.${part}`)!.push({ ...row, target: undetectable / faults });
    }
  }
  return Object.fromEntries([...rows].map(([equation, own]) => [equation, fitted(own, PRIORS[equation])]));
}

/**
 * Ridge regression towards the priors under Huber's loss, by coordinate descent. No weight may be negative, so more logic
 * never costs less, and a cause of escapes never adds coverage.
 */
function fitted(rows: readonly Row[], priors: Terms): Terms {
  const names = Object.keys(priors);
  const weights = Object.values(priors);
  const columns = names.map((name) => rows.map(({ terms, scale }) => (terms[name] ?? 0) * scale));
  const errors = rows.map(({ target, scale }, row) =>
    columns.reduce((left, column, at) => left - column[row] * weights[at], target * scale),
  );
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    columns.forEach((column, at) => {
      let [slope, curvature] = [STIFFNESS ** 2 * (priors[names[at]] - weights[at]), STIFFNESS ** 2];
      for (let row = 0; row < rows.length; row++) {
        const pull = column[row] * Math.min(1, OUTLYING / Math.abs(errors[row]));
        slope += pull * errors[row];
        curvature += pull * column[row];
      }
      const step = Math.max(-weights[at], slope / curvature);
      weights[at] += step;
      for (let row = 0; row < rows.length; row++) errors[row] -= step * column[row];
    });
  return Object.fromEntries(names.map((name, at) => [name, Number(weights[at].toFixed(DIGITS))]));
}
