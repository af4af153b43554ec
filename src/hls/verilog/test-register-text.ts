import { literal } from '../../formats/verilog-text.js';
import type { TestRegister } from '../self-test.js';
import type { ModuleBody } from './module-body.js';
import { NEVER, type RegisterControl } from './test-control.js';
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

/** The same for one that a functional self-test sets to `preset`, which the library's registers have no port for. */
export function addSeededTestRegister(
  body: ModuleBody,
  name: string,
  { role, width, polynomial, seed }: TestRegister,
  { enable, data, q, previous = NEVER }: RegisterPorts & { previous?: string },
  { seeds, steps, compacts }: RegisterControl,
  preset: string,
): string | undefined {
  const parameters = { WIDTH: width, POLYNOMIAL: polynomialLiteral(width, polynomial) };
  const add = (own: Record<string, string>): void =>
    body.add(
      'registers',
      `${body.names.stem}_seeded_test_register`,
      { ...parameters, PRESET: preset },
      name,
      {
        ...{ clk: 'clk', preset: 'test_preset', enable, step: steps, compact: "1'b1", previous, data, q },
        ...own,
      },
    );
  if (role !== 'cbilbo') {
    if (role === 'generator') add({ compact: NEVER });
    else add(role === 'bilbo' ? { compact: compacts } : role === 'circular' ? { step: compacts } : {});
    return role === 'generator' ? undefined : q;
  }
  add({
    compact: NEVER,
    enable: `${enable} | ${seeds}`,
    data: `${seeds} ? ${literal(width, seed)} : ${data}`,
  });
  const signature = body.wire(`${q}_signature`, width);
  const ports = { clk: 'clk', clear: seeds!, enable: steps, data, signature };
  body.add('registers', 'faultline_misr', parameters, body.names.claim(`${q}_misr`), ports);
  return signature;
}
