import type { Operator } from '../../hls/behaviour.js';
import type { UnitType } from '../../hls/units.js';
import { gateArea, operatorArea, roleArea } from '../../testability/estimate.js';

/** Which types one ALU may join: all but multipliers and dividers, any, or none. */
export type AluChoice = 'simple' | 'any' | 'single';

/** The technology library. The areas of multiplexer inputs, registers and wires are for one bit. */
export interface Library {
  alus: AluChoice;
  alu(operators: readonly Operator[], width: number): number;
  multiplexerInput: number;
  register: Readonly<Record<'plain' | 'generator' | 'signature' | 'bilbo', number>>;
  /** With the schedule fixed, so are a PLA's inputs and product terms, and its area grows evenly with its outputs. */
  controlSignal: number;
  wire: number;
}

const ARRAYS: ReadonlySet<string> = new Set(['mul', 'div']);

/** Rule 1. An ALU has one timing, whatever the library. */
export function offers({ alus }: Library, types: readonly UnitType[]): boolean {
  if (types.length === 1) return true;
  if (alus === 'single' || (alus === 'simple' && types.some(({ name }) => ARRAYS.has(name)))) return false;
  return types.every(
    ({ latency, pipelined }) => latency === types[0].latency && pipelined === types[0].pipelined,
  );
}

/** The generic cells, in two-input NANDs. An ALU is built as its functions side by side, and a multiplexer. */
export function genericLibrary(alus: AluChoice, controlSignal: number): Library {
  const known = new Map<string, number>();
  const choice = gateArea({ MUX2: 1 });
  const areaOf = (operator: Operator, width: number): number => {
    const key = operator + width;
    if (!known.has(key)) known.set(key, operatorArea(operator, width));
    return known.get(key)!;
  };
  return {
    alus,
    alu: (operators, width) =>
      operators.reduce(
        (sum, operator) => sum + areaOf(operator, width),
        (operators.length - 1) * width * choice,
      ),
    multiplexerInput: gateArea({ NAND2: 1, NAND4: 1 / 4 }),
    register: {
      plain: roleArea('plain'),
      generator: roleArea('generator'),
      signature: roleArea('signature'),
      bilbo: roleArea('bilbo'),
    },
    controlSignal,
    wire: 1,
  };
}
