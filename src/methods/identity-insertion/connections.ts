import { ZERO_BIT } from '../../hls/behaviour.js';
import type { FiledRegister } from '../../hls/binding.js';
import type { Multiplexer, Source } from '../../hls/data-path.js';
import { IDLE, type Read } from '../../hls/machine.js';
import type { UntestedDesign } from '../method.js';
import type { Direction } from './storage.js';

export interface Connections {
  total: number;
  /** Those beyond one for each port of the storage that is used, which is the paper's 2r for r single registers. */
  excess: number;
}

/**
 * The distinct pairs of a source and a sink. Constants, inputs, outputs and conditions count, and a source that comes
 * shifted or extended in two ways counts twice. With `files`, by register, a file's port stands for its registers.
 */
export function connectionsOf(
  { machine, binding, dataPath }: UntestedDesign,
  files?: readonly FiledRegister[],
): Connections {
  const [connections, ports] = [new Set<string>(), new Set<string>()];
  const portOf = (register: number, direction: Direction, state: number): string => {
    const filed = files?.[register];
    const port = `${direction} ${filed ? `${filed.file}.${filed[direction].get(state)}` : register}`;
    ports.add(port);
    return port;
  };
  const connect = (source: Source, sink: string, state: number): void => {
    const index = source.from === 'constant' ? '' : source.index;
    const from = source.from === 'register' ? portOf(source.index, 'read', state) : `${source.from} ${index}`;
    connections.add(`${from} ${bitsOf(source)} to ${sink}`);
  };
  const connectAll = ({ sources, select }: Multiplexer, sinkIn: (state: number) => string): void =>
    select.forEach((chosen, state) => connect(sources[chosen], sinkIn(state), state));

  for (const { name, ports: sides } of dataPath.units)
    sides.forEach((multiplexer, side) => connectAll(multiplexer, () => `${name} ${side}`));
  dataPath.registers.forEach(({ input }, index) =>
    connectAll(input, (state) => portOf(index, 'write', state)),
  );
  dataPath.conditions.forEach((source, state) => connect(source, 'the controller', state));
  machine.outputs.forEach(({ value }, output) =>
    connect({ from: 'register', index: binding.registerOf[value], wiring: [] }, `output ${output}`, IDLE),
  );
  return { total: connections.size, excess: connections.size - ports.size };
}

/** What a connection carries of its source. Zeros at the top take no wire. */
export function bitsOf(source: Source | Read): string {
  if (source.from === 'constant') return `#${source.value}`;
  return source.wiring.slice(0, source.wiring.findLastIndex((bit) => bit !== ZERO_BIT) + 1).join();
}
