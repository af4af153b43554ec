import type { Frame } from '../../hls/scheduling/frames.js';
import { fileAt } from '../register-files.js';
import { type FlowGraph, NONE } from './flow-graph.js';
import type { ScanPlan } from './plan.js';
import { birth, lastRead, mayWriteInPlace, registersNeeded, type Span } from './spans.js';

/** A value in one register file. It is `looped` if it closes a loop that no scan register could be spared for. */
export interface Copy {
  node: number;
  file: number;
  readers: readonly number[];
  fate: 'plain' | 'scan' | 'looped';
}

/** A data path in the making. Its copies are never changed, only replaced, so a trial of it is cheap. */
export class Draft {
  constructor(
    readonly graph: FlowGraph,
    readonly plan: ScanPlan,
    readonly frames: readonly Frame[],
    /** By operation, once it is bound. */
    readonly unitOf: number[],
    readonly swapped: boolean[],
    /** By file. */
    readonly files: (readonly Copy[])[],
    readonly scanRegisters: number[],
  ) {}

  static empty(graph: FlowGraph, plan: ScanPlan, frames: readonly Frame[], units: number): Draft {
    const [unitOf, swapped] = [graph.types.map(() => NONE), graph.types.map(() => false)];
    const files = Array.from({ length: 2 * units }, (): Copy[] => []);
    return new Draft(
      graph,
      plan,
      frames,
      unitOf,
      swapped,
      files,
      files.map(() => 0),
    );
  }

  trial(frames: readonly Frame[]): Draft {
    const { graph, plan, unitOf, swapped, files, scanRegisters } = this;
    return new Draft(
      graph,
      plan,
      frames,
      unitOf.slice(),
      swapped.slice(),
      files.slice(),
      scanRegisters.slice(),
    );
  }

  /** Binds an operation, and puts its inputs in the unit's files. */
  bind(operation: number, unit: number, isSwapped: boolean): void {
    [this.unitOf[operation], this.swapped[operation]] = [unit, isSwapped];
    for (const { from: node, operand } of this.graph.inputs[operation]) {
      const file = this.fileOf(operation, operand);
      const old = this.copyIn(file, node);
      this.put({
        node,
        file,
        readers: old ? [...old.readers, operation] : [operation],
        fate: old?.fate ?? 'plain',
      });
    }
  }

  unbind(operation: number): void {
    if (this.unitOf[operation] === NONE) return;
    for (const { from: node, operand } of this.graph.inputs[operation]) {
      const file = this.fileOf(operation, operand);
      const { readers, fate } = this.copyIn(file, node)!;
      const others = readers.filter((reader) => reader !== operation);
      if (others.length > 0) this.put({ node, file, readers: others, fate });
      else this.files[file] = this.files[file].filter((copy) => copy.node !== node);
    }
    this.unitOf[operation] = NONE;
  }

  /** The copies that an operation reads, and those that it writes for readers that are bound. */
  copiesAround(operation: number): Copy[] {
    const { inputs, written } = this.graph;
    const copies = inputs[operation].map(({ from, operand }) =>
      this.copyIn(this.fileOf(operation, operand), from)!,
    );
    for (const node of written[operation]) copies.push(...this.copiesOf(node));
    return copies;
  }

  setFate(copies: readonly Copy[], fate: Copy['fate']): void {
    for (const { file, node, readers } of copies) this.put({ node, file, readers, fate });
  }

  private put(copy: Copy): void {
    const copies = this.files[copy.file].slice();
    let index = 0;
    while (index < copies.length && copies[index].node !== copy.node) index++;
    copies[index] = copy;
    this.files[copy.file] = copies;
  }

  fileOf(operation: number, operand: number): number {
    return fileAt(this.unitOf[operation], operand ^ Number(this.swapped[operation]));
  }

  copyIn(file: number, node: number): Copy | undefined {
    for (const copy of this.files[file]) if (copy.node === node) return copy;
    return undefined;
  }

  copiesOf(node: number): Copy[] {
    const copies: Copy[] = [];
    for (const { to, operand } of this.graph.reads[node]) {
      const copy = this.unitOf[to] === NONE ? undefined : this.copyIn(this.fileOf(to, operand), node);
      if (copy && !copies.includes(copy)) copies.push(copy);
    }
    return copies;
  }

  /** The unit that writes a copy, perhaps through delays, once that is known. */
  sourceOf({ node }: Copy): number {
    const producer = this.plan.producers[node];
    return producer === NONE ? NONE : this.unitOf[producer];
  }

  /** The unscanned copies that one unit writes in the files of another, or in its own. */
  connection(source: number, reader: number): Copy[] {
    const copies: Copy[] = [];
    for (let port = 0; port < 2; port++)
      for (const copy of this.files[fileAt(reader, port)])
        if (copy.fate === 'plain' && this.sourceOf(copy) === source) copies.push(copy);
    return copies;
  }

  /**
   * True if a delay is written as soon as its new value is ready. Otherwise a transfer register holds that until the last step,
   * which shortens a scanned copy's life, but would make a self-loop a loop of two.
   */
  isInPlace(delay: number): boolean {
    if (this.plan.cutDelays.has(delay) || !mayWriteInPlace(this.graph, this.frames, delay)) return false;
    let isScanned = false;
    for (const { to, operand } of this.graph.reads[delay]) {
      if (this.unitOf[to] === NONE) continue;
      const copy = this.copyIn(this.fileOf(to, operand), delay)!;
      if (copy.fate === 'plain' && this.sourceOf(copy) === this.unitOf[to]) return true;
      isScanned ||= copy.fate === 'scan';
    }
    return !isScanned;
  }

  /** True if no transfer register lies between a copy and the unit that writes it. */
  isDirect({ node }: Copy): boolean {
    const { graph, frames } = this;
    const delay = graph.delays[node];
    if (!delay) return true;
    if (delay.source !== graph.producers[node]) return false;
    return birth(graph, frames, delay.source) === graph.steps || this.isInPlace(node);
  }

  spanOf({ node, readers }: Copy): Span {
    const { graph, frames } = this;
    let last = 0;
    for (const reader of readers) last = Math.max(last, lastRead(graph, frames, reader));
    const delay = graph.delays[node];
    const wraps = delay && this.isInPlace(node);
    return {
      first: wraps ? birth(graph, frames, delay.source) - graph.steps - 1 : birth(graph, frames, node),
      last,
    };
  }

  registersFor(copies: readonly Copy[]): number {
    const spans: Span[] = [];
    for (const copy of copies) spans.push(this.spanOf(copy));
    return registersNeeded(spans, this.graph.steps + 1);
  }

  scanned(file: number): Copy[] {
    return this.files[file].filter(({ fate }) => fate === 'scan');
  }
}

export function unitAt(file: number): number {
  return file >> 1;
}
