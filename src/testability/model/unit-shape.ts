// How much of a unit is left once constants have been propagated and unread bits dropped, as lowering does.
import { COMPARISONS } from '../../hls/behaviour.js';
import type { UnitFunction } from '../../hls/data-path.js';

export const VARIES = 2;
/** A constant, or not. Words have their lowest bit first. */
export type Bit = 0 | 1 | typeof VARIES;

export interface Shape {
  /** In the operator's own cells, such as full adders. Only ratios of it are used. */
  cells: number;
  result: Bit[];
}

/** Beside a full adder: a half adder, the AND of a partial product, and a cell with no carry out. */
const [HALF, PRODUCT, UNCARRIED] = [0.42, 0.13, 0.58];
/** Beside a comparator's or divider's cell, one that has a constant input. */
const WITH_CONSTANT = 0.3;

export const varying = (width: number): Bit[] => new Array<Bit>(width).fill(VARIES);

const not = (bit: Bit): Bit => (bit === VARIES ? bit : bit ? 0 : 1);
const and = (a: Bit, b: Bit): Bit => (a === 0 || b === 0 ? 0 : a === 1 ? b : VARIES);
const varied = (bits: readonly Bit[]): number => bits.filter((bit) => bit === VARIES).length;

/** `live` says, by bit of the result, whether anything reads it. */
export function shapeOf(
  { operator, signed }: UnitFunction,
  left: readonly Bit[],
  right: readonly Bit[],
  live: readonly boolean[],
): Shape {
  const width = left.length;
  if (!live.includes(true)) return { cells: 0, result: varying(COMPARISONS.has(operator) ? 1 : width) };
  switch (operator) {
    case 'add':
    case 'sub': {
      const columns = left.map((bit, at) => [bit, operator === 'sub' ? not(right[at]) : right[at]]);
      if (operator === 'sub') columns[0].push(1);
      return summed(columns, live);
    }
    case 'mul':
      return multiplied(left, right, live);
    case 'div':
    case 'rem':
      return divided(left, right, signed);
    case 'shl':
    case 'shr':
      return shifted(left, right, live);
    case 'and':
    case 'or':
    case 'xor': {
      const result = left.map((a, at): Bit => {
        const b = right[at];
        if (operator === 'xor') return a === VARIES || b === VARIES ? VARIES : a === b ? 0 : 1;
        return operator === 'and' ? and(a, b) : not(and(not(a), not(b)));
      });
      return { cells: left.filter((a, at) => live[at] && varied([a, right[at]]) === 2).length, result };
    }
    default: {
      const cells = left.map((a, at) => [0, WITH_CONSTANT, 1][varied([a, right[at]])]);
      return { cells: cells.reduce((sum, each) => sum + each), result: [VARIES] };
    }
  }
}

export function wholeCells(own: UnitFunction, width: number): number {
  return shapeOf(own, varying(width), varying(width), new Array<boolean>(width).fill(true)).cells;
}

/** Adds up columns of bits, of which it uses up the arrays. */
function summed(columns: Bit[][], live: readonly boolean[]): Shape {
  const top = live.lastIndexOf(true);
  let cells = 0;
  const result = columns.map((column, at): Bit => {
    const [count, ones] = [varied(column), column.filter((bit) => bit === 1).length];
    const adders = count < 2 ? 0 : ((count - 1) >> 1) + HALF * ((count - 1) & 1);
    if (at <= top) cells += adders * (at === top ? UNCARRIED : live[at] || count > 3 ? 1 : 1 - UNCARRIED / 2);
    columns[at + 1]?.push(...varying((count + (ones & 1)) >> 1), ...new Array<Bit>(ones >> 1).fill(1));
    return count > 0 ? VARIES : ones & 1 ? 1 : 0;
  });
  return { cells, result };
}

function multiplied(left: readonly Bit[], right: readonly Bit[], live: readonly boolean[]): Shape {
  const top = live.lastIndexOf(true);
  let products = 0;
  const columns = left.map((_, column) =>
    left.slice(0, column + 1).map((a, at) => {
      if (column <= top && a === VARIES && right[column - at] === VARIES) products++;
      return and(a, right[column - at]);
    }),
  );
  const { cells, result } = summed(columns, live);
  return { cells: cells + PRODUCT * products, result };
}

/** A restoring array, only as wide and as deep as its operands need. */
function divided(left: readonly Bit[], right: readonly Bit[], signed: boolean): Shape {
  const [rows, columns] = [left, right].map((word) => word.findLastIndex((bit) => bit !== 0) + 1);
  const share = WITH_CONSTANT + ((1 - WITH_CONSTANT) * varied(right)) / Math.max(1, columns);
  let cells = signed ? rows + columns : 0;
  for (let row = 1; row <= rows; row++) cells += share * Math.min(row, columns + 1);
  return { cells, result: varying(left.length) };
}

/** A stage for each bit of the count that can shift within the word, and a smaller one that clears it. */
function shifted(left: readonly Bit[], right: readonly Bit[], live: readonly boolean[]): Shape {
  const within = Math.ceil(Math.log2(left.length));
  const stages = varied(right.slice(0, within)) + (varied(right.slice(within)) > 0 ? 1 / 2 : 0);
  const bits = (varied(left) + live.filter(Boolean).length) / 2;
  return { cells: stages * bits * (varied(left) > 0 ? 1 : WITH_CONSTANT), result: varying(left.length) };
}
