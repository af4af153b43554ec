import type { Statement, StatementGraph, Use } from './graph.js';

/** The costs of Hsu and Patel, counted in statements. None is above the number that stands for infinity. */
export interface Costs {
  /** By statement, how long before it the inputs must act to set its operands. For a decision, that of both branches. */
  control: number[];
  /** By statement, how long its result takes to reach an output. A decision's is the least of those that it governs. */
  observe: number[];
  /** By statement, then by use, the cost of observing that operand through it. */
  observeUses: number[][];
}

/** By variable, true if it is fully controllable and observable. */
export type Scanned = readonly boolean[];

export function costsOf(graph: StatementGraph, infinity: number, scanned: Scanned = []): Costs {
  const { statements, governors } = graph;
  const control = controlCosts(graph, infinity, scanned);
  const observe = statements.map(() => infinity);
  const observeUses = statements.map(({ uses }) => uses.map(() => infinity));
  // A set's iterator visits a statement again if it is put back.
  const open = new Set<number>();
  const offer = (statement: number, cost: number): void => {
    if (cost >= observe[statement]) return;
    observe[statement] = cost;
    open.add(statement);
  };
  statements.forEach(({ kind, writes }, statement) => {
    if (kind === 'output' || writes.some((variable) => scanned[variable])) offer(statement, 0);
  });
  for (const index of open) {
    open.delete(index);
    const statement = statements[index];
    statement.uses.forEach(({ sources }, place) => {
      const other = statement.kind === 'operation' ? statement.uses[1 - place] : undefined;
      const side = other ? controlOfUse(graph, other, control, infinity, scanned) : 0;
      const cost = Math.min(infinity, Math.max(observe[index], side) + delayOf(statement));
      observeUses[index][place] = cost;
      for (const source of sources) offer(source, cost);
    });
    for (const decision of governors[index]) offer(decision, observe[index]);
  }
  return { control, observe, observeUses };
}

/** The worst of the definitions that reach an operand counts, so whatever is on or after a cycle of them stays infinite. */
export function controlCosts(graph: StatementGraph, infinity: number, scanned: Scanned = []): number[] {
  const { statements, readers, readThrough } = graph;
  const control = statements.map(() => infinity);
  const waiting = statements.map(({ uses }) =>
    uses.reduce((sum, use) => sum + (isScanned(use.variable, scanned) ? 0 : use.sources.length), 0),
  );
  const ready = [...statements.keys()].filter((index) => waiting[index] === 0);
  for (const index of ready) {
    let worst = 0;
    for (const use of statements[index].uses)
      worst = Math.max(worst, controlOfUse(graph, use, control, infinity, scanned));
    control[index] = Math.min(infinity, worst + delayOf(statements[index]));
    readers[index].forEach((reader, place) => {
      if (!isScanned(readThrough[index][place], scanned) && --waiting[reader] === 0) ready.push(reader);
    });
  }
  return control;
}

function controlOfUse(
  { machine }: StatementGraph,
  use: Use,
  control: readonly number[],
  infinity: number,
  scanned: Scanned,
): number {
  if (isScanned(use.variable, scanned)) return 0;
  // State that nothing writes is a constant, if it has a reset.
  if (use.sources.length === 0) return machine.values[use.variable!].initial === undefined ? infinity : 0;
  return use.sources.reduce((worst, source) => Math.max(worst, control[source]), 0);
}

function isScanned(variable: number | undefined, scanned: Scanned): boolean {
  return variable !== undefined && scanned[variable];
}

/** The register behind a port stands for the port. */
function delayOf({ kind }: Statement): number {
  return kind === 'load' || kind === 'output' ? 0 : 1;
}
