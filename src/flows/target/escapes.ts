import { registerName } from '../../hls/data-path.js';
import type { EscapeTally } from '../../methods/functional-bist/changes.js';
import type { EscapeGroup } from './result.js';
import type { Trial } from './trials.js';

function* escapesOf({
  run,
}: Trial): Iterable<{ owner: string; pin: string; stuckAt: number; status: string }> {
  for (const { site, stuckAt, status } of run.escapes()) {
    if (status.startsWith('U')) continue;
    const [owner, pin] = [site.split('/', 1)[0], site.slice(site.lastIndexOf('/') + 1)];
    yield { owner, pin, stuckAt, status };
  }
}

export function tallyOf(trial: Trial): EscapeTally {
  const { design, rtl } = trial;
  const counts = new Map<string, number>();
  const count = (key: string): number => counts.get(key) ?? 0;
  for (const { owner, pin, stuckAt, status } of escapesOf(trial)) {
    const isStored = rtl.parts.get(owner) === 'registers';
    let key = rtl.parts.get(owner) === 'controller' ? ' controller' : owner;
    if (status === 'AL') key = ' aliased';
    else if (status === 'PT') key = `${owner} unknown`;
    else if (isStored && pin === 'E' && stuckAt === 1) key = ' enables';
    else if (isStored && /^[RS]$/.test(pin) && stuckAt === 0) key = `${owner} presets`;
    counts.set(key, count(key) + 1);
  }
  const inMultiplexer = (name: string): number => count(rtl.multiplexers.get(name) ?? '');
  const stores = rtl.registers.map((path) => path.split('.')[0]);
  return {
    units: rtl.units.map(count),
    ports: design.dataPath.units.map(({ name }) =>
      ['left', 'right'].map((side) => inMultiplexer(`${name}_${side}`)),
    ),
    inputs: stores.map((_, index) => inMultiplexer(`${registerName(index)}_in`)),
    registers: stores.map(count),
    unknown: stores.map((owner) => count(`${owner} unknown`)),
    presets: stores.map((owner) => count(`${owner} presets`)),
    enables: count(' enables'),
    controller: count(' controller'),
    aliased: count(' aliased'),
  };
}

/** The largest first. */
export function escapeGroupsOf(trial: Trial): EscapeGroup[] {
  const groups = new Map<string, EscapeGroup>();
  for (const { owner, pin, status } of escapesOf(trial)) {
    const instance = /^P[IO]$/.test(pin)
      ? '(ports)'
      : (trial.rtl.parts.get(owner) ?? 'testLogic') === 'testLogic'
        ? '(test logic)'
        : owner;
    const key = `${instance} ${status}`;
    if (!groups.has(key)) groups.set(key, { instance, status: status as EscapeGroup['status'], faults: 0 });
    groups.get(key)!.faults++;
  }
  return [...groups.values()].sort((a, b) => b.faults - a.faults);
}
