import type { Highs } from 'highs';

export type Term = readonly [variable: number, coefficient: number];

export interface Outcome {
  /** By variable, the best solution found, if any was. */
  values?: number[];
  /** True if the search ended, so that the solution is the best or there is none. */
  complete: boolean;
}

let solver: Promise<Highs> | undefined;

/** A minimisation over bounded integers, solved by HiGHS. */
export class IntegerProgram {
  private readonly columns: { lower: number; upper: number; cost: number }[] = [];
  private readonly rows: { terms: Map<number, number>; most: number }[] = [];

  variable(lower: number, upper: number, cost: number = 0): number {
    return this.columns.push({ lower, upper, cost }) - 1;
  }

  atMost(terms: readonly Term[], most: number): void {
    // HiGHS refuses a row that names a variable twice.
    const merged = new Map<number, number>();
    for (const [variable, coefficient] of terms)
      merged.set(variable, (merged.get(variable) ?? 0) + coefficient);
    this.rows.push({ terms: merged, most });
  }

  /** A limit on the nodes of the search, unlike one on its seconds, gives the same result on any machine. */
  async minimise(seconds: number, nodes?: number): Promise<Outcome> {
    const highs = await (solver ??= loadSolver());
    const { columns, rows } = this;
    const starts = [0];
    for (const { terms } of rows) starts.push(starts.at(-1)! + terms.size);
    const size = { numCols: columns.length, numRows: rows.length };
    const model = highs.createModel();
    try {
      model.options.set({ output_flag: false, mip_rel_gap: 0 });
      if (seconds < Infinity) model.options.set({ time_limit: seconds });
      if (nodes !== undefined) model.options.set({ mip_max_nodes: nodes });
      model.passModel({
        ...size,
        colCost: columns.map(({ cost }) => cost),
        colLower: columns.map(({ lower }) => lower),
        colUpper: columns.map(({ upper }) => upper),
        integrality: columns.map(() => highs.constants.variableType.integer),
        rowLower: rows.map(() => -highs.infinity),
        rowUpper: rows.map(({ most }) => most),
        matrix: {
          ...size,
          format: 'csr',
          starts,
          indices: rows.flatMap(({ terms }) => [...terms.keys()]),
          values: rows.flatMap(({ terms }) => [...terms.values()]),
        },
      });
      const { modelStatus } = model.run();
      const { optimal, infeasible, unboundedOrInfeasible } = highs.constants.modelStatus;
      if (modelStatus === infeasible || modelStatus === unboundedOrInfeasible) return { complete: true };
      const isFeasible = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
      const values = isFeasible ? Array.from(model.getSolution().colValue, Math.round) : undefined;
      return { values, complete: modelStatus === optimal };
    } finally {
      model.dispose();
    }
  }
}

async function loadSolver(): Promise<Highs> {
  // The package's types describe its CommonJS build, but `import` gets the module, whose default is the loader.
  const { default: load } = (await import('highs')) as unknown as { default: () => Promise<Highs> };
  return load();
}
