import { MODEL_NAMES } from '../../formats/verilog-model-reader.js';
import { STORED, type StorageBehaviour, WAS } from '../../formats/verilog-model-writer.js';
import { type CellType, isClockGateOutput, type Storage, storageOf } from '../../netlist/cell-type.js';
import { pinsRead } from '../../netlist/expression.js';
import { logicCone } from '../../netlist/logic-cone.js';
import { storageCellsOf, typeOf } from '../../netlist/netlist.js';
import type { TestSetup } from '../../stimulus/test-setup.js';

const { state, next, enable, data, clear, preset, both } = MODEL_NAMES;

/** A flip-flop ignores its clock while this is 1. */
export const DEAF = 'fl$deaf';
/** The bench's register that is 1 from just before the clocks move until their own edges have been acted on. */
export const CLOCKING = 'clocks_move';

/** In one event. The longest row of latches and divided clocks takes fewer rounds than this. */
const MOST_CHANGES = 1000;

/** The register of a model that a bench loads. What it observes is `state`. */
export function loadedRegister(type: CellType): string {
  return controlsOf(storageOf(type)!).length > 0 || isClockGate(type) ? STORED : state;
}

/** True if a clock reaches the data of a flip-flop, or any set or reset, and so races with its own edge. */
export function clocksRace({ connectivity, clocks }: TestSetup): boolean {
  const { netlist, readNet } = connectivity;
  const nets = storageCellsOf(netlist).flatMap((cell) => {
    const type = typeOf(netlist, cell);
    const storage = storageOf(type)!;
    const pins = pinsRead(type.flipFlop?.next, storage.clear, storage.preset);
    return pins.map((pin) => readNet[netlist.pinStart[cell] + pin]);
  });
  const cone = logicCone(connectivity, nets);
  return clocks.ports.some((port) => cone[netlist.ports[port].net]);
}

/**
 * Flip-flops and latches that keep to the rounds of docs/clocks.md, in whatever order a simulator takes its events.
 * Each waits for `#0`, when the gates have settled, so it sees no glitch, and all then change together. A set or reset
 * shows at once, but is stored only if it is still on by then.
 */
export function cycleBehaviour(setup: TestSetup, bench: string): StorageBehaviour {
  const clocking = clocksRace(setup) ? `${bench}.${CLOCKING}` : undefined;
  const seen = (wire: string): string => (clocking ? `${wire}$seen` : wire);
  const mayOscillate = setup.expansion.circuit.watched !== undefined;
  return (type, pins) => {
    const { flipFlop } = type;
    const storage = storageOf(type)!;
    const controls = controlsOf(storage);
    const overridden = (value: string): string => {
      const [cleared, set] = [seen(clear), seen(preset)];
      if (!storage.preset) return storage.clear ? `${cleared} ? 1'b0 : ${value}` : value;
      const otherwise = `${set} ? 1'b1 : ${value}`;
      return storage.clear ? `${cleared} ? (${set} ? ${both} : 1'b0) : ${otherwise}` : otherwise;
    };
    const stored = loadedRegister(type);
    const lines = stored === STORED ? [`  reg ${STORED} = INIT;`] : [];
    // An edge from a clock input captures what had settled before it.
    for (const wire of clocking ? [...(flipFlop ? [next] : []), ...controls] : []) {
      lines.push(`  reg ${wire}$early;`, `  always @(posedge ${clocking}) ${wire}$early = ${wire};`);
      lines.push(`  wire ${seen(wire)} = ${clocking} ? ${wire}$early : ${wire};`);
    }
    const overriders = controls.length > 0 ? [...controls.map(seen), STORED] : [];
    // Only its clock can move a clock gate's output, even while that clock is X.
    const shownOn = isClockGate(type) ? [enable] : overriders;
    if (stored === STORED)
      lines.push(`  always begin ${state} = ${overridden(STORED)}; @(${shownOn.join(' or ')}); end`);

    const clock = flipFlop && pins[flipFlop.clock!.pin];
    let value = `(${enable} ? ${data} : ${stored})`;
    if (flipFlop) {
      const edge = flipFlop.clock!.edge === 'rise' ? `~${WAS} & ${clock}` : `${WAS} & ~${clock}`;
      value = `((${WAS} !== ${clock} && !${DEAF} && (${edge})) ? ${seen(next)} : ${stored})`;
      lines.push(`  reg ${WAS}, ${DEAF} = 1'b0;`);
    }
    value = overridden(value);
    // A loop that never settles would hang the simulator, so it ends in X.
    const counting = [
      '      if ($time != fl$when) fl$changes = 0;',
      '      fl$when = $time;',
      `      if ((${value}) !== ${stored}) fl$changes = fl$changes + 1;`,
    ];
    return [
      ...lines,
      ...(mayOscillate ? ['  time fl$when = 0;', '  integer fl$changes = 0;'] : []),
      '  initial begin',
      // What the first pattern's inputs make of a clock pin is no edge.
      clock ? `    #0 ${WAS} = ${clock};` : '    #0;',
      '    forever begin',
      ...(mayOscillate ? counting : []),
      `      ${stored} <= ${mayOscillate ? `fl$changes > ${MOST_CHANGES} ? 1'bx : ` : ''}${value};`,
      ...(clock ? [`      ${WAS} = ${clock};`] : []),
      `      @(${[...(clock ? [clock] : [enable, data]), ...overriders].join(' or ')}) #0;`,
      '    end',
      '  end',
    ];
  };
}

function isClockGate(type: CellType): boolean {
  const outputs = type.pins.filter((pin) => pin.direction === 'output');
  return outputs.length > 0 && outputs.every((pin) => isClockGateOutput(type, pin));
}

function controlsOf(storage: Storage): string[] {
  return [...(storage.clear ? [clear] : []), ...(storage.preset ? [preset] : [])];
}
