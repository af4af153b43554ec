import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { architectureOf } from '../../src/bist/architecture.js';
import { parity } from '../../src/bist/gf2.js';
import { lfsr, stepMisr } from '../../src/index.js';
import { interpret } from '../support/oracle.js';
import { agree, forAll, shapes } from './signature-cases.js';

describe("every fault's signature equals the reference engine's, clock by clock", () => {
  test('with wide MISRs, where none does', async () => {
    expect(
      await agree(
        shapes({
          misrWidth: fc.constantFrom(31, 32, 33, 64, 65, 127, 128),
          cycles: fc.constantFrom(77, 1100),
          gates: fc.constant(20),
        }),
        25,
      ),
    ).toBe(0);
  });
});

test('signatures equal those of shifting real chains through a netlist interpreter', () =>
  forAll(
    shapes({
      gates: fc.integer({ min: 2, max: 10 }),
      cycles: fc.constant(9),
      misrWidth: fc.constantFrom(4, 9),
    }),
    40,
    async ({ setup, plan, faults, run }) => {
      const { chains, chainLength, generators, misrs } = architectureOf(plan, setup);
      const [{ register, taps }] = generators;
      const signatureUnder = (fault) => {
        const step = lfsr(register.polynomial, register.feedback);
        const channel = (index) => Number(parity(state & taps[index]));
        const absorb = (bits, first) => {
          const data = bits.reduce(
            (sum, bit, index) => sum ^ (BigInt(bit) * misrs[0].taps[first + index]),
            0n,
          );
          signature =
            bits.includes(2) || signature === undefined
              ? undefined
              : stepMisr(misrs[0].register.polynomial, signature, data);
        };
        let [state, signature, cells] = [register.seed, 0n, chains.map(() => Array(chainLength))];
        const ports = setup.expansion.outputPorts.length;
        for (let pattern = 0; ; pattern++) {
          for (let shift = 0; shift < chainLength; shift++, state = step(state)) {
            if (pattern > 0)
              absorb(
                cells.map((chain) => chain.at(-1)),
                0,
              );
            cells = cells.map((chain, index) => [channel(index), ...chain.slice(0, -1)]);
          }
          if (pattern === 9) return signature;
          const loaded = [];
          chains.forEach((chain, index) =>
            chain.forEach((cell, position) => (loaded[cell] = cells[index][position])),
          );
          const inputs = setup.expansion.inputPorts.map((_, index) => channel(chains.length + index));
          const [response] = interpret(setup, [[...inputs, ...loaded]], fault);
          absorb(response.slice(0, ports), chains.length);
          cells = chains.map((chain) =>
            Array.from({ length: chainLength }, (_, position) => response[ports + chain[position]] ?? 0),
          );
          if (chainLength === 0) state = step(state);
        }
      };
      const [{ golden, errors, unknowns }] = (await run({ engine: 'simd' })).sessions;
      expect(golden).toBe(signatureUnder(-1));
      expect(errors.map((error, fault) => (unknowns[fault] ? undefined : golden ^ error))).toEqual(
        [...faults].map(signatureUnder),
      );
    },
  ));
