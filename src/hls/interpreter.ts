import {
  type Behaviour,
  type Operand,
  type Operator,
  type StartUp,
  type Type,
  ZERO_BIT,
} from './behaviour.js';

const DEFAULT_MAX_BLOCKS = 1_000_000;

/** One operation on bit patterns. Signed division truncates toward zero. */
export function evaluate(operator: Operator, { width, signed }: Type, a: bigint, b: bigint): bigint {
  const number = (bits: bigint): bigint => (signed ? BigInt.asIntN(width, bits) : bits);
  const isShift = operator === 'shl' || operator === 'shr';
  const count = b < width ? b : BigInt(width);
  return BigInt.asUintN(width, exactly(operator, number(a), isShift ? count : number(b)));
}

/** The same on unbounded integers, where all ones is -1. */
export function exactly(operator: Operator, a: bigint, b: bigint): bigint {
  switch (operator) {
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'div':
      return b === 0n ? -1n : a / b;
    case 'rem':
      return b === 0n ? a : a % b;
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'shl':
      return a << b;
    case 'shr':
      return a >> b;
    case 'eq':
      return BigInt(a === b);
    case 'ne':
      return BigInt(a !== b);
    case 'lt':
      return BigInt(a < b);
    case 'le':
      return BigInt(a <= b);
  }
}

export function wiredBits(source: bigint, wiring: readonly number[]): bigint {
  return wiring.reduceRight(
    (bits, bit) => (bits << 1n) | (bit === ZERO_BIT ? 0n : (source >> BigInt(bit)) & 1n),
    0n,
  );
}

export interface Call {
  /** Bit patterns, in the order of the output ports. */
  outputs: bigint[];
  /** The blocks run, in order. */
  blocks: number[];
}

/** Defines what a behaviour means. A new one is as after `rst`. */
export class Interpreter {
  /** By variable. Only the entries of state variables matter between calls. */
  state: bigint[];
  private calls = 0;

  constructor(private readonly behaviour: Behaviour) {
    this.state = behaviour.variables.map(({ initial, preset }) => initial ?? preset ?? 0n);
  }

  /** A call that has not returned within `maxBlocks` gives `undefined`, and leaves the state as it was. */
  call(inputs: readonly bigint[], maxBlocks: number = DEFAULT_MAX_BLOCKS): Call | undefined {
    const { variables, outputs, blocks } = this.behaviour;
    const values = variables.map(({ kind, type }, index) =>
      kind === 'input' ? BigInt.asUintN(type.width, inputs[index]) : this.state[index],
    );
    const run: number[] = [];
    const seen = (value: bigint, startUp: readonly StartUp[] = []): bigint =>
      startUp.find(({ call }) => call === this.calls)?.value ?? value;
    for (let next = 0; run.length < maxBlocks;) {
      run.push(next);
      const { operations, assignments, exit } = blocks[next];
      const results: bigint[] = [];
      const read = (operand: Operand): bigint =>
        operand.from === 'constant'
          ? operand.value
          : wiredBits((operand.from === 'variable' ? values : results)[operand.index], operand.wiring);
      for (const { operator, type, operands, startUp } of operations) {
        const [left, right] = operands.map((operand, side) => seen(read(operand), startUp?.[side]));
        results.push(evaluate(operator, type, left, right));
      }
      if (exit.kind === 'goto') next = exit.target;
      if (exit.kind === 'branch') next = read(exit.condition) ? exit.whenOne : exit.whenZero;
      const assigned = assignments.map(({ operand }) => read(operand));
      assignments.forEach(({ variable }, index) => (values[variable] = assigned[index]));
      if (exit.kind === 'return') {
        const shown = outputs.map(({ variable, startUp }) => seen(values[variable], startUp));
        this.state = values;
        this.calls++;
        return { outputs: shown, blocks: run };
      }
    }
    return undefined;
  }
}
