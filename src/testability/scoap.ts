// Goldstein's combinational controllabilities and observability: about how many lines must be set, with 1 for a source.
import { type Circuit, invertsOutput, type Line, Op } from '../netlist/circuit.js';

/** The costs of a 0 and of a 1. */
type Costs = readonly [number, number];

/** The cost of setting a stuck line to its other value and observing it, or infinity. Every state bit is set and observed freely. */
export function scoapOf(circuit: Circuit): (line: Line, stuckAt: number) => number {
  const { op, faninStart, fanin, observed, next } = circuit;
  const control: Costs[] = [];
  const inputsOf = (gate: number): Costs[] =>
    Array.from(fanin.subarray(faninStart[gate], faninStart[gate + 1]), (source) => control[source]);
  for (let gate = 0; gate < op.length; gate++) {
    const [zero, one] = costsOf(op[gate], inputsOf(gate));
    control.push(invertsOutput(op[gate]) ? [one + 1, zero + 1] : [zero + 1, one + 1]);
  }

  const [observe, observeInput] = [op, fanin].map(({ length }) => new Float64Array(length).fill(Infinity));
  for (const gate of [...observed, ...next]) observe[gate] = 0;
  for (let gate = op.length - 1; gate >= 0; gate--) {
    const inputs = inputsOf(gate);
    inputs.forEach((_, input) => {
      const edge = faninStart[gate] + input;
      observeInput[edge] = observe[gate] + costOfPassing(op[gate], inputs, input) + 1;
      observe[fanin[edge]] = Math.min(observe[fanin[edge]], observeInput[edge]);
    });
  }
  return (line, stuckAt) =>
    line >= 0
      ? control[line][1 - stuckAt] + observe[line]
      : control[fanin[~line]][1 - stuckAt] + observeInput[~line];
}

const and = ([a0, a1]: Costs, [b0, b1]: Costs): Costs => [Math.min(a0, b0), a1 + b1];
const or = ([a0, a1]: Costs, [b0, b1]: Costs): Costs => [a0 + b0, Math.min(a1, b1)];
const xor = ([a0, a1]: Costs, [b0, b1]: Costs): Costs => [
  Math.min(a0 + b0, a1 + b1),
  Math.min(a0 + b1, a1 + b0),
];

/** Before any inversion of the output, and the 1 that the gate adds. */
function costsOf(op: number, inputs: readonly Costs[]): Costs {
  switch (op) {
    case Op.SOURCE:
      return [0, 0];
    case Op.UNKNOWN:
      return [Infinity, Infinity];
    case Op.ZERO:
    case Op.OR:
    case Op.NOR:
      return inputs.reduce(or, [0, Infinity]);
    case Op.XOR:
    case Op.XNOR:
      return inputs.reduce(xor, [0, Infinity]);
    case Op.MUX: {
      const [select, low, high] = inputs;
      const cost = (value: number): number =>
        Math.min(select[0] + low[value], select[1] + high[value], low[value] + high[value]);
      return [cost(0), cost(1)];
    }
    default:
      return inputs.reduce(and, [Infinity, 0]);
  }
}

function costOfPassing(op: number, inputs: readonly Costs[], input: number): number {
  if (op === Op.MUX) return input === 0 ? xor(inputs[1], inputs[2])[1] : inputs[0][input - 1];
  const [zero, one] = costsOf(op, inputs.toSpliced(input, 1));
  if (op === Op.XOR || op === Op.XNOR) return Math.min(zero, one);
  return op === Op.OR || op === Op.NOR ? zero : one;
}
