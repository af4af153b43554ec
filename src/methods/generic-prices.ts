import type { Prices } from '../hls/test-costs.js';
import { gateArea, operatorArea, roleArea } from '../testability/estimate.js';

/** Gate counts of the generic cells, in two-input NANDs, for a method whose paper gives no areas. */
export function genericPrices(): Prices {
  const known = new Map<string, number>();
  const once = (key: string, area: () => number): number => {
    if (!known.has(key)) known.set(key, area());
    return known.get(key)!;
  };
  const input = gateArea({ NAND2: 1, NAND4: 1 / 4 });
  return {
    unit: (operator, width) => once(operator + width, () => operatorArea(operator, width)),
    register: (role, width) => width * once(role, () => roleArea(role)),
    multiplexer: (inputs, width) => (inputs < 2 ? 0 : inputs * width * input),
  };
}
