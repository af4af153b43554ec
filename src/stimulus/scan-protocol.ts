import { X } from '../netlist/logic.js';
import type { ScanChain } from '../netlist/scan-chains.js';
import type { TestSetup } from './test-setup.js';
import type { Vector } from './vectors.js';

/** How a tester works a netlist's real chains. The setup that goes with it scans every flip-flop and gives each clock a column. */
export interface ScanProtocol {
  chains: readonly (ScanChain & { clocks: readonly number[] })[];
  /** By input port's column, its value while the chains shift. That of a clock is 1, since it pulses. */
  shifting: Uint8Array;
  /** How many patterns, from the first, test the chains alone. */
  chainTests: number;
}

/** A pattern as the pins see it, in `Logic` values. */
export interface PinPattern {
  /** By port's column. */
  inputs: Uint8Array;
  outputs: Uint8Array;
  /** By chain, the bits that go in before the capture, and those that come out after it, each in order of time. */
  loads: Uint8Array[];
  unloads: Uint8Array[];
}

/** In nanoseconds from the start of a tester's cycle, when the inputs are forced. */
export const TESTER_TIMES = { strobe: 40, rise: 45, fall: 55, period: 100 } as const;

/** By scanned flip-flop, its place among them. */
export function scanPlaces({ expansion }: TestSetup): Map<number, number> {
  return new Map(expansion.scanned.map((cell, place) => [cell, place]));
}

/** The first flip-flop of a stage has the column that says what it is loaded with, and the last is the one unloaded. */
export function* pinPatterns(
  setup: TestSetup,
  { chains }: ScanProtocol,
  test: Iterable<{ inputs: Vector; responses: Uint8Array }>,
): Generator<PinPattern> {
  const [inputPorts, outputPorts] = [setup.expansion.inputPorts.length, setup.expansion.outputPorts.length];
  const places = scanPlaces(setup);
  const stream = (chain: ScanChain, values: Uint8Array, member: number, inverts: number): Uint8Array =>
    Uint8Array.from(chain.stages, (stage) => {
      const { cell, parity } = stage.at(member)!;
      const value = values[places.get(cell)!];
      return value === X ? X : value ^ parity ^ inverts;
    }).reverse();
  for (const { inputs, responses } of test) {
    yield {
      inputs: inputs.subarray(0, inputPorts),
      outputs: responses.subarray(0, outputPorts),
      loads: chains.map((chain) => stream(chain, inputs.subarray(inputPorts), 0, 0)),
      unloads: chains.map((chain) => stream(chain, responses.subarray(outputPorts), -1, chain.parity)),
    };
  }
}
