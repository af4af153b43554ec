import type { Method } from '../method.js';
import { REGISTERS } from '../register-files.js';
import { loopCutters, SCAN_CONTROLLER, scanFigures, scanTest } from '../scan.js';

/** The baseline that the scan papers compare themselves with. */
export const partialScan: Method = {
  name: 'partial-scan',
  summary: 'Binds with no thought of test, then scans the fewest bits that leave only self-loops',
  options: [REGISTERS, SCAN_CONTROLLER],
  addTest: ({ dataPath }, context) => scanTest(dataPath, loopCutters(dataPath, context), context),
  figures: scanFigures,
};
