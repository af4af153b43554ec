import { literal } from '../../formats/verilog-text.js';
import type { TestRegister } from '../self-test.js';
import type { ModuleBody } from './module-body.js';
import type { RegisterControl } from './test-control.js';
import { polynomialLiteral } from './text.js';

export interface RegisterPorts {
  enable: string;
  data: string;
  q: string;
}

/** Returns the wire of its signature, if it has one. */
export function addTestRegister(
  body: ModuleBody,
  name: string,
  { role, width, polynomial, seed }: TestRegister,
  { enable, data, q, previous }: RegisterPorts & { previous?: string },
  { seeds, steps, compacts }: RegisterControl,
): string | undefined {
  const parameters = { WIDTH: width, POLYNOMIAL: polynomialLiteral(width, polynomial) };
  const unshifted = { scan_in: "1'b0", scan_out: '' };
  if (role === 'generator') {
    const ports = { clk: 'clk', load: enable, seed: data, enable: steps, state: q };
    body.add('registers', 'faultline_lfsr', parameters, name, ports);
    return undefined;
  }
  if (role === 'cbilbo') {
    const signature = body.wire(`${q}_signature`, width);
    const ports = { clk: 'clk', b1: `!${seeds}`, b2: `!${steps}`, enable, data, q, signature, ...unshifted };
    body.add('registers', 'faultline_cbilbo', { ...parameters, SEED: literal(width, seed) }, name, ports);
    return signature;
  }
  if (role === 'circular') {
    const ports = { clk: 'clk', enable, compact: compacts, previous: previous!, data, q };
    body.add('registers', `${body.names.stem}_circular_register`, { WIDTH: width }, name, ports);
    return q;
  }
  const mask = role === 'bilbo' ? `!(${compacts})` : "1'b0";
  const ports = { clk: 'clk', b1: "1'b1", b2: `!${steps}`, mask_data: mask, enable, data, q, ...unshifted };
  body.add('registers', 'faultline_bilbo', parameters, name, ports);
  return q;
}
