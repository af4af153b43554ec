import { withFunctionalTest } from '../../src/methods/functional-bist/functional-bist.js';
import { repairsOf } from '../../src/methods/functional-bist/repairs.js';
import { consistent } from '../../src/methods/functional-bist/starting-test.js';
import { seedTrims, TRIMS } from '../../src/methods/functional-bist/trims.js';

/** A design as a search might leave it: with some of the trims, and some of the repairs. */
export function changedAtRandom(design, random) {
  const { units, registers } = design.dataPath;
  const [byUnit, byRegister] = [units, registers].map((items) => items.map(() => 1));
  const everywhere = {
    ...{ units: byUnit, ports: units.map(() => [1, 1]), enables: 1, controller: 1, aliased: 1 },
    ...{ inputs: byRegister, registers: byRegister, unknown: byRegister, presets: byRegister },
  };
  const kinds = [
    [3, (test) => [...repairsOf(design, test, everywhere).values()]],
    ...TRIMS.map((trims) => [1, (test) => trims(design, test)]),
    [random(1) ? 0 : 1, (test) => seedTrims(design, test, everywhere)],
  ];
  const test = kinds.reduce(
    (own, [rarity, changes]) =>
      consistent(
        design,
        changes(own).reduce((each, { apply }) => (random(rarity) === 0n ? apply(each) : each), own),
      ),
    design.test.functional,
  );
  return withFunctionalTest(design, test);
}
