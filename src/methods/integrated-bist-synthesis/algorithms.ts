import type { Behaviour } from '../../hls/behaviour.js';
import { bindUnits } from '../../hls/binding.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import type { Machine } from '../../hls/machine.js';
import type { Scheduler, SearchContext } from '../../hls/units.js';
import type { Method } from '../method.js';
import { scheduleMachine } from '../synthesise.js';
import { configured } from './configuration.js';
import { Draft, type Outline } from './draft.js';
import { mergeForEmbeddings, rescueIncomplete } from './embedding-driven.js';
import { Mergers } from './mergers.js';
import { mergeByMetrics } from './metric-driven.js';
import { settingsOf } from './settings.js';
import { eventsOf } from './uses.js';

type Algorithm = NonNullable<Method['design']>;

/** Algorithms 6.3 and 6.4. */
export const allocate: Algorithm = (behaviour, context, scheduler) =>
  designBy(behaviour, context, scheduler, false, async (mergers) => {
    if (mergers.settings.isImproved) await mergers.assignRoles();
    while (mergeForEmbeddings(mergers));
  });

/** Algorithms 7.1 and 7.2. */
export const scheduleAndAllocate: Algorithm = (behaviour, context, scheduler) =>
  designBy(behaviour, context, scheduler, true, async (mergers) => {
    do {
      await mergers.assignRolesInRound();
    } while (mergeForEmbeddings(mergers));
    await mergers.assignRoles();
  });

/** Algorithms 8.1 and 8.2. */
export const followMetrics: Algorithm = (behaviour, context, scheduler) =>
  designBy(behaviour, context, scheduler, true, async (mergers) => {
    mergeByMetrics(mergers);
    await mergers.assignRoles();
  });

async function designBy(
  behaviour: Behaviour,
  context: SearchContext,
  scheduler: Scheduler | undefined,
  reschedules: boolean,
  merge: (mergers: Mergers) => Promise<void>,
): Promise<SynthesisedDesign> {
  const { library, steps, units: limits } = context.constraints;
  const machine = await scheduleMachine(behaviour, context, scheduler);
  const outline: Outline = {
    behaviour,
    library,
    steps: eventsOf(machine).steps,
    inPlace: new Map(
      machine.tasks.flatMap(({ name, result }) =>
        result < behaviour.variables.length ? [[name, result]] : [],
      ),
    ),
    mostSteps: reschedules && !scheduler ? machine.blockSteps.map((own) => steps ?? own) : undefined,
  };
  // Mergers are greedy, and can end with too many units of a type. That type then begins as the first schedule binds it.
  for (const bound = new Set<string>(); ;) {
    const draft = new Draft(outline, { units: unitsShared(machine, bound) });
    const mergers = new Mergers(draft, settingsOf(context), context);
    await merge(mergers);
    const over = Object.keys(limits).filter(
      (name) => mergers.draft.units.filter(({ type }) => type!.name === name).length > limits[name],
    );
    if (over.length === 0) {
      if (mergers.settings.isImproved) rescueIncomplete(mergers);
      return configured(mergers);
    }
    for (const name of over) {
      bound.add(name);
      context.limitReached(`mergers left too many ${name} units, so those are bound conventionally`);
    }
  }
}

function unitsShared(machine: Machine, types: ReadonlySet<string>): Map<string, number> {
  const unitOf = types.size > 0 ? bindUnits(machine) : [];
  return new Map(
    machine.tasks.flatMap(({ name, unitType }, task) =>
      types.has(unitType.name) ? [[name, unitOf[task]]] : [],
    ),
  );
}
