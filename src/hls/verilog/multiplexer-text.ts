import { concatenation } from '../../formats/verilog-text.js';
import type { StandIn } from '../overlap.js';
import type { ControlBit } from './controller.js';
import type { ModuleBody } from './module-body.js';
import { decimal } from './text.js';

/** One input of a multiplexer. */
export interface Leg {
  data: string;
  /** When the controller selects it, and the test signals that do. */
  control?: ControlBit;
  inTest: string[];
}

/** One for each thing that is wanted in some of these states. */
export function legsFor(states: Iterable<number>, dataIn: (state: number) => string): Leg[] {
  const byData = new Map<string, number[]>();
  for (const state of [...states].sort((a, b) => a - b)) {
    const data = dataIn(state);
    byData.set(data, [...(byData.get(data) ?? []), state]);
  }
  return [...byData].map(([data, own]) => ({ data, control: { states: own }, inTest: [] }));
}

/** At these moments a constant takes the place of whatever is selected. A 0 needs no leg of its own. */
export function addStandIns(legs: Leg[], width: number, standIns: readonly StandIn[]): void {
  if (standIns.length === 0) return;
  for (const { control } of legs)
    control!.unless = standIns.filter(({ state }) => state === undefined || control!.states.includes(state));
  for (const value of new Set(standIns.map((each) => each.value))) {
    const also = standIns.filter((each) => each.value === value);
    if (value !== 0n) legs.push({ data: decimal(width, value), control: { states: [], also }, inTest: [] });
  }
  if (legs.length === 1) legs.push({ data: decimal(width, 0), inTest: [] });
}

/** Returns the output. The legs that the controller selects come first. */
export function multiplex(body: ModuleBody, name: string, width: number, legs: Leg[]): string {
  if (legs.length <= 1) return legs[0]?.data ?? decimal(width, 0);
  const bits = legs.flatMap(({ control }) => control ?? []);
  const working = bits.filter(({ states }) => states.length > 0).length;
  if (working > 1) body.multiplexerInputs += working;
  const functional = [
    ...(bits.length > 0 ? [body.control(`${name}_select`, bits, true)] : []),
    ...legs.slice(bits.length).map(() => "1'b0"),
  ];
  const inTest = legs.map((leg) => leg.inTest.join(' | ') || "1'b0");
  const isTested = legs.some((leg) => leg.inTest.length > 0);
  const y = body.wire(name, width);
  const { names } = body;
  const instance = names.claim(`${name}_mux`);
  body.multiplexers.set(name, instance);
  body.add('multiplexers', `${names.stem}_mux`, { WIDTH: width, INPUTS: legs.length }, instance, {
    select: concatenation(functional) + (isTested ? ` | ${concatenation(inTest)}` : ''),
    data: concatenation(legs.map((leg) => leg.data)),
    y,
  });
  return y;
}
