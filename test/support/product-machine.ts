import { LANES, Machines } from '../../src/sim/machines.js';
import { newBlock } from '../../src/stimulus/block.js';
import { VectorStimulus } from '../../src/stimulus/vectors.js';

/** Whether any sequence detects the fault, by a search of all pairs of three-valued states that the two machines reach. */
export function hasSequence({ job, holds }, fault) {
  const { inputs, observed } = job.circuit;
  let vectors = [[]];
  for (let column = 0; column < inputs; column++) {
    const values = holds.has(column) ? [holds.get(column)] : [0, 1];
    vectors = vectors.flatMap((row) => values.map((value) => [...row, value]));
  }
  const block = newBlock(inputs);
  new VectorStimulus(vectors.map((row) => Uint8Array.from(row))).read(block);

  const seen = new Set();
  for (const waiting = [[job.initial, job.initial]]; waiting.length > 0;) {
    const pairs = waiting.splice(0, LANES);
    for (let pattern = 0; pattern < block.count; pattern++) {
      const machines = [[], pairs.map(() => fault)].map(
        (faults, side) =>
          new Machines(
            job,
            faults,
            pairs.map((pair) => pair[side]),
          ),
      );
      for (const machine of machines) {
        machine.settle(block, pattern);
        machine.capture();
      }
      const [good, faulty] = machines;
      for (let lane = 0; lane < pairs.length; lane++) {
        if (observed.some((gate) => good.value(gate, lane) + faulty.value(gate, lane) === 1)) return true;
        const pair = [good.state(lane), faulty.state(lane)];
        if (!seen.has(pair.join())) waiting.push(pair);
        seen.add(pair.join());
      }
    }
  }
  return false;
}
