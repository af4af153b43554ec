/** What Verilog cannot say about a netlist, the writer puts in attributes named `faultline_*`. */
export type Attributes = ReadonlyMap<string, string>;

const NONE: Attributes = new Map();

/** With the space that follows it, or empty if every value is undefined. Keys are given without the prefix. */
export function writeAttributes(values: Record<string, string | undefined>): string {
  const parts = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : [`faultline_${key} = "${escapeString(value)}"`],
  );
  return parts.length > 0 ? `(* ${parts.join(', ')} *) ` : '';
}

export function readAttributes(text: string | undefined): Attributes {
  if (!text) return NONE;
  const values = new Map<string, string>();
  for (const [, key, value] of text.matchAll(/\bfaultline_(\w+)\s*=\s*"([^"]*)"/g)) {
    values.set(key, unescapeString(value));
  }
  return values;
}

/** Octal escapes of UTF-8 bytes, also for the characters that could end an attribute or start a macro. */
export function escapeString(text: string): string {
  return text.replace(/[^ -~]+|["\\*`]/g, (run) =>
    [...Buffer.from(run)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join(''),
  );
}

function unescapeString(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/(?:\\[0-3][0-7]{2})+/g, (run) => {
    const octals = run.slice(1).split('\\');
    return Buffer.from(octals.map((octal) => parseInt(octal, 8))).toString();
  });
}

/** Yosys marks its top module so, and may leave unused modules beside it. */
export function marksTop(text: string): boolean {
  return /(?:^|,)\s*top\s*(?:=\s*(?:\d+'[bd])?0*1\s*)?,/.test(text);
}
