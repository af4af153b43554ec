import { readFileSync } from 'node:fs';
import { verilogNames } from './verilog-writer.js';
import type { Netlist } from '../netlist/netlist.js';

/** A port as `writeVerilog` declares it. */
export interface DeclaredPort {
  identifier: string;
  /** That of an inout is `input`, and its bits are its inputs. */
  direction: 'input' | 'output';
  /** Such as `[7:0] `, or empty. */
  range: string;
  /** Indices into the netlist's ports, from the left. */
  bits: number[];
}

export function declaredPorts(netlist: Netlist): DeclaredPort[] {
  const ports: DeclaredPort[] = [];
  verilogNames(netlist).ports.forEach((name, bit) => {
    const { bus, direction, inout } = netlist.ports[bit];
    if (inout && direction === 'output') return;
    const identifier = bus ? name.replace(/\[-?\d+\]$/, '') : name;
    if (ports.at(-1)?.identifier !== identifier) ports.push({ identifier, direction, range: '', bits: [] });
    const port = ports.at(-1)!;
    port.bits.push(bit);
    if (bus) port.range = `[${netlist.ports[port.bits[0]].bus!.index}:${bus.index}] `;
  });
  return ports;
}

/** The bits that it takes to number this many things. */
export function bitsFor(count: number): number {
  return Math.max(1, Math.ceil(Math.log2(count)));
}

export function literal(width: number, value: bigint | number): string {
  return `${width}'h${value.toString(16).padStart(Math.ceil(width / 4), '0')}`;
}

/** A concatenation, a few items to a line. */
export function concatenation(items: readonly string[], indent: string = '    '): string {
  if (items.length === 1) return items[0];
  const lines = [''];
  for (const item of items) {
    if (lines.at(-1)!.length + item.length > 96 && lines.at(-1) !== '') lines.push('');
    lines[lines.length - 1] += `${item}, `;
  }
  const text = lines
    .map((line) => line.slice(0, -1))
    .join(`\n${indent}  `)
    .slice(0, -1);
  return lines.length === 1 ? `{${text}}` : `{\n${indent}  ${text}\n${indent}}`;
}

/** A design's name as part of identifiers and file names. */
export function stemOf(name: string): string {
  return name
    .slice(0, 100)
    .replace(/\W/g, '_')
    .replace(/^(?=\d|$|FL_)/, 'design_');
}

/** A module of `lib/`, as a file's name and text. */
export function libraryFile(module: string): [string, string] {
  return [`${module}.v`, readFileSync(new URL(`../../lib/${module}.v`, import.meta.url), 'utf8')];
}
