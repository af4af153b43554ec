import { groups } from '../../hls/binding.js';
import type { ClassProblem, Generators } from './modules.js';
import { fewestColours } from './partition.js';
import { Streams } from './streams.js';

/** Modules of one type that are tested together, with the same patterns. */
export interface TestClass {
  type: number;
  members: number[];
  generators: number[];
  /** The paper's ORS, the union of its members'. */
  outputs: Set<number>;
  /** Its edges in the global incompatibility graph: the classes with which it shares a generator. */
  incompatible: Set<TestClass>;
}

export interface Classes {
  classes: TestClass[];
  /** The sets of generators that must make one stream. */
  twins: number[][];
}

/** The three steps of the paper's section 4.1. */
export function formClasses(problem: ClassProblem, generators: Generators): Classes {
  const graph = new ClassGraph(problem, generators);
  const all = [...problem.modules.keys()];
  for (const ofType of groups(problem.modules.map(({ type }) => type))) graph.partition(ofType);
  for (const module of all) if (graph.sharesWithAnotherType(module)) graph.place(module);
  for (const module of all) graph.place(module);
  return { classes: graph.classes, twins: graph.streams.twins() };
}

class ClassGraph {
  readonly classes: TestClass[] = [];
  readonly streams: Streams;
  private readonly classOf: (TestClass | undefined)[];
  private readonly classesOfType: TestClass[][];
  /** By register, the modules that it generates for. */
  private readonly driven: number[][] = [];

  constructor(
    private readonly problem: ClassProblem,
    private readonly generators: Generators,
  ) {
    this.streams = new Streams(generators);
    this.classOf = generators.map(() => undefined);
    this.classesOfType = problem.types.map(() => []);
    generators.forEach((pair, module) => {
      for (const register of pair) (this.driven[register] ??= []).push(module);
    });
  }

  /** Two modules of a type conflict if one's left generator is the other's right. */
  partition(ofType: readonly number[]): void {
    const { generators } = this;
    const conflict = (a: number, b: number): boolean =>
      generators[a][0] === generators[b][1] || generators[a][1] === generators[b][0];
    const involved = ofType.filter((a) => ofType.some((b) => conflict(a, b)));
    if (involved.length === 0) return;
    const vertices = [...involved.keys()];
    const neighbours = involved.map((a) => vertices.filter((b) => conflict(a, involved[b])));
    const parts = groups(fewestColours(neighbours)).sort((a, b) => a[0] - b[0]);
    const strays: number[] = [];
    for (const [first, ...rest] of parts.map((part) => part.map((vertex) => involved[vertex]))) {
      const own = this.open(first);
      for (const module of rest) {
        if (this.admits(own, module)) this.add(own, module);
        else strays.push(module);
      }
    }
    for (const module of strays) this.place(module);
  }

  sharesWithAnotherType(module: number): boolean {
    const { modules } = this.problem;
    return this.generators[module].some((register) =>
      this.driven[register].some((other) => modules[other].type !== modules[module].type),
    );
  }

  /** In the class that gains the fewest edges to other types, and of those the most output registers, the paper's f. */
  place(module: number): void {
    if (this.classOf[module]) return;
    const { type, outputs } = this.problem.modules[module];
    const open = this.classesOfType[type].filter((each) => this.admits(each, module));
    if (open.length === 0) return void this.open(module);
    if (open.length === 1) return this.add(open[0], module);
    const rivals = [...this.sharers(module)].filter((each) => each.type !== type);
    const offers = open.map((own) => ({
      own,
      edges: rivals.filter((rival) => !own.incompatible.has(rival)).length,
      gain: outputs.filter((register) => !own.outputs.has(register)).length,
    }));
    this.add(offers.sort((a, b) => a.edges - b.edges || b.gain - a.gain)[0].own, module);
  }

  private admits({ members }: TestClass, module: number): boolean {
    return this.streams.canJoin(this.generators[members[0]], this.generators[module]);
  }

  private open(module: number): TestClass {
    const { type } = this.problem.modules[module];
    const own: TestClass = { type, members: [], generators: [], outputs: new Set(), incompatible: new Set() };
    this.classes.push(own);
    this.classesOfType[type].push(own);
    this.add(own, module);
    return own;
  }

  private add(own: TestClass, module: number): void {
    own.members.push(module);
    this.classOf[module] = own;
    this.streams.join(this.generators[own.members[0]], this.generators[module]);
    for (const register of this.problem.modules[module].outputs) own.outputs.add(register);
    for (const register of this.generators[module])
      if (!own.generators.includes(register)) own.generators.push(register);
    for (const other of this.sharers(module)) {
      if (other === own) continue;
      own.incompatible.add(other);
      other.incompatible.add(own);
    }
  }

  /** The classes so far that use one of a module's generators. */
  private sharers(module: number): Set<TestClass> {
    const found = new Set<TestClass>();
    for (const register of this.generators[module])
      for (const other of this.driven[register]) if (this.classOf[other]) found.add(this.classOf[other]);
    return found;
  }
}
