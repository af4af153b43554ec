import type { Features } from './features.js';
import type { Weights } from './model.js';
import { type AnyPart, PARTS, weighed } from './terms.js';

export interface PartPrediction {
  area: number;
  faults: number;
  /** In percent, if the test is known. */
  faultCoverage?: number;
}

export interface Prediction extends PartPrediction {
  parts: Partial<Record<AnyPart, PartPrediction>>;
}

export function predict(weights: Weights, { kind, parts }: Features): Prediction {
  const prediction: Prediction = { area: 0, faults: 0, parts: {} };
  let detected = 0;
  for (const part of PARTS) {
    const own = parts[part];
    const faults = weighed(own.faults, weights[`faults.${part}`]);
    if (faults === 0) continue;
    const area = weighed(own.area, weights[`area.${part}`]);
    const faultCoverage = kind && 100 * Math.max(0, 1 - weighed(own.escapes!, weights[`${kind}.${part}`]));
    prediction.parts[part] = { area, faults, faultCoverage };
    prediction.area += area;
    prediction.faults += faults;
    detected += faults * (faultCoverage ?? 0);
  }
  return { ...prediction, faultCoverage: kind && detected / prediction.faults };
}
