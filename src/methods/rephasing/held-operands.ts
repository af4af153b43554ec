import { busyStates, IDLE, type Machine, straddles } from '../../hls/machine.js';
import { wholeValue, withValueLoaded } from '../added-values.js';

/** An operation that goes on into the next call reads a copy of any operand that would change under it. */
export function withOperandsHeld(original: Machine): Machine {
  let machine = original;
  for (const [index, { name, states }] of original.tasks.entries()) {
    const busy = busyStates(original.tasks[index]);
    if (!straddles(busy)) continue;
    const during = [IDLE, ...busy.slice(0, -1)];
    const changing = new Set([
      ...machine.tasks.flatMap((each) => (during.includes(each.states.at(-1)!) ? [each.result] : [])),
      ...during.flatMap((state) => machine.states[state].copies.map(({ value }) => value)),
    ]);
    const [left, right] = machine.tasks[index].operands.map((read) => {
      if (read.from !== 'value' || !changing.has(read.index)) return read;
      machine = withValueLoaded(machine, `${name}_held`, read, states[0]);
      return wholeValue(machine, machine.values.length - 1);
    });
    machine = {
      ...machine,
      tasks: machine.tasks.with(index, { ...machine.tasks[index], operands: [left, right] }),
    };
  }
  return machine;
}
