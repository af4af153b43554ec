import type { SynthesisedDesign } from '../../hls/design.js';
import type { Features } from './features.js';
import { liveBitsOf } from './live-bits.js';
import type { Model, Weights } from './model.js';
import { sizeTermsOf } from './size-terms.js';
import { Sketch } from './sketch.js';
import { type AnyPart, PARTS, weighed } from './terms.js';

export interface PartPrediction {
  area: number;
  /** In percent. */
  faultCoverage: number;
}

export interface Prediction extends PartPrediction {
  testCoverage: number;
  parts: Partial<Record<AnyPart, PartPrediction>>;
}

export function predict(weights: Weights, { kind, parts }: Features): Prediction {
  const predicted: Prediction['parts'] = {};
  const sum = { area: 0, faults: 0, detected: 0, undetectable: 0 };
  for (const part of PARTS) {
    const own = parts[part];
    const faults = weighed(own.faults, weights[`faults.${part}`]);
    if (faults === 0) continue;
    const area = weighed(own.area, weights[`area.${part}`]);
    const escaped = Math.min(1, weighed(own.escapes, weights[`${kind}.${part}`]));
    predicted[part] = { area, faultCoverage: 100 * (1 - escaped) };
    sum.area += area;
    sum.faults += faults;
    sum.detected += faults * (1 - escaped);
    // Lowering leaves next to no fault that is undetectable until test generation proves it so.
    if (kind === 'generated')
      sum.undetectable += faults * Math.min(escaped, weighed(own.escapes, weights[`undetectable.${part}`]));
  }
  return {
    area: sum.area,
    faultCoverage: (100 * sum.detected) / sum.faults,
    testCoverage: (100 * sum.detected) / Math.max(1, sum.faults - sum.undetectable),
    parts: predicted,
  };
}

/** Of a design without self-test. It needs no trace. */
export function predictArea(model: Model, design: SynthesisedDesign): number {
  const sketch = new Sketch(design);
  const sizes = sizeTermsOf(model, sketch, liveBitsOf(sketch));
  return PARTS.reduce((sum, part) => sum + weighed(sizes[part].area, model.weights[`area.${part}`]), 0);
}
