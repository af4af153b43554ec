import { setBits } from '../../bist/gf2.js';
import { straight, type Wiring, ZERO_BIT } from '../../hls/behaviour.js';
import { liveBits, tapsFor } from '../../hls/functional-test.js';
import { CONDITION_TAPS, SELECT_TAPS } from '../../hls/verilog/functional-text.js';
import type { Sketch } from './sketch.js';

/** An input node that shows some bits of a functional self-test's generator, or else their AND. */
export interface PatternSource {
  node: number;
  taps: Wiring;
  isConjunction: boolean;
}

type Place = { input: number } | { condition: number } | { unit: number; port: number };

/** A signal as it leaves the gates by which a functional self-test adds patterns to it, if it has any there. */
export function addPatterns(sketch: Sketch, data: number, place: Place): number {
  const { dataPath, test } = sketch.design;
  const { functional } = test;
  if (!functional) return data;
  const source = (taps: Wiring, isConjunction: boolean = false): number => {
    const zeros = taps.map((tap) => tap === ZERO_BIT);
    const node = sketch.add({ kind: 'input', width: isConjunction ? 1 : taps.length, inputs: [], zeros });
    sketch.patterns.push({ node, taps, isConjunction });
    return node;
  };
  if ('input' in place) {
    const { width } = sketch.nodes[data];
    if (!functional.driven.includes(place.input)) return data;
    const patterns = source(tapsFor(functional, `input ${place.input}`, width));
    return sketch.add({ kind: 'or', width, inputs: [data, patterns] });
  }
  if ('condition' in place) {
    if (!functional.points.some((each) => each.kind === 'condition' && each.state === place.condition))
      return data;
    const seldom = source(tapsFor(functional, `condition ${place.condition}`, CONDITION_TAPS), true);
    return sketch.add({ kind: 'xor', width: 1, inputs: [data, seldom] });
  }
  const { unit, port } = place;
  const { width, ports } = dataPath.units[unit];
  const own = functional.points.filter(
    (each) => each.kind !== 'condition' && each.unit === unit && each.port === port,
  );
  for (const point of own) {
    if (point.kind !== 'select' || ports[port].sources.length < 2) continue;
    const seldom = source(tapsFor(functional, 'select', SELECT_TAPS), true);
    const inputs = [data, sketch.nodeOf(ports[port].sources[point.source]), seldom];
    data = sketch.add({ kind: 'outOfTurn', width, inputs });
  }
  if (!own.some(({ kind }) => kind === 'operand')) return data;
  const bits = setBits(liveBits(ports[port]));
  const taps = tapsFor(functional, `unit ${unit} ${port}`, bits.length);
  const patterns = source(straight(width).map((bit) => taps[bits.indexOf(bit)] ?? ZERO_BIT));
  return sketch.add({ kind: 'xor', width, inputs: [data, patterns] });
}
