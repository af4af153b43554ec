import { quoted } from '../diagnostics/wording.js';
import { storageOf } from './cell-type.js';
import { type Expression, pin as pinOf, pinsRead } from './expression.js';
import { type Netlist, typeOf } from './netlist.js';
import { isConstant, type Literal, type Literals, sourceOf } from './scan-literals.js';

/** A clock's pulse within the shift cycle. */
export interface ShiftPulse {
  idle: number;
  lead: number;
  trail: number;
}

export interface ChainCell {
  cell: number;
  /** 1 if it stores the inverse of what was shifted in. */
  parity: number;
}

export interface ScanChain {
  /** Ports. */
  scanIn: number;
  scanOut: number;
  /**
   * The flip-flops that hold each bit, from the input on. A bit has several where one is clocked later in the cycle
   * than the one before it, and only the last of them gets to shift out what it captured.
   */
  stages: ChainCell[][];
  /** 1 if the whole chain inverts. */
  parity: number;
  /** Its flip-flops and lock-up latches. */
  cells: number[];
  /** When in the cycle the output changes. */
  changesAt: number;
}

/** Follows a chain back from its output. `pulses` is by net. Returns the reason if it is no chain. */
export function traceChain(
  literals: Literals,
  scanOut: number,
  pulses: ReadonlyMap<number, ShiftPulse>,
): ScanChain | string {
  const { netlist, driver, pinCell } = literals.connectivity;
  const path: { cell: number; inverts: number }[] = [];
  const seen = new Set<number>();
  let literal = literals.ofNet[netlist.ports[scanOut].net];
  const outputInverts = literal & 1;
  for (let cell; (cell = literals.cellOf(literal)) >= 0;) {
    if (seen.has(cell)) return `it runs in a ring through ${nameOf(netlist, cell)}`;
    seen.add(cell);
    if (isDisturbed(literals, cell)) return `the set or reset of ${nameOf(netlist, cell)} is not held off`;
    const next = literals.reduce(dataOf(netlist, cell), cell).literal;
    if (next === undefined) return `what ${nameOf(netlist, cell)} stores depends on more than one signal`;
    path.push({ cell, inverts: (literal = next) & 1 });
  }
  const net = sourceOf(literal);
  const scanIn = netlist.ports.findIndex((port) => port.net === net && port.direction === 'input');
  if (scanIn < 0 || path.length === 0) {
    const where = path.length > 0 ? nameOf(netlist, path.at(-1)!.cell) : 'the output';
    if (isConstant(literal)) return `${where} is fed a constant`;
    if (scanIn >= 0 || !(driver[net] >= 0)) return 'it has no flip-flop, or no source';
    return `${where} is fed by ${quoted(netlist.cellNames[pinCell[driver[net]]])}, which depends on more than one signal`;
  }

  const chain: ScanChain = { scanIn, scanOut, stages: [], parity: 0, cells: [], changesAt: Infinity };
  for (const { cell, inverts } of path.reverse()) {
    chain.parity ^= inverts;
    chain.cells.push(cell);
    const { latch } = typeOf(netlist, cell);
    const clock = literals.reduce(clockOf(netlist, cell), cell).literal;
    if (latch && clock === 1) continue;
    if (!literals.isClock(clock)) return `no shift clock reaches ${nameOf(netlist, cell)}`;
    const { idle, lead, trail } = pulses.get(sourceOf(clock))!;
    const restsHigh = ((clock & 1) ^ idle) === 1;
    if (latch) {
      if (!restsHigh)
        return `${nameOf(netlist, cell)} is closed while the clocks rest, so it is no lock-up latch`;
      if (lead <= chain.changesAt && chain.changesAt < trail) chain.changesAt = trail;
      continue;
    }
    const rises = typeOf(netlist, cell).flipFlop!.clock!.edge === 'rise';
    const capturesAt = rises === restsHigh ? trail : lead;
    if (capturesAt <= chain.changesAt) chain.stages.push([]);
    chain.stages.at(-1)!.push({ cell, parity: chain.parity });
    chain.changesAt = capturesAt;
  }
  chain.parity ^= outputInverts;
  return chain.stages.length > 0 ? chain : 'it has no flip-flop';
}

/** True unless the cell's asynchronous set and reset are known to be off. */
export function isDisturbed(literals: Literals, cell: number): boolean {
  const { clear, preset } = storageOf(typeOf(literals.connectivity.netlist, cell))!;
  return [clear, preset].some((control) => control && literals.reduce(control, cell).literal !== 0);
}

/** A flip-flop's clock pin, or a latch's enable. */
export function clockOf(netlist: Netlist, cell: number): Expression {
  const { flipFlop, latch } = typeOf(netlist, cell);
  return (
    latch?.enable ??
    (flipFlop!.clock ? (CLOCK_PINS[flipFlop!.clock.pin] ??= pinOf(flipFlop!.clock.pin)) : NONE)
  );
}

/** Shared, since reductions are remembered by expression. */
const CLOCK_PINS: Expression[] = [];
const NONE: Expression = { op: 'constant', value: 0 };

/**
 * The faults, as `2 * terminal + stuck value`, that stop these chains from shifting: those on the data path and the
 * clock path, and those that turn a scan enable off or a set or reset on.
 */
export function shiftFaults(literals: Literals, chains: readonly ScanChain[]): Set<number> {
  const { netlist, pinCell, readNet } = literals.connectivity;
  const { pinStart, ports } = netlist;
  const inputOn = new Map(
    ports.flatMap(({ net, direction }, port) => (direction === 'input' ? [[net, port]] : [])),
  );
  const faults = new Set<number>();
  const addInputs = (
    cell: number,
    expression: Expression,
    breaks: (forced: Literal | undefined) => boolean,
  ): void => {
    const { literal } = literals.reduce(expression, cell);
    // A clock gate's latch is steady while the chains shift, so its data acts like any other input.
    for (const pin of pinsRead(expression, typeOf(netlist, cell).latch?.data)) {
      for (const stuck of [0, 1]) {
        const { sources, literal: forced } = literals.reduce(expression, cell, [pin, stuck]);
        const isCut = literal !== undefined && !isConstant(literal) && !sources.includes(sourceOf(literal));
        if (isConstant(forced) ? breaks(forced) : isCut) faults.add(2 * (pinStart[cell] + pin) + stuck);
      }
    }
  };
  for (const { scanOut, cells } of chains) {
    for (const stuck of [0, 1]) faults.add(2 * (readNet.length + scanOut) + stuck);
    for (const cell of cells) {
      const { flipFlop, latch } = typeOf(netlist, cell);
      const { clear, preset } = (flipFlop ?? latch)!;
      addInputs(cell, dataOf(netlist, cell), () => true);
      // A lock-up latch that is stuck open may still shift.
      addInputs(cell, clockOf(netlist, cell), (forced) => !latch || forced === 0);
      for (const control of [clear, preset]) if (control) addInputs(cell, control, (forced) => forced === 1);
    }
  }
  // The set grows as it is walked, from each load back to its driver and that cell's inputs.
  for (const fault of faults) {
    const [terminal, stuck] = [fault >> 1, fault & 1];
    const cell = pinCell[terminal];
    const pin = terminal < readNet.length ? typeOf(netlist, cell).pins[terminal - pinStart[cell]] : undefined;
    const port = ports[terminal - readNet.length];
    if (pin?.direction === 'output') addInputs(cell, pin.function, (forced) => forced === stuck);
    else if (pin || port.direction === 'output') {
      const net = pin ? readNet[terminal] : port.net;
      const source = literals.driverOf(net) ?? readNet.length + (inputOn.get(net) ?? NaN);
      if (source >= 0) faults.add(2 * source + stuck);
    }
  }
  return faults;
}

/** What a flip-flop or a latch takes in. */
export function dataOf(netlist: Netlist, cell: number): Expression {
  const { flipFlop, latch } = typeOf(netlist, cell);
  return latch?.data ?? flipFlop!.next;
}

function nameOf(netlist: Netlist, cell: number): string {
  return `${typeOf(netlist, cell).latch ? 'latch' : 'flip-flop'} ${quoted(netlist.cellNames[cell])}`;
}
