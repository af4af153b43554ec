import type { Source } from '../../hls/data-path.js';
import type { Role, TestHardware } from '../../hls/design.js';
import type { TestStep } from '../../hls/test-program.js';

/** A generator that no session uses, for patterns or for a constant, loses that role. An added register with no role goes. */
export function withoutIdleGenerators(test: TestHardware): TestHardware {
  const { program, addedRegisters = [] } = test;
  if (!program) return { ...test, roles: test.roles.map(() => 'plain') };
  const actions = program.sessions.flat().flatMap(({ steps }) => steps.flatMap(({ registers }) => registers));
  const used = new Set(
    actions.flatMap((each) =>
      each.action === 'generate' || each.source.from === 'constant' ? each.register : [],
    ),
  );
  const idle: Partial<Record<Role, Role>> = { generator: 'plain', bilbo: 'signature' };
  const roles = test.roles.map((role, register) => (used.has(register) ? role : (idle[role] ?? role)));

  const firstAdded = roles.length - addedRegisters.length;
  const kept = [...roles.keys()].filter((register) => register < firstAdded || roles[register] !== 'plain');
  const number = (register: number): number => kept.indexOf(register);
  const renumbered = (source: Source): Source =>
    source.from === 'register' ? { ...source, index: number(source.index) } : source;
  const stepOf = ({ units, registers }: TestStep): TestStep => ({
    units: units.map((each) => ({ ...each, ports: [renumbered(each.ports[0]), renumbered(each.ports[1])] })),
    registers: registers.map((each) => ({
      ...each,
      register: number(each.register),
      ...('source' in each && { source: renumbered(each.source) }),
    })),
  });
  return {
    ...test,
    roles: kept.map((register) => roles[register]),
    addedRegisters: kept.slice(firstAdded).map((register) => addedRegisters[register - firstAdded]),
    sessions: test.sessions.map((session) =>
      session.map((each) => ({
        ...each,
        left: number(each.left),
        right: number(each.right),
        signature: number(each.signature),
      })),
    ),
    program: {
      sessions: program.sessions.map((slots) => slots.map(({ steps }) => ({ steps: steps.map(stepOf) }))),
    },
  };
}
