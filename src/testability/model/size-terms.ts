// What each part of a design is made of, counted in measured components.
import { degreeOf } from '../../bist/gf2.js';
import { bitsFor } from '../../formats/verilog-text.js';
import { overlapTimingOf } from '../../hls/overlap.js';
import { functionBits } from '../../hls/verilog/building-blocks.js';
import { callBits, stateBits } from '../../hls/verilog/controller.js';
import { columnsOf, FAMILIES, logicOf } from './blocks.js';
import { multiplexerLeg, registerBit } from './components.js';
import type { LiveBits } from './live-bits.js';
import type { Components, Size } from './model.js';
import { narrowingLevels } from './pattern-sources.js';
import type { Sketch } from './sketch.js';
import { type AnyPart, PARTS, SizeTerms } from './terms.js';
import { VARIES, wholeCells } from './unit-shape.js';

const PORT_BIT: Size = { area: 0, faults: 2 };
const count = (flags: readonly boolean[]): number => flags.filter(Boolean).length;

export function sizeTermsOf(
  components: Components,
  sketch: Sketch,
  bits: LiveBits,
): Record<AnyPart, SizeTerms> {
  const parts = Object.fromEntries(PARTS.map((part) => [part, new SizeTerms()])) as Record<
    AnyPart,
    SizeTerms
  >;
  const { units, registers, multiplexers, testLogic } = parts;
  const { nets, live } = bits;
  // Logic that is not measured by itself is counted in these, so that its weights suit any library.
  const [gate, flipFlop] = [multiplexerLeg(components, 2), registerBit(components, 'plain', 8)];
  sketch.nodes.forEach((node, index) => {
    const width = count(live[index]);
    if (width === 0) return;
    if (node.kind === 'unit') {
      const logic = logicOf(components, node, nets, live[index]);
      for (const { own, cells, cell, sharers, repeated } of logic) {
        const family = FAMILIES[own.operator];
        const isBeside =
          family === 'equalities' && logic.some((other) => FAMILIES[other.own.operator] === 'orderings');
        units.add(isBeside ? 'equalitiesBesideOrderings' : family, cell, (cells * (1 - repeated)) / sharers);
        units.add('repeatedProducts', cell, cells * repeated);
        units.add('sharedLogic', cell, cells * (1 - 1 / sharers));
        // Its tree of adders keeps a shape that was made for all the partial products.
        if (own.operator === 'mul')
          units.add(
            'prunedMultipliers',
            cell,
            Math.sqrt(cells * Math.max(0, wholeCells(own, node.unit.width) - cells)),
          );
      }
      units.add('functionChoice', gate, width * (logic.length - 1));
    } else if (node.kind === 'register') {
      const size = registerBit(components, node.role, node.width);
      const constants = count(
        live[index].map((isLive, bit) => isLive && (nets[node.inputs[0]][bit] ?? 0) < VARIES),
      );
      const isOrdinary = node.role === 'plain' || node.role === 'scan';
      if (!node.loads && node.role === 'plain') registers.add('stages', size, width);
      else if (isOrdinary) registers.add(node.role, size, width);
      else {
        registers.add(node.isSeeded ? 'seededTestRegisters' : 'testRegisters', size, width - constants);
        registers.add('spareBits', size, constants);
      }
      registers.add('seeds', gate, node.isSeeded ? width : 0);
    } else if (node.kind === 'multiplexer') {
      for (const { gated, ones } of columnsOf(node.inputs, nets, live[index])) {
        const legs = gated.length;
        if (legs > 1) multiplexers.add('legs', multiplexerLeg(components, legs), legs);
        else multiplexers.add('loneLegs', gate, legs);
        multiplexers.add(
          legs > 0 ? 'constantOnes' : 'constantTables',
          gate,
          ones.length - Number(legs === 0),
        );
      }
    } else if (node.kind === 'point') {
      const others = nets[node.inputs[1]];
      const varying = count(live[index].map((isLive, bit) => isLive && others[bit] >= VARIES));
      testLogic.add('pointMultiplexers', gate, varying);
      testLogic.add('pointGates', gate, width - varying + Number(node.states !== undefined));
    } else if (node.kind === 'or') testLogic.add('drivenInputs', gate, width);
    else if (node.kind === 'and')
      testLogic.add('narrowing', gate, width + 2 * narrowingLevels(node.width).length);
    else if (node.kind === 'xor') {
      const varying = live[index].map((isLive, bit) => isLive && nets[node.inputs[0]][bit] >= VARIES);
      testLogic.add('exclusiveOrs', gate, count(varying));
    }
  });
  addController(parts.controller, sketch, bits, gate, flipFlop);
  addTestControllers(testLogic, sketch, gate, flipFlop);
  const ports = portBitsOf(sketch);
  parts.ports.add('pins', PORT_BIT, ports.data + ports.control + ports.signatures);
  return parts;
}

/** The sets of states that the controller's outputs stand for, each with a node that it steers and the input that it selects. */
export function controlLinesOf(
  { nodes }: Sketch,
  { live }: LiveBits,
): { node: number; leg?: number; states: number[] }[] {
  return nodes.flatMap((node, index) => {
    if (!live[index].includes(true)) return [];
    if (node.kind === 'register') return node.loads?.size ? [{ node: index, states: [...node.loads] }] : [];
    if (node.kind !== 'multiplexer') return [];
    const selecting = (leg: number): number[] =>
      [...node.select].flatMap(([state, own]) => (own === leg ? state : []));
    return node.inputs
      .map((_, leg) => ({ node: index, leg, states: selecting(leg) }))
      .filter(({ states }) => states.length > 0);
  });
}

function addController(terms: SizeTerms, sketch: Sketch, bits: LiveBits, gate: Size, flipFlop: Size): void {
  const { design, selfTest, nodes } = sketch;
  const { machine, test } = design;
  const [width, calls] = [stateBits(machine), callBits(overlapTimingOf(design))];
  const lines = controlLinesOf(sketch, bits);
  const chosen = design.dataPath.units.flatMap((unit) =>
    Array.from({ length: functionBits(unit) }, (_, bit) =>
      [...unit.select].flatMap(([state, own]) => ((own >> bit) & 1 ? state : [])),
    ),
  );
  // An OR is a chain, which lines share as far as their first states are the same.
  const chains = new Set(
    [...lines.map(({ states }) => states), ...chosen].flatMap((states) =>
      states
        .sort((a, b) => a - b)
        .slice(1)
        .map((_, at) => states.slice(0, at + 2).join()),
    ),
  );
  const resets = lines.filter(({ node }) => {
    const own = nodes[node];
    return own.kind === 'register' ? own.initial !== undefined : 'onReset' in own && own.onReset >= 0;
  });
  terms.add('flipFlops', flipFlop, width + 1);
  terms.add('states', gate, machine.states.length);
  terms.add('branches', gate, sketch.conditions.size);
  terms.add('ors', gate, chains.size);
  terms.add('resets', gate, new Set(resets.map(({ states }) => states.join())).size);
  terms.add('callCounter', flipFlop, calls);
  terms.add('silencing', gate, selfTest || test.functional ? width : 0);
  terms.add(
    'waiting',
    gate,
    (sketch.hasChain && !test.scansControl) || test.functional?.pauses ? width + 1 : 0,
  );
  terms.add('scanning', gate, test.scansControl ? width + calls + 1 : 0);
}

function addTestControllers(terms: SizeTerms, sketch: Sketch, gate: Size, flipFlop: Size): void {
  const { design, selfTest, nodes } = sketch;
  const { dataPath, test } = design;
  const { program, functional, sessions } = test;
  if (sketch.hasChain)
    terms.add(
      'chainGates',
      gate,
      nodes.filter((node) => node.kind === 'register' && node.role === 'plain').length,
    );
  if (selfTest) {
    const turns = Math.max(...sessions.flat().map(({ unit }) => functionBits(dataPath.units[unit])));
    terms.add('joins', gate, sketch.joins);
    terms.add('sessions', gate, sessions.length > 1 ? sessions.length : 0);
    if (program) {
      const slots = Math.max(...program.sessions.map(({ length }) => length));
      const steps = Math.max(...program.sessions.map(([first]) => first.steps.length));
      const counted = bitsFor(selfTest.cycles) + bitsFor(slots + 1) + (steps > 1 ? bitsFor(steps) : 0);
      const compared = (program.comparators ?? []).map(
        (own) => 4 + (own.length - 1) * dataPath.units[own[0]].resultWidth,
      );
      terms.add('programCounters', flipFlop, counted);
      terms.add('programMoments', gate, (slots > 1 ? slots : 0) + (steps > 1 ? steps : 0));
      terms.add('programDecoding', gate, [...sketch.decoded].join().replace(/[^&|]/g, '').length);
      terms.add(
        'comparedBits',
        gate,
        compared.reduce((sum, each) => sum + each, 0),
      );
    } else
      terms.add(
        'counters',
        flipFlop,
        bitsFor(selfTest.cycles + 1) + turns + (selfTest.pace > 1 ? bitsFor(selfTest.pace) : 0),
      );
  }
  if (functional) {
    const { generator, signature, reseeds, resets, pauses, points } = functional;
    terms.add('generator', flipFlop, degreeOf(generator));
    terms.add('signature', flipFlop, degreeOf(signature));
    const folded = sketch.observed.reduce((sum, node) => sum + nodes[node].width, 1);
    terms.add('exclusiveOrs', gate, folded);
    terms.add('reseeding', flipFlop, reseeds);
    terms.add(
      'events',
      gate,
      3 * Number(resets) + Number(pauses) + points.filter(({ kind }) => kind !== 'operand').length,
    );
  }
}

export function portBitsOf(sketch: Sketch): { data: number; control: number; signatures: number } {
  const { machine, test } = sketch.design;
  const { functional, program, sessions } = test;
  const total = (widths: number[]): number => widths.reduce((sum, each) => sum + each, 0);
  const compacting = [...(sketch.selfTest?.registers.values() ?? [])].filter(
    ({ role }) => role !== 'generator',
  );
  return {
    data: total([...machine.inputs, ...machine.outputs].map(({ type }) => type.width)),
    control:
      4 +
      sketch.pins.size +
      (sketch.hasChain || sketch.selfTest || functional ? 3 : 0) +
      (sessions.length > 1 ? bitsFor(sessions.length) : 0) +
      Number(sessions.length > 0 && functional !== undefined),
    signatures:
      total(compacting.map(({ width }) => width)) +
      (program?.comparators?.length ?? 0) +
      (functional ? degreeOf(functional.signature) : 0),
  };
}
