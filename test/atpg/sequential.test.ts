import { expect, test } from 'vitest';
import { Budget } from '../../src/atpg/sequential/budget.js';
import { Compactor } from '../../src/atpg/sequential/compaction.js';
import { Expansion } from '../../src/atpg/sequential/expansion.js';
import { generateSequence } from '../../src/atpg/sequential/generate.js';
import { proveByInduction } from '../../src/atpg/sequential/induction.js';
import { Random } from '../../src/stimulus/xorshift.js';
import { Sequence } from '../../src/atpg/sequential/sequence.js';
import { hasLane, Trials } from '../../src/atpg/sequential/trials.js';
import { proveByValueSets } from '../../src/atpg/sequential/value-sets.js';
import { compile } from '../../src/sim/program.js';
import { hasSequence } from '../support/product-machine.js';
import { firstDetections } from '../support/sequential-problem.js';
import { cases, countOf, lock } from './sequential-cases.js';

function partsOf(problem) {
  const [program, budget] = [compile(problem.job), new Budget(1e12, problem)];
  const sequence = new Sequence(problem.job, program, budget);
  sequence.restart(program.faultOrder);
  return { program, budget, sequence, trials: new Trials(program, budget), random: new Random(1n) };
}

test('each lane of a trial detects a fault just when the reference engine does', async () => {
  let late = 0;
  for (const { seed, problem, vectors } of cases(32)) {
    const { sequence, trials } = partsOf(problem);
    const [before, lanes] = [vectors(seed % 3), Array.from({ length: 128 }, () => vectors(8))];
    sequence.append(before);
    const faults = [...sequence.live];
    const found = lanes.map(() => [...sequence.firstDetected]);
    trials.begin(sequence, faults);
    for (let cycle = 0; cycle < 8; cycle++) {
      trials.load(lanes.map((lane) => lane[cycle]));
      trials.step((slot, hit) =>
        found.forEach((own, lane) => hasLane(hit, lane) && (own[faults[slot]] += before.length + cycle + 1)),
      );
    }
    for (const lane of [0, 45, 127])
      expect(found[lane], `seed ${seed}`).toEqual(
        await firstDetections(problem, [...before, ...lanes[lane]]),
      );
    late += found[0].filter((first) => first > 4).length;
  }
  expect(late).toBeGreaterThan(30);
});

test('exhaustive search finds no sequence for a fault that either proof calls untestable', async () => {
  const proved = [0, 0];
  for (const { seed, problem } of cases(32)) {
    const { program, budget } = partsOf(problem);
    const lists = [
      await proveByValueSets(problem, program, program.faultOrder, budget, 1e9),
      await proveByInduction(problem, program.faultOrder, budget, 1e9),
    ];
    for (const fault of new Set(lists.flat()))
      expect(hasSequence(problem, fault), `seed ${seed}, fault ${fault}`).toBe(false);
    lists.forEach(
      (list, kind) => (proved[kind] += list.filter((fault) => !lists[1 - kind].includes(fault)).length),
    );
  }
  // Each proves some that the other cannot.
  expect(Math.min(...proved)).toBeGreaterThan(30);
});

test('time frames alone go on from the states that a sequence has left, and add only what detects', async () => {
  let added = 0;
  for (const { seed, problem, vectors } of cases(24)) {
    const { sequence, budget, random } = partsOf(problem);
    sequence.append(vectors(2));
    const live = sequence.live.length;
    const append = sequence.append.bind(sequence);
    sequence.append = (segment) => expect(append(segment), `seed ${seed}`).toBeGreaterThan(0);
    await new Expansion(problem, sequence, random, budget).extend(1e7);
    expect([...sequence.firstDetected], `seed ${seed}`).toEqual(
      await firstDetections(problem, sequence.vectors),
    );
    added += live - sequence.live.length;
  }
  expect(added).toBeGreaterThan(200);
});

test('a sequence that is rewound to its last detection goes on from there', async () => {
  let removed = 0;
  for (const { seed, problem, vectors } of cases(24)) {
    const { sequence } = partsOf(problem);
    sequence.append(vectors(6));
    sequence.rewind();
    removed += 6 - sequence.vectors.length;
    sequence.append(vectors(20));
    expect([...sequence.firstDetected], `seed ${seed}`).toEqual(
      await firstDetections(problem, sequence.vectors),
    );
  }
  expect(removed).toBeGreaterThan(10);
});

test('compaction shortens a test and loses no detection, from any start state', async () => {
  const lengths = [0, 0];
  for (const { seed, problem, vectors } of cases(32)) {
    const { program, sequence, trials, random, budget } = partsOf(problem);
    sequence.append(vectors(60).flatMap((vector) => [vector, vector, vector]));
    const old = sequence.graded();
    const faults = program.faultOrder.filter((fault) => old.firstDetected[fault] > 0);
    expect(await new Compactor(sequence, trials, random, budget).restore(old, faults, 1e9)).toBe(true);
    const shorter = sequence.graded().vectors;
    const detections = await firstDetections(problem, shorter);
    expect(
      [...faults].filter((fault) => !detections[fault]),
      `seed ${seed}`,
    ).toEqual([]);
    lengths[0] += old.vectors.length;
    lengths[1] += shorter.length;
  }
  expect(lengths[1]).toBeLessThan(lengths[0] / 2);
});

test('compaction that runs out of steps keeps what it has gained, and loses no detection', async () => {
  let cutShort = 0;
  for (const { seed, problem, vectors } of cases(32)) {
    const { program, sequence, trials, random, budget } = partsOf(problem);
    sequence.append(vectors(30).flatMap((vector) => [vector, vector, vector]));
    const old = sequence.graded();
    const faults = program.faultOrder.filter((fault) => old.firstDetected[fault] > 0);
    const limit = budget.used + 3000;
    if (!(await new Compactor(sequence, trials, random, budget).restore(old, faults, limit))) continue;
    const detections = await firstDetections(problem, sequence.vectors);
    expect(
      [...faults].filter((fault) => !detections[fault]),
      `seed ${seed}`,
    ).toEqual([]);
    if (budget.used > limit && sequence.vectors.length < old.vectors.length) cutShort++;
  }
  expect(cutShort).toBeGreaterThan(3);
});

test('running out of effort proves nothing', async () => {
  const { vectors, untestable, limits } = await generateSequence(lock({ effort: 0.0001 }));
  expect(await firstDetections(lock(), vectors)).toContain(0);
  expect(untestable).not.toContain(1);
  expect(limits.steps).toBe(50_000);
});

test('an abort gives the test so far', async () => {
  const controller = new AbortController();
  const onAdvance = async (share) => void (share > 0 && controller.abort());
  const problem = lock({ effort: 100, signal: controller.signal, onAdvance });
  const { vectors, limits } = await generateSequence(problem);
  expect(limits.stopped).toBe('interrupted');
  expect(limits.stepsUsed).toBeLessThan(limits.steps / 1000);
  expect(countOf(await firstDetections(problem, vectors))).toBeGreaterThan(0);
});
