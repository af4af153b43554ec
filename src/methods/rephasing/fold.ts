import type { Behaviour, StartUp } from '../../hls/behaviour.js';
import { modulo } from './area-estimate.js';
import { Carriers, type Tap } from './carriers.js';
import { endsInNextPeriod, type ModuloSchedule } from './modulo-schedule.js';
import { distanceOf, type Stages, StartUpValues } from './start-up.js';
import type { Origin, TimingGraph } from './timing-graph.js';

/** The behaviour whose call is one period of the schedule. Later methods see ordinary straight-line code. */
export function folded(graph: TimingGraph, schedule: ModuloSchedule): Behaviour {
  const { behaviour, types, origins, outputOrigins, shown } = graph;
  const [block] = behaviour.blocks;
  const { period } = schedule.phasing;
  const stages = stagesOf(graph, schedule);
  const lag = outputOrigins.reduce(
    (most, each) =>
      Math.max(most, each ? Number(stages.straddles[each.node]) - distanceOf(stages, each, 0) : 0),
    0,
  );
  const steps = schedule.start.map((step) => modulo(step, period));
  const order = [...types.keys()].sort((a, b) => steps[a] - steps[b]);
  const indexOf: number[] = [];
  order.forEach((operation, index) => (indexOf[operation] = index));

  const startUp = new StartUpValues(graph, stages);
  const tapOf = (origin: Origin | undefined, stage: number): (Tap & { standIns: StartUp[] }) | undefined =>
    origin && {
      ...origin,
      distance: distanceOf(stages, origin, stage),
      standIns: startUp.provideFor(origin, stage),
    };
  const taps = origins.map((own, index) => own.map((origin) => tapOf(origin, stages.stage[index])));
  const outputTaps = outputOrigins.map((origin) => tapOf(origin, lag));
  const allTaps = [...taps.flat(), ...outputTaps].filter((tap) => tap !== undefined);
  const carriers = new Carriers(graph, stages, indexOf, allTaps, startUp);

  const operations = order.map((index) => {
    const { operands, ...rest } = block.operations[index];
    const [left, right] = taps[index].map((tap, side) => (tap ? carriers.read(tap) : operands[side]));
    const standIns = taps[index].map((tap) => tap?.standIns ?? []);
    const isStarted = standIns.some(({ length }) => length > 0);
    return { ...rest, operands: [left, right] as const, ...(isStarted && { startUp: standIns }) };
  });
  const outputs = behaviour.outputs.map(({ name, variable }, index) => {
    const [tap, old] = [outputTaps[index], behaviour.variables[variable]];
    const standIns = tap?.standIns.filter(({ call }) => call >= lag) ?? [];
    return {
      name,
      variable:
        (tap && carriers.holding(tap, old.type)) ??
        carriers.addOutput(old, tap ? carriers.read(tap) : shown[index]),
      ...(standIns.length > 0 && { startUp: standIns }),
    };
  });
  const own = {
    start: order.map((index) => steps[index]),
    instance: order.map((index) => schedule.instance[index]),
    length: period,
  };
  const units = Object.fromEntries([...schedule.units].map(([{ name }, count]) => [name, count]));
  const { variables, assignments } = carriers;
  return {
    ...behaviour,
    variables,
    outputs,
    blocks: [{ operations, assignments, exit: block.exit, schedule: own, budget: { steps: period, units } }],
    overlap: { lag, ...(!startUp.hasReset && { startState: startUp.startState() }) },
  };
}

function stagesOf({ widths, types }: TimingGraph, { start, phasing: { period } }: ModuloSchedule): Stages {
  return {
    stage: widths.map((_, node) => Math.floor((start[node] ?? 0) / period)),
    straddles: widths.map((_, node) => node in types && endsInNextPeriod(start[node], types[node], period)),
  };
}
