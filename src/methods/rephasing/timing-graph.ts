import {
  type Behaviour,
  type Operand,
  resultWidth,
  straight,
  type Wiring,
  ZERO_BIT,
} from '../../hls/behaviour.js';
import { type Dependences, dependencesOf } from '../../hls/scheduling/frames.js';
import type { UnitLibrary } from '../../hls/units.js';

/**
 * A read, followed back through any delays to what made the value. A node is an operation's index, or the number of
 * operations plus a variable's.
 */
export interface Origin {
  /** An operation, an input, or state that nothing computes. */
  node: number;
  wiring: Wiring;
  /** The delays between, the reader's own first, each with the bits of it that the reader sees. */
  delays: { variable: number; wiring: Wiring }[];
}

/** One block with state, as the paper's flow graph. */
export interface TimingGraph extends Dependences {
  behaviour: Behaviour;
  /** By delay, which is state whose phase is free, the node that gives its next value with no delay between. */
  writerOf: ReadonlyMap<number, number>;
  /** By output, what it shows. */
  shown: readonly Operand[];
  /** By operation and operand, and by output. A constant has none. */
  origins: readonly (readonly (Origin | undefined)[])[];
  outputOrigins: readonly (Origin | undefined)[];
  /** By delay, of a read of it whole. */
  delayOrigins: ReadonlyMap<number, Origin>;
  /** By node. */
  widths: readonly number[];
}

export function timingGraphOf(behaviour: Behaviour, library: UnitLibrary): TimingGraph {
  const { variables, outputs, blocks } = behaviour;
  const [{ operations, assignments }] = blocks;
  const assigned = new Map(assignments.map(({ variable, operand }) => [variable, operand]));
  const isOnRing = (start: number): boolean => {
    let operand = assigned.get(start);
    for (let hops = 0; hops < variables.length && operand?.from === 'variable'; hops++) {
      if (variables[operand.index].kind !== 'state') break;
      if (operand.index === start) return true;
      operand = assigned.get(operand.index);
    }
    return false;
  };
  const writerOf = new Map<number, number>();
  for (const [variable, operand] of assigned) {
    if (variables[variable].kind === 'state' && operand.from !== 'constant' && !isOnRing(variable))
      writerOf.set(variable, nodeOf(operations.length, operand));
  }

  const originOf = (read: Operand): Origin | undefined => {
    if (read.from === 'constant') return undefined;
    const delays: Origin['delays'] = [];
    let [operand, { wiring }] = [read, read];
    while (operand.from === 'variable' && writerOf.has(operand.index)) {
      delays.push({ variable: operand.index, wiring });
      const earlier = (operand = assigned.get(operand.index) as typeof read);
      wiring = wiring.map((bit) => (bit === ZERO_BIT ? bit : earlier.wiring[bit]));
    }
    return { node: nodeOf(operations.length, operand), wiring, delays };
  };
  const shown = outputs.map(({ variable }) => assigned.get(variable) ?? wholeVariable(behaviour, variable));
  return {
    ...dependencesOf(blocks[0], library),
    behaviour,
    writerOf,
    shown,
    origins: operations.map(({ operands }) => operands.map(originOf)),
    outputOrigins: shown.map(originOf),
    delayOrigins: new Map(
      [...writerOf.keys()].map((delay) => [delay, originOf(wholeVariable(behaviour, delay))!]),
    ),
    widths: [...operations.map(resultWidth), ...variables.map(({ type }) => type.width)],
  };
}

export function nodeOf(operations: number, { from, index }: Exclude<Operand, { from: 'constant' }>): number {
  return from === 'operation' ? index : operations + index;
}

function wholeVariable({ variables }: Behaviour, index: number): Operand {
  return { from: 'variable', index, wiring: straight(variables[index].type.width) };
}
