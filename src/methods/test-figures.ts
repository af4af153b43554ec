import type { Role, SynthesisedDesign } from '../hls/design.js';
import { cellPrices, type Costed, testArea } from '../hls/test-costs.js';

/** What every method that makes test registers can say of its design. The area is in Parulkar's cell units. */
export function testFigures({ dataPath, test }: SynthesisedDesign, context: Costed): Record<string, number> {
  const count = (wanted: Role): number => test.roles.filter((role) => role === wanted).length;
  return {
    bistArea: testArea(dataPath.registers, test.roles, cellPrices(context)),
    generators: count('generator'),
    signatureRegisters: count('signature'),
    bilbos: count('bilbo'),
    cbilbos: count('cbilbo'),
  };
}
