import type { DataPath } from '../../hls/data-path.js';
import type { Role, TestHardware, UnitEmbedding, UnitTest } from '../../hls/design.js';
import { sessionsOf } from '../../hls/sessions.js';
import { embeddingSources, heldFor, type RegisterStep, type TestStep } from '../../hls/test-program.js';

/** A dual register does both jobs at once, so units are tested apart only where they share a signature register. */
export function dualTest(
  dataPath: DataPath,
  embeddings: readonly UnitEmbedding[],
  roles: Role[],
): Pick<TestHardware, 'roles' | 'sessions' | 'program'> {
  const asConcurrent = roles.map((role) => (role === 'dual' ? 'cbilbo' : role));
  const sessions = sessionsOf(embeddings, asConcurrent);
  const pace = Math.max(...embeddings.map(({ unit }) => dataPath.units[unit].type.latency));
  const described = (embedding: UnitEmbedding): UnitTest => {
    const weaknesses = [embedding.left, embedding.right]
      .filter((register) => roles[register] === 'dual')
      .map(
        (register) =>
          `patterns that are ${register === embedding.signature ? 'its own' : 'a'} running signature, in ${dataPath.registers[register].name}`,
      );
    return { ...embedding, weaknesses };
  };
  return {
    roles,
    sessions: sessions.map((session) => session.map(described)),
    program: {
      sessions: sessions.map((own) => [{ steps: heldFor(pace, stepOf(dataPath, own, embeddings, roles)) }]),
    },
  };
}

/** A dual register has patterns only while it compacts, so a unit of its own runs too if the session gives it none. */
function stepOf(
  dataPath: DataPath,
  session: readonly UnitEmbedding[],
  embeddings: readonly UnitEmbedding[],
  roles: readonly Role[],
): TestStep {
  const running = [...session];
  for (const { left, right } of running) {
    for (const register of [left, right]) {
      const compactsIt = ({ signature }: UnitEmbedding): boolean => signature === register;
      if (roles[register] === 'dual' && !running.some(compactsIt)) running.push(embeddings.find(compactsIt)!);
    }
  }
  const generators = new Set(running.flatMap(({ left, right }) => [left, right]));
  const sources = running.map((embedding) => embeddingSources(dataPath, embedding));
  return {
    units: running.map(({ unit }, index) => ({ unit, ports: sources[index].ports })),
    registers: [
      ...[...generators]
        .filter((register) => roles[register] !== 'dual')
        .map((register): RegisterStep => ({ register, action: 'generate' })),
      ...running.map(({ signature }, index): RegisterStep => ({
        register: signature,
        action: 'compact',
        source: sources[index].result,
      })),
    ],
  };
}
