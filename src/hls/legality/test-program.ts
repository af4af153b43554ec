import { isDeepStrictEqual } from 'node:util';
import { ZERO_BIT } from '../behaviour.js';
import type { Source } from '../data-path.js';
import type { Role, SynthesisedDesign } from '../design.js';
import type { TestProgram, TestStep, UnitStep } from '../test-program.js';
import type { Violation } from './violation.js';

const ABLE: Record<'generate' | 'compact', readonly Role[]> = {
  generate: ['generator', 'bilbo', 'cbilbo', 'dual'],
  compact: ['signature', 'bilbo', 'cbilbo', 'dual', 'circular'],
};

export function* programViolations(design: SynthesisedDesign, program: TestProgram): Iterable<Violation> {
  const inForm = [...formViolations(design, program)];
  if (inForm.length > 0) return yield* inForm;
  for (const session of program.sessions.keys()) yield* new Walk(design, program, session).violations();
}

function* formViolations({ dataPath, test }: SynthesisedDesign, program: TestProgram): Iterable<Violation> {
  const { units, registers } = dataPath;
  const { sessions, comparators = [], ring = [] } = program;
  const bad = (cause: string): Violation => ({ code: 'malformed-program', cause });
  if (sessions.length !== test.sessions.length) yield bad('the program has not one entry for each session');
  if (
    sessions.some(
      (slots) => !slots[0]?.steps.length || slots.some(({ steps }) => steps.length !== slots[0].steps.length),
    )
  )
    yield bad('a session is empty, or its slots have not equally many steps');
  if (
    comparators.some(
      (members) => members.length < 2 || new Set(members.map((unit) => units[unit]?.resultWidth)).size > 1,
    )
  )
    yield bad('a comparator has not several units of one width');
  const circular = [...test.roles.keys()].filter((register) => test.roles[register] === 'circular');
  if (
    !isDeepStrictEqual(
      ring.toSorted((a, b) => a - b),
      circular,
    )
  )
    yield bad('the ring is not the circular registers');

  for (const step of sessions.flat().flatMap(({ steps }) => steps)) {
    const sources = [
      ...step.units.flatMap(({ ports }) => ports),
      ...step.registers.flatMap((each) => ('source' in each ? each.source : [])),
    ];
    if (
      sources.some(
        (source) =>
          source.from !== 'constant' &&
          !(source.index in (source.from === 'unit' ? units : source.from === 'register' ? registers : [])),
      )
    )
      yield bad('a source is an input port, or is not in the data path');
    if (step.units.some(({ ports }) => ports.some(({ from }) => from === 'unit')))
      yield bad('a unit feeds a port directly');
    if (new Set(step.units.map(({ unit }) => unit)).size < step.units.length)
      yield bad('a unit is steered twice in one clock');
    if (new Set(step.registers.map(({ register }) => register)).size < step.registers.length)
      yield bad('a register acts twice in one clock');
    for (const { register, action } of step.registers) {
      if (action === 'load' || ABLE[action].includes(test.roles[register])) continue;
      yield {
        code: 'wrong-role',
        cause: `${registers[register]?.name} must ${action}, but its role is ${test.roles[register]}`,
      };
    }
  }
}

/** Follows a session clock by clock. A value is the set of the generators and units that it depends on, as bits. */
class Walk {
  private readonly held: bigint[];
  private readonly found = new Map<string, Violation>();
  private readonly hasCompacted = new Set<number>();
  /** Once each slot has reached its steady state: the operands of each result that was taken, and what each register compacted. */
  private readonly operands: [unit: number, left: bigint, right: bigint][] = [];
  private readonly compacted: bigint[];
  private readonly compared: number[][] = [];

  constructor(
    private readonly design: SynthesisedDesign,
    private readonly program: TestProgram,
    private readonly session: number,
  ) {
    this.held = design.test.roles.map((_, register) => this.seedOf(register));
    this.compacted = this.held.map(() => 0n);
  }

  violations(): Iterable<Violation> {
    const { dataPath, test } = this.design;
    for (const { steps, reseeds = [] } of this.program.sessions[this.session]) {
      for (const register of reseeds) this.overwrite(register, this.seedOf(register));
      for (
        let round = 0, before: bigint[] = [];
        round <= this.held.length && !isDeepStrictEqual(before, this.held);
        round++
      ) {
        before = [...this.held];
        this.runPattern(steps, false);
      }
      this.runPattern(steps, true);
    }
    for (const { unit, left, right, signature } of test.sessions[this.session]) {
      const [{ name }, registers] = [dataPath.units[unit], dataPath.registers];
      const has = (value: bigint, register: number): boolean => (value & (1n << BigInt(register))) !== 0n;
      if (!this.operands.some(([own, a, b]) => own === unit && has(a, left) && has(b, right)))
        this.report(
          'no-test-path',
          `${registers[left].name} and ${registers[right].name} do not reach the ports of ${name}`,
        );
      const witnesses = [unit, ...this.compared.filter((members) => members.includes(unit)).flat()];
      if (!witnesses.some((each) => this.compacted[signature] & this.markOf(each)))
        this.report('no-test-path', `${name} does not reach ${registers[signature].name}`);
    }
    return this.found.values();
  }

  private seedOf(register: number): bigint {
    return [...ABLE.generate, 'circular'].includes(this.design.test.roles[register])
      ? 1n << BigInt(register)
      : 0n;
  }

  private markOf(unit: number): bigint {
    return 1n << BigInt(this.held.length + unit);
  }

  private report(code: string, what: string): void {
    this.found.set(what, { code, cause: `in session ${this.session}, ${what}` });
  }

  private overwrite(register: number, value: bigint): void {
    this.held[register] = value;
    if (this.hasCompacted.has(register))
      this.report(
        'signature-lost',
        `${this.design.dataPath.registers[register].name} is overwritten before it is read`,
      );
  }

  private runPattern(steps: readonly TestStep[], isSteady: boolean): void {
    const history: bigint[][] = [];
    steps.forEach(({ registers, comparators = [] }, at) => {
      history.push([...this.held]);
      const resultOf = (unit: number): bigint => {
        const begins = at - this.design.dataPath.units[unit].type.latency + 1;
        const ports = this.steeringOf(steps, unit, begins, at)?.ports;
        if (!ports) return 0n;
        const [left, right] = ports.map((port) => valueOf(port, history[begins]));
        if (isSteady) this.operands.push([unit, left, right]);
        return left | right | this.markOf(unit);
      };
      const valueOf = (source: Source, held: bigint[]): bigint =>
        source.from === 'constant' || source.wiring.every((bit) => bit === ZERO_BIT)
          ? 0n
          : source.from === 'unit'
            ? resultOf(source.index)
            : held[source.index];
      for (const members of comparators.map((index) => this.program.comparators![index])) {
        members.forEach(resultOf);
        if (isSteady) this.compared.push(members);
      }
      for (const each of registers) {
        if (each.action === 'generate') continue;
        const value = valueOf(each.source, history[at]);
        if (each.action === 'load') this.overwrite(each.register, value);
        else if (isSteady) this.compacted[each.register] |= value;
        // A CBILBO keeps its signature in a rank that no load touches.
        if (each.action === 'compact' && this.design.test.roles[each.register] !== 'cbilbo')
          this.hasCompacted.add(each.register);
      }
    });
  }

  /** How a unit was steered for the result that is taken in step `ends`, if that is one. */
  private steeringOf(
    steps: readonly TestStep[],
    unit: number,
    begins: number,
    ends: number,
  ): UnitStep | undefined {
    const { name, type } = this.design.dataPath.units[unit];
    const window = begins < 0 ? [] : steps.slice(begins, type.pipelined ? begins + 1 : ends + 1);
    const [first, ...rest] = window.map(({ units }) => units.find((each) => each.unit === unit));
    const reads = first?.ports.flatMap((port) => (port.from === 'register' ? port.index : [])) ?? [];
    const isDisturbed = window
      .slice(0, -1)
      .some(({ registers }) => registers.some(({ register }) => reads.includes(register)));
    if (first && !isDisturbed && rest.every((each) => isDeepStrictEqual(each, first))) return first;
    this.report(
      'result-not-ready',
      `the result of ${name} is taken in step ${ends}, without steady operands for its latency`,
    );
    return undefined;
  }
}
