import { grouped } from '../diagnostics/wording.js';
import type { DataPath } from '../hls/data-path.js';
import type { SynthesisedDesign, TestHardware } from '../hls/design.js';
import type { SearchContext } from '../hls/units.js';
import { withoutVertices } from '../testability/digraph.js';
import { minimumFeedbackSet } from '../testability/feedback/feedback-set.js';
import { loopsLeft, registerGraph } from '../testability/register-graph.js';
import { type ChoiceOption, choiceOf } from './options.js';

export const SCAN_CONTROLLER: ChoiceOption<'yes' | 'no'> = {
  name: 'scan-controller',
  summary: "Whether the controller's state is in the chain too",
  choices: ['yes', 'no'],
};

/** A chain through these registers. */
export function scanTest(
  { registers }: DataPath,
  scanned: Iterable<number>,
  context: SearchContext,
): TestHardware {
  const chosen = new Set(scanned);
  return {
    roles: registers.map((_, index) => (chosen.has(index) ? 'scan' : 'plain')),
    sessions: [],
    untested: [],
    scansControl: choiceOf(context, SCAN_CONTROLLER) === 'yes',
  };
}

/** The registers of fewest bits that, with those already scanned, leave only self-loops. */
export function loopCutters(
  dataPath: DataPath,
  context: SearchContext,
  scanned: Iterable<number> = [],
): number[] {
  const weights = dataPath.registers.map(({ width }) => width);
  const graph = withoutVertices(registerGraph(dataPath), scanned);
  const { vertices, isMinimum, lowerBound } = minimumFeedbackSet(graph, { weights });
  if (!isMinimum) {
    const bound = `fewer bits may do, though not below ${grouped(lowerBound)}`;
    context.limitReached(`the search for scan registers stopped at its limit, so ${bound}`);
  }
  return vertices;
}

/** What every partial-scan method can say of its data path. */
export function scanFigures({ dataPath, test }: SynthesisedDesign): Record<string, number> {
  const scanned = [...test.roles.keys()].filter((index) => test.roles[index] === 'scan');
  return {
    scanRegisters: scanned.length,
    scanBits: scanned.reduce((sum, index) => sum + dataPath.registers[index].width, 0),
    registersOnLoops: loopsLeft(dataPath, scanned).flat().length,
  };
}
