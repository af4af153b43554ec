/** Lines of `.bench` for an array multiplier. Returns the names of the product's bits, lowest first. */
function multiply(lines, name, left, right) {
  const gate = (kind, ...inputs) => {
    lines.push(`${name}${lines.length} = ${kind}(${inputs.join(', ')})`);
    return `${name}${lines.length - 1}`;
  };
  const columns = Array.from({ length: left.length + right.length + 1 }, () => []);
  left.forEach((a, i) => right.forEach((b, j) => columns[i + j].push(gate('AND', a, b))));
  return columns.slice(0, -1).map((column, weight) => {
    while (column.length > 1) {
      const [a, b, c] = column.splice(0, 3);
      const half = gate('XOR', a, b);
      column.push(c ? gate('XOR', half, c) : half);
      columns[weight + 1].push(c ? gate('OR', gate('AND', a, b), gate('AND', half, c)) : gate('AND', a, b));
    }
    return column[0];
  });
}

function withOperands(width, build) {
  const [a, b] = ['a', 'b'].map((name) => Array.from({ length: width }, (_, bit) => `${name}${bit}`));
  const lines = [...a, ...b].map((name) => `INPUT(${name})`);
  build(lines, a, b);
  return `${lines.join('\n')}\nOUTPUT(y)\n`;
}

/** `y` is 1 if a × b and b × a differ, so it is never 1; and that is hard to prove. */
export const commutator = (width) =>
  withOperands(width, (lines, a, b) => {
    const [p, q] = [multiply(lines, 'p', a, b), multiply(lines, 'q', b, a)];
    lines.push(...p.map((bit, at) => `d${at} = XOR(${bit}, ${q[at]})`));
    lines.push(`y = OR(${p.map((_, at) => `d${at}`).join(', ')})`);
  });

/** `y` is 1 if a × b is the product, so a test for `y` stuck at 0 factors it. */
export const factoring = (width, product) =>
  withOperands(width, (lines, a, b) => {
    const bits = multiply(lines, 'p', a, b);
    lines.push(
      ...bits.map((bit, at) => `e${at} = ${(BigInt(product) >> BigInt(at)) & 1n ? 'BUFF' : 'NOT'}(${bit})`),
    );
    lines.push(`y = AND(${bits.map((_, at) => `e${at}`).join(', ')})`);
  });
