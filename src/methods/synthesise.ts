import { refuse } from '../diagnostics/diagnostic.js';
import type { Behaviour } from '../hls/behaviour.js';
import { type Binding, bindPorts, bindRegisters, bindUnits } from '../hls/binding.js';
import { dataPathOf, withTestRegisters } from '../hls/data-path.js';
import { type Findings, type SynthesisedDesign, type TestHardware, withFindings } from '../hls/design.js';
import { violationsOf } from '../hls/legality.js';
import { lifetimesOf } from '../hls/lifetimes.js';
import { buildMachine, type Machine } from '../hls/machine.js';
import { defaultScheduler } from '../hls/scheduling/schedulers.js';
import type { BlockSchedule, Scheduler, SearchContext } from '../hls/units.js';
import type { BindingProblem, Bound, Method, UntestedDesign } from './method.js';
import { choiceOf } from './options.js';
import { bindWithEmbeddings } from './port-registers.js';
import { bindInFiles, REGISTERS } from './register-files.js';

export interface SynthesisOptions {
  /** Takes the place of any method's own. */
  scheduler?: Scheduler;
}

/** Runs the methods' passes, and the default for each pass that none of them has. */
export async function synthesise(
  source: Behaviour,
  methods: readonly Method[],
  given: SearchContext,
  options: SynthesisOptions = {},
): Promise<SynthesisedDesign> {
  const mayStraddle = !options.scheduler && !lastWith(methods, 'schedule', 'design', 'followsSchedule');
  const context = { ...given, methods: methods.map(({ name }) => name), mayStraddle };
  for (const { name, straightLineOnly } of methods) {
    if (!straightLineOnly || source.blocks.length === 1) continue;
    const cause = `${name} takes no branches or loops, since ${straightLineOnly}`;
    refuse('unsupported-control-flow', cause, "Give it a loop's body as a function, or use another method.");
  }
  const finish = (behaviour: Behaviour, own: SearchContext): Promise<SynthesisedDesign> =>
    runPasses(behaviour, methods, own, options);
  let behaviour = source;
  const reports: (Findings | undefined)[] = [];
  for (const method of methods)
    behaviour =
      (await method.transform?.(behaviour, context, finish, (own) => reports.push(own))) ?? behaviour;
  let design = await finish(behaviour, context);
  design = lastWith(methods, 'addTest', 'design', 'extendTest')?.extendTest?.(design, context) ?? design;
  reports.push(design.test.findings);
  for (const method of methods) {
    const { points = [], findings } = method.addPoints?.(design, context) ?? {};
    const { test } = design;
    if (points.length > 0)
      design = { ...design, test: { ...test, points: [...(test.points ?? []), ...points] } };
    reports.push(findings);
  }
  return checked({ ...design, test: withFindings(design.test, ...reports) });
}

export function checked(design: SynthesisedDesign): SynthesisedDesign {
  const violations = violationsOf(design);
  if (violations.length === 0) return design;
  throw new Error(
    `Synthesis of ${design.machine.name} made an illegal design: ${JSON.stringify(violations)}`,
  );
}

async function runPasses(
  behaviour: Behaviour,
  methods: readonly Method[],
  context: SearchContext,
  options: SynthesisOptions,
): Promise<SynthesisedDesign> {
  const scheduler = options.scheduler ?? lastWith(methods, 'schedule')?.schedule;
  const tester = testerAmong(methods);
  if (tester?.design) return withAddedRegisters(await tester.design(behaviour, context, scheduler));

  const scheduled = await scheduleMachine(behaviour, context, scheduler ?? keepingOwnSchedule);
  const unitOf = bindUnits(scheduled);
  const edited = methods.reduce(
    (each, method) => method.editMachine?.(bindingProblem(each, unitOf), context) ?? each,
    scheduled,
  );
  const wantsFiles = choiceOf(context, REGISTERS) === 'files';
  // To ask for register files is a way to bind, so it too takes the place of an earlier method's.
  const binder = methods.findLast(
    (each) =>
      each.bind !== undefined || each.usesRegisterFiles || (wantsFiles && each.options?.includes(REGISTERS)),
  );
  const hasFiles = binder ? binder.bind === undefined : wantsFiles;
  const bind = (machine: Machine): Bound => {
    if (hasFiles) return bindInFiles(machine, unitOf);
    const problem = bindingProblem(machine, unitOf);
    return { machine, binding: binder?.bind?.(problem, context) ?? bindConventionally(problem) };
  };
  const { machine, binding } = tester?.needsEmbeddings ? bindWithEmbeddings(edited, bind) : bind(edited);

  const untested = untestedDesign(behaviour, context, machine, binding);
  return withAddedRegisters({
    ...untested,
    test: (await tester?.addTest?.(untested, context)) ?? noTest(untested),
  });
}

function lastWith(methods: readonly Method[], ...passes: (keyof Method)[]): Method | undefined {
  return methods.findLast((method) => passes.some((pass) => method[pass] !== undefined));
}

/** The method whose scan chain or self-test the design gets. */
export function testerAmong(methods: readonly Method[]): Method | undefined {
  return lastWith(methods, 'addTest', 'design');
}

/** These passes, unlike a method's `design`, can take operations that go on into the next call. */
const keepingOwnSchedule: Scheduler = (block, context) => block.schedule ?? defaultScheduler(block, context);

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
