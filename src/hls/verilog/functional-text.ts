import { allOnes, degreeOf, hex, setBits } from '../../bist/gf2.js';
import { identifier } from '../../formats/verilog-names.js';
import { concatenation, literal } from '../../formats/verilog-text.js';
import { straight, ZERO_BIT } from '../behaviour.js';
import type { SynthesisedDesign } from '../design.js';
import { drawn, type FunctionalTest, liveBits, tapsFor } from '../functional-test.js';
import { type Decode, eventsOf } from '../functional-timing.js';
import { occupancy } from '../units.js';
import type { ModuleBody } from './module-body.js';
import type { Selection } from './test-control.js';
import { moduleText, range, rewired, slice } from './text.js';

/** A point acts while so many of the generator's bits are 1: often enough to be seen, and seldom enough to leave calls their course. */
export const [CONDITION_TAPS, SELECT_TAPS] = [3, 2];
export const [NARROWING_TAPS, NARROWING_LEVELS] = [3, 8];
const CONTROLS = ['running', 'paused', 'finished', 'preset', 'reset'];

/** What a functional self-test adds to a top module. */
export class FunctionalText {
  /** The input that switches it on. A self-test of the units has `test_mode` for itself. */
  readonly mode: string;
  /** By input, what the data path reads in its place. */
  readonly inputs: string[];
  readonly signatureWidth: number;
  private readonly width: number;
  private readonly masks = new Map<number, string>();

  constructor(
    private readonly design: SynthesisedDesign,
    readonly test: FunctionalTest,
    private readonly body: ModuleBody,
  ) {
    this.mode = design.test.sessions.length > 0 ? 'test_functional' : 'test_mode';
    [this.width, this.signatureWidth] = [degreeOf(test.generator), degreeOf(test.signature)];
    body.wire('test_patterns', this.width);
    body.wire('test_misr', this.signatureWidth);
    for (const name of CONTROLS) body.wire(`test_${name}`, 1);
    this.inputs = design.machine.inputs.map(({ type }, index) => {
      const port = identifier(body.names.inputs[index]);
      if (!test.driven.includes(index)) return port;
      const taps = tapsFor(test, `input ${index}`, type.width);
      return this.assigned(`test_input${index + 1}`, type.width, `${port} | ${this.patterns(taps)}`);
    });
  }

  /** The seed of a register, or of a stage of a pipeline, if it has one. */
  register(index: number, width: number): string | undefined {
    return this.test.seeded.includes(index) ? this.seeding(`register ${index}`, width) : undefined;
  }

  stage(unit: number, stage: number, width: number): string | undefined {
    return this.test.seededPipelines.includes(unit)
      ? this.seeding(`stage ${unit} ${stage}`, width)
      : undefined;
  }

  selections(unit: number, port: number): Selection[] {
    const { sources } = this.design.dataPath.units[unit].ports[port];
    return this.test.points.flatMap((each) =>
      each.kind === 'select' && each.unit === unit && each.port === port
        ? [{ source: sources[each.source], when: this.seldom('select', SELECT_TAPS) }]
        : [],
    );
  }

  /** A unit's operands as they leave its control points. */
  operands(unit: number, operands: string[]): string[] {
    return operands.map((operand, port) => {
      const has = (kind: 'operand' | 'narrowing'): boolean =>
        this.test.points.some((each) => each.kind === kind && each.unit === unit && each.port === port);
      const mixed = has('operand') ? `${operand} ^ ${this.noise(unit, port, operands[1 - port])}` : operand;
      return has('narrowing') ? `(${mixed}) & ~${this.topBits(unit)}` : mixed;
    });
  }

  condition(state: number, signal: string): string {
    if (!this.test.points.some((each) => each.kind === 'condition' && each.state === state)) return signal;
    return `${signal} ^ ${this.seldom(`condition ${state}`, CONDITION_TAPS)}`;
  }

  /** `registers` are the outputs of the observed ones. Each is folded onto the signature register from where the last ended. */
  addInstance(registers: { name: string; width: number }[]): void {
    const { body, signatureWidth } = this;
    const words = [...registers, { name: 'done', width: 1 }].flatMap(({ name, width }) =>
      straight(width)
        .slice(-(this.test.observedBits ?? width))
        .map((bit) => slice(name, width, bit, bit)),
    );
    const folded = straight(signatureWidth).map(
      (bit) => words.filter((_, at) => at % signatureWidth === bit).join(' ^ ') || "1'b0",
    );
    body.lines.push('', '  // The functional self-test');
    const response = this.assigned('test_response', signatureWidth, concatenation(folded.reverse()));
    body.add('testLogic', `${body.names.stem}_functional_test`, {}, 'test_functional_controller', {
      clk: 'clk',
      enable: this.mode,
      start: 'test_start',
      response,
      patterns: 'test_patterns',
      signature: 'test_misr',
      ...Object.fromEntries(CONTROLS.map((port) => [port, `test_${port}`])),
    });
  }

  module(): string {
    const { test, width, signatureWidth } = this;
    const { first, last, reseed, reset, pause } = eventsOf(this.design, test);
    const when = ({ mask, value }: Decode): string =>
      `(patterns & ${literal(width, mask)}) == ${literal(width, value)}`;
    const stepped = (name: string, polynomial: bigint, top: string): string => {
      const bits = degreeOf(polynomial);
      const taps = literal(bits, polynomial & allOnes(bits) & ~1n);
      return `{${name}[${bits - 2}:0], ${name}[${bits - 1}]} ^ (${taps} & {${bits}{${top}${name}[${bits - 1}]}})`;
    };
    const cleared = (name: string, next: string, enable: string = ''): string[] => [
      '  always @(posedge clk or posedge clear)',
      `    if (clear) ${name} <= 0;`,
      `    else ${enable}${name} <= ${next};`,
    ];
    return moduleText(
      `The functional self-test. After a pulse of start the design makes calls for ${test.cycles} clocks, and a MISR takes their results.`,
      `${this.body.names.stem}_functional_test`,
      [
        ...['clk', 'enable', 'start'].map((port) => `input  wire ${port}`),
        `input  wire ${range(signatureWidth)}response`,
        `output reg  ${range(width)}patterns`,
        `output reg  ${range(signatureWidth)}signature`,
        'output wire running',
        'output wire paused',
        'output reg  finished',
        'output wire preset',
        'output wire reset',
      ],
      [
        '  wire clear = !enable || start;',
        '  wire starting = enable && start;',
        ...(first ? ['  reg  settled;'] : []),
        ...(reseed ? ['  reg  reseeding;'] : []),
        '',
        `  assign running = ${first ? 'settled' : '!clear'};`,
        `  assign paused = finished${pause ? ` || ${when(pause)}` : ''};`,
        `  assign preset = starting${reseed ? ' || reseeding' : ''};`,
        `  assign reset = starting${reset ? ` || !finished && ${when(reset)}` : ''};`,
        '',
        `  // The complement of an LFSR of ${hex(test.generator)}, so that it is all zeros in normal use.`,
        ...cleared('patterns', stepped('patterns', test.generator, '!')),
        ...cleared('signature', `${stepped('signature', test.signature, '')} ^ response`, 'if (!finished) '),
        ...cleared('finished', `finished || ${when(last)}`),
        ...(first ? cleared('settled', `settled || ${when(first)}`) : []),
        ...(reseed ? cleared('reseeding', `!finished && ${when(reseed)}`) : []),
      ],
    );
  }

  private noise(unit: number, port: number, otherOperand: string): string {
    const { name, width, ports, type } = this.design.dataPath.units[unit];
    const bits = setBits(liveBits(ports[port]));
    const spread = (taps: number[]): number[] =>
      straight(width).map((bit) => taps[bits.indexOf(bit)] ?? ZERO_BIT);
    if (occupancy(type) === 1)
      return this.patterns(spread(tapsFor(this.test, `unit ${unit} ${port}`, bits.length)));
    // Patterns change in every clock, which a multicycle path does not allow. The other operand holds still.
    const other = this.assigned(`test_${name}_other`, width, otherOperand);
    return `(${rewired(other, width, spread(bits.map((_, at) => width - 1 - at)))} & {${width}{${this.mode}}})`;
  }

  /** Ones from some bit upward, or none. A unit's two ports share it, so that they lose the same bits. */
  private topBits(unit: number): string {
    if (!this.masks.has(unit)) {
      const { name, width } = this.design.dataPath.units[unit];
      const stride = Math.ceil(width / NARROWING_LEVELS);
      const bits = ["1'b0"];
      for (let bit = 1; bit < width; bit++) {
        const below = bits[bit - 1];
        const level = `${below} | ${this.seldom(`narrowing ${unit} ${bit}`, NARROWING_TAPS)}`;
        bits.push((bit - 1) % stride === 0 ? this.assigned(`test_${name}_clears${bit}`, 1, level) : below);
      }
      this.masks.set(unit, this.assigned(`test_${name}_cleared`, width, concatenation(bits.reverse())));
    }
    return this.masks.get(unit)!;
  }

  private seeding(purpose: string, width: number): string {
    return literal(width, drawn(this.test, purpose)(width));
  }

  private seldom(purpose: string, taps: number): string {
    return `(&${this.patterns(tapsFor(this.test, purpose, taps))})`;
  }

  private patterns(taps: number[]): string {
    return rewired('test_patterns', this.width, taps);
  }

  private assigned(wanted: string, width: number, value: string): string {
    const wire = this.body.wire(wanted, width);
    this.body.lines.push(`  assign ${wire} = ${value};`);
    return wire;
  }
}
