// Runs a sketch under its own self-tests.
import { drawn, type FunctionalTest } from '../../hls/functional-test.js';
import { type Decode, eventsOf, generatorStates, outputsRead } from '../../hls/functional-timing.js';
import { IDLE } from '../../hls/machine.js';
import type { SelfTestSetup } from '../../hls/self-test.js';
import {
  clearedRegisters,
  embeddingSources,
  heldFor,
  type Slot,
  type TestStep,
} from '../../hls/test-program.js';
import { functionBits } from '../../hls/verilog/building-blocks.js';
import { ControllerRun } from './controller-run.js';
import type { Exposure } from './exposure.js';
import type { Sketch } from './sketch.js';
import {
  affordableClocks,
  LEAST_CALLS,
  COMPACT,
  type Frame,
  GENERATE,
  HOLD,
  LOAD,
  NOTHING,
  Trace,
} from './trace.js';
import { maskOf, TRACED_BITS } from './word-logic.js';

const traced = (value: bigint): number => Number(BigInt.asIntN(TRACED_BITS, value));

export function runUnitTests(sketch: Sketch, exposure: Exposure, selfTest: SelfTestSetup): void {
  const { dataPath, test } = sketch.design;
  const sessions = test.program?.sessions ?? embeddingSessions(sketch, selfTest);
  const cleared = test.program ? clearedRegisters(test.program, test.roles) : [];
  const steps = sessions.flat().reduce((sum, slot) => sum + slot.steps.length, 0);
  const turns = 2 ** Math.max(...dataPath.units.map(functionBits));
  const patterns = Math.min(
    selfTest.cycles,
    Math.max(4 * turns, Math.floor(affordableClocks(sketch) / steps)),
  );
  for (const slots of sessions) {
    const trace = new Trace(sketch.nodes, 1 + patterns * slots.length * slots[0].steps.length);
    const seed = (register: number): void =>
      trace.set(sketch.registers[register], traced(selfTest.registers.get(register)?.seed ?? 0n));
    [...selfTest.registers.keys(), ...cleared].forEach(seed);
    for (const slot of slots) {
      slot.reseeds?.forEach(seed);
      const frames: Frame[][] = [];
      for (let pattern = 0; pattern < patterns; pattern++) {
        const turn = pattern % turns;
        for (const frame of (frames[turn] ??= slot.steps.map((step) => frameOf(sketch, step, turn)))) {
          for (const pin of sketch.pins.values()) trace.set(pin, 0);
          trace.clock(frame);
        }
      }
    }
    trace.expose(exposure, selfTest.cycles / patterns);
  }
}

/** Sessions of embeddings as a program, in which every test register steps. */
function embeddingSessions({ design }: Sketch, { registers, pace }: SelfTestSetup): Slot[][] {
  return design.test.sessions.map((embeddings) => {
    const sources = embeddings.map((each) => ({ ...each, ...embeddingSources(design.dataPath, each) }));
    const step: TestStep = {
      units: sources.map(({ unit, ports }) => ({ unit, ports })),
      registers: [...registers.keys()].map((register) => {
        const source = sources.find(({ signature }) => signature === register)?.result;
        return source ? { register, action: 'compact', source } : { register, action: 'generate' };
      }),
    };
    return [{ steps: heldFor(pace, step) }];
  });
}

function frameOf(sketch: Sketch, step: TestStep, turn: number): Frame {
  const { nodes, design } = sketch;
  const choices = Int32Array.from(nodes, (node) =>
    node.kind === 'multiplexer' ? NOTHING : node.kind === 'register' && !node.loads ? LOAD : HOLD,
  );
  const select = (multiplexer: number | undefined, source: Parameters<Sketch['nodeOf']>[0]): void => {
    if (multiplexer === undefined) return;
    const { inputs, width } = nodes[multiplexer];
    choices[multiplexer] = inputs.indexOf(sketch.nodeOf(source, width));
  };
  const compared = step.comparators?.flatMap((each) => design.test.program!.comparators![each]) ?? [];
  const seen = compared.map((unit) => sketch.results[unit]);
  for (const { unit, ports, function: chosen } of step.units) {
    const own = design.dataPath.units[unit];
    ports.forEach((source, port) => select(sketch.portMultiplexers[unit][port], source));
    choices[sketch.units[unit]] =
      chosen ?? Math.min(turn & maskOf(functionBits(own)), own.functions.length - 1);
  }
  for (const own of step.registers) {
    const node = sketch.registers[own.register];
    const compacts = own.action === 'compact';
    if ('source' in own) select(sketch.registerMultiplexers[own.register], own.source);
    if (compacts) seen.push(nodes[node].inputs[0]);
    // A CBILBO compacts in its second rank, and goes on generating in its first.
    if (compacts && design.test.roles[own.register] !== 'cbilbo') seen.push(node);
    choices[node] = own.action === 'load' ? LOAD : seen.at(-1) === node ? COMPACT : GENERATE;
  }
  return { choices, seen, captured: [] };
}

export function runFunctionalTest(sketch: Sketch, exposure: Exposure, test: FunctionalTest): void {
  const { design, nodes } = sketch;
  const clocks = Math.min(
    test.cycles,
    Math.max(
      Math.ceil((2 * affordableClocks(sketch)) / test.holds.length),
      LEAST_CALLS * design.machine.states.length,
    ),
  );
  const states = generatorStates(test.generator, test.cycles);
  const { reseed, reset, pause } = eventsOf(design, test);
  // Where a session is traced only in part, its events come a whole number of calls sooner.
  const clockOf = (event?: Decode): number => {
    const clock = event ? states.findIndex((state) => (state & event.mask) === event.value) : -Infinity;
    const call = design.machine.states.length;
    return clock - call * Math.round((clock * (1 - clocks / test.cycles)) / call);
  };
  const [reseedAt, resetAt] = [clockOf(reseed) + 1, clockOf(reset)];
  const pauses = states.map((state) => pause && (state & pause.mask) === pause.value);
  const seeds = nodes.flatMap((node, index) => {
    const purpose = `register ${sketch.registers.indexOf(index)}`;
    return 'isSeeded' in node && node.isSeeded ? [[index, traced(drawn(test, purpose)(node.width))]] : [];
  });
  const words = states.slice(0, clocks).map(traced);
  const sources = sketch.patterns.map(({ node, valueIn }) => ({ node, values: words.map(valueIn) }));
  const controller = new ControllerRun(sketch, exposure, sketch.observed);
  const read = outputsRead(design, test).map((output) => sketch.outputs[output]);
  const still = Int32Array.from(nodes, ({ kind }) => (kind === 'multiplexer' ? NOTHING : HOLD));
  for (const holds of test.holds.map((own) => own.map(traced))) {
    const trace = new Trace(nodes, clocks + 1);
    controller.state = IDLE;
    for (let clock = 0; clock < clocks; clock++) {
      if (clock === 0 || clock === reseedAt) for (const [node, seed] of seeds) trace.force(node, seed);
      if (clock === 0)
        nodes.forEach(
          (node, index) =>
            'initial' in node &&
            node.initial !== undefined &&
            !node.isSeeded &&
            trace.set(index, traced(node.initial)),
        );
      sketch.inputs.forEach((node, input) => trace.set(node, holds[input]));
      for (const { node, values } of sources) trace.set(node, values[clock]);
      for (const pin of sketch.pins.values()) trace.set(pin, 0);
      controller.clock(trace, true, clock === resetAt, pauses[clock] ? 'pause' : undefined);
    }
    trace.clock({ choices: still, seen: read, captured: [] });
    trace.expose(exposure, test.cycles / clocks);
  }
}
