import { counted } from '../diagnostics/wording.js';
import type { FaultCounts } from '../faults/status.js';
import type { Multiplexer, Source } from '../hls/data-path.js';
import type { SynthesisedDesign, UnitTest } from '../hls/design.js';
import { distinctBits, sourceFor } from '../hls/embeddings.js';
import type { SelfTestSetup } from '../hls/self-test.js';
import { slotsOf } from '../hls/test-program.js';
import type { Rtl } from '../hls/verilog/rtl.js';
import { connect } from '../netlist/connectivity.js';
import { cutOut } from '../netlist/cut-out.js';
import type { Design } from './design.js';
import { gradeDesign } from './grade.js';
import type { SynthesisSettings } from './synth-options.js';
import type { Measurement, UnitResult } from './synth-result.js';

const SEEDS = [1, 2, 3, 4, 5];
/** In points of coverage: the shortfall that needs a cause, and the least that is worth naming as one. */
const [TOLERANCE, NOTABLE] = [1, 0.2];

const points = (value: number): string => value.toFixed(1);
const mean = (values: number[]): number => values.reduce((sum, each) => sum + each, 0) / values.length;

export interface Built {
  design: SynthesisedDesign;
  selfTest?: SelfTestSetup;
  rtl: Rtl;
  gates: Design;
}

/** Each unit's coverage in the design and, if a self-test takes it in, with its very gates cut out and tested alone. */
export async function unitResults(
  built: Built,
  { modules }: Measurement,
  settings: SynthesisSettings,
): Promise<UnitResult[]> {
  const { design, selfTest, rtl } = built;
  const { dataPath, test } = design;
  const alone = await coveragesAlone(built, settings);
  return dataPath.units.map(({ name, type, width }, index) => {
    const result: UnitResult = { name, type: type.name, width };
    const own = modules.find(({ path }) => path === rtl.units[index]);
    const session = test.sessions.findIndex((each) => each.some(({ unit }) => unit === index));
    const embedding = test.sessions[session]?.find(({ unit }) => unit === index);
    const untested = test.untested.find(({ unit }) => unit === index)?.reason;
    if (own) result.faultCoverage = own.faultCoverage;
    if (untested) result.untested = untested;
    if (!embedding) return result;
    const [left, right, signature] = [embedding.left, embedding.right, embedding.signature].map(
      (register) => dataPath.registers[register].name,
    );
    const coverages = alone.get(rtl.units[index]);
    const causes = own ? causesOf(design, selfTest!, embedding, own.faults, coverages!) : [];
    return {
      ...result,
      test: { session, generators: [left, right], signature, alone: coverages && mean(coverages), causes },
    };
  });
}

/** By instance, its fault coverage under each seed. */
async function coveragesAlone(
  { design, selfTest, rtl, gates }: Built,
  { engine, threads, signal }: SynthesisSettings,
): Promise<Map<string, number[]>> {
  const coverages = new Map<string, number[]>();
  if (!selfTest) return coverages;
  const { sessions, program } = design.test;
  const patterns = new Map<string, number>();
  sessions.forEach((tests, session) => {
    for (const { unit } of tests.filter(({ unit }) => !patterns.has(rtl.units[unit])))
      patterns.set(
        rtl.units[unit],
        selfTest.cycles * (program ? slotsOf(program.sessions[session], unit) : 1),
      );
  });
  const connectivity = connect(gates.netlist);
  for (const random of new Set(patterns.values())) {
    const netlist = cutOut(
      connectivity,
      [...patterns.keys()].filter((path) => patterns.get(path) === random),
    );
    for (const seed of netlist.cellNames.length > 0 ? SEEDS : []) {
      const { modules } = await gradeDesign(
        { ...gates, netlist },
        { random, seed, reset: {}, engine, threads },
      );
      signal?.throwIfAborted();
      for (const { path, faultCoverage } of modules)
        coverages.set(path, [...(coverages.get(path) ?? []), faultCoverage]);
    }
  }
  return coverages;
}

/** Splits a shortfall into what never reaches the signature register, what aliases in it, and what leaves it unknown. */
function causesOf(
  design: SynthesisedDesign,
  selfTest: SelfTestSetup,
  embedding: UnitTest,
  faults: FaultCounts,
  alone: number[],
): string[] {
  const { total, detected, aliased, possiblyDetected } = faults;
  const share = (count: number): number => (100 * count) / total;
  if (mean(alone) - share(detected) <= TOLERANCE) return [];
  const reached = share(detected + aliased + possiblyDetected);
  const weaknesses = weaknessesOf(design, selfTest, embedding).join('; ');
  const chance = `random-resistant faults, of which other seeds catch more or fewer: alone, ${SEEDS.length} give ${points(Math.min(...alone))}% to ${points(Math.max(...alone))}%`;
  const { width } = selfTest.registers.get(embedding.signature)!;
  const shares: [number, string][] = [
    [mean(alone) - reached, weaknesses || chance],
    [share(aliased), `aliasing of ${counted(aliased, 'fault')} in its ${width}-bit signature`],
    [share(possiblyDetected), `an unknown signature under ${counted(possiblyDetected, 'fault')}`],
  ];
  return shares
    .filter(([lost]) => lost >= NOTABLE)
    .sort(([a], [b]) => b - a)
    .map(([lost, cause]) => `${points(lost)} points to ${cause}`);
}

function weaknessesOf(
  { dataPath }: SynthesisedDesign,
  { registers, cycles }: SelfTestSetup,
  embedding: UnitTest,
): string[] {
  const { ports, width, resultWidth } = dataPath.units[embedding.unit];
  // Under a program, the registers need not be the unit's neighbours.
  const carried = (multiplexer: Multiplexer, from: 'register' | 'unit', index: number): number => {
    const source = multiplexer.sources[sourceFor(multiplexer, from, index)] as Source | undefined;
    return source && source.from !== 'constant' ? distinctBits(source.wiring) : Infinity;
  };
  const weaknesses = (['left', 'right'] as const).flatMap((side, port) => {
    const bits = carried(ports[port], 'register', embedding[side]);
    return bits < width ? `a ${side} generator that drives only ${bits} of ${width} bits` : [];
  });
  const seen = carried(dataPath.registers[embedding.signature].input, 'unit', embedding.unit);
  if (seen < resultWidth)
    weaknesses.push(`a signature register that takes in only ${seen} of ${resultWidth} bits`);
  weaknesses.push(...(embedding.weaknesses ?? []));
  const [left, right] = [embedding.left, embedding.right].map((register) => registers.get(register));
  if (!(left?.polynomial && right?.polynomial)) return weaknesses;
  if (left.polynomial === right.polynomial)
    weaknesses.push('generators of one polynomial, which are correlated');
  const period = 2 ** Math.min(left.width, right.width) - 1;
  if (cycles > period) weaknesses.push(`a generator that repeats after ${counted(period, 'pattern')}`);
  return weaknesses;
}
