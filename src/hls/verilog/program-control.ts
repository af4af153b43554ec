import type { Source } from '../data-path.js';
import type { SynthesisedDesign } from '../design.js';
import type { SelfTestSetup } from '../self-test.js';
import { clearedRegisters, type TestProgram, type TestStep } from '../test-program.js';
import { functionBits } from './building-blocks.js';
import { programControllerModule, programOutputs } from './program-controller.js';
import {
  activeIn,
  functionsInTurn,
  NEVER,
  type RegisterControl,
  type Selection,
  type TestControl,
} from './test-control.js';
import { decimal, slice } from './text.js';

/** One clock of a pattern. */
interface Moment {
  session: number;
  slot: number;
  step: number;
}

/** A condition is decoded from the session, the slot and the step, which the controller gives one-hot. */
export class ProgramControl implements TestControl {
  readonly outputs: Record<string, number>;
  readonly library = [];
  private readonly steps: (TestStep & Moment)[];
  private readonly cleared: Set<number>;

  constructor(
    private readonly design: SynthesisedDesign,
    private readonly program: TestProgram,
    private readonly selfTest: SelfTestSetup,
    /** Gives a wire that has this value. */
    private readonly named: (expression: string) => string,
  ) {
    this.steps = program.sessions.flatMap((slots, session) =>
      slots.flatMap(({ steps }, slot) => steps.map((own, step) => ({ ...own, session, slot, step }))),
    );
    const inTurn = this.steps.flatMap(({ units }) => units.filter((each) => each.function === undefined));
    const opBits = inTurn.reduce(
      (most, { unit }) => Math.max(most, functionBits(design.dataPath.units[unit])),
      0,
    );
    this.outputs = programOutputs(program, opBits);
    this.cleared = clearedRegisters(program, design.test.roles);
  }

  controllerModule(name: string): string {
    return programControllerModule(name, this.program, this.selfTest.cycles, this.outputs);
  }

  port(unit: number, side: number): Selection[] {
    return this.selections(({ units }) => units.find((each) => each.unit === unit)?.ports[side]);
  }

  operation(unit: number): string | undefined {
    const bits = functionBits(this.design.dataPath.units[unit]);
    const chosen = this.grouped(
      ({ units }) => units.filter((each) => each.unit === unit).map((each) => each.function ?? -1)[0],
    );
    const terms = chosen.flatMap(([index, when]) =>
      index < 0
        ? functionsInTurn(this.outputs.test_op, bits, when)
        : index > 0
          ? `${decimal(bits, index)} & {${bits}{${when}}}`
          : [],
    );
    return terms.join(' | ') || undefined;
  }

  register(index: number): RegisterControl {
    const own = (step: TestStep): TestStep['registers'][number] | undefined =>
      step.registers.find(({ register }) => register === index);
    const reseeds = this.program.sessions.flatMap((slots, session) =>
      slots.flatMap(({ reseeds = [] }, slot) =>
        slot > 0 && reseeds.includes(index)
          ? `${activeIn(this.design, session)} & ${this.bit('test_slot', slot - 1)}`
          : [],
      ),
    );
    const reseeding = reseeds.length > 0 ? this.named(`test_turn & (${reseeds.join(' | ')})`) : undefined;
    const unlessReseeding = (when: string): string =>
      reseeding && when !== NEVER ? this.named(`${when} & !${reseeding}`) : when;
    const doing = (...actions: string[]): string =>
      unlessReseeding(this.when(this.steps.filter((step) => actions.includes(own(step)?.action ?? ''))));
    const loads = doing('load');
    const isSeeded = this.selfTest.registers.has(index) || this.cleared.has(index);
    return {
      selections: this.selections((step) => {
        const acts = own(step);
        return acts && 'source' in acts ? acts.source : undefined;
      }).map(({ source, when }) => ({ source, when: unlessReseeding(when) })),
      seeds: reseeding ? this.named(`test_seed | ${reseeding}`) : isSeeded ? 'test_seed' : undefined,
      loads: loads === NEVER ? undefined : loads,
      steps: doing('generate', 'compact'),
      compacts: doing('compact'),
    };
  }

  comparators(): { units: number[]; when: string }[] {
    return (this.program.comparators ?? []).map((units, index) => ({
      units,
      when: this.when(this.steps.filter(({ comparators }) => comparators?.includes(index))),
    }));
  }

  private selections(sourceIn: (step: TestStep) => Source | undefined): Selection[] {
    return this.grouped(sourceIn).map(([source, when]) => ({ source, when }));
  }

  /** Each different value that the steps give, and when they give it. */
  private grouped<Value>(valueIn: (step: TestStep) => Value | undefined): [Value, string][] {
    const groups = new Map<string, { value: Value; moments: Moment[] }>();
    for (const step of this.steps) {
      const value = valueIn(step);
      if (value === undefined) continue;
      const key = JSON.stringify(value, (_, each: unknown) =>
        typeof each === 'bigint' ? String(each) : each,
      );
      if (!groups.get(key)?.moments.push(step)) groups.set(key, { value, moments: [step] });
    }
    return [...groups.values()].map(({ value, moments }) => [value, this.when(moments)]);
  }

  /** Slots that have the same steps share a term, and so do sessions that have the same terms. */
  private when(moments: readonly Moment[]): string {
    const sessionsWith = new Map<string, number[]>();
    for (const [session, own] of groupsOf(moments, ({ session }) => session)) {
      const slots = this.program.sessions[session];
      const bySlot = [...groupsOf(own, ({ slot }) => slot)].map(([slot, each]) => ({
        slot,
        steps: this.anyOf(
          'test_at',
          each.map(({ step }) => step),
          slots[0].steps.length,
        ),
      }));
      for (const [steps, alike] of groupsOf(bySlot, ({ steps }) => steps)) {
        const term =
          this.anyOf(
            'test_slot',
            alike.map(({ slot }) => slot),
            slots.length,
          ) + steps;
        sessionsWith.set(term, [...(sessionsWith.get(term) ?? []), session]);
      }
    }
    const terms = [...sessionsWith].map(
      ([term, sessions]) => either(sessions.map((session) => activeIn(this.design, session))) + term,
    );
    return terms.length === 0
      ? NEVER
      : /^\w+(?:\[\d+\])?$/.test(terms.join())
        ? terms[0]
        : this.named(terms.join(' | '));
  }

  /** A further factor of a term, or nothing if these are all that there are. */
  private anyOf(signal: string, indices: number[], all: number): string {
    return indices.length === all ? '' : ` & ${either(indices.map((index) => this.bit(signal, index)))}`;
  }

  private bit(signal: string, index: number): string {
    return slice(signal, this.outputs[signal], index, index);
  }
}

function either(terms: string[]): string {
  return terms.length > 1 ? `(${terms.join(' | ')})` : terms[0];
}

function groupsOf<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}
