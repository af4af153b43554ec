import { COMMUTATIVE } from '../behaviour.js';
import type { SynthesisedDesign } from '../design.js';
import { readingStates, type Violation } from './violation.js';

export function* unitViolations({
  machine,
  binding,
  dataPath,
  constraints,
}: SynthesisedDesign): Iterable<Violation> {
  const bookings = dataPath.units.map(() => new Map<number, string>());
  for (const [index, task] of machine.tasks.entries()) {
    const { name, operator, unitType } = task;
    if (binding.swapped[index] && !COMMUTATIVE.has(operator))
      yield {
        code: 'illegal-swap',
        cause: `the operands of ${name} are swapped, but ${operator} is not commutative`,
      };

    const unit = dataPath.units[binding.unitOf[index]];
    if (!unit) {
      yield { code: 'no-unit', cause: `${name} has no unit` };
      continue;
    }
    const suits = binding.joinsTypes
      ? unit.type.latency === unitType.latency && unit.type.pipelined === unitType.pipelined
      : unit.type.name === unitType.name;
    if (!suits || !unit.type.operators.includes(operator))
      yield {
        code: 'wrong-unit',
        cause: `${name} needs a ${unitType.name} unit that can ${operator}, but is on ${unit.name}`,
      };

    const booked = bookings[binding.unitOf[index]];
    for (const state of readingStates(task)) {
      if (booked.has(state)) {
        const cause = `${unit.name} runs both ${booked.get(state)} and ${name} in ${machine.states[state].name}`;
        yield { code: 'unit-double-booked', cause };
      }
      booked.set(state, name);
    }
  }
  for (const [name, limit] of Object.entries(constraints.units)) {
    // An ALU counts against the limit of each type that it joins.
    const operators = constraints.library.find((type) => type.name === name)?.operators ?? [];
    const count = dataPath.units.filter(
      ({ type }) => type.name === name || type.operators.some((operator) => operators.includes(operator)),
    ).length;
    if (count > limit)
      yield { code: 'too-many-units', cause: `there are ${count} ${name} units, and the limit is ${limit}` };
  }
}
