import { ZERO_BIT } from '../hls/behaviour.js';
import type { DataPath, Multiplexer } from '../hls/data-path.js';
import { cyclesOf, type Digraph, withoutVertices } from './digraph.js';

/**
 * The S-graph: by register, those that it reaches through no other. Self-loops are left out, but for one through a
 * unit's pipeline, which is a longer loop of flip-flops.
 */
export function registerGraph({ units, registers }: DataPath): Digraph {
  const next = registers.map(() => new Set<number>());
  registers.forEach(({ input }, target) => {
    for (const source of heardBy(input, 'register')) if (source !== target) next[source].add(target);
    for (const unit of heardBy(input, 'unit')) {
      const { ports, type } = units[unit];
      for (const source of ports.flatMap((port) => heardBy(port, 'register')))
        if (source !== target || type.pipelined) next[source].add(target);
    }
  });
  return next.map((own) => [...own]);
}

/** The sets of registers that still lie on loops with each other once some are scanned. */
export function loopsLeft(dataPath: DataPath, scanned: Iterable<number>): number[][] {
  return cyclesOf(withoutVertices(registerGraph(dataPath), scanned));
}

/** The registers or units that a multiplexer has a wire from. */
export function heardBy({ sources }: Multiplexer, from: 'register' | 'unit'): number[] {
  const heard = sources.flatMap((source) =>
    source.from === from && source.wiring.some((bit) => bit !== ZERO_BIT) ? [source.index] : [],
  );
  return [...new Set(heard)];
}
