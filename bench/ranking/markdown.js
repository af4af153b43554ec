export const code = (text) => `\`${text}\``;

/** `a, b and c`. */
export const joined = (items) => new Intl.ListFormat('en-GB').format(items);

/** Prettier aligns it. Columns after the first `leftColumns` hold numbers. */
export function table(heading, rows, leftColumns) {
  const rule = heading.map((_, column) => (column < leftColumns ? '---' : '--:'));
  return [heading, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
