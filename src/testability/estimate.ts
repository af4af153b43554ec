import { bitsFor } from '../formats/verilog-text.js';
import { builtinLibrary } from '../formats/builtin-library.js';
import { type Operator, ZERO_BIT } from '../hls/behaviour.js';
import type { Multiplexer, Source, Unit } from '../hls/data-path.js';
import { isFullScan, type Role, type SynthesisedDesign } from '../hls/design.js';
import { distinctBits } from '../hls/embeddings.js';
import { overlapTimingOf } from '../hls/overlap.js';
import type { SelfTestSetup } from '../hls/self-test.js';
import type { TestPoint } from '../hls/test-points.js';
import type { TestProgram } from '../hls/test-program.js';
import { callBits, stateBits } from '../hls/verilog/controller.js';
import type { Part } from '../hls/verilog/module-body.js';

export interface PartEstimate {
  area: number;
  /** In percent, if the design has test hardware to predict it from. */
  faultCoverage?: number;
}

export interface Estimate extends PartEstimate {
  parts: Partial<Record<Part, PartEstimate>>;
}

/** Counts of the generic library's cells, by their names after `FL_`. */
type Gates = Record<string, number>;

const ROLE_GATES: Record<Role, Gates> = {
  plain: { DFFE: 1 },
  scan: { DFFE: 1, MUX2: 1 },
  generator: { DFFE: 1, MUX2: 1 },
  signature: { DFFE: 1, NAND2: 1, XOR2: 1 },
  bilbo: { DFFE: 1, NAND2: 2, XOR2: 1 },
  dual: { DFFE: 1, NAND2: 1, XOR2: 1 },
  circular: { DFFE: 1, NAND2: 1, XOR2: 1 },
  cbilbo: { DFFE: 2, MUX2: 1, NAND2: 3, XOR2: 1 },
};

/** Array multipliers and dividers, ripple adders and comparators, and barrel shifters, as lowering builds them. */
function gatesOf(operator: Operator, width: number): Gates {
  const triangle = (width * (width - 1)) / 2;
  switch (operator) {
    case 'add':
    case 'sub':
      return { XOR2: 2 * width - 1, MUX2: width - 1 };
    case 'mul':
      return { NAND2: triangle + width, XOR2: 2 * triangle, MUX2: Math.max(0, triangle - width) };
    case 'div':
    case 'rem':
      return { XOR2: 2 * (triangle + width), MUX2: 2 * (triangle + width), NAND2: 3 * width };
    case 'shl':
    case 'shr':
      return { MUX2: width * Math.log2(width), NAND2: width };
    case 'lt':
    case 'le':
      return { XOR2: width, MUX2: width };
    case 'eq':
    case 'ne':
      return { XOR2: width, NAND4: width / 3 };
    default:
      return operator === 'xor' ? { XOR2: width } : { NAND2: width };
  }
}

/**
 * Area from gate counts, with no Yosys run. Coverage follows the papers' assumption: what a self-test exercises is
 * tested fully and the rest not at all, and full scan tests everything.
 */
export function estimate(design: SynthesisedDesign, selfTest?: SelfTestSetup): Estimate {
  const { machine, dataPath, test } = design;
  const library = builtinLibrary();
  const sums = new Map<Part, { area: number; pins: number; tested: number }>();
  const add = (part: Part, gates: Gates, times: number, share: number): void => {
    const sum = sums.get(part) ?? { area: 0, pins: 0, tested: 0 };
    for (const [name, count] of Object.entries(gates)) {
      const { area = 0, pins } = library.get(`FL_${name}`)!;
      sum.area += area * count * times;
      sum.pins += pins.length * count * times;
      sum.tested += pins.length * count * times * (isFullScan(test) ? 1 : share);
    }
    if (sum.pins > 0) sums.set(part, sum);
  };
  let controlTerms = 0;
  const addMultiplexer = (
    { sources, select }: Multiplexer,
    hasConstant: boolean,
    legsTested: number,
  ): void => {
    if (sources.length + Number(hasConstant) < 2) return;
    const bits = sources.flatMap((source) => (source.from === 'constant' ? [] : source.wiring));
    const driven = bits.filter((bit) => bit !== ZERO_BIT).length;
    add('multiplexers', { NAND2: 1, NAND4: 1 / 4 }, driven, Math.min(1, legsTested / sources.length));
    controlTerms += select.size - sources.length;
  };

  const embeddings = test.sessions.flat();
  dataPath.units.forEach((unit, index) => {
    const share = Number(embeddings.some((each) => each.unit === index));
    for (const operator of distinctLogic(unit)) add('units', gatesOf(operator, unit.width), 1, share);
    add('units', { MUX2: unit.resultWidth }, unit.functions.length - 1, share);
    const stages = unit.type.pipelined ? unit.type.latency - 1 : 0;
    add('registers', { DFF: 1, MUX2: Number(isFullScan(test)) }, stages * unit.resultWidth, share);
    for (const port of unit.ports) addMultiplexer(port, false, share);
  });
  dataPath.registers.forEach(({ width, input, initial }, index) => {
    const own = selfTest?.registers.get(index);
    add('registers', ROLE_GATES[test.roles[index]], own?.width ?? width, Number(own !== undefined));
    const isSeeded = own !== undefined && own.role !== 'cbilbo';
    addMultiplexer(
      input,
      isSeeded || initial !== undefined,
      embeddings.filter(({ signature }) => signature === index).length,
    );
    controlTerms += input.select.size - 1;
  });

  const bits = stateBits(machine) + callBits(overlapTimingOf(design));
  const decoding = (machine.states.length * (bits + 2)) / 3;
  const scanned = test.scansControl ? bits + 1 : 0;
  add('controller', { DFF: bits + 1, NAND3: decoding + controlTerms / 2, MUX2: scanned }, 1, 0);
  if (selfTest) {
    const counter = bitsFor(selfTest.cycles + 1) + Math.ceil(Math.log2(selfTest.pace));
    add('testLogic', { DFFE: 1, XOR2: 1, NAND2: 2 }, counter, 1);
    add('testLogic', { OR2: 1 }, 3 * embeddings.length + selfTest.registers.size + test.sessions.length, 1);
  }

  for (const point of test.points ?? []) add('testLogic', pointGates(point), 1, 0);
  if (test.program) add('testLogic', programGates(design, test.program), 1, 1);

  const predicts = selfTest !== undefined || isFullScan(test);
  const finish = (all: { area: number; pins: number; tested: number }[]): PartEstimate => {
    const total = (key: 'area' | 'pins' | 'tested'): number => all.reduce((sum, each) => sum + each[key], 0);
    const faultCoverage = Math.round((10_000 * total('tested')) / total('pins')) / 100;
    return { area: Math.round(total('area')), ...(predicts && { faultCoverage }) };
  };
  const parts = Object.fromEntries([...sums].map(([part, sum]) => [part, finish([sum])]));
  return { ...finish([...sums.values()]), parts };
}

function pointGates({ source }: TestPoint): Gates {
  if (source === 'inverse') return { XOR2: 1 };
  return source.from === 'constant' ? { AND2: source.width } : { MUX2: source.wiring.length };
}

/** The inputs that only the test selects, the comparators, and the decoding of the steps. */
function programGates({ dataPath }: SynthesisedDesign, { sessions, comparators = [] }: TestProgram): Gates {
  const added = new Map<string, number>();
  const connect = (target: string, { sources }: Multiplexer, source: Source): void => {
    if (
      source.from === 'constant' ||
      sources.some((each) => each.from === source.from && each.index === source.index)
    )
      return;
    added.set(`${target} ${source.from} ${source.index}`, distinctBits(source.wiring));
  };
  const steps = sessions.flat().flatMap(({ steps }) => steps);
  for (const { units, registers } of steps) {
    for (const { unit, ports } of units)
      ports.forEach((source, side) => connect(`u${unit}.${side}`, dataPath.units[unit].ports[side], source));
    for (const each of registers)
      if ('source' in each)
        connect(`r${each.register}`, dataPath.registers[each.register].input, each.source);
  }
  const wired = [...added.values()].reduce((sum, bits) => sum + bits, 0);
  const compared = comparators.reduce(
    (sum, units) => sum + (units.length - 1) * dataPath.units[units[0]].resultWidth,
    0,
  );
  return {
    NAND2: wired,
    NAND4: (wired + compared) / 4,
    XOR2: compared,
    DFF: comparators.length,
    NAND3: steps.length,
  };
}

/** A quotient and a remainder come from one divider, and so on. */
function distinctLogic({ functions }: Unit): Operator[] {
  const shared: Partial<Record<Operator, Operator>> = { rem: 'div', ne: 'eq' };
  const keys = functions.map(
    ({ operator, signed }) => [`${shared[operator] ?? operator} ${signed}`, operator] as const,
  );
  return [...new Map(keys).values()];
}

/** The area of one operator's logic. */
export function operatorArea(operator: Operator, width: number): number {
  return gateArea(gatesOf(operator, width));
}

/** The area of one bit of a register. */
export function roleArea(role: Role): number {
  return gateArea(ROLE_GATES[role]);
}

export function gateArea(gates: Gates): number {
  const library = builtinLibrary();
  return Object.entries(gates).reduce(
    (sum, [name, count]) => sum + count * library.get(`FL_${name}`)!.area!,
    0,
  );
}
