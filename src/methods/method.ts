import type { Behaviour } from '../hls/behaviour.js';
import type { Binding } from '../hls/binding.js';
import type { Findings, SynthesisedDesign, TestHardware } from '../hls/design.js';
import type { Lifetimes } from '../hls/lifetimes.js';
import type { Machine } from '../hls/machine.js';
import type { TestPoint } from '../hls/test-points.js';
import type { Scheduler, SearchContext } from '../hls/units.js';
import type { MethodOption } from './options.js';

/** A machine whose tasks have their units. */
export interface BindingProblem {
  machine: Machine;
  lifetimes: Lifetimes;
  unitOf: number[];
}

/** A binding, and the machine that it is of, which may have more values than the one that was to be bound. */
export interface Bound {
  machine: Machine;
  binding: Binding;
}

export type UntestedDesign = Omit<SynthesisedDesign, 'test'>;

/**
 * A few passes, each of which has a default. Where methods are composed, all their transforms, edits and points run in order,
 * and for each other pass the last method that has it is used.
 */
export interface Method {
  name: string;
  /** One line, for `faultline methods`. */
  summary: string;
  options?: readonly MethodOption[];
  /** Why it cannot take branches and loops, if it cannot. It completes "takes no branches or loops, since". */
  straightLineOnly?: string;
  /**
   * `finish` runs the passes after the transforms, for a transform that weighs its candidates by their designs.
   * What it gives to `report` joins the design's findings.
   */
  transform?(
    behaviour: Behaviour,
    context: SearchContext,
    finish: (behaviour: Behaviour, context: SearchContext) => Promise<SynthesisedDesign>,
    report: (findings: Findings) => void,
  ): Behaviour | Promise<Behaviour>;
  schedule?: Scheduler;
  /** Adds values and copies before registers are bound. The tasks keep their numbers, states and units. */
  editMachine?(problem: BindingProblem, context: SearchContext): Machine;
  /** True if its paper gives each port of a unit a register file, as the default `bind` then does. */
  usesRegisterFiles?: boolean;
  bind?(problem: BindingProblem, context: SearchContext): Binding;
  addTest?(design: UntestedDesign, context: SearchContext): TestHardware | Promise<TestHardware>;
  /**
   * Takes the place of every pass from `editMachine` to `addTest`, where binding and test are decided together.
   * `scheduler` is the user's or another method's, if there is one.
   */
  design?(behaviour: Behaviour, context: SearchContext, scheduler?: Scheduler): Promise<SynthesisedDesign>;
  /** Adds test points to the finished design, whose `test.points` has those of earlier methods. */
  addPoints?(design: SynthesisedDesign, context: SearchContext): { points: TestPoint[]; findings?: Findings };
  /** Adds to an earlier method's self-test, or takes the place of its test hardware. */
  extendTest?(design: SynthesisedDesign, context: SearchContext): SynthesisedDesign;
  /** True if `addTest` needs a register on every port, so that a unit with none is given one. */
  needsEmbeddings?: boolean;
  /** True if it works from the schedule, and so needs each operation within one call, as `schedule` and `design` do. */
  followsSchedule?: boolean;
  /** The method's own figures, such as its paper's bounds and costs. */
  figures?(design: SynthesisedDesign, context: SearchContext): Record<string, number>;
}
