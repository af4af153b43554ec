// Phase II of reallocation (section 5.6). The layout estimate is the components' area and a charge for each wire.
import type { SearchContext } from '../../hls/units.js';
import { type Allocation, TOLERANCE } from './allocation.js';
import { type Block, portInputs } from './blocks.js';

const WORK_LIMIT = 150_000;

/** Exchanges operations of one type and step between ALUs, which leaves every ALU its types. Returns how many. */
export function exchangeOperations(
  allocation: Allocation,
  context: Pick<SearchContext, 'limitReached'>,
): number {
  const { graph } = allocation.rules;
  const { nodes } = graph;
  const connectivity = (block: Block): number =>
    portInputs(graph, block, allocation.home).reduce((sum, inputs) => sum + inputs, block.registers.length);
  const factors = allocation.blocks.map(connectivity);
  // An exchange leaves each block in its place.
  const places = [...factors.keys()].sort((a, b) => factors[b] - factors[a]);
  const types = [...allocation.typeCosts().keys()];
  const limit = allocation.work + WORK_LIMIT;
  let exchanges = 0;
  for (const [rank, place] of places.entries()) {
    const own = types.flatMap((type) =>
      allocation.blocks[place].tasks.filter((task) => nodes[task].type === type),
    );
    for (let task of own) {
      for (const later of places.slice(rank + 1)) {
        const [a, b] = [allocation.blocks[place], allocation.blocks[later]];
        const partner = b.tasks.find(
          (other) => nodes[other].type === nodes[task].type && nodes[other].busy[0] === nodes[task].busy[0],
        );
        if (partner === undefined) continue;
        if (allocation.work > limit) {
          context.limitReached('the exchange of operations stopped early, so fewer wires may do');
          return exchanges;
        }
        const change = allocation.regrouped(
          new Map([
            [a, a.tasks.with(a.tasks.indexOf(task), partner)],
            [b, b.tasks.with(b.tasks.indexOf(partner), task)],
          ]),
        );
        if (!change || allocation.rise(change, true) > -TOLERANCE) continue;
        allocation.apply(change);
        task = partner;
        exchanges++;
      }
    }
  }
  return exchanges;
}
