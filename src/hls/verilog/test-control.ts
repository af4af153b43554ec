import type { Source } from '../data-path.js';
import type { SynthesisedDesign, UnitEmbedding } from '../design.js';
import type { SelfTestSetup } from '../self-test.js';
import { embeddingSources } from '../test-program.js';
import { functionBits } from './building-blocks.js';
import { testControllerModule } from './test-controller.js';
import { slice } from './text.js';

/** An input of a multiplexer, and the Verilog condition on which a test selects it. */
export interface Selection {
  source: Source;
  when: string;
}

/** The conditions on which a register does each thing in a test. */
export interface RegisterControl {
  selections: Selection[];
  seeds?: string;
  loads?: string;
  /** As a generator or a signature register, and of those times as the latter. */
  steps: string;
  compacts: string;
}

/** How a self-test steers the data path, as expressions over its controller's outputs. */
export interface TestControl {
  /** By name, the widths of those outputs. */
  readonly outputs: Record<string, number>;
  /** The library's modules that the controller needs. */
  readonly library: string[];
  controllerModule(name: string): string;
  port(unit: number, side: number): Selection[];
  /** What to OR into a multifunction unit's choice of function. */
  operation(unit: number): string | undefined;
  register(index: number): RegisterControl;
  /** The units that each comparator compares, and when. */
  comparators(): { units: number[]; when: string }[];
}

export const NEVER = "1'b0";

export function activeIn({ test }: SynthesisedDesign, session: number): string {
  return slice('test_active', test.sessions.length, session, session);
}

/** The low bits of `test_op`, which counts the patterns, while a condition holds. */
export function functionsInTurn(opBits: number, bits: number, when: string): string {
  return `${slice('test_op', opBits, bits - 1, 0)} & {${bits}{${when}}}`;
}

/** A session holds its embeddings, and every test register steps in every session. */
export class EmbeddingControl implements TestControl {
  readonly outputs: Record<string, number>;
  readonly library = ['faultline_bist_controller'];
  private readonly embeddings: (UnitEmbedding & { when: string })[];
  private readonly opBits: number;

  constructor(
    private readonly design: SynthesisedDesign,
    private readonly selfTest: SelfTestSetup,
  ) {
    const { dataPath, test } = design;
    this.embeddings = test.sessions.flatMap((each, session) =>
      each.map((own) => ({ ...own, when: activeIn(design, session) })),
    );
    this.opBits = Math.max(...this.embeddings.map(({ unit }) => functionBits(dataPath.units[unit])));
    this.outputs = {
      test_seed: 1,
      test_step: 1,
      test_active: test.sessions.length,
      ...(this.opBits > 0 && { test_op: this.opBits }),
    };
  }

  controllerModule(name: string): string {
    return testControllerModule(name, this.selfTest, this.design.test.sessions.length, this.opBits);
  }

  port(unit: number, side: number): Selection[] {
    return this.embeddings
      .filter((each) => each.unit === unit)
      .map((each) => ({ source: embeddingSources(this.design.dataPath, each).ports[side], when: each.when }));
  }

  operation(unit: number): string | undefined {
    const tested = this.embeddings.find((each) => each.unit === unit);
    return (
      tested && functionsInTurn(this.opBits, functionBits(this.design.dataPath.units[unit]), tested.when)
    );
  }

  register(index: number): RegisterControl {
    const selections = this.embeddings
      .filter(({ signature }) => signature === index)
      .map((each) => ({ source: embeddingSources(this.design.dataPath, each).result, when: each.when }));
    return {
      selections,
      seeds: this.selfTest.registers.has(index) ? 'test_seed' : undefined,
      steps: 'test_step',
      compacts: selections.map(({ when }) => when).join(' | ') || NEVER,
    };
  }

  comparators(): [] {
    return [];
  }
}
