// Brglez's controllability and observability probabilities. They are exact where no fan-out reconverges.
import { type Circuit, invertsOutput, type Line, Op } from '../netlist/circuit.js';

/** The chance that one pattern detects a stuck line, if every source is a fair coin and every state bit is observed. */
export function copOf(circuit: Circuit): (line: Line, stuckAt: number) => number {
  const { op, faninStart, fanin, observed, next } = circuit;
  const one = new Float64Array(op.length);
  const inputsOf = (gate: number): number[] =>
    Array.from(fanin.subarray(faninStart[gate], faninStart[gate + 1]), (source) => one[source]);
  for (let gate = 0; gate < op.length; gate++) {
    const chance = chanceOfOne(op[gate], inputsOf(gate));
    one[gate] = invertsOutput(op[gate]) ? 1 - chance : chance;
  }

  const [seen, seenAtInput] = [new Float64Array(op.length), new Float64Array(fanin.length)];
  for (const gate of [...observed, ...next]) seen[gate] = 1;
  for (let gate = op.length - 1; gate >= 0; gate--) {
    const inputs = inputsOf(gate);
    inputs.forEach((_, input) => {
      const edge = faninStart[gate] + input;
      seenAtInput[edge] = seen[gate] * chanceOfPassing(op[gate], inputs, input);
      seen[fanin[edge]] += (1 - seen[fanin[edge]]) * seenAtInput[edge];
    });
  }
  return (line, stuckAt) => {
    const [chance, shown] = line >= 0 ? [one[line], seen[line]] : [one[fanin[~line]], seenAtInput[~line]];
    return (stuckAt ? 1 - chance : chance) * shown;
  };
}

const allOne = (chances: number[]): number => chances.reduce((all, each) => all * each, 1);
const allZero = (chances: number[]): number => chances.reduce((all, each) => all * (1 - each), 1);
const differ = (a: number, b: number): number => a * (1 - b) + b * (1 - a);

/** Before any inversion of the output. */
function chanceOfOne(op: number, inputs: number[]): number {
  switch (op) {
    case Op.SOURCE:
    case Op.UNKNOWN:
      return 1 / 2;
    case Op.ZERO:
    case Op.OR:
    case Op.NOR:
      return 1 - allZero(inputs);
    case Op.XOR:
    case Op.XNOR:
      return inputs.reduce(differ, 0);
    case Op.MUX:
      return (1 - inputs[0]) * inputs[1] + inputs[0] * inputs[2];
    default:
      return allOne(inputs);
  }
}

function chanceOfPassing(op: number, inputs: number[], input: number): number {
  if (op === Op.MUX) return [differ(inputs[1], inputs[2]), 1 - inputs[0], inputs[0]][input];
  if (op === Op.XOR || op === Op.XNOR) return 1;
  return (op === Op.OR || op === Op.NOR ? allZero : allOne)(inputs.toSpliced(input, 1));
}
