import { CircuitBuilder, Op, reachesResponse } from '../../netlist/circuit.js';
import { IntList } from '../../netlist/int-list.js';
import type { Job } from '../../sim/engine.js';

export interface Unrolling {
  frames: number;
  /** How many of the first frames have no fault and no responses. */
  faultFree?: number;
  /** For proofs. It observes the last state too, and makes each X constant a further input in each frame. */
  forProof?: boolean;
}

/**
 * Consecutive cycles as one job without state. Its inputs are the start state and then each frame's own.
 * Its fault `k` is `faults[k]`, in every frame at once.
 */
export function unroll(
  { circuit, injections }: Job,
  faults: ArrayLike<number>,
  { frames, faultFree = 0, forProof = false }: Unrolling,
): Job {
  const { op, faninStart, fanin, inputs, observed, next } = circuit;
  const unknowns = forProof ? op.filter((kind) => kind === Op.UNKNOWN).length : 0;
  const sources = next.length + frames * (inputs + unknowns);
  const gates = new CircuitBuilder();
  for (let source = 0; source < sources; source++) gates.add(Op.SOURCE);

  const responses = new IntList();
  /** By frame, the line that each fan-in becomes. */
  const edgeLines: Int32Array[] = [];
  const moved = (frame: number, gate: number): number => sources + frame * op.length + gate;
  const stateAt = (frame: number, bit: number): number => (frame === 0 ? bit : moved(frame - 1, next[bit]));
  for (let frame = 0, unknown = next.length + frames * inputs; frame < frames; frame++) {
    const lines = new Int32Array(fanin.length);
    for (let gate = 0; gate < op.length; gate++) {
      // A source becomes a buffer, so that a fault on it stays within its frame.
      if (gate < inputs) gates.add(Op.BUF, [next.length + frame * inputs + gate]);
      else if (op[gate] === Op.SOURCE) gates.add(Op.BUF, [stateAt(frame, gate - inputs)]);
      else if (op[gate] === Op.UNKNOWN && forProof) gates.add(Op.BUF, [unknown++]);
      else {
        for (let edge = faninStart[gate]; edge < faninStart[gate + 1]; edge++)
          lines[edge] = ~gates.fanin.push(moved(frame, fanin[edge]));
        gates.add(op[gate] as Op);
      }
    }
    edgeLines.push(lines);
    if (frame >= faultFree) for (const gate of observed) responses.push(moved(frame, gate));
  }
  if (forProof) {
    const matters = reachesResponse(circuit);
    for (let bit = 0; bit < next.length; bit++)
      if (matters[inputs + bit]) responses.push(stateAt(frames, bit));
  }

  const [start, lines, values] = [new Int32Array(faults.length + 1), new IntList(), new IntList()];
  for (let index = 0; index < faults.length; start[++index] = lines.length) {
    for (let frame = faultFree; frame < frames; frame++) {
      for (let at = injections.start[faults[index]]; at < injections.start[faults[index] + 1]; at++) {
        const line = injections.line[at];
        lines.push(line >= 0 ? moved(frame, line) : edgeLines[frame][~line]);
        values.push(injections.value[at]);
      }
    }
  }
  return {
    circuit: gates.build(sources, responses.toArray(), []),
    injections: { start, line: lines.toArray(), value: values.toBytes() },
    initial: new Uint8Array(0),
  };
}
