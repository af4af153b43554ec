// Judges the model on behaviours that were left out of its fit.
import { mean, median } from 'simple-statistics';
import { spearman } from '../statistics.js';
import { fitWeights, type Observation } from './fit.js';
import { predict } from './predict.js';

export interface Figures {
  area: number;
  faultCoverage: number;
}

export interface Sample extends Observation {
  /** Designs of one family are left out together. */
  family: string;
  method: string;
  /** The area that counting gates gives. */
  counted: number;
  measured: Figures;
}

export interface Accuracy {
  designs: number;
  /** Mean absolute errors: of fault coverage in points, and of area in percent of the measured area. */
  coverageError: number;
  areaError: number;
  /** The rank correlation with measured coverage, or null if either never varies. */
  spearman: number | null;
}

const MOST_FOLDS = 10;

export function accuracyOf(pairs: readonly (readonly [predicted: Figures, measured: Figures])[]): Accuracy {
  const coverages = (side: 0 | 1): number[] => pairs.map((pair) => pair[side].faultCoverage);
  return {
    designs: pairs.length,
    coverageError: mean(pairs.map(([own, real]) => Math.abs(own.faultCoverage - real.faultCoverage))),
    areaError: mean(pairs.map(([own, real]) => 100 * Math.abs(own.area / real.area - 1))),
    spearman: spearman(coverages(0), coverages(1)) ?? null,
  };
}

/** By sample, what is predicted of it from other families alone. It takes two families. */
export function crossValidate(samples: readonly Sample[]): { model: Figures; naive: Figures }[] | undefined {
  const families = [...new Set(samples.map(({ family }) => family))].sort();
  if (families.length < 2) return undefined;
  const foldOf = ({ family }: Sample): number => families.indexOf(family) % MOST_FOLDS;
  const folds = families.slice(0, MOST_FOLDS).map((_, fold) => {
    const known = samples.filter((each) => foldOf(each) !== fold);
    return { known, weights: fitWeights(known) };
  });
  return samples.map((sample) => {
    const { known, weights } = folds[foldOf(sample)];
    const { area, faultCoverage } = predict(weights, sample.features);
    return { model: { area, faultCoverage }, naive: naively(known, sample) };
  });
}

/** The mean coverage of the method, and the count of gates in the library's unit. */
function naively(known: readonly Sample[], { method, counted }: Sample): Figures {
  const alike = known.filter((each) => each.method === method);
  return {
    area: counted * median(known.map((each) => each.measured.area / each.counted)),
    faultCoverage: mean((alike.length > 0 ? alike : known).map(({ measured }) => measured.faultCoverage)),
  };
}
