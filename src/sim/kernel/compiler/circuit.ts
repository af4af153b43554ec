// The job, as ../../../netlist/circuit.ts describes it. The host fills these tables.
import { Bytes, bytes, Ints, ints } from '../memory';

export let gates = 0;
export let edges = 0;
export let inputs = 0;
export let states = 0;
export let responses = 0;
export let faults = 0;

export let op: Bytes = changetype<Bytes>(0);
export let faninStart: Ints = changetype<Ints>(0);
export let fanin: Ints = changetype<Ints>(0);
/** The gates behind the responses, then those behind the next state. */
export let rootGates: Ints = changetype<Ints>(0);
/** By state bit, 1 if it must be computed even if it leads to no response. */
export let watched: Bytes = changetype<Bytes>(0);
export let lineStart: Ints = changetype<Ints>(0);
export let lines: Ints = changetype<Ints>(0);
export let lineValues: Bytes = changetype<Bytes>(0);

export function reserveCircuit(
  gateCount: i32,
  edgeCount: i32,
  inputCount: i32,
  stateCount: i32,
  responseCount: i32,
  faultCount: i32,
  lineCount: i32,
): void {
  gates = gateCount;
  edges = edgeCount;
  inputs = inputCount;
  states = stateCount;
  responses = responseCount;
  faults = faultCount;
  op = bytes(gates);
  faninStart = ints(gates + 1);
  fanin = ints(edges);
  rootGates = ints(responses + states);
  watched = bytes(states);
  lineStart = ints(faults + 1);
  lines = ints(lineCount);
  lineValues = bytes(lineCount);
}
