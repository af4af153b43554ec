import { ZERO_BIT } from '../behaviour.js';
import type { DataPath, Multiplexer } from '../data-path.js';
import type { Role, SynthesisedDesign, UnitEmbedding } from '../design.js';
import { programViolations } from './test-program.js';
import type { Violation } from './violation.js';

const GENERATORS: readonly Role[] = ['generator', 'bilbo', 'cbilbo'];
const COMPACTORS: readonly Role[] = ['signature', 'bilbo', 'cbilbo'];

export function* testPlanViolations(design: SynthesisedDesign): Iterable<Violation> {
  const { dataPath, test } = design;
  const { units, registers } = dataPath;
  const { roles, sessions, untested, program } = test;
  const embeddings = sessions.flat();
  const isWhole =
    roles.length === registers.length &&
    [...embeddings, ...untested].every(({ unit }) => unit in units) &&
    embeddings.every(({ left, right, signature }) =>
      [left, right, signature].every((each) => each in registers),
    );
  if (!isWhole) {
    yield { code: 'foreign-test-plan', cause: "the test plan's units and registers are not the data path's" };
    return;
  }

  if (program) yield* programViolations(design, program);
  else {
    for (const embedding of embeddings) yield* embeddingViolations(dataPath, embedding);
    for (const [number, session] of sessions.entries())
      yield* sessionViolations(dataPath, roles, session, number);
  }
  if (sessions.length === 0) return;
  for (const [index, { name }] of units.entries()) {
    const times = [...embeddings, ...untested].filter(({ unit }) => unit === index).length;
    if (times === 0)
      yield { code: 'unit-left-out', cause: `${name} is in no session, nor listed as untested` };
    if (times > 1 && !program)
      yield { code: 'unit-repeated', cause: `${name} is in the test plan ${times} times` };
  }
}

function* embeddingViolations(
  { units, registers }: DataPath,
  { unit, left, right, signature }: UnitEmbedding,
): Iterable<Violation> {
  const { name, ports } = units[unit];
  for (const [side, generator] of [left, right].entries()) {
    if (hears(ports[side], 'register', generator)) continue;
    const cause = `${registers[generator].name} does not reach the ${side === 0 ? 'left' : 'right'} port of ${name}`;
    yield { code: 'no-test-path', cause };
  }
  if (!hears(registers[signature].input, 'unit', unit))
    yield { code: 'no-test-path', cause: `${name} does not feed ${registers[signature].name}` };
  if (left === right)
    yield { code: 'generator-on-two-ports', cause: `${registers[left].name} drives both ports of ${name}` };
}

function* sessionViolations(
  { units, registers }: DataPath,
  roles: readonly Role[],
  session: readonly UnitEmbedding[],
  number: number,
): Iterable<Violation> {
  for (const [index, role] of roles.entries()) {
    const generates = session.some(({ left, right }) => left === index || right === index);
    const compacted = session
      .filter(({ signature }) => signature === index)
      .map(({ unit }) => units[unit].name);
    const subject = `in session ${number}, ${registers[index].name}`;
    if (compacted.length > 1)
      yield { code: 'shared-signature-register', cause: `${subject} compacts ${compacted.join(' and ')}` };

    if (generates && compacted.length > 0) {
      if (role !== 'cbilbo')
        yield { code: 'missing-cbilbo', cause: `${subject} generates and compacts, but its role is ${role}` };
    } else if (generates ? !GENERATORS.includes(role) : compacted.length > 0 && !COMPACTORS.includes(role)) {
      const cause = `${subject} ${generates ? 'generates' : 'compacts'}, but its role is ${role}`;
      yield { code: 'wrong-role', cause };
    }
  }
}

function hears({ sources }: Multiplexer, from: 'register' | 'unit', index: number): boolean {
  return sources.some(
    (source) =>
      source.from === from && source.index === index && source.wiring.some((bit) => bit !== ZERO_BIT),
  );
}
