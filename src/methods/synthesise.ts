import { refuse } from '../diagnostics/diagnostic.js';
import type { Behaviour } from '../hls/behaviour.js';
import { type Binding, bindPorts, bindRegisters, bindUnits } from '../hls/binding.js';
import { dataPathOf, withTestRegisters } from '../hls/data-path.js';
import type { SynthesisedDesign, TestHardware } from '../hls/design.js';
import { violationsOf } from '../hls/legality.js';
import { lifetimesOf } from '../hls/lifetimes.js';
import { buildMachine, type Machine } from '../hls/machine.js';
import { defaultScheduler } from '../hls/scheduling/schedulers.js';
import type { BlockSchedule, Scheduler, SearchContext } from '../hls/units.js';
import type { BindingProblem, Method, UntestedDesign } from './method.js';
import { bindWithEmbeddings } from './port-registers.js';

export interface SynthesisOptions {
  /** Takes the place of any method's own. */
  scheduler?: Scheduler;
}

/** Runs the methods' passes, and the default for each pass that none of them has. */
export async function synthesise(
  source: Behaviour,
  methods: readonly Method[],
  context: SearchContext,
  options: SynthesisOptions = {},
): Promise<SynthesisedDesign> {
  for (const { name, straightLineOnly } of methods) {
    if (!straightLineOnly || source.blocks.length === 1) continue;
    const cause = `${name} takes no branches or loops, since ${straightLineOnly}`;
    refuse('unsupported-control-flow', cause, "Give it a loop's body as a function, or use another method.");
  }
  const finish = (behaviour: Behaviour, own: SearchContext): Promise<SynthesisedDesign> =>
    runPasses(behaviour, methods, own, options);
  let behaviour = source;
  for (const method of methods)
    behaviour = (await method.transform?.(behaviour, context, finish)) ?? behaviour;
  const design = await finish(behaviour, context);
  const violations = violationsOf(design);
  if (violations.length > 0)
    throw new Error(`Synthesis of ${behaviour.name} made an illegal design: ${JSON.stringify(violations)}`);
  return design;
}

async function runPasses(
  behaviour: Behaviour,
  methods: readonly Method[],
  context: SearchContext,
  options: SynthesisOptions,
): Promise<SynthesisedDesign> {
  const lastWith = (...passes: (keyof Method)[]): Method | undefined =>
    methods.findLast((method) => passes.some((pass) => method[pass] !== undefined));
  const scheduler = options.scheduler ?? lastWith('schedule')?.schedule;
  const tester = lastWith('addTest', 'design');
  if (tester?.design) return withAddedRegisters(await tester.design(behaviour, context, scheduler));

  const scheduled = await scheduleMachine(behaviour, context, scheduler);
  const unitOf = bindUnits(scheduled);
  const edited = methods.reduce(
    (each, method) => method.editMachine?.(bindingProblem(each, unitOf), context) ?? each,
    scheduled,
  );
  const bind = (machine: Machine): Binding => {
    const problem = bindingProblem(machine, unitOf);
    return lastWith('bind')?.bind?.(problem, context) ?? bindConventionally(problem);
  };
  const { machine, binding } = tester?.needsEmbeddings
    ? bindWithEmbeddings(edited, bind)
    : { machine: edited, binding: bind(edited) };

  const untested = untestedDesign(behaviour, context, machine, binding);
  return withAddedRegisters({
    ...untested,
    test: (await tester?.addTest?.(untested, context)) ?? noTest(untested),
  });
}

export async function scheduleMachine(
  behaviour: Behaviour,
  context: SearchContext,
  scheduler: Scheduler = defaultScheduler,
): Promise<Machine> {
  const schedules: BlockSchedule[] = [];
  for (const block of behaviour.blocks) schedules.push(await scheduler(block, context));
  return buildMachine(behaviour, schedules, context.constraints.library);
}

export function bindingProblem(machine: Machine, unitOf: readonly number[]): BindingProblem {
  return { machine, lifetimes: lifetimesOf(machine), unitOf: [...unitOf] };
}

export function bindConventionally({ machine, lifetimes, unitOf }: BindingProblem): Binding {
  const registerOf = bindRegisters(machine, unitOf, lifetimes);
  return { unitOf, registerOf, swapped: bindPorts(machine, unitOf, registerOf) };
}

export function untestedDesign(
  behaviour: Behaviour,
  { constraints }: SearchContext,
  machine: Machine,
  binding: Binding,
): UntestedDesign {
  return { behaviour, constraints, machine, binding, dataPath: dataPathOf(machine, binding) };
}

function withAddedRegisters(design: SynthesisedDesign): SynthesisedDesign {
  return { ...design, dataPath: withTestRegisters(design.dataPath, design.test.addedRegisters ?? []) };
}

function noTest({ dataPath }: UntestedDesign): TestHardware {
  return { roles: dataPath.registers.map(() => 'plain'), sessions: [], untested: [] };
}
