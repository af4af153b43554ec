import type { Control, ControlBit } from './controller.js';
import type { Names } from './names.js';
import { instance, range, wrapped } from './text.js';

export type Part = 'units' | 'registers' | 'multiplexers' | 'controller' | 'testLogic';

/** A top module as it is being written. */
export class ModuleBody {
  readonly declarations: string[] = [];
  readonly lines: string[] = [];
  /** What it asks of the controller. */
  readonly controls: Control[] = [];
  /** By instance name. */
  readonly parts = new Map<string, Part>();
  /** By what it drives, such as `add1_left` or `r2_in`, a multiplexer's instance. */
  readonly multiplexers = new Map<string, string>();
  /** The modules that it instantiates. */
  readonly modules = new Set<string>();
  /** Those that the behaviour needs, and not a reset, start-up or a test. */
  multiplexerInputs = 0;
  private readonly conditions = new Map<string, string>();

  constructor(readonly names: Names) {}

  add(part: Part, ...[module, parameters, name, ports]: Parameters<typeof instance>): void {
    this.modules.add(module);
    this.parts.set(name, part);
    this.lines.push(instance(module, parameters, name, ports));
  }

  control(wanted: string, bits: ControlBit[], isOneHot?: boolean): string {
    const name = this.names.claim(wanted);
    this.controls.push({ name, bits, isOneHot });
    return name;
  }

  wire(wanted: string, width: number): string {
    const name = this.names.claim(wanted);
    this.declarations.push(`${range(width)}${name}`);
    return name;
  }

  /** A wire for a test's condition that several things may need. */
  named(expression: string): string {
    if (!this.conditions.has(expression)) {
      const name = this.wire(`test_when${this.conditions.size}`, 1);
      this.conditions.set(expression, name);
      this.lines.push(wrapped(`  assign ${name} = `, expression.split(' | '), ' | ', ';'));
    }
    return this.conditions.get(expression)!;
  }
}
