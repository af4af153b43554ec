// The ways in which patterns can reach an ALU and its responses a MISR, at a sequential depth of one or two.
import { isDeepStrictEqual } from 'node:util';
import { COMPARISONS, type Wiring, ZERO_BIT } from '../../hls/behaviour.js';
import type { DataPath, Multiplexer, Source } from '../../hls/data-path.js';
import type { UnitEmbedding, UnitTest } from '../../hls/design.js';
import { distinctBits, sourceFor } from '../../hls/embeddings.js';
import type { RegisterStep, UnitStep } from '../../hls/test-program.js';
import { type OperatorUse, randomness, transparency } from '../../testability/unit-metrics.js';
import { openEmbeddings } from './inserted-registers.js';

export interface TestPoints {
  generators: Set<number>;
  signatures: Set<number>;
}

export interface Thresholds {
  randomness: number;
  transparency: number;
}

/** What units and registers do for each pattern. */
export interface Duties {
  units: UnitStep[];
  registers: RegisterStep[];
}

/** From a generator to a port, or from the ALU to a MISR. */
interface Leg extends Duties {
  end: number;
  /** The ALU on the way, with its randomness or transparency. */
  through?: { unit: number; metric: number };
}

export interface TestPath extends Duties {
  test: UnitTest;
  left: Leg;
  right: Leg;
  response: Leg;
}

type Wired = Source & { wiring: Wiring };

/** True if no unit or register is asked for two different things. */
export function agree(a: Duties, b: Duties): boolean {
  return (
    a.registers.every((x) =>
      b.registers.every((y) => x.register !== y.register || isDeepStrictEqual(x, y)),
    ) && a.units.every((x) => b.units.every((y) => x.unit !== y.unit || isDeepStrictEqual(x, y)))
  );
}

export function joined(all: readonly Duties[]): Duties {
  return {
    units: [...new Map(all.flatMap(({ units }) => units).map((step) => [step.unit, step])).values()],
    registers: [
      ...new Map(all.flatMap(({ registers }) => registers).map((step) => [step.register, step])).values(),
    ],
  };
}

export function depthOf({ left, right, response }: TestPath): number {
  return (left.through ?? right.through ?? response.through) ? 2 : 1;
}

export class TestPaths {
  /** By unit. */
  readonly embeddings: UnitEmbedding[][];
  /** By register, the ports that it drives. */
  readonly readers: { unit: number; side: number }[][];

  constructor(
    readonly dataPath: DataPath,
    private readonly thresholds: Thresholds,
  ) {
    this.embeddings = dataPath.units.map((_, unit) => openEmbeddings(dataPath, unit));
    this.readers = dataPath.registers.map(() => []);
    dataPath.units.forEach(({ ports }, unit) =>
      ports.forEach(({ sources }, side) => {
        const heard = sources.flatMap((each) =>
          each.from === 'register' && distinctBits(each.wiring) > 0 ? each.index : [],
        );
        for (const register of new Set(heard)) this.readers[register].push({ unit, side });
      }),
    );
  }

  /** The path that loses least, if these points give the unit one. Patterns or responses may be relayed, but not both. */
  best(unit: number, points: TestPoints): TestPath | undefined {
    const { generators, signatures } = points;
    const direct = this.embeddings[unit].find(
      ({ left, right, signature }) =>
        generators.has(left) && generators.has(right) && signatures.has(signature),
    );
    if (direct) return this.direct(direct);

    let [best, most]: [TestPath | undefined, number] = [undefined, -1];
    const feeds = [0, 1].map((side) => cached((register) => this.feeds(unit, side, register, points)));
    const responses = cached((register) => this.responses(unit, register, points));
    for (const embedding of this.embeddings[unit]) {
      for (const left of feeds[0](embedding.left)) {
        for (const right of feeds[1](embedding.right)) {
          if (left.through && left.through.unit === right.through?.unit) continue;
          for (const response of responses(embedding.signature)) {
            const merit = [left, right, response].reduce(
              (product, leg) => product * (leg.through?.metric ?? 1),
              1,
            );
            if (merit <= most || (response.through && (left.through ?? right.through))) continue;
            if (agree(left, right) && agree(left, response) && agree(right, response))
              [best, most] = [this.pathOf(embedding, left, right, response), merit];
          }
        }
      }
    }
    return best;
  }

  direct(embedding: UnitEmbedding): TestPath {
    const { unit, left, right, signature } = embedding;
    return this.pathOf(embedding, generated(left), generated(right), this.compacted(unit, signature));
  }

  private pathOf(embedding: UnitEmbedding, left: Leg, right: Leg, response: Leg): TestPath {
    const { unit } = embedding;
    const weaknesses = [left, right, response].flatMap(({ through }, at) =>
      through
        ? `${at < 2 ? 'patterns that come' : 'responses that go'} through ${this.dataPath.units[through.unit].name}`
        : [],
    );
    const test = { unit, left: left.end, right: right.end, signature: response.end, weaknesses };
    return {
      ...joined([{ units: [this.steered(embedding)], registers: [] }, left, right, response]),
      test,
      left,
      right,
      response,
    };
  }

  /** The register generates, or relays the results of an ALU that is random enough and can make every pattern. */
  private feeds(unit: number, side: number, register: number, { generators }: TestPoints): Leg[] {
    if (generators.has(register)) return [generated(register)];
    const { wiring } = this.port(unit, side, register);
    return this.dataPath.registers[register].input.sources.flatMap((source) => {
      if (source.from !== 'unit' || source.index === unit) return [];
      const upstream = source.index;
      const made = (use: OperatorUse): Wiring =>
        source.wiring.map((bit) => (bit > 0 && COMPARISONS.has(use.operator) ? ZERO_BIT : bit));
      const { metric, chosen } = this.bestFunction(upstream, (use) =>
        bitsThrough(made(use), wiring) < distinctBits(wiring) ? -1 : randomness(use),
      );
      if (metric < this.thresholds.randomness) return [];
      return this.drivenPairs(upstream)
        .filter(({ left, right }) => generators.has(left) && generators.has(right))
        .map((pair) => ({
          end: side === 0 ? pair.left : pair.right,
          through: { unit: upstream, metric },
          units: [this.steered(pair, chosen)],
          registers: [
            generates(pair.left),
            generates(pair.right),
            { register, action: 'load' as const, source },
          ],
        }));
    });
  }

  /** The register compacts, or relays every bit to an ALU that is transparent enough and has a MISR. */
  private responses(unit: number, register: number, { generators, signatures }: TestPoints): Leg[] {
    if (signatures.has(register)) return [this.compacted(unit, register)];
    const source = wired(this.dataPath.registers[register].input, 'unit', unit);
    return this.readers[register].flatMap(({ unit: downstream, side }) => {
      const { wiring } = this.port(downstream, side, register);
      if (downstream === unit || bitsThrough(source.wiring, wiring) < distinctBits(source.wiring)) return [];
      const { metric, chosen } = this.bestFunction(downstream, (use) => transparency(use, side));
      if (metric < this.thresholds.transparency) return [];
      const { width, resultWidth } = this.dataPath.units[downstream];
      const legs = new Map<string, Leg>();
      for (const { left, right, signature } of this.embeddings[downstream]) {
        const other = side === 0 ? right : left;
        if (
          !generators.has(other) ||
          !signatures.has(signature) ||
          other === register ||
          signature === register
        )
          continue;
        const seen = wired(this.dataPath.registers[signature].input, 'unit', downstream);
        if (distinctBits(seen.wiring) < resultWidth || this.bitsAt(downstream, 1 - side, other) < width)
          continue;
        const [a, b] = side === 0 ? [register, other] : [other, register];
        legs.set(`${other} ${signature}`, {
          end: signature,
          through: { unit: downstream, metric },
          units: [this.steered({ unit: downstream, left: a, right: b }, chosen)],
          registers: [
            { register, action: 'load', source },
            generates(other),
            { register: signature, action: 'compact', source: seen },
          ],
        });
      }
      return [...legs.values()];
    });
  }

  /** The metrics assume uniform operands, so only pairs that drive every bit will do. */
  private drivenPairs(unit: number): UnitEmbedding[] {
    const { width } = this.dataPath.units[unit];
    const pairs = new Map(this.embeddings[unit].map((each) => [`${each.left} ${each.right}`, each]));
    const [first] = pairs.values();
    return Math.min(this.bitsAt(unit, 0, first.left), this.bitsAt(unit, 1, first.right)) < width
      ? []
      : [...pairs.values()];
  }

  /** An ALU that relays holds one function, the best for that. */
  private bestFunction(
    unit: number,
    measure: (use: OperatorUse) => number,
  ): { metric: number; chosen?: number } {
    const { functions, width } = this.dataPath.units[unit];
    const metrics = functions.map(({ operator, signed }) => measure({ operator, type: { width, signed } }));
    const metric = Math.max(...metrics);
    return { metric, chosen: functions.length > 1 ? metrics.indexOf(metric) : undefined };
  }

  private steered({ unit, left, right }: Omit<UnitEmbedding, 'signature'>, chosen?: number): UnitStep {
    const ports: [Source, Source] = [this.port(unit, 0, left), this.port(unit, 1, right)];
    return chosen === undefined ? { unit, ports } : { unit, ports, function: chosen };
  }

  private compacted(unit: number, register: number): Leg {
    const source = wired(this.dataPath.registers[register].input, 'unit', unit);
    return { end: register, units: [], registers: [{ register, action: 'compact', source }] };
  }

  private port(unit: number, side: number, register: number): Wired {
    return wired(this.dataPath.units[unit].ports[side], 'register', register);
  }

  private bitsAt(unit: number, side: number, register: number): number {
    return distinctBits(this.port(unit, side, register).wiring);
  }
}

export function generates(register: number): RegisterStep {
  return { register, action: 'generate' };
}

function generated(register: number): Leg {
  return { end: register, units: [], registers: [generates(register)] };
}

function wired(multiplexer: Multiplexer, from: 'register' | 'unit', index: number): Wired {
  return multiplexer.sources[sourceFor(multiplexer, from, index)] as Wired;
}

/** How many bits of a result come through a register's input and then a port. */
function bitsThrough(input: Wiring, port: Wiring): number {
  return distinctBits(port.map((bit) => input[bit] ?? ZERO_BIT));
}

function cached(compute: (register: number) => Leg[]): (register: number) => Leg[] {
  const known = new Map<number, Leg[]>();
  return (register) => known.get(register) ?? known.set(register, compute(register)).get(register)!;
}
