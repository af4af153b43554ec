import { NetlistBuilder } from '../../src/netlist/builder.js';
import { primitiveType } from '../../src/netlist/cell-type.js';
import { and, mux, not, or, pin, STATE } from '../../src/netlist/expression.js';
import { cell, seeded } from './random-netlist.js';

const [A, B, C, D, E] = [0, 1, 2, 3, 4].map(pin);
const MUX = cell('MUX', ['S', 'A', 'B'], [mux(A, B, C)]);
const LOCK_UP = { ...cell('LOCK', ['G', 'D'], [STATE]), latch: { enable: not(A), data: B } };
const GATE = {
  ...cell('ICG', ['CK', 'E', 'TE'], [and(A, STATE)]),
  latch: { enable: not(A), data: or(B, C) },
};
const DRIVER = cell('TBUF', ['A', 'E'], [A]);
DRIVER.pins[2].threeState = not(B);
const byEdge = (make) => ['rise', 'rise', 'rise', 'fall'].map((edge) => make({ pin: 0, edge }));
const PLAIN = byEdge((clock) => cell('FF', ['CK', 'D'], [STATE], { clock, next: B }));
const SCAN = byEdge((clock) => [
  cell('SFF', ['CK', 'D', 'SI', 'SE'], [STATE], { clock, next: mux(D, B, C) }),
  cell('SFFN', ['CK', 'D', 'SI', 'SE'], [not(STATE)], { clock, next: mux(D, B, C) }),
  cell('SFFR', ['CK', 'D', 'SI', 'SE', 'R'], [STATE], { clock, next: mux(D, B, C), clear: not(E) }),
]).flat();

/**
 * A netlist with up to three chains of unequal length, whose pins' names and levels say nothing. It may have both edges,
 * inversions, lock-up latches, clock gates, clocks and resets behind a test mode, inouts, and flip-flops on no chain.
 */
export function randomScan(seed) {
  const random = seeded(seed);
  const builder = new NetlistBuilder('chip');
  let count = 0;
  const fresh = () => builder.addNet(`n${count++}`);
  const input = (name) => {
    const net = builder.addNet(name);
    builder.addPort({ name, direction: 'input', net });
    return net;
  };
  const output = (net) => builder.addPort({ name: `o${count++}`, direction: 'output', net });
  const add = (type, inputs, net = fresh()) => {
    builder.addCell(`u${count++}`, type, [...inputs, net]);
    return net;
  };
  const gate = (primitive, ...inputs) => add(primitiveType(primitive, inputs.length), inputs);
  const control = (name) => (random.chance(0.5) ? input(name) : gate('not', input(name)));

  const clocks = ['clk0', 'clk1'].slice(random.below(2)).map(input);
  const signals = ['a', 'b', 'c'].map(input);
  const [mode, released, shifts] = ['m', 'r', 's'].map(control);
  const enable = random.chance(0.3) ? gate('and', shifts, mode) : shifts;
  const chains = Array.from({ length: 1 + random.below(3) }, (_, chain) =>
    Array.from({ length: (chain === 0 ? 3 : 1) + random.below(5) }, fresh),
  );
  const spares = Array.from({ length: random.pick([0, 0, 1, 2]) }, fresh);
  const early = [...signals, ...spares];
  signals.push(...chains.flat(), ...spares);
  const signal = () => random.pick(signals);
  if (random.chance(0.25)) {
    const net = add(DRIVER, [signal(), signal()]);
    for (const direction of ['input', 'output'])
      builder.addPort({ name: 'pad', direction, inout: true, net });
    signals.push(net);
  }
  const logic = () => gate(random.pick(['xor', 'xnor', 'nand', 'nor']), signal(), signal());
  for (let gates = 0; gates < 6; gates++) signals.push(logic());

  const clock = () => {
    const own = random.pick(clocks);
    if (random.chance(0.15)) return add(GATE, [own, signal(), enable]);
    return random.chance(0.06) ? add(MUX, [mode, random.pick(early), own]) : own;
  };
  const reset = () => (random.chance(0.3) ? gate('or', mode, random.pick(early)) : released);
  chains.forEach((cells, chain) => {
    let bit = input(`i${chain}`);
    for (const stored of cells) {
      if (random.chance(0.2)) bit = gate('not', bit);
      if (random.chance(0.1)) bit = add(LOCK_UP, [random.pick(clocks), bit]);
      if (random.chance(0.25)) {
        const data = gate('or', gate('and', enable, bit), gate('and', gate('not', enable), logic()));
        add(random.pick(PLAIN), [clock(), data], stored);
      } else {
        const type = random.pick(SCAN);
        add(type, [clock(), logic(), bit, enable, ...(type.flipFlop.clear ? [reset()] : [])], stored);
      }
      bit = stored;
    }
    output(random.chance(0.3) ? gate('not', bit) : bit);
  });
  for (const spare of spares) add(random.pick(PLAIN), [clock(), logic()], spare);
  for (let outputs = 0; outputs < 3; outputs++) output(signal());
  return { netlist: builder.build(), chained: chains.flat().length };
}
