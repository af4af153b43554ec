import { Random } from '../../src/stimulus/xorshift.js';

/**
 * The text of a straight-line behaviour that is rich in state: loops, rows of delays, delays that swap or take a
 * constant, narrow ones, outputs of old state, and initial values that are seldom 0.
 */
export function randomFilter(seed) {
  const random = new Random(BigInt(seed));
  const sign = seed % 3 ? 'u' : 'i';
  const named = (stem, count) => Array.from({ length: count }, (_, index) => stem + index);
  const [inputs, delays] = [named('x', random.below(3)), named('d', 1 + random.below(5))];
  const values = [...inputs, ...delays];
  const recent = () => values[values.length - 1 - random.below(Math.min(3, values.length))];
  const operations = named('t', 1 + random.below(10)).map((name) => {
    const operator = random.pick(['+', '+', '+', '*', '*', '-', '^']);
    const right = random.below(4) ? random.pick(values) : 3 + 2 * random.below(3);
    const line = `const ${name}: ${sign}8 = ${recent()} ${operator} ${right};`;
    values.push(name);
    return line;
  });
  const next = delays.map((name) => {
    const source = random.below(2) ? recent() : random.pick(values);
    return `const n${name} = ${[`${source} >> 1`, '5'][random.below(12)] ?? source};`;
  });
  return `${delays.map((name) => `let ${name}: ${sign}${random.below(5) ? 8 : 5} = ${random.below(16)};`).join('\n')}
    export function filter(${inputs.map((name) => `${name}: ${sign}8`)}) {
      ${[...operations, ...next].join('\n')}
      const y = ${values.at(-1)}, z = ${random.pick(values)};
      ${delays.map((name) => `${name} = n${name};`).join(' ')}
      return { y, z };
    }`;
}
