// Phase I of reallocation, for registers (Figure 5.11).
import { type Allocation, TOLERANCE } from './allocation.js';
import type { Block } from './blocks.js';

/** Each list of registers is those of the ALUs with one function set. A list's moves are kept only if they save area. */
export function reallocateRegisters(allocation: Allocation): void {
  const functionSet = ({ types }: Block): string =>
    types
      .map(({ name }) => name)
      .sort()
      .join();
  for (const set of new Set(allocation.blocks.map(functionSet))) {
    const original = allocation.blocks.filter((block) => functionSet(block) === set);
    const others = new Set(allocation.blocks.filter((block) => !original.includes(block)));
    const cost = allocation.cost();
    fillWindows(
      allocation,
      original.flatMap(({ registers }) => registers.map((held) => [...held])),
    );
    if (allocation.cost() > cost - TOLERANCE)
      allocation.apply({ before: allocation.blocks.filter((block) => !others.has(block)), after: original });
  }
}

function fillWindows(allocation: Allocation, registers: number[][]): void {
  const { lifetimes, nodes } = allocation.rules.graph;
  const ownerOf = new Map(nodes.flatMap(({ owns }, task) => owns.map((value) => [value, task] as const)));
  const slotsTaken = (held: number[]): number =>
    held.reduce((sum, value) => sum + lifetimes.states[value].length, 0);
  for (let waiting = registers; waiting.length > 1;) {
    const [target, ...later] = waiting.toSorted((a, b) => slotsTaken(a) - slotsTaken(b));
    for (const held of later) {
      for (const value of [...held]) {
        if (target.some((other) => lifetimes.conflicts[value].has(other))) continue;
        const to = allocation.blockOf(ownerOf.get(target[0])!);
        if (!moveVariable(allocation, value, ownerOf.get(value)!, to, target[0])) continue;
        target.push(value);
        held.splice(held.indexOf(value), 1);
      }
    }
    waiting = later.filter((held) => held.length > 0);
  }
}

/** Puts a value in the register that holds `host`. Its task goes with it, so that ALU must be idle. False if it cannot. */
function moveVariable(allocation: Allocation, value: number, task: number, to: Block, host: number): boolean {
  const from = allocation.blockOf(task);
  if (
    from !== to &&
    (allocation.rules.graph.nodes[task].owns.length > 1 || allocation.rivals(to, task).length > 0)
  )
    return false;
  const before = from === to ? [to] : [to, from];
  const after: Block[] = [];
  for (const block of before) {
    const tasks = [...block.tasks.filter((each) => each !== task), ...(block === to ? [task] : [])];
    if (tasks.length === 0) continue;
    const registers = block.registers
      .map((held) => (held.includes(host) ? [...held, value] : held.filter((each) => each !== value)))
      .filter((held) => held.length > 0);
    const rebuilt = allocation.build(
      tasks.sort((a, b) => a - b),
      registers,
    );
    if (!rebuilt) return false;
    after.push(rebuilt);
  }
  allocation.apply({ before, after });
  return true;
}
