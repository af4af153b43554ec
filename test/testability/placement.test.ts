import { describe, expect, it } from 'vitest';
import { type Connection, distance, place, wireArea, wireLength } from '../../src/testability/placement.js';

describe('placement', () => {
  const areas = Array.from({ length: 120 }, (_, block) => [15_000, 250_000, 15_000, 50_000, 937][block % 5]);
  const chain = areas
    .slice(1)
    .map((_, link): Connection => ({ from: (link * 49) % 120, to: ((link + 1) * 49) % 120, weight: 16 }));

  it('gives every block its area and lets none overlap', () => {
    for (const connections of [chain, []]) {
      const blocks = place(areas, connections);
      blocks.forEach(({ side }, block) => expect(side ** 2).toBeCloseTo(areas[block]));
      const overlaps = blocks.flatMap((a, index) =>
        blocks
          .slice(0, index)
          .filter((b) => Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) < (a.side + b.side) / 2 - 1e-6),
      );
      expect(overlaps).toEqual([]);
    }
  });

  it('needs under a third of the wire of a placement that ignores the connections', () => {
    expect(wireLength(place(areas, chain), chain)).toBeLessThan(wireLength(place(areas, []), chain) / 3);
  });

  it('prices a further connection by length, bits, pitch, over-routing and layers', () => {
    const blocks = place([10_000, 10_000], [{ from: 0, to: 1, weight: 1 }]);
    expect(distance(blocks, 0, 1)).toBe(100);
    expect(wireArea(blocks, [{ from: 1, to: 0, weight: 16 }])).toBeCloseTo(320);
  });

  it('refuses an impossible area and a connection to no block', () => {
    expect(() => place([NaN], [])).toThrow('block 0 has an area of NaN');
    expect(() => place([1], [{ from: 0, to: 1, weight: 1 }])).toThrow('there are 1');
  });
});
