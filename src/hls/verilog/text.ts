import { concatenation, literal } from '../../formats/verilog-text.js';
import { type Wiring, ZERO_BIT } from '../behaviour.js';

const LINE_WIDTH = 110;

/** Such as `[7:0] `, or nothing for one bit. */
export function range(width: number): string {
  return width > 1 ? `[${width - 1}:0] ` : '';
}

export function slice(name: string, width: number, high: number, low: number): string {
  if (high - low + 1 === width) return name;
  return high === low ? `${name}[${high}]` : `${name}[${high}:${low}]`;
}

export function decimal(width: number, value: bigint | number): string {
  return width === 1 ? `1'b${value}` : `${width}'d${value}`;
}

/** A signal of `width` bits as a reader sees it, in slices, zeros and copies of a sign, with zeros above it up to `least` bits. */
export function rewired(name: string, width: number, own: Wiring, least: number = 0): string {
  const wiring = Array.from({ length: Math.max(least, own.length) }, (_, bit) => own[bit] ?? ZERO_BIT);
  const parts: string[] = [];
  for (let end = wiring.length; end > 0;) {
    const top = wiring[end - 1];
    const runWhere = (expected: (offset: number) => number): number => {
      let length = 1;
      while (length < end && wiring[end - 1 - length] === expected(length)) length++;
      return length;
    };
    const copies = runWhere(() => top);
    const descending = Math.min(
      top + 1,
      runWhere((offset) => top - offset),
    );
    if (top === ZERO_BIT) parts.push(decimal(copies, 0));
    else if (copies > 2) parts.push(`{${copies - 1}{${slice(name, width, top, top)}}}`);
    else parts.push(slice(name, width, top, top - descending + 1));
    end -= top === ZERO_BIT ? copies : copies > 2 ? copies - 1 : descending;
  }
  return concatenation(parts);
}

/** Joins items with a separator, breaking lines as they fill. */
export function wrapped(start: string, items: readonly string[], separator: string, end: string): string {
  const lines = [start];
  items.forEach((item, index) => {
    const text = index < items.length - 1 ? item + separator.trimEnd() : item;
    const joined = lines.at(-1)! + (index > 0 ? ' ' : '') + text;
    if (index > 0 && joined.length > LINE_WIDTH) lines.push(`      ${text}`);
    else lines[lines.length - 1] = joined;
  });
  return lines.join('\n') + end;
}

export function instance(
  module: string,
  parameters: Record<string, string | number>,
  name: string,
  ports: Record<string, string>,
): string {
  const named = (pairs: Record<string, string | number>): string[] =>
    Object.entries(pairs).map(([key, value]) => `.${key}(${value})`);
  const overrides = named(parameters).length > 0 ? ` #(${named(parameters).join(', ')})` : '';
  const connections = named(ports);
  const head = `  ${module}${overrides} ${name} (`;
  const fits = head.length + connections.join(', ').length < LINE_WIDTH;
  return fits
    ? `${head}${connections.join(', ')});`
    : `${head}\n${wrapped('      ', connections, ', ', ');')}`;
}

export function moduleText(comment: string, head: string, ports: string[], body: string[]): string {
  const lines = [`// ${comment}`, `module ${head} (`, ports.map((port) => `    ${port}`).join(',\n'), ');'];
  return `${[...lines, ...body, 'endmodule'].join('\n')}\n`;
}

export function polynomialLiteral(width: number, polynomial: bigint): string {
  return literal(width + 1, polynomial);
}
