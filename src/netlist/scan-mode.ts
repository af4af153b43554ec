import type { Connectivity } from './connectivity.js';
import { storageCellsOf, typeOf } from './netlist.js';
import { clockOf, dataOf, isDisturbed, type ScanChain, type ShiftPulse, traceChain } from './scan-chains.js';
import { isConstant, Literals, sourceOf } from './scan-literals.js';
import { isNamedForTest } from './words.js';

/** By input port, the level at which it is held. */
export type Levels = ReadonlyMap<number, 0 | 1>;

/** All clocks rest at 0 and pulse together. */
const PULSE: ShiftPulse = { idle: 0, lead: 1, trail: 2 };

/** The chains that a netlist has while some inputs are held and every clock pulses. */
export class ScanMode {
  readonly literals: Literals;
  /** At most one for each scan input, in the order of those. */
  readonly chains: ScanChain[] = [];
  readonly flipFlops: number[];
  /** Grows with the flip-flops on chains, and among equals with how near the others are to shifting. */
  readonly merit: number;
  /** By flip-flop or latch that cannot shift, why not. */
  readonly obstacles = new Map<number, string>();

  constructor(
    private readonly connectivity: Connectivity,
    private readonly clocks: readonly number[],
    readonly levels: Levels,
  ) {
    const { netlist } = connectivity;
    const pulses = new Map(clocks.map((port) => [netlist.ports[port].net, PULSE]));
    const literals = (this.literals = new Literals(connectivity, this.byNet(levels), new Set(pulses.keys())));
    // A latch that is closed at rest acts on the first shift as the capture left it, not as the held inputs say.
    const resting = netlist.types.some(({ latch }) => latch) ? this.atRest(levels) : undefined;

    const followers = new Map<number, number[]>();
    const feeders = new Set<number>();
    let nearness = 0;
    const cells = storageCellsOf(netlist);
    for (const cell of cells) {
      const isLatch = typeOf(netlist, cell).latch !== undefined;
      const [clockPin, dataPins] = [clockOf(netlist, cell), dataOf(netlist, cell)];
      const [clock, data] = [clockPin, dataPins].map((part) => literals.reduce(part, cell).literal);
      const isQuiet = !isDisturbed(literals, cell) && !(resting && isDisturbed(resting, cell));
      const isClocked =
        (literals.isClock(clock) || (isLatch && clock === 1)) &&
        (!resting || isConstant(resting.reduce(clockPin, cell).literal));
      const isFed =
        data !== undefined &&
        (literals.cellOf(data) >= 0 || this.isInput(sourceOf(data))) &&
        literals.cellOf(data) !== cell &&
        (!resting || resting.reduce(dataPins, cell).literal === data);
      if (!isQuiet) this.obstacles.set(cell, 'its set or reset is not held off');
      else if (!isClocked) this.obstacles.set(cell, 'no shift clock reaches it');
      else if (!isFed) this.obstacles.set(cell, 'it does not copy an input or another flip-flop');
      else if (!followers.get(sourceOf(data))?.push(cell)) followers.set(sourceOf(data), [cell]);

      if (isLatch) continue;
      nearness += Number(isQuiet) + Number(isClocked);
      if (!isFed || feeders.has(sourceOf(data))) continue;
      feeders.add(sourceOf(data));
      nearness += literals.cellOf(data) >= 0 ? 2 : 1;
    }
    this.addChains(followers, pulses);
    this.flipFlops = this.chains.flatMap(({ stages }) => stages.flat().map(({ cell }) => cell));
    // Nearness counts for more, or a short chain that is there by chance would hide the way to the real ones.
    this.merit = nearness + this.flipFlops.length / 2;
  }

  under(levels: Levels): ScanMode {
    return new ScanMode(this.connectivity, this.clocks, levels);
  }

  /** A flip-flop of a chain whose clock pin may move when the inputs go from a shift to these, whatever the others do. */
  clockedBy(levels: Levels): number | undefined {
    const { netlist } = this.connectivity;
    const literals = this.atRest(levels);
    return this.flipFlops.find((cell) => {
      const clock = clockOf(netlist, cell);
      return literals.reduce(clock, cell).literal !== (this.literals.reduce(clock, cell).literal! & 1);
    });
  }

  /** True if these inputs may set or reset a flip-flop of a chain. */
  isDisturbedBy(levels: Levels): boolean {
    const literals = this.atRest(levels);
    return this.flipFlops.some((cell) => isDisturbed(literals, cell));
  }

  /** The ports that clock a chain's flip-flops. */
  clocksOf({ stages }: ScanChain): number[] {
    const { netlist } = this.connectivity;
    const clocks = stages.flat().map(({ cell }) => this.literals.reduce(clockOf(netlist, cell), cell));
    const nets = new Set(clocks.flatMap(({ sources }) => sources));
    return this.clocks.filter((port) => nets.has(netlist.ports[port].net));
  }

  /** Any flip-flop of a chain may be an output too, so each input's chain ends at the farthest output that it reaches. */
  private addChains(followers: ReadonlyMap<number, number[]>, pulses: ReadonlyMap<number, ShiftPulse>): void {
    const { literals } = this;
    const { ports } = this.connectivity.netlist;
    const outputsOf = new Map<number, number[]>();
    ports.forEach(({ direction, net }, port) => {
      const cell = literals.cellOf(literals.ofNet[net]);
      if (direction === 'output' && !outputsOf.get(cell)?.push(port)) outputsOf.set(cell, [port]);
    });
    const named = (port: number): number => Number(isNamedForTest(ports[port].name));
    for (const { direction, net } of ports) {
      if (direction !== 'input' || pulses.has(net) || !this.isInput(net)) continue;
      const reached = [...(followers.get(net) ?? [])];
      for (const cell of reached)
        for (const next of followers.get(sourceOf(literals.stateOf(cell))) ?? []) reached.push(next);
      const ends = reached.flatMap((cell) => outputsOf.get(cell)?.sort((a, b) => named(a) - named(b)) ?? []);
      for (const port of ends.reverse()) {
        const chain = traceChain(literals, port, pulses);
        if (typeof chain === 'string') continue;
        this.chains.push(chain);
        break;
      }
    }
  }

  /** True if an input port alone drives the net. */
  private isInput(net: number): boolean {
    const { driver, pinCell, buses } = this.connectivity;
    return driver[net] >= pinCell.length && !buses.has(net);
  }

  private atRest(levels: Levels): Literals {
    const all = new Map([...levels, ...this.clocks.map((port) => [port, 0] as const)]);
    return this.literals.under(this.byNet(all), this.connectivity.order);
  }

  private byNet(levels: Levels): Map<number, number> {
    const { ports } = this.connectivity.netlist;
    return new Map([...levels].map(([port, level]) => [ports[port].net, level]));
  }
}
