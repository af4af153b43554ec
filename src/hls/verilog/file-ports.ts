import { straight } from '../behaviour.js';
import type { FiledRegister } from '../binding.js';
import type { Multiplexer, Source } from '../data-path.js';
import { isFullScan, type SynthesisedDesign } from '../design.js';
import type { ModuleBody } from './module-body.js';
import { type Leg, legsFor, multiplex } from './multiplexer-text.js';
import { rewired } from './text.js';

interface FilePort {
  wire: string;
  width: number;
  /** By state, the register that it reads or writes. */
  registers: Map<number, number>;
}

type Direction = 'read' | 'write';

/**
 * True if registers are reached through their files' ports. Test hardware other than full scan is planned on the wires of
 * single registers, and overlapped calls use two states' ports at once, so those designs keep such wires.
 */
export function sharesPorts({ behaviour, binding, test }: SynthesisedDesign): boolean {
  const hasNoTest = test.roles.every((role) => role === 'plain') && !test.points && !test.functional;
  return binding.files !== undefined && !behaviour.overlap && (hasNoTest || isFullScan(test));
}

/** The ports of register files. Each is a multiplexer: of registers to be read, or of what is to be written. */
export class FilePorts {
  private readonly ports: Record<Direction, Map<string, FilePort>> = { read: new Map(), write: new Map() };
  private readonly files: readonly FiledRegister[];

  constructor(
    design: SynthesisedDesign,
    private readonly body: ModuleBody,
    private readonly direct: (source: Source, width?: number) => string,
  ) {
    const { registers } = design.dataPath;
    this.files = design.binding.files!;
    this.files.forEach((filed, register) => {
      for (const direction of ['read', 'write'] as const) {
        for (const state of filed[direction].keys()) {
          // A copy within a register is no write.
          if (direction === 'write' && !registers[register].input.select.has(state)) continue;
          const name = this.nameOf(register, direction, state);
          const port = this.ports[direction].get(name) ?? {
            wire: '',
            width: 0,
            registers: new Map<number, number>(),
          };
          port.width = Math.max(port.width, registers[register].width);
          this.ports[direction].set(name, port);
          port.registers.set(state, register);
        }
      }
    });
    body.lines.push('', '  // The ports of the register files');
    this.add('read', (register, _, width) =>
      direct({ from: 'register', index: register, wiring: straight(registers[register].width) }, width),
    );
    this.add('write', (register, state, width) => {
      const { sources, select } = registers[register].input;
      return this.expressionIn(sources[select.get(state)!], state, width);
    });
  }

  /** A source as it is reached in a state, with zeros above it up to `width`. */
  expressionIn(source: Source, state: number, width: number = 0): string {
    if (source.from !== 'register') return this.direct(source, width);
    const port = this.ports.read.get(this.nameOf(source.index, 'read', state))!;
    return rewired(port.wire, port.width, source.wiring, width);
  }

  /** A register hears only the write ports that it is loaded from. */
  legsInto(register: number, { select }: Multiplexer, width: number): Leg[] {
    return legsFor(select.keys(), (state) => {
      const port = this.ports.write.get(this.nameOf(register, 'write', state))!;
      return rewired(port.wire, port.width, straight(width));
    });
  }

  private add(
    direction: Direction,
    dataOf: (register: number, state: number, width: number) => string,
  ): void {
    for (const [name, port] of this.ports[direction]) {
      const { width, registers } = port;
      const legs = legsFor(registers.keys(), (state) => dataOf(registers.get(state)!, state, width));
      for (const { control } of legs) control!.isSteady = direction === 'read';
      port.wire = multiplex(this.body, name, width, legs);
      if (legs.length > 1) continue;
      // Its bits are taken by name.
      const data = port.wire;
      port.wire = this.body.wire(name, width);
      this.body.lines.push(`  assign ${port.wire} = ${data};`);
    }
  }

  private nameOf(register: number, direction: Direction, state: number): string {
    const filed = this.files[register];
    return `file${filed.file + 1}_${direction}${filed[direction].get(state)! + 1}`;
  }
}
