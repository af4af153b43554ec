import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { METHODS } from '../../src/methods/table.js';
import { corpus, hasCorpus } from '../support/outside.js';
import { shareOf } from '../support/synthesis.js';
import { designBy } from './problems.js';

const unitNames = ({ dataPath }) => dataPath.units.map(({ name }) => name).sort();

test.skipIf(!hasCorpus)('the methods test every unit of the graphs, in the same steps', async () => {
  const names = readdirSync(corpus('circuits/dfg')).filter((name) => name.endsWith('.dot'));
  expect(names).toHaveLength(21);
  for (const [turn, name] of names.entries()) {
    const behaviour = readBehaviour(corpus(`circuits/dfg/${name}`), { width: 16, warn: () => {} });
    const plain = await designBy('plain', behaviour);
    for (const method of shareOf(METHODS, turn, 10)) {
      const design = await designBy(method.name, behaviour);
      const label = `${name} by ${method.name}`;
      if (design.behaviour.overlap) {
        expect(design.machine.states.length, label).toBeLessThanOrEqual(plain.machine.states.length);
        continue;
      }
      expect([design.test.untested, design.machine.states.length], label).toEqual([
        [],
        plain.machine.states.length,
      ]);
      // A method that makes the whole design allocates its own units.
      if (!method.design) expect(unitNames(design), label).toEqual(unitNames(plain));
    }
  }
});
