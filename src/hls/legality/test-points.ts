import type { Source } from '../data-path.js';
import type { SynthesisedDesign } from '../design.js';
import type { TestPoint } from '../test-points.js';
import type { Violation } from './violation.js';

export function* testPointViolations(design: SynthesisedDesign): Iterable<Violation> {
  const { points = [] } = design.test;
  for (const point of points) {
    const { pin, site, index, source } = point;
    const subject = `the point of ${pin} at ${site} ${index}`;
    const width = source === 'inverse' ? 1 : source.from === 'constant' ? source.width : source.wiring.length;
    if (!/^test_\w+$/.test(pin)) yield { code: 'bad-test-point', cause: `${pin} is not a test pin's name` };
    if (widthAt(design, point) !== width)
      yield { code: 'bad-test-point', cause: `${subject} has no site of ${width} bits` };
    if (source !== 'inverse' && !exists(design, source))
      yield { code: 'bad-test-point', cause: `${subject} reads bits that the design does not have` };
    if (site === 'unit' && unitsBehind(points, index).has(index))
      yield { code: 'bad-test-point', cause: `${subject} is on a combinational loop` };
  }
}

function widthAt({ machine, dataPath }: SynthesisedDesign, { site, index }: TestPoint): number | undefined {
  if (site === 'condition') return dataPath.conditions.has(index) ? 1 : undefined;
  if (site === 'output') return machine.outputs[index]?.type.width;
  return site === 'unit' ? dataPath.units[index]?.resultWidth : dataPath.registers[index]?.width;
}

function exists({ machine, dataPath }: SynthesisedDesign, source: Source): boolean {
  if (source.from === 'constant') return true;
  const { from, index, wiring } = source;
  const width = {
    input: machine.inputs[index]?.type.width,
    register: dataPath.registers[index]?.width,
    unit: dataPath.units[index]?.resultWidth,
  }[from];
  return wiring.every((bit) => bit < width);
}

/** The units whose results reach this one's through points alone. */
function unitsBehind(points: readonly TestPoint[], unit: number): Set<number> {
  const feeding = (own: number): number[] =>
    points.flatMap(({ site, index, source }) =>
      site === 'unit' && index === own && source !== 'inverse' && source.from === 'unit'
        ? [source.index]
        : [],
    );
  const behind = new Set(feeding(unit));
  for (const each of behind) for (const other of feeding(each)) behind.add(other);
  return behind;
}
