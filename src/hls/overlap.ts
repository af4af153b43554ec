import { atPort } from './data-path.js';
import type { SynthesisedDesign } from './design.js';
import { busyStates, IDLE, selectingStates, statesInOwnCall } from './machine.js';

/** How a design whose calls overlap is driven. */
export interface OverlapTiming {
  /** The fewest clocks from one `start` to the next. */
  period: number;
  /** True if `start` is taken in the last step too, so that the period is just the steps. */
  restarts: boolean;
  lag: number;
  /** The controller counts the calls that have ended up to this number, after which start-up is over. */
  callsCounted: number;
}

/** The time in which so many calls have ended since the reset, or one state of it. */
export interface Moment {
  call: number;
  state?: number;
}

/** A constant that is seen in place of a value that no iteration has made yet. */
export interface StandIn extends Moment {
  value: bigint;
}

export interface PortStandIn extends StandIn {
  unit: number;
  port: number;
}

type Design = Omit<SynthesisedDesign, 'test'>;

export function overlapTimingOf(design: Design): OverlapTiming | undefined {
  const { overlap, outputs } = design.behaviour;
  if (!overlap) return undefined;
  const restarts = canRestart(design);
  const callsCounted = [
    ...portStandIns(design).map(({ call }) => call + 1),
    ...outputs.flatMap(({ startUp = [] }) => startUp.map(({ call }) => call + 2)),
  ].reduce((most, each) => Math.max(most, each), overlap.lag);
  return {
    period: design.machine.states.length - Number(restarts),
    restarts,
    lag: overlap.lag,
    callsCounted,
  };
}

export function portStandIns({ behaviour, machine, binding, dataPath }: Design): PortStandIn[] {
  const starting = behaviour.blocks.flatMap(({ operations }) => operations.filter(({ startUp }) => startUp));
  const startUps = new Map(starting.map(({ name, startUp }) => [name, startUp!]));
  return machine.tasks.flatMap((task, index) => {
    const unit = binding.unitOf[index];
    return (startUps.get(task.name) ?? []).flatMap((own, operand) =>
      own.flatMap(({ call, value }) => {
        const constant = { from: 'constant', value, width: task.type.width } as const;
        const seen = atPort(task, operand, dataPath.units[unit].width, constant) as typeof constant;
        const [port, inOwnCall] = [
          operand ^ Number(binding.swapped[index]),
          statesInOwnCall(busyStates(task)),
        ];
        return selectingStates(task).map((state, step) => ({
          unit,
          port,
          state,
          call: call + Number(step >= inOwnCall),
          value: seen.value,
        }));
      }),
    );
  });
}

/** What `IDLE` loads can be loaded with the last step, unless that loses an output or a write, or reads one too early. */
function canRestart({ machine, binding, dataPath: { registers } }: Design): boolean {
  const last = machine.states.length - 1;
  const shown = new Set(machine.outputs.map(({ value }) => binding.registerOf[value]));
  return registers.every(({ input: { select, sources } }, index) => {
    if (!select.has(IDLE)) return true;
    const source = sources[select.get(IDLE)!];
    const isStale = source.from === 'register' && registers[source.index].input.select.has(last);
    return !select.has(last) && !shown.has(index) && !isStale;
  });
}
