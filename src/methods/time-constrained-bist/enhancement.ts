// Section 5.1 of the paper: test points are added until every unit has an operation with a test environment.
import { addedArea, inputArea, PARULKAR, type Prices } from '../../hls/test-costs.js';
import type { SymbolicAnalysis } from '../../testability/symbolic/analysis.js';
import type { Load, TestGraph } from '../../testability/symbolic/test-graph.js';
import type { TestPoints } from '../../testability/symbolic/test-points.js';
import { withCompactor, withdrawn, withInputs, withNewRegister, withOutputs } from './repairs.js';

type Repair = (points: TestPoints) => TestPoints;

/** A part of a repair. */
interface Step {
  make: Repair;
  area: number;
}

const PORTS = [0, 1];

/** With `dedicated`, a constant gets a generator of its own, as in the paper's tables. */
export function enhanced(
  initial: SymbolicAnalysis,
  constants: 'dedicated' | 'shared',
  prices: Prices = PARULKAR,
): SymbolicAnalysis {
  const enhancer = new Enhancer(initial, constants === 'dedicated', prices);
  enhancer.observeChains();
  enhancer.controlSources();
  enhancer.resolveConflicts();
  return enhancer.analysis;
}

class Enhancer {
  private readonly graph: TestGraph;
  private readonly upstreamFirst: number[];
  /** By a constant's width and value, its generator. */
  private readonly ofConstant = new Map<string, number>();

  constructor(
    public analysis: SymbolicAnalysis,
    private readonly dedicatesConstants: boolean,
    private readonly prices: Prices,
  ) {
    const { operations } = (this.graph = analysis.graph);
    this.upstreamFirst = [...operations.keys()].sort(
      (a, b) => operations[a].ports[0].first - operations[b].ports[0].first,
    );
  }

  /** A MISR at the end of each chain of unobservable operations. The chains are those of the design as given. */
  observeChains(): void {
    const hidden = new Set(this.upstreamFirst.filter((task) => !this.unitIs('isObservable', task)));
    const ends = [...hidden].filter(
      (task) => !consumersOf(this.graph.operations[task].loads).some((next) => hidden.has(next)),
    );
    for (const task of ends.reverse()) {
      if (this.unitIs('isObservable', task)) continue;
      const trial = this.analysis.with(withCompactor(this.analysis.points, this.resultRegister(task)));
      if (trial.isObservable(task)) this.analysis = trial;
    }
  }

  /** The most upstream operation first, since those after it often recover with it. */
  controlSources(): void {
    for (const task of this.upstreamFirst) {
      if (this.unitIs('isControllable', task)) continue;
      for (const port of PORTS) if (!this.analysis.controlsPort(task, port)) this.controlPort(task, port);
    }
  }

  /** What is left needs one register for two things, as in the paper's Figure 3. The least repair that works is taken. */
  resolveConflicts(): void {
    // More test points can lead a limited search astray, so the units are checked again until none needs a repair.
    for (let before; before !== this.analysis;) {
      before = this.analysis;
      for (const task of this.upstreamFirst) if (!this.unitIs('isTestable', task)) this.makeTestable(task);
    }
  }

  private makeTestable(task: number): void {
    const { points } = this.analysis;
    for (const repair of this.repairsOf(task)) {
      const offer = repair(points);
      const environment = this.analysis.with(offer).environment(task);
      const trial = environment && this.analysis.with(withdrawn(offer, points, [environment]));
      if (trial?.isTestable(task)) return void (this.analysis = trial);
    }
  }

  /** From an input register, or failing that from another generator, or a new one. */
  private controlPort(task: number, port: number): void {
    const { unit, ports } = this.graph.operations[task];
    const { source } = ports[port];
    const { points } = this.analysis;
    const constant =
      source.from === 'constant' && this.dedicatesConstants ? `${source.width} ${source.value}` : undefined;
    const own = constant === undefined ? [] : this.ofConstant.get(constant);
    // Until the other port has patterns, this one cannot be judged with it.
    const hasPartner = this.analysis.controlsPort(task, 1 - port);
    for (const register of own === undefined ? [] : [own, points.generators].flat()) {
      const trial = this.analysis.with(withInputs(points, unit, [port], [register]));
      if (hasPartner ? trial.isControllable(task) : trial.controlsPort(task, port))
        return void (this.analysis = trial);
    }
    const added = this.newGenerator(unit)(points);
    const register = added.generators.at(-1)!;
    if (constant !== undefined) this.ofConstant.set(constant, register);
    this.analysis = this.analysis.with(withInputs(added, unit, [port], [register]));
  }

  /** In order of cost, at the unit's width. The dearest gives the unit three registers of its own, and so cannot fail. */
  private repairsOf(task: number): Repair[] {
    const { graph, prices } = this;
    const { unit } = graph.operations[task];
    const { width, resultWidth } = graph.design.dataPath.units[unit];
    const input = inputArea(prices, width);
    const drive = (...ports: number[]): Step => ({
      make: (points) => withInputs(points, unit, ports, points.generators),
      area: ports.length * input,
    });
    const [left, right, both] = [drive(0), drive(1), drive(0, 1)];
    const generator: Step = { make: this.newGenerator(unit), area: prices.register('generator', width) };
    const convert: Step = {
      make: (points) => withCompactor(points, this.resultRegister(task)),
      area: addedArea(prices, 'signature', width),
    };
    const redirect: Step = { make: (points) => withOutputs(points, [unit], points.compactors), area: input };
    const compactor: Step = {
      make: (points) => withNewRegister(graph, points, 'compactors', resultWidth),
      area: prices.register('signature', width),
    };
    const areaOf = (steps: Step[]): number => steps.reduce((sum, { area }) => sum + area, 0);
    return [
      [redirect],
      [left],
      [right],
      [convert],
      [both],
      [both, redirect],
      [both, convert],
      [generator, both, redirect],
      [compactor, both, redirect],
      [generator, generator, both, redirect],
      [generator, compactor, both, redirect],
      [generator, generator, compactor, both, redirect],
    ]
      .sort((a, b) => areaOf(a) - areaOf(b))
      .map((steps) => (points) => steps.reduce((each, { make }) => make(each), points));
  }

  private newGenerator(unit: number): Repair {
    return (points) =>
      withNewRegister(this.graph, points, 'generators', this.graph.design.dataPath.units[unit].width);
  }

  private unitIs(quality: 'isControllable' | 'isObservable' | 'isTestable', task: number): boolean {
    return this.graph.tasksOf[this.graph.operations[task].unit].some((each) => this.analysis[quality](each));
  }

  private resultRegister(task: number): number {
    const { machine, binding } = this.graph.design;
    return binding.registerOf[machine.tasks[task].result];
  }
}

/** The operations that read what these loads store, or a copy of it. */
function consumersOf(loads: readonly Load[]): number[] {
  return loads.flatMap(({ uses }) =>
    uses.flatMap((use) => ('task' in use ? use.task : consumersOf([use.load]))),
  );
}
