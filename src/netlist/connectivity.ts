import { type Place, refuse } from '../diagnostics/diagnostic.js';
import { listed, printable, quoted } from '../diagnostics/wording.js';
import { type CellPin, type CellType, type OutputPin, storageOf } from './cell-type.js';
import { pinsRead } from './expression.js';
import { listsFrom } from './int-list.js';
import { X } from './logic.js';
import { CONSTANT_NETS, type Netlist, placeOf, portNets, typeOf, UNCONNECTED } from './netlist.js';
import { runPass } from './passes.js';

export const NO_DRIVER = -1;

const LONGEST_LOOP_SHOWN = 40;

/**
 * Who drives what in a sound netlist. A terminal is a place where a fault can sit:
 * cell pin `p` is terminal `p`, and port bit `i` is terminal `pinNet.length + i`.
 */
export interface Connectivity {
  netlist: Netlist;
  pinCell: Int32Array;
  /** By pin, its net, with an input that is left open on the constant X. */
  readNet: Int32Array;
  /** By net, the terminal that drives it, or for a bus one of them. Constant and unused nets have `NO_DRIVER`. */
  driver: Int32Array;
  /** By net that a three-state pin drives, or that both a cell and an inout port do, the cells' pins that drive it. */
  buses: ReadonlyMap<number, readonly number[]>;
  /** Every cell, after all the cells whose outputs can change its own without a clock edge. */
  order: Int32Array;
}

/** Checks that every net in use has one driver and that there is no combinational loop. */
export function connect(netlist: Netlist): Connectivity {
  const { pinStart, pinNet } = netlist;
  refuseUnsupportedCells(netlist);
  const open = openInputs(netlist);
  const readNet = open.length > 0 ? pinNet.slice() : pinNet;
  for (const { cell, pin } of open) readNet[pinStart[cell] + pin] = X;
  return connectPlainly(netlist, readNet) ?? connectAny(netlist, readNet);
}

/** The quick way, which gives up on anything that could be a bus, and on any mistake. */
function connectPlainly(netlist: Netlist, readNet: Int32Array): Connectivity | undefined {
  const { types, ports, netNames, cellType, pinStart, pinNet } = netlist;
  const letsGo = (pin: CellPin): boolean => pin.direction === 'output' && pin.threeState !== undefined;
  if (ports.some(({ inout }) => inout) || types.some(({ pins }) => pins.some(letsGo))) return undefined;
  const outputPins = ({ pins }: CellType): number[] =>
    [...pins.keys()].filter((pin) => pins[pin].direction === 'output');
  const pinLists = types.flatMap((type) => [outputPins(type), transparentPins(type)]);
  const { start, items } = listsFrom(pinLists.length, (index) => pinLists[index]);
  const isInput = new Uint8Array(ports.map(({ direction }) => Number(direction === 'input')));
  const tables = [cellType, pinStart, pinNet, portNets(netlist), isInput, start, items];
  const [pinCell, driver, order] = runPass<Int32Array[]>('wirePlainly', netNames.length, ...tables);
  return order && { netlist, pinCell, readNet, driver, buses: new Map(), order };
}

function connectAny(netlist: Netlist, readNet: Int32Array): Connectivity {
  const [pinCell] = runPass<[Int32Array]>('giveEdgeOwners', netlist.pinStart);
  const { driver, buses } = findDrivers(netlist, pinCell);
  refuseUndriven(netlist, pinCell, driver);
  const wiring = { netlist, pinCell, readNet, driver, buses };
  return { ...wiring, order: sortCells(wiring) };
}

/** The input pins that are not connected. They read X, and have no faults. */
export function openInputs(netlist: Netlist): { cell: number; pin: number }[] {
  const { pinStart, pinNet } = netlist;
  const pins: { cell: number; pin: number }[] = [];
  for (
    let pin = pinNet.indexOf(UNCONNECTED), cell = 0;
    pin >= 0;
    pin = pinNet.indexOf(UNCONNECTED, pin + 1)
  ) {
    while (pinStart[cell + 1] <= pin) cell++;
    if (typeOf(netlist, cell).pins[pin - pinStart[cell]].direction === 'input')
      pins.push({ cell, pin: pin - pinStart[cell] });
  }
  return pins;
}

/** The input pins that reach a cell's outputs without a clock edge. */
export function transparentPins(type: CellType): number[] {
  const functions = type.pins.flatMap((pin) =>
    pin.direction === 'output' ? [pin.function, pin.threeState] : [],
  );
  return [...new Set(pinsRead(...functions, storageOf(type)?.clear, storageOf(type)?.preset))];
}

/** A terminal as faults are named: `cpu/U7/A`, `clk/PI` or `done/PO`. */
export function terminalName(netlist: Netlist, pinCell: Int32Array, terminal: number): string {
  if (terminal >= pinCell.length) {
    const { name, direction } = netlist.ports[terminal - pinCell.length];
    return `${name}/${direction === 'input' ? 'PI' : 'PO'}`;
  }
  const cell = pinCell[terminal];
  return `${netlist.cellNames[cell]}/${typeOf(netlist, cell).pins[terminal - netlist.pinStart[cell]].name}`;
}

function terminalPlace(netlist: Netlist, pinCell: Int32Array, terminal: number): Place | undefined {
  if (terminal < pinCell.length) return placeOf(netlist, pinCell[terminal]);
  return netlist.ports[terminal - pinCell.length].place;
}

export function refuseUnsupportedCells(netlist: Netlist): void {
  const type = netlist.types.findIndex(({ unsupported }) => unsupported !== undefined);
  if (type < 0) return;
  const { name, unsupported } = netlist.types[type];
  const names = netlist.cellNames.filter((_, cell) => netlist.cellType[cell] === type);
  const others =
    names.length > 1 ? `; so ${names.length > 2 ? 'are' : 'is'} ${listed(names.slice(1), 4)}` : '';
  refuse(
    'unsupported-cell',
    `cell ${quoted(names[0])} (${printable(name)}) is ${unsupported}, which is not supported${others}`,
    'Replace it with gates, flip-flops and latches, or grade a module that does not hold it.',
    placeOf(netlist, netlist.cellType.indexOf(type)),
  );
}

function findDrivers(netlist: Netlist, pinCell: Int32Array): Pick<Connectivity, 'driver' | 'buses'> {
  const { pinStart, pinNet, netNames, ports } = netlist;
  const buses = new Map<number, number[]>();
  const driver = new Int32Array(netNames.length).fill(NO_DRIVER);
  const describe = (terminal: number): string => {
    const line = terminalPlace(netlist, pinCell, terminal)?.line;
    return printable(terminalName(netlist, pinCell, terminal)) + (line ? ` (line ${line})` : '');
  };
  const letsGo = (pin: number): boolean =>
    pin < pinNet.length &&
    (typeOf(netlist, pinCell[pin]).pins[pin - pinStart[pinCell[pin]]] as OutputPin).threeState !== undefined;
  const drive = (net: number, terminal: number, isThreeState: boolean = false): void => {
    const other = driver[net];
    const joinsPort =
      other >= pinNet.length && terminal < pinNet.length && ports[other - pinNet.length].inout;
    if (joinsPort || (isThreeState && net >= CONSTANT_NETS && (other === NO_DRIVER || letsGo(other)))) {
      if (!buses.get(net)?.push(terminal)) buses.set(net, [terminal]);
    } else if (net < CONSTANT_NETS || other !== NO_DRIVER) {
      const cause =
        net < CONSTANT_NETS
          ? `${describe(terminal)} drives a net that is also tied to ${netNames[net]}`
          : `net ${quoted(netNames[net])} is driven by both ${describe(driver[net])} and ${describe(terminal)}`;
      refuse(
        'multiple-drivers',
        cause,
        'Give the net one driver, or only three-state ones.',
        terminalPlace(netlist, pinCell, terminal),
      );
    }
    driver[net] = terminal;
  };
  ports.forEach(({ direction, net, inout }, port) => {
    // The design wins over an inout port, and so does a constant.
    if (direction === 'input' && !(inout && net < CONSTANT_NETS)) drive(net, pinNet.length + port);
  });
  for (let pin = 0; pin < pinNet.length; pin++) {
    const cell = pinCell[pin];
    const own = typeOf(netlist, cell).pins[pin - pinStart[cell]];
    if (own.direction === 'output' && pinNet[pin] !== UNCONNECTED)
      drive(pinNet[pin], pin, own.threeState !== undefined);
  }
  return { driver, buses };
}

function refuseUndriven(netlist: Netlist, pinCell: Int32Array, driver: Int32Array): void {
  const { pinNet, netNames, ports } = netlist;
  for (let terminal = 0; terminal < pinNet.length + ports.length; terminal++) {
    const net = terminal < pinNet.length ? pinNet[terminal] : ports[terminal - pinNet.length].net;
    if (net < CONSTANT_NETS || driver[net] !== NO_DRIVER) continue;
    const reader = printable(terminalName(netlist, pinCell, terminal));
    refuse(
      'undriven-net',
      `net ${quoted(netNames[net])} is undriven, but ${reader} reads it`,
      'Drive it from an input, a gate or a constant, or correct the name if it is misspelt.',
      terminalPlace(netlist, pinCell, terminal),
    );
  }
}

/** Depth-first, on a stack of its own because logic can be deeper than the call stack. */
function sortCells({ netlist, pinCell, readNet, driver, buses }: Omit<Connectivity, 'order'>): Int32Array {
  const { cellType, pinStart, pinNet } = netlist;
  const transparent = netlist.types.map(transparentPins);
  const [OPEN, DONE] = [1, 2];
  const mark = new Uint8Array(cellType.length);
  const nextInput = new Int32Array(cellType.length);
  const stack = new Int32Array(cellType.length);
  const order = new Int32Array(cellType.length);
  const again = new Set<number>();
  let sorted = 0;
  for (let root = 0; root < cellType.length; root++) {
    if (mark[root]) continue;
    mark[root] = OPEN;
    stack[0] = root;
    for (let depth = 0; depth >= 0;) {
      const cell = stack[depth];
      const inputs = transparent[cellType[cell]];
      if (again.size > 0 && again.delete(cell)) nextInput[cell]--;
      if (nextInput[cell] === inputs.length) {
        mark[cell] = DONE;
        order[sorted++] = cell;
        depth--;
        continue;
      }
      const net = readNet[pinStart[cell] + inputs[nextInput[cell]++]];
      const bus = buses.size > 0 ? buses.get(net) : undefined;
      const source = bus ? (bus.find((pin) => mark[pinCell[pin]] !== DONE) ?? NO_DRIVER) : driver[net];
      // A bus is looked at again, until all its drivers are done.
      if (bus && source !== NO_DRIVER && !mark[pinCell[source]]) again.add(cell);
      if (source === NO_DRIVER || source >= pinNet.length) continue;
      const before = pinCell[source];
      if (mark[before] === OPEN) {
        const loop = [...stack.subarray(stack.indexOf(before), depth + 1)].reverse();
        const nets = loop.map(
          (each) => pinNet[pinStart[each] + transparent[cellType[each]][nextInput[each] - 1]],
        );
        refuseLoop(netlist, loop, nets);
      }
      if (!mark[before]) {
        mark[before] = OPEN;
        stack[++depth] = before;
      }
    }
  }
  return order;
}

/** `nets[i]` enters `cells[i]` and leaves the cell before it. */
function refuseLoop(netlist: Netlist, cells: number[], nets: number[]): never {
  const names = nets.slice(0, LONGEST_LOOP_SHOWN).map((net) => printable(netlist.netNames[net]));
  if (nets.length > names.length) names.push(`(${nets.length - names.length} more)`);
  const path = [...names, names[0]].join(' -> ');
  const place =
    cells.map((cell) => placeOf(netlist, cell)).find((each) => each?.line) ?? placeOf(netlist, cells[0]);
  const flipFlop = cells.find(
    (cell) => storageOf(typeOf(netlist, cell))?.clear ?? storageOf(typeOf(netlist, cell))?.preset,
  );
  if (flipFlop === undefined) {
    refuse('combinational-loop', `combinational loop: ${path}`, 'Break the loop with a flip-flop.', place);
  }
  const name = quoted(netlist.cellNames[flipFlop]);
  refuse(
    'combinational-loop',
    `combinational loop through the asynchronous set or reset of flip-flop ${name}: ${path}`,
    'Its result depends on delays. Make that set or reset synchronous.',
    place,
  );
}
