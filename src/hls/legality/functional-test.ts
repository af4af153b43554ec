import type { SynthesisedDesign } from '../design.js';
import type { Violation } from './violation.js';

/** Its signature must be known, whatever the flip-flops held before, and must not depend on a path that has not settled. */
export function* functionalTestViolations(design: SynthesisedDesign): Iterable<Violation> {
  const { behaviour, machine, binding, dataPath, test } = design;
  if (!test.functional) return;
  const {
    generator,
    cycles,
    holds,
    driven,
    observed,
    seeded,
    seededPipelines,
    reseeds,
    resets,
    pauses,
    points,
  } = test.functional;
  const { units, registers, conditions } = dataPath;
  const isWhole =
    holds.length > 0 &&
    holds.every(
      (values) =>
        values.length === machine.inputs.length &&
        values.every((value, input) => value >> BigInt(machine.inputs[input].type.width) === 0n),
    ) &&
    driven.every((input) => input in machine.inputs) &&
    [...observed, ...seeded].every((register) => register in registers) &&
    points.every((point) => (point.kind === 'condition' ? conditions.has(point.state) : point.unit in units));
  if (!isWhole) {
    yield {
      code: 'foreign-test-plan',
      cause: "the functional test's inputs and registers are not the design's",
    };
    return;
  }
  const bad = (cause: string): Violation => ({ code: 'bad-functional-test', cause });
  if (test.roles.includes('scan') || test.scansControl) yield bad('a scan chain has no seeds');
  if (BigInt(cycles) >= 1n << BigInt(generator.toString(2).length - 1))
    yield bad('the generator repeats within a session, so it cannot time one');

  const unreset = machine.values.flatMap(({ origin }, value) =>
    behaviour.variables[origin ?? value]?.preset !== undefined && origin === undefined
      ? [binding.registerOf[value]]
      : [],
  );
  const working = [...registers.keys()].filter((register) => registers[register].values.length > 0);
  const selected = points.flatMap((point) => {
    const source = point.kind === 'select' && units[point.unit].ports[point.port].sources[point.source];
    return source && source.from === 'register' ? [source.index] : [];
  });
  for (const register of new Set([
    ...observed,
    ...selected,
    ...unreset,
    ...(machine.overlaps ? working : []),
  ]))
    if (register in registers && !seeded.includes(register))
      yield bad(`${registers[register].name} is read before it is written, but has no seed`);
  for (const [index, { name, type }] of units.entries()) {
    if (machine.overlaps && type.pipelined && !seededPipelines.includes(index))
      yield bad(`the pipeline of ${name} is read before it is written, but has no seed`);
    const isTimed = !machine.overlaps && conditions.size === 0;
    const isSteered = points.some(
      (point) => (point.kind === 'select' || point.kind === 'narrowing') && point.unit === index,
    );
    if (type.latency > 1 && !type.pipelined && ((reseeds && !isTimed) || pauses || isSteered))
      yield bad(`the test could change the operands of ${name} in mid-operation`);
  }
  for (const { name, states, unitType } of resets ? machine.tasks : [])
    if (!unitType.pipelined && states.some((state, step) => state <= states[step - 1]))
      yield bad(`a reset could cut ${name} short, which goes on into the next call`);
  if (reseeds && cycles < 3 * machine.states.length) yield bad('the session is too short to be seeded again');
}
