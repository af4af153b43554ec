import { isDeepStrictEqual } from 'node:util';
import type { Place } from '../diagnostics/diagnostic.js';
import { type CellType, storageOf } from '../netlist/cell-type.js';
import { refuseUnsupportedCells } from '../netlist/connectivity.js';
import { CONSTANT_NETS, type Netlist, placeOf, type PortBit, UNCONNECTED } from '../netlist/netlist.js';
import { builtinLibrary, builtinModels } from './builtin-library.js';
import { writeAttributes } from './verilog-attributes.js';
import { scopeInName } from './verilog-flatten.js';
import { CONSTANTS, type StorageBehaviour, writeModel } from './verilog-model-writer.js';
import { identifier, legalName, UniqueNames } from './verilog-names.js';
import { keywordOf, outputCount } from './verilog-primitives.js';

/** The identifiers under which `writeVerilog` writes things, for a test bench to refer to. */
export interface VerilogNames {
  module: string;
  /** By port bit: `a` or `data[3]`. Both halves of an inout have the same. */
  ports: string[];
  /** The port that is added for flip-flops with an implied clock. */
  clock?: string;
  /** By cell. */
  instances: string[];
}

/** How a cell type is instantiated. A primitive has no pin names and no model. */
interface Definition {
  module: string;
  pins?: string[];
  model?: string;
}

/** A declared port: a run of the netlist's port bits. Those of an inout are its inputs. */
interface Port {
  name: string;
  bits: PortBit[];
  legal: string;
}

const CHUNK_LENGTH = 1 << 16;

/** One flat module, then the models of its cells. `readGateVerilog` gives the same netlist back. */
export function writeVerilog(netlist: Netlist): Iterable<string> {
  return writeVerilogWith(netlist, undefined);
}

/** With a `behaviour`, every cell that stores a bit or lets go of a net gets a written model, built in or not. */
export function writeVerilogWith(
  netlist: Netlist,
  behaviour: StorageBehaviour | undefined,
): Iterable<string> {
  refuseUnsupportedCells(netlist);
  return inChunks(new VerilogWriter(netlist).lines(behaviour));
}

export function verilogNames(netlist: Netlist): VerilogNames {
  return new VerilogWriter(netlist).names;
}

/** Joins lines into pieces large enough to write efficiently. */
export function* inChunks(lines: Iterable<string>): Iterable<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}

class VerilogWriter {
  readonly names: VerilogNames;
  /** Ports, instances and nets share one name space, and claim from it in that order. */
  private readonly local = new UniqueNames();
  private readonly modules = new UniqueNames();
  private readonly moduleName: string;
  private readonly ports: Port[] = [];
  private readonly instances: string[];
  private readonly nets: (string | undefined)[];

  constructor(private readonly netlist: Netlist) {
    if (netlist.name.startsWith('FL_')) for (const name of builtinLibrary().keys()) this.modules.claim(name);
    this.moduleName = this.modules.claim(legalName(netlist.name));
    const portNames = this.addPorts();
    this.instances = netlist.cellNames.map((name) => this.local.claim(legalName(name)));
    this.nets = new Array<string | undefined>(netlist.netNames.length).fill(undefined);
    this.nets.splice(0, CONSTANT_NETS, ...CONSTANTS);
    this.names = {
      module: identifier(this.moduleName),
      ports: portNames,
      ...(netlist.types.some(lacksClock) && { clock: this.local.claim('clock') }),
      instances: this.instances.map(identifier),
    };
  }

  *lines(behaviour?: StorageBehaviour): Iterable<string> {
    const { netlist, nets, names } = this;
    const definitions = this.define(behaviour);
    yield* this.header();
    for (const [port, { direction, inout, net }] of netlist.ports.entries()) {
      if (direction === 'input' && !inout) nets[net] ??= names.ports[port];
    }
    // `assign` works one way, so cells must be on an inout itself.
    for (const [port, { inout, net }] of netlist.ports.entries()) if (inout) nets[net] ??= names.ports[port];
    // A bit of an output bus gets a wire of its own: simulators wake every reader of a bus when any bit changes.
    for (const [port, { bus, net }] of netlist.ports.entries()) if (!bus) nets[net] ??= names.ports[port];
    for (const net of [...netlist.ports.map((port) => port.net), ...netlist.pinNet]) {
      if (net === UNCONNECTED || nets[net] !== undefined) continue;
      nets[net] = identifier(this.local.claim(legalName(netlist.netNames[net])));
      yield `  wire ${nets[net]};`;
    }
    for (const [port, { net, inout, direction }] of netlist.ports.entries()) {
      if (inout && direction === 'output') continue;
      if (nets[net] !== names.ports[port]) yield `  assign ${names.ports[port]} = ${nets[net]};`;
    }
    for (let cell = 0; cell < netlist.cellNames.length; cell++) {
      yield this.instance(cell, definitions[netlist.cellType[cell]]);
    }
    yield 'endmodule';
    for (const model of new Set(definitions.map(({ model }) => model)))
      if (model) yield `\n${model.trimEnd()}`;
  }

  /** Returns the identifier of each port bit. */
  private addPorts(): string[] {
    const inouts = new Map<string, string>();
    return this.netlist.ports.map((bit) => {
      const known = bit.inout && bit.direction === 'output' ? inouts.get(bit.name) : undefined;
      if (known !== undefined) return known;
      let port = this.ports.at(-1);
      if (port && continues(port.bits, bit)) port.bits.push(bit);
      else {
        const name = bit.bus?.name ?? bit.name;
        this.ports.push((port = { name, bits: [bit], legal: this.local.claim(legalName(name)) }));
      }
      const written = identifier(port.legal) + (bit.bus ? `[${bit.bus.index}]` : '');
      if (bit.inout) inouts.set(bit.name, written);
      return written;
    });
  }

  private define(behaviour?: StorageBehaviour): Definition[] {
    const { types } = this.netlist;
    const isBuiltin = types.map(matchesBuiltin);
    const models = isBuiltin.includes(true) ? builtinModels() : undefined;
    return types.map((type, index) => {
      const keyword = keywordOf(type);
      if (keyword) return { module: keyword };
      if (isBuiltin[index]) {
        const letsGo = type.pins.some((pin) => pin.direction === 'output' && pin.threeState);
        const isWritten = behaviour && (letsGo || storageOf(type));
        const model = isWritten ? writeModel(type, type.name, behaviour).text : models?.get(type.name);
        return { module: type.name, pins: type.pins.map(({ name }) => name), model };
      }
      // The prefix is kept for our own cells, whose models may be in the same simulation.
      const name = this.modules.claim(legalName(type.name.replace(/^FL_/, 'user_FL_')));
      const { text, pins } = writeModel(lacksClock(type) ? withClock(type) : type, name, behaviour);
      return { module: identifier(name), pins, model: text };
    });
  }

  private *header(): Iterable<string> {
    const { netlist, names } = this;
    if (this.moduleName !== netlist.name) yield writeAttributes({ name: netlist.name }).trimEnd();
    for (const [scope, { path, module }] of netlist.scopes.entries()) {
      if (scope > 0)
        yield writeAttributes({ [`scope_${scope}`]: path, [`module_${scope}`]: module }).trimEnd();
    }
    const declarations = this.ports.map(({ name, bits, legal }) => {
      const [{ bus, direction, inout, place }] = bits;
      const range = bus ? `[${bus.index}:${bits[bits.length - 1].bus?.index}] ` : '';
      const attributes = writeAttributes({
        name: name === legal ? undefined : name,
        signal: inout && 'yes',
        ...placeValues(place),
      });
      return `  ${attributes}${inout ? 'inout' : direction} wire ${range}${identifier(legal)}`;
    });
    if (names.clock) declarations.unshift(`  input wire ${names.clock}`);
    yield `module ${names.module} (\n${declarations.join(',\n')}\n);`;
  }

  private instance(cell: number, { module, pins }: Definition): string {
    const { netlist, names } = this;
    const name = netlist.cellNames[cell];
    const scope = netlist.scopes[netlist.cellScope[cell]].path;
    const attributes = writeAttributes({
      name: name === this.instances[cell] ? undefined : name,
      scope: scope === scopeInName(name) ? undefined : scope,
      ...placeValues(placeOf(netlist, cell)),
    });
    const nets: string[] = [];
    let declarations = '';
    for (let pin = netlist.pinStart[cell]; pin < netlist.pinStart[cell + 1]; pin++) {
      let net = this.nets[netlist.pinNet[pin]];
      // A primitive's terminals cannot be left empty.
      if (net === undefined && !pins) declarations += `  wire ${(net = this.local.claim('open'))};\n`;
      nets.push(net ?? '');
    }
    const outputs = outputCount(module, nets.length);
    const connections = pins
      ? pins.map((pin, index) => `.${pin}(${nets[index] ?? names.clock})`)
      : [...nets.slice(-outputs), ...nets.slice(0, -outputs)];
    const initial = netlist.initial.get(cell);
    const parameter = initial === undefined ? '' : ` #(.INIT(${CONSTANTS[initial]}))`;
    return `${declarations}  ${attributes}${module}${parameter} ${names.instances[cell]} (${connections.join(', ')});`;
  }
}

/** Whether a port bit is the next one of the bus that these bits begin. */
function continues(bits: PortBit[], { bus, direction }: PortBit): boolean {
  const last = bits[bits.length - 1];
  if (!bus || last.bus?.name !== bus.name || last.direction !== direction) return false;
  return Math.abs(bus.index - last.bus.index) === 1 && bus.index !== bits.at(-2)?.bus?.index;
}

function placeValues(place: Place | undefined): Record<string, string | undefined> {
  return { file: place?.file, line: place?.line?.toString() };
}

function matchesBuiltin({ name, pins, flipFlop, latch }: CellType): boolean {
  const builtin = name.startsWith('FL_') ? builtinLibrary().get(name) : undefined;
  return isDeepStrictEqual([pins, flipFlop, latch], [builtin?.pins, builtin?.flipFlop, builtin?.latch]);
}

function lacksClock({ flipFlop }: CellType): boolean {
  return flipFlop !== undefined && !flipFlop.clock;
}

function withClock(type: CellType): CellType {
  return {
    ...type,
    pins: [...type.pins, { name: 'CK', direction: 'input' }],
    flipFlop: type.flipFlop && { ...type.flipFlop, clock: { pin: type.pins.length, edge: 'rise' } },
  };
}
