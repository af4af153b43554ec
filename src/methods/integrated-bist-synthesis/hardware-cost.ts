// The cost H of section 6.3.3, in the cell units of Table 5.1: nodes, their multiplexers, and wires over a floorplan.
import { inputArea, type Prices, typeArea } from '../../hls/test-costs.js';
import { type Connection, place } from '../../testability/placement.js';
import type { Node, Pair } from './nodes.js';
import { roleOf } from './roles.js';

interface Point {
  x: number;
  y: number;
}

/** The area of one wire of unit length. A wire between neighbouring 16-bit registers costs a sixth of one. */
const WIRE_WEIGHT = 0.2;
/** The floorplan is made afresh when the nodes have fallen to this share. Till then a merged node lies between its parts. */
const REPLAN_AT = 0.4;
/** Placement takes quadratic work. */
const MOST_PLACED = 400;
const ORIGIN: Point = { x: 0, y: 0 };

export class HardwareCost {
  private centres: Map<Node, Point> = new Map();

  constructor(private readonly prices: Prices) {}

  /** Brings the floorplan up to date, if it has grown stale. False if the nodes are too many, so that wires are free. */
  plan(nodes: readonly Node[]): boolean {
    if (nodes.length > MOST_PLACED) return false;
    if (nodes.length > REPLAN_AT * this.centres.size && nodes.every((node) => this.centres.has(node)))
      return true;
    const numbers = new Map(nodes.map((node, index) => [node, index]));
    const connections = nodes.flatMap((node, from) =>
      [...node.outputs].map((to): Connection => ({ from, to: numbers.get(to)!, weight: wires(node, to) })),
    );
    const placement = place(
      nodes.map((node) => this.areaOf(node)),
      connections,
    );
    this.centres = new Map(nodes.map((node, index) => [node, placement[index]]));
    return true;
  }

  /** To be told before a pair is merged. */
  merge(pair: Pair): void {
    if (this.centres.has(pair[0])) this.centres.set(pair[0], this.between(pair));
  }

  /** ΔH, but for the test roles that a merger of units releases. */
  change(pair: Pair): number {
    const [a, b] = pair;
    const width = Math.max(a.width, b.width);
    const centre = this.between(pair);
    const length = (from: Point, to: Node | string): number => {
      if (typeof to === 'string') return 0;
      const { x, y } = this.centreOf(to);
      return WIRE_WEIGHT * Math.min(width, to.width) * (Math.abs(from.x - x) + Math.abs(from.y - y));
    };
    const [atA, atB] = [this.centreOf(a), this.centreOf(b)];
    let change = Math.max(this.areaOf(a, width), this.areaOf(b, width)) - this.areaOf(a) - this.areaOf(b);
    /** Prices the wires to two sets of neighbours, and gives how many are in both. */
    const rewire = (ofA: ReadonlySet<Node | string>, ofB: ReadonlySet<Node | string>): number => {
      let common = 0;
      for (const each of ofA) change += length(centre, each) - length(atA, each);
      for (const each of ofB) {
        common += Number(ofA.has(each));
        change += (ofA.has(each) ? 0 : length(centre, each)) - length(atB, each);
      }
      return common;
    };
    // Two multiplexers become one, which takes one more input, but a source of both needs only one.
    let inputs = 0;
    a.inputs.forEach((sources, port) => (inputs += 1 - rewire(sources, b.inputs[port])));
    rewire(a.outputs, b.outputs);
    for (const reader of a.outputs)
      for (const port of reader.inputs) inputs -= Number(port.has(a) && port.has(b));
    return change + inputs * inputArea(this.prices, width);
  }

  private areaOf(node: Node, width: number = node.width): number {
    return node.type ? typeArea(this.prices, node.type, width) : this.prices.register(roleOf(node), width);
  }

  private centreOf(node: Node): Point {
    return this.centres.get(node) ?? ORIGIN;
  }

  private between([a, b]: Pair): Point {
    const [p, q] = [this.centreOf(a), this.centreOf(b)];
    const share = b.members.length / (a.members.length + b.members.length);
    return { x: p.x + share * (q.x - p.x), y: p.y + share * (q.y - p.y) };
  }
}

function wires(a: Node, b: Node): number {
  return Math.min(a.width, b.width);
}
