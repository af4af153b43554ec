import { setBits } from '../../bist/gf2.js';
import { straight, type Wiring, ZERO_BIT } from '../../hls/behaviour.js';
import { type FunctionalTest, liveBits, tapsFor } from '../../hls/functional-test.js';
import {
  CONDITION_TAPS,
  NARROWING_LEVELS,
  NARROWING_TAPS,
  SELECT_TAPS,
} from '../../hls/verilog/functional-text.js';
import type { Sketch } from './sketch.js';
import { maskOf, moved, movesOf } from './word-logic.js';

/** An input node whose value follows from the state of a functional self-test's generator. */
export interface PatternSource {
  node: number;
  valueIn: (state: number) => number;
}

type Port = { unit: number; port: number };

/** A signal as it leaves the gates by which a functional self-test adds patterns to it, if it has any there. */
export function addPatterns(
  sketch: Sketch,
  data: number,
  place: { input: number } | { condition: number } | Port,
): number {
  const test = sketch.design.test.functional;
  if (!test) return data;
  if ('unit' in place) return throughControlPoints(sketch, test, data, place);
  if ('input' in place) {
    const { width } = sketch.nodes[data];
    if (!test.driven.includes(place.input)) return data;
    const patterns = tapped(sketch, tapsFor(test, `input ${place.input}`, width));
    return sketch.add({ kind: 'or', width, inputs: [data, patterns] });
  }
  if (!test.points.some((each) => each.kind === 'condition' && each.state === place.condition)) return data;
  const flips = source(sketch, 1, seldom(test, `condition ${place.condition}`, CONDITION_TAPS));
  return sketch.add({ kind: 'xor', width: 1, inputs: [data, flips] });
}

function throughControlPoints(
  sketch: Sketch,
  test: FunctionalTest,
  data: number,
  { unit, port }: Port,
): number {
  const { width, ports } = sketch.design.dataPath.units[unit];
  const own = test.points.filter(
    (each) => each.kind !== 'condition' && each.unit === unit && each.port === port,
  );
  for (const point of own) {
    if (point.kind !== 'select' || ports[port].sources.length < 2) continue;
    const selects = source(sketch, 1, seldom(test, 'select', SELECT_TAPS));
    const inputs = [data, sketch.nodeOf(ports[port].sources[point.source]), selects];
    data = sketch.add({ kind: 'outOfTurn', width, inputs });
  }
  if (own.some(({ kind }) => kind === 'operand')) {
    const bits = setBits(liveBits(ports[port]));
    const taps = tapsFor(test, `unit ${unit} ${port}`, bits.length);
    const noise = tapped(
      sketch,
      straight(width).map((bit) => taps[bits.indexOf(bit)] ?? ZERO_BIT),
    );
    data = sketch.add({ kind: 'xor', width, inputs: [data, noise] });
  }
  if (!own.some(({ kind }) => kind === 'narrowing')) return data;
  const levels = narrowingLevels(width).map((bit) => ({
    bit,
    clears: seldom(test, `narrowing ${unit} ${bit}`, NARROWING_TAPS),
  }));
  const kept = source(sketch, width, (state) =>
    maskOf(levels.find(({ clears }) => clears(state))?.bit ?? width),
  );
  return sketch.add({ kind: 'and', width, inputs: [data, kept] });
}

/** The bits from which a narrowing point can clear an operand. */
export function narrowingLevels(width: number): number[] {
  return straight(width).filter((bit) => bit > 0 && (bit - 1) % Math.ceil(width / NARROWING_LEVELS) === 0);
}

function source(sketch: Sketch, width: number, valueIn: PatternSource['valueIn'], zeros?: boolean[]): number {
  const node = sketch.add({ kind: 'input', width, inputs: [], zeros });
  sketch.patterns.push({ node, valueIn });
  return node;
}

function tapped(sketch: Sketch, taps: Wiring): number {
  const [moves, zeros] = [movesOf(taps), taps.map((tap) => tap === ZERO_BIT)];
  return source(sketch, taps.length, (state) => moved(state, moves), zeros);
}

/** 1 while so many of the generator's bits are. */
function seldom(test: FunctionalTest, purpose: string, taps: number): PatternSource['valueIn'] {
  const mask = tapsFor(test, purpose, taps).reduce((bits, tap) => bits | (1 << tap), 0);
  return (state) => Number((state & mask) === mask);
}
