import { stemOf } from '../../formats/verilog-text.js';
import { identifier, legalName, UniqueNames } from '../../formats/verilog-names.js';
import type { Machine } from '../machine.js';

const FIXED_PORTS = ['clk', 'rst', 'start', 'done'];

/** The names within a design's top module. Its ports are the behaviour's own, and the rest make way for them. */
export class Names {
  /** The top module, and what the names of its files and other modules begin with. */
  readonly top: string;
  readonly stem: string;
  readonly inputs: string[];
  readonly outputs: string[];
  private readonly used = new UniqueNames();

  constructor({ name, inputs, outputs }: Pick<Machine, 'name' | 'inputs' | 'outputs'>) {
    this.top = legalName(name);
    this.stem = stemOf(name)
      .replace(/^(?=faultline(?:_|$))/, 'design_')
      .replace(/_tb$/, '_tb_design');
    for (const port of FIXED_PORTS) this.used.claim(port);
    [this.inputs, this.outputs] = [inputs, outputs].map((ports) =>
      ports.map((port) => this.used.claim(legalName(port.name))),
    );
  }

  /** A new plain identifier. */
  claim(wanted: string): string {
    const word = wanted.slice(0, 100).replace(/\W/g, '_');
    return this.used.claim(identifier(word) === word ? word : `${word}_`);
  }
}
