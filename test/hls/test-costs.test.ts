import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellPrices, inputArea, patternsNeeded, pricesFor } from '../../src/hls/test-costs.js';
import { anyCosts, measuredCosts } from '../support/costs.js';
import { refusal } from '../support/files.js';

const paper = { register: (role, width) => 1000 * width };

test("without a model, the paper's own table is used", () => {
  expect(pricesFor({}, paper)).toBe(paper);
});

test("a model's areas are scaled so that a plain 16-bit register costs what the paper says", () => {
  const prices = pricesFor(
    { costs: measuredCosts({ roles: { bilbo: 27 }, input: 2.7, scale: 0.013 }) },
    paper,
  );
  expect([prices.register('plain', 16), prices.register('bilbo', 8)]).toEqual([16_000, 16_000]);
  expect([1, 2, 5].map((inputs) => prices.multiplexer(inputs, 8))).toEqual([0, 800, 3200]);
  expect([inputArea(prices, 8), prices.unit('mul', 4)]).toEqual([800, 24_000]);
});

test('a role that was measured below one that it stands in for is raised to it, and no other is', () => {
  const prices = cellPrices({
    costs: measuredCosts({ roles: { generator: -2, signature: 9, bilbo: 4, cbilbo: 10 } }),
  });
  const roles = ['generator', 'signature', 'bilbo', 'cbilbo'];
  expect(roles.map((role) => prices.register(role, 1))).toEqual([27, 36, 36, 37]);
});

test('any model gives whole prices, in the order that the searches rely on', () => {
  const property = fc.property(anyCosts, fc.integer({ min: 1, max: 64 }), (costs, width) => {
    const prices = cellPrices({ costs });
    const chains = [
      ...['generator', 'signature'].map((role) => ['plain', role, 'bilbo', 'cbilbo']),
      ...['scan', 'dual', 'circular'].map((role) => ['plain', role]),
    ].map((roles) => roles.map((role) => prices.register(role, width)));
    chains.push([0, 1, 2, 3, 4, 5, 6, 7].map((inputs) => prices.multiplexer(inputs, width)));
    for (const chain of chains) expect(chain).toEqual(chain.map(Math.floor).sort((a, b) => a - b));
  });
  fc.assert(property, { seed: 1 });
});

test('a model whose registers have no area is refused', async () => {
  const { cause } = await refusal(() => cellPrices({ costs: measuredCosts({ scale: 0 }) }));
  expect(cause).toMatch(/register an area of 0/);
});

test('a test is long enough once it reaches 99% of what 256 patterns do', () => {
  // Each pattern detects another quarter of a percent, so 256 reach 64%, of which 99% is 63.36.
  const costs = {
    unitCoverage: (operator, width, patterns) => patterns / 4,
    testLength: (operator, width, coverage) => Math.ceil(4 * coverage),
  };
  expect(patternsNeeded(costs, 'eq', 8)).toBe(254);
});
