/** The words of a signal's name, in lower case: `sysRst_n` has `sys`, `rst` and `n`. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z0-9]+/);
}

/** True if a signal is named like a scan enable, a test mode or an end of a chain. */
export function isNamedForTest(name: string): boolean {
  return /\b(?:test|scan|shift|se\b|tm\b)/.test(wordsOf(name).join(' '));
}
