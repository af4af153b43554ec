// Runs a sketch under patterns that a tester applies at its pins and scan cells.
import { isFullScan } from '../../hls/design.js';
import { presetsOf } from '../../hls/presets.js';
import { pinsOf } from '../../hls/test-points.js';
import { stateBits } from '../../hls/verilog/controller.js';
import { Names } from '../../hls/verilog/names.js';
import { SHIFT_SHARE } from '../../hls/verilog/rtl.js';
import { BLOCK_PATTERNS, BLOCK_WORDS, newBlock } from '../../stimulus/block.js';
import { type RandomColumn, RandomStimulus } from '../../stimulus/random.js';
import { ControllerRun } from './controller-run.js';
import type { Exposure } from './exposure.js';
import type { Sketch } from './sketch.js';
import { affordableClocks, Trace } from './trace.js';
import { maskOf, TRACED_BITS } from './word-logic.js';

export interface RandomTest {
  patterns: number;
  seed: bigint;
}

/** As random patterns have it when every flip-flop is scanned. */
const RESET_SHARE = 1 / 8;
/** What stands for a generated test is this long twice over, and cuts a call short after about so many times its states. */
const [GENERATED_PATTERNS, PATIENCE] = [4096, 8];

/** The very patterns that will reach the pins, since in a loop one unlucky input can use up the test. */
export function runRandomTest(sketch: Sketch, exposure: Exposure, test: RandomTest): void {
  run(sketch, exposure, test, false);
}

/** A generator gets as far as random patterns do, and then finds the corners that they miss. */
export function runGeneratedTest(sketch: Sketch, exposure: Exposure): void {
  for (const seeksCorners of [false, true])
    run(sketch, exposure, { patterns: GENERATED_PATTERNS, seed: 1n }, seeksCorners);
}

function run(
  sketch: Sketch,
  exposure: Exposure,
  { patterns, seed }: RandomTest,
  seeksCorners: boolean,
): void {
  const { design, nodes } = sketch;
  const { machine, test } = design;
  const scanned = [...nodes.keys()].filter((index) => 'role' in nodes[index] && nodes[index].role === 'scan');
  const columns: RandomColumn[] = [
    { name: 'start' },
    { name: 'rst', resetLevel: 1, weight: isFullScan(test) ? RESET_SHARE : undefined },
    { name: 'test_scan_enable', weight: sketch.hasChain ? SHIFT_SHARE : 0 },
  ];
  const word = (name: string, width: number, weight?: number): [first: number, end: number] => {
    const first = columns.length;
    for (let bit = 0; bit < Math.min(width, TRACED_BITS); bit++)
      columns.push({ name: width > 1 ? `${name}[${bit}]` : name, weight });
    return [first, columns.length];
  };
  const state = word('controller/state', test.scansControl ? stateBits(machine) : 0);
  const { inputs: names } = new Names(machine);
  const storageOf = (node: number): string =>
    design.dataPath.registers[sketch.registers.indexOf(node)]?.name ?? `stage${node}`;
  const driven = [
    ...scanned.map((node) => ({ node, bits: word(`${storageOf(node)}_reg/q`, nodes[node].width) })),
    ...sketch.inputs.map((node, input) => ({ node, bits: word(names[input], nodes[node].width) })),
    ...[...pinsOf(test)].map(([pin, share]) => ({ node: sketch.pins.get(pin)!, bits: word(pin, 1, share) })),
  ];

  const clocks = Math.min(patterns, affordableClocks(sketch));
  const trace = new Trace(nodes, clocks);
  // Only state without a reset stays unknown. Any other register is written before it is read.
  const unreset = presetsOf(design).map(({ register }) => sketch.registers[register]);
  nodes.forEach(({ kind }, node) => kind === 'register' && !unreset.includes(node) && trace.set(node, 0));
  const controller = new ControllerRun(sketch, exposure, sketch.outputs, scanned);
  const [stimulus, block] = [new RandomStimulus(columns, new Map(), seed, clocks), newBlock(columns.length)];
  const { ones } = block.inputs;
  let [noise, last] = [1, 0];
  const drive = (node: number, random: number): void => {
    if (seeksCorners) noise = xorshift(noise);
    trace.set(node, (last = seeksCorners ? cornerOf(random, last, noise, nodes[node].width) : random));
  };
  for (let clock = 0; clock < clocks; clock++) {
    const at = clock % BLOCK_PATTERNS;
    if (at === 0) stimulus.read(block);
    const read = (first: number, end: number = first + 1): number => {
      let value = 0;
      for (let column = end - 1; column >= first; column--)
        value = (value << 1) | ((ones[column * BLOCK_WORDS + (at >> 5)] >>> at) & 1);
      return value;
    };
    for (const { node, bits } of driven) drive(node, read(bits[0], bits[1]));
    if (test.scansControl) controller.state = read(state[0], state[1]);
    noise = xorshift(noise);
    const givesUp = seeksCorners && (noise >>> 8) % (PATIENCE * machine.states.length) === 0;
    controller.clock(trace, read(0) === 1, read(1) === 1 || givesUp, read(2) === 1 ? 'shift' : undefined);
  }
  trace.expose(exposure, patterns / clocks);
}

/** Marsaglia's 32-bit generator. */
function xorshift(value: number): number {
  value ^= value << 13;
  value ^= value >>> 17;
  return value ^ (value << 5);
}

/** Often a small word, one with a single 1 or 0, or one that is nearly the word before. */
function cornerOf(random: number, last: number, noise: number, width: number): number {
  const bit = (noise & 0xffff) % Math.min(width, TRACED_BITS);
  const corners = [random & 3, random & maskOf(bit), 1 << bit, ~(1 << bit), last, last ^ (1 << bit)];
  return corners[noise >>> 29] ?? random;
}
