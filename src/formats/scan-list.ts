/** A list that names no flip-flop says so, since an empty file is more often a mistake. */
export const NO_FLIP_FLOPS = '# no flip-flop is scanned';

/** The names in a line of a scan list. A line that is one flip-flop's name is taken whole, whatever it holds. */
export function namesInLine(line: string, isFlipFlop: (name: string) => boolean): string[] {
  if (isFlipFlop(line.trim())) return [line.trim()];
  return line
    .replace(/(?:^|\s)#.*/s, '')
    .split(/[\s,]+/)
    .filter(Boolean);
}

export function scanListLines(names: readonly string[]): string[] {
  return (names.length > 0 ? names : [NO_FLIP_FLOPS]).map((name) => `${name}\n`);
}
