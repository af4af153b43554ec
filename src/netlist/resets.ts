import { storageOf } from './cell-type.js';
import { type Connectivity, NO_DRIVER, transparentPins } from './connectivity.js';
import { propagateConstants } from './constants.js';
import type { Expansion } from './expand.js';
import { pinsRead } from './expression.js';
import { type Logic, X } from './logic.js';
import { typeOf } from './netlist.js';
import { isNamedForTest, wordsOf } from './words.js';

export interface Reset {
  /** Its stimulus column. */
  column: number;
  /** The level at which it acts. */
  level: 0 | 1;
}

const RESET_WORD =
  /^(?:[a-z]*reset|(?:[a-z]|[asp]n|sys|por|soft|hard|cpu|core|[rt]x)?rst)(?:n|b|l|i|ni|in)?\d*$/;
const CLEAR_WORD = /^[asn]?(?:clr|clear)[nb]?$/;

/** Long enough for a reset to pass a synchroniser. */
const CYCLES = 8;
/** Each candidate costs several passes over the circuit. */
const MOST_CANDIDATES = 32;

/**
 * An input is a reset if it is named like one or leads to an asynchronous pin, and if one of its levels
 * makes more flip-flops known than the other does, whatever the other inputs do. It acts at that level.
 */
export function findResets(connectivity: Connectivity, expansion: Expansion): Reset[] {
  const { inputPorts, scanned, unscanned } = expansion;
  if (scanned.length + unscanned.length === 0) return [];
  const ports = inputPorts.map((port) => connectivity.netlist.ports[port]);
  const asynchronous = asynchronousSources(connectivity, [...scanned, ...unscanned]);
  const named = (column: number, word: RegExp): boolean =>
    !(
      ports[column].bus &&
      ports.some((other, at) => at !== column && other.bus?.name === ports[column].bus!.name)
    ) && wordsOf(ports[column].name).some((each) => word.test(each));

  const columns = [...ports.keys()];
  // A shift overrides a synchronous reset, so an unknown scan enable would hide it.
  const shifting = columns.filter((column) => isNamedForTest(ports[column].name));
  const confirm = (columns: number[]): Reset[] =>
    columns.slice(0, MOST_CANDIDATES).flatMap((column) => {
      for (const held of shifting.length > 0 ? [[], shifting] : [[]]) {
        const [low, high] = ([0, 1] as const).map((level) =>
          knownAfterHolding(expansion, column, level, held),
        );
        if (low !== high) return [{ column, level: low > high ? 0 : 1 }];
      }
      return [];
    });

  const mentions = (column: number): boolean => /rst|reset|cl(?:ea)?r/i.test(ports[column].name);
  const resets = confirm(
    columns.filter(
      (column) => asynchronous.has(ports[column].net) || (mentions(column) && named(column, RESET_WORD)),
    ),
  );
  return resets.length > 0
    ? resets
    : confirm(columns.filter((column) => mentions(column) && named(column, CLEAR_WORD)));
}

/** The nets that reach a set or reset pin without a clock edge. */
function asynchronousSources(
  { netlist, driver, pinCell, readNet }: Connectivity,
  flipFlops: number[],
): Set<number> {
  const nets = new Set<number>();
  const add = (cell: number, pins: number[]): void =>
    pins.forEach((pin) => nets.add(readNet[netlist.pinStart[cell] + pin]));
  for (const cell of flipFlops) {
    const { clear, preset } = storageOf(typeOf(netlist, cell))!;
    if (clear || preset) add(cell, pinsRead(clear, preset));
  }
  for (const net of nets) {
    if (driver[net] === NO_DRIVER || driver[net] >= pinCell.length) continue;
    add(pinCell[driver[net]], transparentPins(typeOf(netlist, pinCell[driver[net]])));
  }
  return nets;
}

/** How many flip-flops are known, from all X, after some cycles with only this input driven and the `held` ones at 0. */
function knownAfterHolding(
  { circuit, inputPorts, outputPorts }: Expansion,
  column: number,
  level: Logic,
  held: number[],
): number {
  // Scanned flip-flops' columns and the state bits are consecutive sources.
  const captured = [...circuit.observed.subarray(outputPorts.length), ...circuit.next];
  const driven = new Map<number, Logic>([...held.map((each): [number, Logic] => [each, 0]), [column, level]]);
  const inputs = driven.size;
  for (let cycle = 0, known = -1; cycle < CYCLES && driven.size > known; cycle++) {
    known = driven.size;
    const values = propagateConstants(circuit, driven);
    captured.forEach((gate, index) => {
      if (values[gate] !== X) driven.set(inputPorts.length + index, values[gate] as Logic);
    });
  }
  return driven.size - inputs;
}
